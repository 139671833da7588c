import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { lazy } from '../shell/lazy';
import { useApp } from '../state/context';
import { Button } from '../ui';
import { isDismissed, setDismissed } from './dismissal';
import { isOpeningExample, settingsAt, stopOf, STOPS, type Stop } from './stops';

const Finding = lazy(async () => (await import('./Finding')).Finding);

/** A short path through the opening example. Off the path, only its stops remain. `onGone` gives the focus a new place. */
export function Tour({ onGone }: { onGone: () => void }): JSX.Element | null {
  const { store } = useApp();
  const [data, settings] = [store.data.value, store.settings.value];
  const applies = useMemo(() => data !== null && isOpeningExample(data), [data]);
  if (isDismissed.value || !applies || settings.view === 'simulate') return null;
  const at = stopOf(settings);
  const next = STOPS.at(at + 1);
  const go = (stop: Stop): void => store.visit(settingsAt(stop, settings));

  function dismiss(): void {
    setDismissed(true);
    onGone();
  }

  return (
    <nav class="tour" aria-label="A path through the example">
      <ol>
        {STOPS.map((stop, i) => (
          <li key={i}>
            <button type="button" aria-current={i === at && 'step'} onClick={() => go(stop)}>
              <span class="tour-number">{i + 1}</span> <span class="tour-title">{stop.title}</span>
            </button>
          </li>
        ))}
      </ol>
      <Button kind="quiet" small aria-label="Dismiss the path" onClick={dismiss}>
        Dismiss
      </Button>
      {at >= 0 && (
        <div class="tour-stop">
          <div role="status">
            {at === 0 ? (
              <p>
                The AR-OSM of Nalpantidi, Karlis and Fernández explains today’s rain by yesterday’s, by temperature and
                by wind.
              </p>
            ) : (
              <Finding stop={STOPS[at]} />
            )}
          </div>
          <Button kind="primary" onClick={next ? () => go(next) : dismiss}>
            {next?.invitation ?? 'Finish'}
          </Button>
        </div>
      )}
    </nav>
  );
}
