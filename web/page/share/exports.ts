import { reportHtml, type Figure } from '../../analysis/export/report';
import { carriedOver } from '../../analysis/publish/known-results';
import type { Part } from '../../analysis/results/sections';
import type { Analysis } from '../../analysis/saved/document';
import { reportFigures, type ShownData } from '../report';
import type { App } from '../state/app';
import type { ReadData } from '../state/store';
import { download } from '../ui';
import { safeStem } from './files';
import { resultsAtHand } from './results-at-hand';

export interface ExportTask {
  signal: AbortSignal;
  onProgress: (fraction: number) => void;
}

/** Its own worker reads what is published, so that the page's keeps the file. */
async function readOut({ workers }: App, { source, settings }: Analysis, signal: AbortSignal): Promise<ReadData> {
  const data = { source: source!, table: settings.table, series: settings.series };
  return { ...data, summary: await workers.long.call('read', {}, { data, signal }) };
}

async function shownData(
  { workers: { long } }: App,
  data: ReadData,
  series: string | undefined,
  signal: AbortSignal,
): Promise<ShownData> {
  const { summary } = data;
  const call = { data, signal };
  return {
    summary,
    overview: summary.seriesNames.length > 1 ? await long.call('overview', {}, call) : undefined,
    firstTrack: await long.call('track', {}, call),
    // A series that these data lack has no forecast either, and the report says so there.
    forecastTrack: await long.call('track', { series }, call).catch(() => undefined),
  };
}

/** Of `published`, which stands for the analysis on screen, and whose data are called `title`. */
export async function exportReport(
  app: App,
  published: Analysis,
  title: string | undefined,
  task: ExportTask,
): Promise<void> {
  const { source, settings } = published;
  const atHand = await resultsAtHand(app, task.signal);
  const data = source ? await readOut(app, published, task.signal) : undefined;
  const summary = data?.summary ?? null;
  const known = carriedOver(atHand, app.store.summary.peek(), summary);
  const input = { settings, hasData: data !== undefined, skip: Object.keys(known) as Part[] };
  const results = { ...known, ...(await app.workers.long.call('report', input, { data, ...task })) };
  const shown = data && (await shownData(app, data, settings.forecast.series, task.signal));
  const figures: Figure[] = [];
  for (const figure of reportFigures(results, settings, shown)) {
    figures.push(figure);
    // Input gets a turn between two charts.
    await new Promise((resume) => setTimeout(resume));
    task.signal.throwIfAborted();
  }
  const html = reportHtml({ sourceName: title, summary, settings, results, figures });
  download(`${safeStem(title)}-report.html`, html, 'text/html');
}

export async function exportRScript(
  app: App,
  published: Analysis,
  title: string | undefined,
  task: ExportTask,
): Promise<void> {
  const { model, fit, groups, view } = published.settings;
  const data = await readOut(app, published, task.signal);
  const script = await app.workers.long.call('rScript', { model, fit, groups, view }, { data, ...task });
  download(`${safeStem(title)}.R`, script, 'text/plain');
}
