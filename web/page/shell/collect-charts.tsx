import { signal } from '@preact/signals';
import { render } from 'preact';
import type { View } from '../../analysis/saved/settings';
import { chartImage } from '../charts/image';
import type { App } from '../state/app';
import { AppContext } from '../state/context';
import { VIEW_ENTRIES } from './views';

export interface ChartPicture {
  id: string;
  title: string;
  dataUrl: string;
}

const POLL_MS = 30;
const REPORT_SCALE = 2;

/** The charts of a view, on screen or not, as images. The view is run out of sight until it waits for nothing. */
export async function collectCharts(app: App, view: View, abort?: AbortSignal): Promise<ChartPicture[]> {
  const { Content, needs } = VIEW_ENTRIES[view];
  if (needs !== 'nothing' && app.store.summary.peek()?.problem !== null) return [];
  const collected: NonNullable<App['collected']> = new Map();
  const awaited = signal(0);
  const container = document.createElement('div');
  render(
    <AppContext.Provider value={{ ...app, collected, awaited }}>
      <Content />
    </AppContext.Provider>,
    container,
  );
  try {
    do {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      abort?.throwIfAborted();
    } while (awaited.peek() > 0);
  } finally {
    render(null, container);
  }
  return [...collected].map(([id, { title, spec }]) => ({ id, title, dataUrl: chartImage(spec, REPORT_SCALE) }));
}
