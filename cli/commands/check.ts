import type { Command } from 'commander';
import { furthestStepSentence } from '../../web/analysis/results/check';
import { runCheck } from '../../web/analysis/run-check';
import { addFileOptions, FILE_HELP, openFile, type FileFlags } from '../data-command';
import { positive, whole } from '../options/values';
import { progressWith } from '../output/progress';

interface Flags extends FileFlags {
  replicates?: number;
  seed?: number;
  maxLag?: number;
}

async function checkFile(paths: string[], flags: Flags): Promise<void> {
  const file = await openFile(paths, flags);
  const { replicates, seed, maxLag } = flags;
  const settings = file.settings({ view: 'check', check: { replicates, seed, maxLag } });
  const bar = progressWith('Checking', furthestStepSentence);
  const check = await file.share((engine) => runCheck(engine, file.dataset, settings, bar));
  await file.finish(settings, { check }, check);
}

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('test whether the data look like series drawn from the fitted model')
    .argument('<file...>', FILE_HELP)
    .option('--replicates <B>', 'series to simulate and refit (default: 199)', positive)
    .option('--seed <S>', 'of the simulation (default: 1)', whole)
    .option('--max-lag <H>', 'the longest lag of κ (default: 20)', positive);
  addFileOptions(command, { threads: true }).action(checkFile);
}
