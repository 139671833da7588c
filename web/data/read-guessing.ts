// Reading with every guess at hand.
import { guessLayout } from './guess/layout';
import { lookUpColumn } from './table/profiles';
import { longRoles } from './series/find-roles';
import { OptionError } from './problem';
import { readWith } from './series/read-series';
import { enterGuess, type Reader, type Roles } from './series/reader';
import { rolesByColumn, rolesByRow } from './series/wide-roles';
import type { Dataset, Guessing, Reading, SavedSeries, SeriesOptions, Table } from './types';

function findRoles(reader: Reader): Roles {
  const { table, profiles, summary, guessing } = reader;
  const { response, time, stayLength, stayEnd } = summary.options;
  const mayGuess = guessing === 'freely' && !(stayLength ?? stayEnd);
  const guess = mayGuess && summary.options.layout === undefined ? guessLayout(table, profiles) : null;
  // The name of a column as the response, or a time where columns would be the times, speaks of a long table.
  const isLong = (response !== undefined && lookUpColumn(table, response)) || (guess === 'series-in-rows' && time);
  const layout = summary.options.layout ?? (isLong ? null : guess) ?? 'long';
  if (mayGuess && (response === undefined || layout !== 'long')) enterGuess(summary, 'layout', layout);
  else summary.options.layout = layout;
  return { long: longRoles, 'series-in-rows': rolesByRow, 'series-in-columns': rolesByColumn }[layout](reader);
}

/** Never throws for bad input: the summary holds the problem, and all that was found before it. */
export function readSeries(table: Table, options: SavedSeries = {}, guessing: Guessing = 'freely'): Reading {
  return readWith(findRoles, table, options, guessing);
}

/** As `readSeries`, but throws the problem as an `InputError`. */
export function buildDataset(table: Table, options?: SeriesOptions, guessing?: Guessing): Dataset {
  const { summary, dataset } = readSeries(table, options, guessing);
  if (dataset) return dataset;
  throw new OptionError(summary.problem!.about, summary.problem!.message);
}
