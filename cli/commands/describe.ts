import type { Command } from 'commander';
import type { Description } from '../../wasm/types';
import { readingFields } from '../../web/analysis/results/describe';
import { runDescribe } from '../../web/analysis/run';
import { runKappa } from '../../web/analysis/run-check';
import { perSeriesCsv, runPerSeries } from '../../web/analysis/run-per-series';
import type { DataSummary } from '../../web/data/types';
import { addFileOptions, FILE_HELP, openFile, type FileFlags } from '../data-command';
import { positive } from '../options/values';
import { printCsv, printNotices } from '../output/print';

/** These two fields count each part of a series as a series, and no step between two parts as absent. */
function countedByPart({ series, absent }: Description, { axis }: DataSummary): object {
  const parts = axis?.parts?.labels.length ?? series;
  return { series: parts, absent: absent - (parts - series), wholeSeries: series };
}

async function describeFile(paths: string[], flags: FileFlags & { perSeries?: boolean }): Promise<void> {
  const file = await openFile(paths, flags, { fits: false });
  const { engine, dataset } = file;
  const settings = file.settings({ view: 'data' });
  if (flags.perSeries && !flags.json) {
    await file.save(settings);
    printNotices(file.notices);
    return printCsv(perSeriesCsv(engine, dataset));
  }
  const describe = runDescribe(engine, dataset);
  const perSeries = flags.perSeries ? runPerSeries(engine, dataset) : undefined;
  const json = {
    ...describe,
    ...countedByPart(describe, dataset.summary),
    ...readingFields(dataset.summary),
    perSeries,
  };
  await file.finish(settings, { describe }, json);
}

export function addDescribe(program: Command): void {
  const command = program
    .command('describe')
    .description('count the levels, series and gaps, and account for every row')
    .argument('<file...>', FILE_HELP)
    .option('--per-series', 'print a CSV of each series’ time at each level, stays, changes and first arrivals');
  addFileOptions(command, { model: false }).action(describeFile);
}

export function addKappa(program: Command): void {
  const command = program
    .command('kappa')
    .description('measure serial dependence by ordinal κ and partial κ')
    .argument('<file...>', FILE_HELP)
    .option('--max-lag <H>', 'the longest lag (default: 20, or fewer for a short series)', positive);
  addFileOptions(command, { model: false }).action(async (paths: string[], flags: FileFlags & { maxLag?: number }) => {
    const file = await openFile(paths, flags, { fits: false });
    const settings = file.settings({ view: 'dependence', kappa: { maxLag: flags.maxLag } });
    const kappa = runKappa(file.engine, file.dataset, settings);
    await file.finish(settings, { kappa }, kappa);
  });
}
