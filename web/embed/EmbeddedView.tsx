import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { View } from '../analysis/saved/settings';
import { Single } from '../page/shell/Single';
import { useApp } from '../page/state/context';
import { Button, Notice } from '../page/ui';

/** A wrong order gives wrong answers silently, so a guess is owned up to where no data panel does it. */
function GuessedOrder(): JSX.Element | null {
  const { store, controls } = useApp();
  const summary = store.summary.value;
  if (summary?.order !== 'natural' || summary.problem || controls?.includes('data')) return null;
  return (
    <div class="single">
      <Notice tone="warning">
        The order of the levels is only a guess: {summary.levels.map(({ label }) => label).join(' < ')}. The author can
        set it in a saved analysis, or in the figure’s settings.
      </Notice>
    </div>
  );
}

/** The author's `view`. A reader's file opens in it; only the playground leads elsewhere, and there is a way back. */
export function EmbeddedView({ view }: { view: View }): JSX.Element {
  const { store } = useApp();
  const isAway = store.settings.value.view !== view;
  const goBack = (): void => store.update({ view });
  useLayoutEffect(() => {
    if (isAway && view !== 'simulate') goBack();
  }, [isAway]);
  return (
    <>
      {isAway && (
        <div class="single row">
          <Button onClick={goBack}>Back to the playground</Button>
        </div>
      )}
      <GuessedOrder />
      <Single />
    </>
  );
}
