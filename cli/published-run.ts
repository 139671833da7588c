import type { SharingEngine } from '../wasm/sharing/ledger';
import { carriedOver } from '../web/analysis/publish/known-results';
import { publish } from '../web/analysis/publish/publication';
import { ALL_PARTS, wholeScope } from '../web/analysis/publish/scope';
import { PARTS, type Results } from '../web/analysis/results/sections';
import { runAll } from '../web/analysis/run-all';
import type { Settings } from '../web/analysis/saved/settings';
import { readSavedSeries, readSavedTable, type Dataset } from '../web/data';
import { progress } from './output/progress';
import { shareAmongThreads, type ThreadFlags } from './threads';

export interface PublishingFlags extends ThreadFlags {
  report?: string;
  seriesNames?: boolean;
}

export interface Run {
  /** What the data are called. */
  title?: string;
  dataset: Dataset | null;
  settings: Settings;
  results: Results;
}

/** The same run on the extract of its data, as the page's exports are. Without a report, no result is redone. */
export async function publishedRun(engine: SharingEngine, run: Run, flags: PublishingFlags): Promise<Run> {
  if (!run.dataset) return run;
  const scope = run.results.groups ? ALL_PARTS : wholeScope(run.settings);
  const { title, source, settings } = publish(run.dataset, {
    settings: run.settings,
    scope,
    namesSeries: flags.seriesNames,
  });
  const { summary, dataset } = await readSavedSeries(await readSavedTable(source.bytes, {}), settings.series);
  const known = carriedOver(run.results, run.dataset.summary, summary);
  const wasRun = { ...run.results.problems, ...run.results };
  const options = {
    parts: PARTS.filter((part) => flags.report && wasRun[part] && !known[part]),
    ...progress('Writing'),
  };
  const redone = await shareAmongThreads(engine, flags, (shared) => runAll(shared, dataset, settings, options));
  return { title, dataset, settings, results: { ...known, ...redone } };
}
