// The columns that the options name as the response, the time and the series.
import { type Index, NO_INDEX } from '../guess/index-roles';
import type { Column, SeriesOptions, Table } from '../types';
import { quote } from '../wording';
import { findColumn, joinedColumns } from '../table/profiles';
import { OptionError } from '../problem';
import { columnsInUse, type Reader, type Roles } from './reader';

export const SINGLE_ROLES = ['time', 'clock', 'beep', 'series'] as const;
export const LISTED_ROLES = ['timeParts', 'seriesParts'] as const;

/** One column for all those that name a series. */
export const namedSeries = (table: Table, { series, seriesWith = [] }: SeriesOptions): Column =>
  joinedColumns([
    findColumn(table, series!, 'series'),
    ...seriesWith.map((name) => findColumn(table, name, 'seriesWith')),
  ]);

/** What is absent is still to be guessed. */
export function givenIndex({ table, summary: { options }, guessing }: Reader): Partial<Index> {
  const given: Partial<Index> = guessing === 'freely' ? {} : { ...NO_INDEX };
  for (const key of SINGLE_ROLES) {
    const name = options[key];
    if (name !== undefined) given[key] = name === null ? null : findColumn(table, name, key);
  }
  for (const key of LISTED_ROLES)
    if (options[key]) given[key] = options[key].map((name) => findColumn(table, name, key));
  const further = (['seriesParts', 'seriesWith'] as const).find((key) => options[key]?.length);
  if (further && !given.series && options.layout === 'long') {
    throw new OptionError(further, 'Columns can divide the series only where the series column is named too.');
  }
  if (given.series) given.series = namedSeries(table, options);
  return given;
}

export function stayColumns({ table, summary: { options } }: Reader): Pick<Roles, 'stayLength' | 'stayEnd'> {
  const [stayLength, stayEnd] = (['stayLength', 'stayEnd'] as const).map((key) =>
    options[key] ? findColumn(table, options[key], key) : null,
  );
  if (stayLength && stayEnd)
    throw new OptionError('stayEnd', 'A stay has either a length or an end. Name one of the two.');
  return { stayLength, stayEnd };
}

/** For a long table whose options leave nothing to be guessed. */
export function namedRoles(reader: Reader): Roles {
  const { table, summary } = reader;
  const given = { ...NO_INDEX, ...givenIndex(reader) };
  const index = given.time ? given : { ...given, clock: null, timeParts: [] };
  const stays = stayColumns(reader);
  if (index.beep && !index.time)
    throw new OptionError('beep', 'Beeps count within days. Name the column of days as the time.');
  if (stays.stayEnd && !index.time)
    throw new OptionError('time', 'Stays with an end need their start too. Name it as the time.');
  const response = findColumn(table, summary.options.response!, 'response');
  const roles = { table, response, ...index, ...stays };
  const taken = columnsInUse(roles);
  const twice = taken.find((column, i) => taken.indexOf(column) < i);
  if (twice) {
    throw new OptionError(
      'response',
      `Column ${quote(twice.name)} can be only one of response, time and series. Choose another.`,
    );
  }
  return roles;
}
