import type { Command } from 'commander';
import { readingFields } from '../../web/analysis/results/describe';
import { runDescribe, runKappa } from '../../web/analysis/run';
import { addFileOptions, FILE_HELP, openFile, type FileFlags } from '../data-command';
import { positive } from '../options/values';

export function addDescribe(program: Command): void {
  const command = program
    .command('describe')
    .description('count the levels, series and gaps, and account for every row')
    .argument('<file>', FILE_HELP);
  addFileOptions(command, { model: false }).action(async (path: string, flags: FileFlags) => {
    const file = await openFile(path, flags);
    const describe = runDescribe(file.engine, file.dataset);
    const json = { ...describe, ...readingFields(file.dataset.summary) };
    await file.finish(file.settings({ view: 'data' }), { describe }, json);
  });
}

export function addKappa(program: Command): void {
  const command = program
    .command('kappa')
    .description('measure serial dependence by ordinal κ and partial κ')
    .argument('<file>', FILE_HELP)
    .option('--max-lag <H>', 'the longest lag (default: 20, or fewer for a short series)', positive);
  addFileOptions(command, { model: false }).action(async (path: string, flags: FileFlags & { maxLag?: number }) => {
    const file = await openFile(path, flags);
    const settings = file.settings({ view: 'dependence', kappa: { maxLag: flags.maxLag } });
    const kappa = runKappa(file.engine, file.dataset, settings);
    await file.finish(settings, { kappa }, kappa);
  });
}
