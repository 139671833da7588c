import { engineFit } from '../analysis/results/fit';
import { PARTS, type Part } from '../analysis/results/sections';
import type { FitResult } from '../analysis/results/types';
import { mount } from '../page/shell/mount';
import { createApp } from '../page/state/app';
import { appOptionsOf, settingsOf } from './attributes';
import { EmbeddedView } from './EmbeddedView';
import { loadAnalysis } from './load';

interface Listeners {
  /** Results come as `arosm run --json` prints them. */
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
    const { source, settings: saved } = await loadAnalysis(element.getAttribute('src'), signal);
    signal.throwIfAborted();
    const settings = settingsOf(element, saved);
    const app = createApp({
      ...appOptionsOf(element, settings.view),
      isEmbedded: true,
      onResult(job, result) {
        // The other jobs are the page's own business. A profile is the fit again, with more in it.
        const name = PARTS.find((part) => part === (job === 'profile' ? 'fit' : job));
        if (name) onResult(name, structuredClone(name === 'fit' ? engineFit(result as FitResult) : result));
      },
    });
    signal.addEventListener('abort', () => app.dispose());
    if (!(await app.store.open({ source, settings }))) throw app.store.readError.peek();
    signal.throwIfAborted();
    signal.addEventListener('abort', mount(app, container, <EmbeddedView view={settings.view} />));
  } catch (error) {
    if (!signal.aborted) onError(error as Error);
  }
}
