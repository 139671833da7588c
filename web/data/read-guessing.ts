// Reading with every guess at hand.
import { guessLayout } from './guess/layout';
import { findSequences } from './guess/sequences';
import { lookUpColumn } from './table/profiles';
import { DOUBTS } from './series/doubts';
import { withTimesFilled } from './series/fill-times';
import { longRoles } from './series/find-roles';
import { OptionError } from './problem';
import { joinSheet } from './series/join-sheet';
import {
  columnQuestion,
  emptyColumnQuestion,
  newLevelQuestion,
  withEarlierNames,
  withoutColumns,
} from './series/questions/replaced';
import { withSeriesRenamed } from './series/questions/series-names';
import { readWith } from './series/read-series';
import { enterGuess, type Reader, type Roles } from './series/reader';
import { rolesByCell, rolesByColumn, rolesByRow } from './series/wide-roles';
import type { Dataset, Guessing, Question, Reading, SavedSeries, SeriesOptions, Table } from './types';

const ROLES = {
  long: longRoles,
  'series-in-rows': rolesByRow,
  'series-in-columns': rolesByColumn,
  'series-in-cells': rolesByCell,
};

function likeliestLayout({ table, profiles, summary: { options } }: Reader): keyof typeof ROLES {
  const response = options.response === undefined ? undefined : lookUpColumn(table, options.response);
  if (!options.time && findSequences(profiles, response)) return 'series-in-cells';
  // The name of a column as the response, or a time where columns would be the times, speaks of a long table.
  const guess = response ? null : guessLayout(table, profiles);
  return !guess || (guess === 'series-in-rows' && options.time) ? 'long' : guess;
}

function findRoles(reader: Reader): Roles {
  const { summary, guessing } = reader;
  const { response, stayLength, stayEnd } = summary.options;
  const mayGuess = guessing === 'freely' && !(stayLength ?? stayEnd);
  const layout = summary.options.layout ?? (mayGuess ? likeliestLayout(reader) : 'long');
  if (mayGuess && (response === undefined || layout !== 'long')) enterGuess(summary, 'layout', layout);
  else summary.options.layout = layout;
  return ROLES[layout](reader);
}

const STAGES = { findRoles, doubts: DOUBTS };

function readRows(table: Table, options: SavedSeries, guessing: Guessing): Reading {
  const reading = readWith(STAGES, table, options, guessing);
  const { stayLength, stayEnd } = reading.summary.options;
  // A stay that lies over all the others, as "in bed" does over a night's stages, is no level.
  const drop = (stayLength ?? stayEnd) && reading.summary.problem?.fixes?.[0].change.drop;
  if (!drop || options.drop || guessing !== 'freely') return reading;
  return readWith(STAGES, table, { ...options, drop, guessed: [...(options.guessed ?? []), 'drop'] }, guessing);
}

/** The sheet joins by the series' names, so those are found first, without the options that name its columns. */
function withSheet(table: Table, options: SavedSeries, guessing: Guessing): Table {
  if (!table.participants) return table;
  if (options.series !== undefined) return joinSheet(table, options);
  const isOwn = ({ column }: { column: string }): boolean => !!lookUpColumn(table, column);
  const own = { ...options, where: options.where?.filter(isOwn), ranges: options.ranges?.filter(isOwn) };
  const { summary } = readWith({ findRoles }, table, own, guessing);
  // A problem that hides the series is the one to show.
  return summary.problem && summary.options.series === undefined ? table : joinSheet(table, summary.options);
}

/** One without an answer is a problem. A question about the files themselves comes first. */
function asking({ summary }: Reading, asked: Question): Reading {
  const problem = { about: asked.about, message: asked.text };
  const ofFiles = summary.questions.filter(({ code }) => summary.table.notices.some((notice) => notice.code === code));
  const questions = [...ofFiles, asked].filter(({ answers }) => answers.length > 0).slice(0, 1);
  return { summary: { ...summary, problem, questions }, dataset: null };
}

/**
 * Never throws for bad input: the summary holds the problem, and all that was found before it. Where it holds
 * questions, the series is only provisional: see `unlessAsking`.
 */
export function readSeries(given: Table, saved: SavedSeries = {}, guessing: Guessing = 'freely'): Reading {
  const read = (table: Table, options: SavedSeries): Reading =>
    readRows(
      withSheet(withSeriesRenamed(withTimesFilled(table, options), options), options, guessing),
      options,
      guessing,
    );
  if (!saved.replaced) return read(given, saved);
  const [table, options] = [withEarlierNames(given, saved), withoutColumns(saved)];
  const reading = read(table, options);
  const asked =
    columnQuestion(table, options) ?? newLevelQuestion(reading.summary) ?? emptyColumnQuestion(reading.summary);
  return asked ? asking(reading, asked) : reading;
}

/** As `readSeries`, but throws the problem as an `InputError`. */
export function buildDataset(table: Table, options?: SeriesOptions, guessing?: Guessing): Dataset {
  const { summary, dataset } = readSeries(table, options, guessing);
  if (dataset) return dataset;
  throw new OptionError(summary.problem!.about, summary.problem!.message);
}
