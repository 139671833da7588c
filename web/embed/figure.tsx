import { PARTS, type Part } from '../analysis/results/sections';
import { mount } from '../page/shell/mount';
import { Single } from '../page/shell/Single';
import { createApp } from '../page/state/app';
import { appOptionsOf, settingsOf } from './attributes';
import { loadAnalysis } from './load';

interface Listeners {
  onResult(name: Part, result: unknown): void;
  /** The figure has given up, and shows nothing. */
  onError(error: Error): void;
}

/** Shows what an element's attributes ask for in `container`, until `signal` is aborted. */
export async function showFigure(
  element: Element,
  container: Element,
  signal: AbortSignal,
  { onResult, onError }: Listeners,
): Promise<void> {
  try {
    const app = createApp({
      ...appOptionsOf(element),
      onResult(job, result) {
        // The other jobs are the page's own business. A profile is the fit again, with more in it.
        const name = PARTS.find((part) => part === (job === 'profile' ? 'fit' : job));
        if (name) onResult(name, structuredClone(result));
      },
    });
    signal.addEventListener('abort', () => app.dispose());
    const { source, settings } = await loadAnalysis(element.getAttribute('src'), signal);
    const opening = app.store.open({ source, settings: settingsOf(element, settings) });
    if (!(await opening)) throw app.store.readError.peek();
    signal.throwIfAborted();
    signal.addEventListener('abort', mount(app, container, <Single />));
  } catch (error) {
    if (!signal.aborted) onError(error as Error);
  }
}
