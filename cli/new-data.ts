// `arosm run --data`: a saved analysis on new data, with the flags that answer what no longer fits.
import { Command } from 'commander';
import { InputError, type Notice } from '../wasm';
import { listed } from '../web/analysis/format';
import { settingsForNewData } from '../web/analysis/replace-data';
import type { Analysis } from '../web/analysis/saved/document';
import { NOTHING_RESTING } from '../web/analysis/saved/resting';
import { readSavedSeries, readSavedTable, type Reading } from '../web/data';
import { choicesInForce } from '../web/data/choices';
import { withReading } from '../web/page/state/resting/chosen';
import { choicesWords, termWords } from '../web/page/state/resting/words';
import { gatherWith, readDataFiles } from './data-files';
import { addDataOptions, DATA_GROUPS, seriesOptionsOf, tableOptionsOf, type DataFlags } from './options/data';
import { assignment, given, growingList, repeated } from './options/values';
import { askedOf, seeFlags, WHOLE_LISTS } from './questions';

export interface NewDataFlags extends DataFlags {
  data?: string[];
  renameColumn?: [string, string][];
  json?: boolean;
}

const GROUP = 'New data (a question names any other data option that answers it):';
const SHOWN = ['--join', '--levels'];

export function addNewDataOptions(command: Command): Command {
  command
    .optionsGroup(GROUP)
    .option('--data <file...>', 'run it on these files, with every choice kept')
    .option('--rename-column <new=old>', 'a column has a new name (repeatable)', repeated(assignment(String)))
    .option('--without <a,b>', 'go on without these columns', growingList);
  for (const option of addDataOptions(new Command()).options) {
    // The model stays, so no covariate is made.
    if (option.helpGroupHeading === DATA_GROUPS[3] || option.long === '--guess') continue;
    command.addOption(option.helpGroup(GROUP).hideHelp(!SHOWN.includes(option.long!)));
  }
  return command;
}

export function refuseWithoutData(command: Command): void {
  const used = command.options.find(
    (option) => option.helpGroupHeading === GROUP && command.getOptionValueSource(option.attributeName()) === 'cli',
  );
  if (used) throw new InputError(`${used.long} is for new data. Name them with --data, or leave it out.`);
}

/** A flag replaces the saved option, or adds to it where it is a list that grows. */
function withFlags<Options extends { guessed?: string[] }>(saved: Options, flags: Partial<Options>): Options {
  const merged = Object.entries(flags).map(([key, value]): [string, unknown] => {
    const own: unknown = saved[key as keyof Options];
    return [key, Array.isArray(own) && !WHOLE_LISTS.includes(key) ? own.concat(value) : value];
  });
  return { ...saved, ...Object.fromEntries(merged), guessed: saved.guessed?.filter((key) => !(key in flags)) };
}

export async function onNewData(
  { source: old, settings: saved, resting = NOTHING_RESTING }: Analysis,
  flags: NewDataFlags,
): Promise<{ analysis: Analysis; read: Reading; notices: Notice[] }> {
  if (!old) throw new InputError('This analysis holds no data to replace. Leave out --data.');
  const { summary: before } = await readSavedSeries(await readSavedTable(old.bytes, saved.table), saved.series);
  const member = before.table.options.join;
  const sheet = member === undefined ? undefined : { ...old, member };
  const gathered = await gatherWith({ files: await readDataFiles(flags.data!), sheet }, flags.join);
  const { source } = gathered;
  const kept = settingsForNewData(saved, before, gathered);
  const renameColumn = flags.renameColumn?.map(([from, to]) => ({ from, to }));
  const table = withFlags(kept.table, tableOptionsOf(flags));
  const series = withFlags(kept.series, given({ ...seriesOptionsOf(flags), renameColumn, without: flags.without }));

  const cells = await readSavedTable(source.bytes, table).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`${source.name}: ${error.message}`) : error;
  });
  const read = await readSavedSeries(cells, series);
  const { questions, problem } = read.summary;
  if (questions.length > 0) throw askedOf(source.name, questions, { ...series, ...table }, flags);
  if (problem) throw new InputError(`${source.name}: ${problem.message} ${seeFlags(problem.about)}`);

  // What rested before stays at rest: the model must not gain a term unasked.
  const carried = withReading({ settings: kept, resting: NOTHING_RESTING }, before, read.summary);
  const { terms, choices } = carried.resting;
  const lost = terms.filter(({ term }) => !term.references).flatMap((term) => termWords(term) ?? []);
  if (lost.length > 0 && !flags.without) {
    throw new InputError(
      `${source.name}: The new data have no place for ${listed(lost)} in the model. Mend the data, or change the model in the page.`,
    );
  }
  const words = [...new Set([...terms.flatMap((term) => termWords(term) ?? []), ...choicesWords(choices)])];
  const text = `The new data have no place for ${listed(words)}, so the analysis goes on without.`;
  return {
    read,
    analysis: { source, settings: { ...carried.settings, ...choicesInForce(read.summary) }, resting },
    notices: words.length > 0 ? [{ code: 'choices-left-out', text }] : [],
  };
}
