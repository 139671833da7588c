import { reportHtml } from '../../analysis/export/report';
import type { Part } from '../../analysis/results/sections';
import { VIEWS, type View } from '../../analysis/saved/settings';
import { collectCharts } from '../shell/collect-charts';
import { finishedStudies } from '../simulate/study-run';
import type { App } from '../state/app';
import { download } from '../ui';
import { fileStem } from './files';

export interface ExportTask {
  signal: AbortSignal;
  onProgress: (fraction: number) => void;
}

/** The parts of the report that each view draws. A chart goes to the first whose pattern its id matches. */
const PARTS_OF_VIEW: Record<View, [Part, RegExp?][]> = {
  data: [['describe']],
  dependence: [['kappa']],
  fit: [['fit', /^score-/], ['chain']],
  compare: [['orderSearch', /^orders$/], ['compare']],
  check: [['check']],
  forecast: [['backtest', /^backtest/], ['forecast']],
  simulate: [['estimatorStudy', /^estimators/], ['dependenceStudy', /^(dependence-study|scenario)/], ['playground']],
};

function partOf(view: View, chartId: string): Part {
  return PARTS_OF_VIEW[view].find(([, pattern]) => pattern?.test(chartId) ?? true)![0];
}

/** The numbers take the first half of the progress bar, and the charts the second. */
export async function exportReport(app: App, { signal, onProgress }: ExportTask): Promise<void> {
  const { source, settings } = app.store.analysis.peek();
  const data = app.store.data.peek() ?? undefined;
  const halfway = (fraction: number): void => onProgress(fraction / 2);
  const input = { settings, hasData: data !== undefined };
  const computed = await app.workers.long.call('report', input, { data, signal, onProgress: halfway });
  const results = { ...finishedStudies(app.workers, settings), ...computed };

  const views = VIEWS.filter((view) => PARTS_OF_VIEW[view].some(([part]) => results[part]));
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
