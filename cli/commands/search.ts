import type { Command } from 'commander';
import { stepSentence } from '../../web/analysis/results/search';
import { runSearch } from '../../web/analysis/run-search';
import { addFileOptions, FILE_HELP, openFile, type FileFlags } from '../data-command';
import { progress, progressLine } from '../output/progress';

async function searchFile(paths: string[], flags: FileFlags): Promise<void> {
  const file = await openFile(paths, flags);
  const settings = file.settings({ view: 'compare', compare: { searchFrom: file.model } });
  const bar = progress('Searching');
  const search = await file.share((engine) =>
    runSearch(engine, file.dataset, settings, {
      ...bar,
      onStep: (step) => progressLine(stepSentence(step)),
    }),
  );
  await file.finish(settings, { search }, search);
}

export function addSearch(program: Command): void {
  const command = program
    .command('search')
    .description('find a model: add and drop terms while BIC falls, then backtest the result')
    .argument('<file...>', FILE_HELP)
    .addHelpText('after', '\nThe model options say where the search starts. It keeps the family and the covariates.');
  addFileOptions(command, { threads: true }).action(searchFile);
}
