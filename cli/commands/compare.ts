import { Option, type Command } from 'commander';
import { InputError } from '../../wasm/errors';
import type { ErrorOptions } from '../../wasm/types';
import { startingLadder } from '../../web/analysis/ladder';
import { runCompare, runOrderSearch } from '../../web/analysis/run-compare';
import { addFileOptions, FILE_HELP, openFile, type FileFlags } from '../data-command';
import { addErrorOptions, errorSettingsOf } from '../options/errors';
import { VERSUS_HELP, versusModel, type ModelFlags } from '../options/model';
import { pairOf, positive, repeated, whole } from '../options/values';
import { progressWith } from '../output/progress';

interface Flags extends FileFlags, ErrorOptions {
  versus?: ModelFlags[];
  maxOrder?: number;
  bootstrap?: number;
  seed?: number;
  pair?: [number, number];
}

const BOOTSTRAP_HINT = {
  code: 'chi-square-fails',
  text: 'The chi-square distribution fails for some tests. Add --bootstrap 199 for p-values that hold.',
};

async function searchOrders(paths: string[], flags: Flags): Promise<void> {
  const file = await openFile(paths, flags);
  const settings = file.settings({
    view: 'compare',
    fit: errorSettingsOf(flags),
    compare: { maxOrder: flags.maxOrder },
  });
  const bar = progressWith('Searching', String);
  const orderSearch = await file.share((engine) => runOrderSearch(engine, file.dataset, settings, bar));
  await file.finish(settings, { orderSearch }, orderSearch);
}

async function compareModels(paths: string[], flags: Flags): Promise<void> {
  const { versus, bootstrap: replicates, seed, pair } = flags;
  if (!replicates && (pair || seed !== undefined)) {
    throw new InputError(`${pair ? '--pair' : '--seed'} is for the bootstrap. Add --bootstrap 199, or leave it out.`);
  }
  const file = await openFile(paths, flags);
  const models = versus && file.withRivals(versus);
  const count = (models ?? startingLadder(file.model, file.dataset.summary.spacing)).length;
  if (pair && Math.max(...pair) > count) {
    throw new InputError(`--pair names model ${Math.max(...pair)}, but there are ${count} models. Count them from 1.`);
  }
  const settings = file.settings({
    view: 'compare',
    fit: errorSettingsOf(flags),
    compare: {
      models,
      bootstrap: replicates ? { replicates, seed, pair: pair && [pair[0] - 1, pair[1] - 1] } : undefined,
    },
  });
  const bar = progressWith('Comparing', String);
  const compare = await file.share((engine) => runCompare(engine, file.dataset, settings, bar));
  if (!replicates && compare.tests.some(({ caveat }) => caveat)) compare.notices.push(BOOTSTRAP_HINT);
  await file.finish(settings, { compare }, compare);
}

export function addCompare(program: Command): void {
  const search = new Option('--max-order <P>', 'instead, search the model’s orders from 0 to P')
    .argParser(positive)
    .conflicts(['versus', 'bootstrap', 'seed', 'pair']);
  const command = program
    .command('compare')
    .description('rank the model and its rivals on common rows, and test nested pairs')
    .argument('<file...>', FILE_HELP)
    .option('--versus <model>', 'a rival, in place of the usual ladder (repeatable)', repeated(versusModel))
    .option('--bootstrap <replicates>', 'bootstrap the tests for which chi-square fails', positive)
    .option('--pair <smaller,larger>', 'bootstrap this test alone; 1 is the model, 2 the first rival', pairOf(positive))
    .option('--seed <S>', 'of the bootstrap (default: 1)', whole)
    .addOption(search)
    .addHelpText('after', VERSUS_HELP);
  addFileOptions(addErrorOptions(command), { threads: true }).action((paths: string[], flags: Flags) =>
    flags.maxOrder ? searchOrders(paths, flags) : compareModels(paths, flags),
  );
}
