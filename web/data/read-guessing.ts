// Reading with every guess at hand.
import { guessLayout } from './guess/layout';
import { findSequences } from './guess/sequences';
import { lookUpColumn } from './table/profiles';
import { DOUBTS } from './series/doubts';
import { longRoles } from './series/find-roles';
import { OptionError } from './problem';
import { readWith } from './series/read-series';
import { enterGuess, type Reader, type Roles } from './series/reader';
import { rolesByCell, rolesByColumn, rolesByRow } from './series/wide-roles';
import type { Dataset, Guessing, Reading, SavedSeries, SeriesOptions, Table } from './types';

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

/**
 * Never throws for bad input: the summary holds the problem, and all that was found before it. Where it holds
 * questions, the series is only provisional: see `unlessAsking`.
 */
export function readSeries(table: Table, options: SavedSeries = {}, guessing: Guessing = 'freely'): Reading {
  const reading = readWith(STAGES, table, options, guessing);
  const { stayLength, stayEnd } = reading.summary.options;
  // A stay that lies over all the others, as "in bed" does over a night's stages, is no level.
  const drop = (stayLength ?? stayEnd) && reading.summary.problem?.fixes?.[0].change.drop;
  if (!drop || options.drop || guessing !== 'freely') return reading;
  return readWith(STAGES, table, { ...options, drop, guessed: [...(options.guessed ?? []), 'drop'] }, guessing);
}

/** As `readSeries`, but throws the problem as an `InputError`. */
export function buildDataset(table: Table, options?: SeriesOptions, guessing?: Guessing): Dataset {
  const { summary, dataset } = readSeries(table, options, guessing);
  if (dataset) return dataset;
  throw new OptionError(summary.problem!.about, summary.problem!.message);
}
