import type { JSX } from 'preact';
import { engineFit } from '../analysis/results/fit';
import { PARTS, type Part } from '../analysis/results/sections';
import type { FitResult } from '../analysis/results/types';
import { mount } from '../page/shell/mount';
import { Single } from '../page/shell/Single';
import { createApp } from '../page/state/app';
import { useApp } from '../page/state/context';
import { Notice } from '../page/ui';
import { appOptionsOf, settingsOf } from './attributes';
import { loadAnalysis } from './load';

interface Listeners {
  /** Results come as `arosm run --json` prints them. */
  onResult(name: Part, result: unknown): void;
  /** The figure has given up, and shows nothing. */
  onError(error: Error): void;
}

/** A wrong order gives wrong answers silently, so a guess is owned up to where no data panel does it. */
function Figure(): JSX.Element {
  const { store, controls } = useApp();
  const summary = store.summary.value;
  const isGuessed = summary?.order === 'natural' && !summary.problem && !controls?.includes('data');
  return (
    <>
      {isGuessed && (
        <div class="single">
          <Notice tone="warning">
            The order of the levels is only a guess: {summary.levels.map(({ label }) => label).join(' < ')}. The author
            can set it in a saved analysis, or in the figure’s settings.
          </Notice>
        </div>
      )}
      <Single />
    </>
  );
}

/** Shows what an element's attributes ask for in `container`, until `signal` is aborted. */
export async function showFigure(
  element: Element,
  container: Element,
  signal: AbortSignal,
  { onResult, onError }: Listeners,
): Promise<void> {
  try {
    const { source, settings: saved } = await loadAnalysis(element.getAttribute('src'), signal);
    signal.throwIfAborted();
    const settings = settingsOf(element, saved);
    const app = createApp({
      ...appOptionsOf(element, settings.view),
      onResult(job, result) {
        // The other jobs are the page's own business. A profile is the fit again, with more in it.
        const name = PARTS.find((part) => part === (job === 'profile' ? 'fit' : job));
        if (name) onResult(name, structuredClone(name === 'fit' ? engineFit(result as FitResult) : result));
      },
    });
    signal.addEventListener('abort', () => app.dispose());
    if (!(await app.store.open({ source, settings }))) throw app.store.readError.peek();
    signal.throwIfAborted();
    signal.addEventListener('abort', mount(app, container, <Figure />));
  } catch (error) {
    if (!signal.aborted) onError(error as Error);
  }
}
