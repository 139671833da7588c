import { reportHtml } from '../../analysis/export/report';
import type { Part } from '../../analysis/results/sections';
import { VIEWS, type View } from '../../analysis/saved/settings';
import { collectCharts } from '../shell/collect-charts';
import type { App } from '../state/app';
import { download } from '../ui';
import { fileStem } from './files';

export interface ExportTask {
  signal: AbortSignal;
  onProgress: (fraction: number) => void;
}

/** The part of the report that takes the charts of each view. */
const PART_OF_VIEW: Record<View, Part> = {
  data: 'describe',
  dependence: 'kappa',
  fit: 'fit',
  compare: 'compare',
  check: 'check',
  forecast: 'forecast',
  simulate: 'playground',
};

/** The charts that belong to another part than the rest of their view, by their id. */
const PART_OF_CHART: [RegExp, Part][] = [
  [/^(transitions|log-odds|stationary|mean-stays|implied-dependence)$/, 'chain'],
  [/^orders$/, 'orderSearch'],
  [/^backtest/, 'backtest'],
];

function partOf(view: View, chartId: string): Part {
  const special = view === 'simulate' ? undefined : PART_OF_CHART.find(([pattern]) => pattern.test(chartId));
  return special?.[1] ?? PART_OF_VIEW[view];
}

/** The numbers take the first half of the progress bar, and the charts the second. */
export async function exportReport(app: App, { signal, onProgress }: ExportTask): Promise<void> {
  const { source, settings } = app.store.analysis.peek();
  const data = app.store.data.peek() ?? undefined;
  const halfway = (fraction: number): void => onProgress(fraction / 2);
  const input = { settings, hasData: data !== undefined };
  const results = await app.workers.long.call('report', input, { data, signal, onProgress: halfway });

  const views = VIEWS.filter((view) => results[PART_OF_VIEW[view]]);
  const figures = [];
  for (const [done, view] of views.entries()) {
    halfway(1 + done / views.length);
    const charts = await collectCharts(app, view, signal);
    figures.push(...charts.map((chart) => ({ ...chart, part: partOf(view, chart.id) })));
  }
  const summary = data?.summary ?? null;
  const html = reportHtml({ sourceName: source?.name ?? null, summary, settings, results, figures });
  download(`${fileStem({ source, settings })}-report.html`, html, 'text/html');
}

export async function exportRScript({ store, workers }: App, task: ExportTask): Promise<void> {
  const analysis = store.analysis.peek();
  const { model, fit } = analysis.settings;
  const script = await workers.long.call('rScript', { model, fit }, { data: store.data.peek()!, ...task });
  download(`${fileStem(analysis)}.R`, script, 'text/plain');
}
