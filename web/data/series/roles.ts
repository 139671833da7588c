// Which column is the response, the time and the series.
import type { Column, DataSummary, Guessing, SeriesOptions, Table } from '../types';
import { quote } from '../wording';
import { findColumn, joinedColumns, type Profile } from './columns';
import { guessIndex, guessTimeParts, type Index } from './guess-index';
import { guessResponse } from './guess-response';
import { OptionError } from './problem';
import { guessLayout, guessWideColumns, stack, type WideLayout } from './wide';

export interface Roles {
  /** A long table. */
  table: Table;
  response: Column;
  time: Column | null;
  clock: Column | null;
  timeParts: Column[];
  series: Column | null;
}

/** What is known so far. Each guess is entered in `summary` at once, so that it outlives a later problem. */
export interface Reader {
  table: Table;
  profiles: Profile[];
  guessing: Guessing;
  summary: DataSummary;
}

export function enterGuess<Key extends keyof SeriesOptions>(
  summary: DataSummary,
  key: Key,
  value: SeriesOptions[Key],
): void {
  if (summary.options[key] === undefined) summary.guessed.push(key);
  summary.options[key] = value;
}

function givenIndex({ table, summary, guessing }: Reader): Index {
  const find = (key: keyof Index): Column | null | undefined => {
    const name = summary.options[key];
    if (name === undefined) return guessing === 'freely' ? undefined : null;
    return name === null ? null : findColumn(table, name, key);
  };
  return { time: find('time'), clock: find('clock'), series: find('series') };
}

const without = (profiles: Profile[], taken: (Column | null | undefined)[]): Profile[] =>
  profiles.filter(({ column }) => !taken.includes(column));

function findTimeParts({ table, summary, guessing }: Reader, free: Profile[], time: Column | null): Column[] {
  if (!time) return [];
  const given = summary.options.timeParts?.map((name) => findColumn(table, name, 'timeParts'));
  const parts = given ?? (guessing === 'freely' ? guessTimeParts(free, time) : []);
  if (parts.length > 0)
    enterGuess(
      summary,
      'timeParts',
      parts.map(({ name }) => name),
    );
  return parts;
}

function completeIndex(reader: Reader, free: Profile[], given: Index): Omit<Roles, 'table' | 'response'> {
  const { summary, guessing } = reader;
  const guess = Object.values(given).includes(undefined) ? guessIndex(free, given) : given;
  const index = { time: guess.time ?? null, clock: (guess.time && guess.clock) ?? null, series: guess.series ?? null };
  for (const key of ['time', 'clock', 'series'] as const) {
    if (guessing === 'freely') enterGuess(summary, key, index[key]?.name ?? null);
    else summary.options[key] = index[key]?.name ?? null;
  }
  return { ...index, timeParts: findTimeParts(reader, free, index.time) };
}

function longRoles(reader: Reader): Roles {
  const { table, profiles, summary, guessing } = reader;
  const given = givenIndex(reader);
  const parts = summary.options.seriesParts?.map((name) => findColumn(table, name, 'seriesParts')) ?? [];
  if (parts.length > 0 && !given.series)
    throw new OptionError('seriesParts', 'Columns can divide the series only where the series column is named too.');
  const free = without(profiles, [...Object.values(given), ...parts]);
  given.series &&= joinedColumns([given.series, ...parts]);
  const named = summary.options.response;
  const response = named === undefined ? guessResponse(free, guessing) : findColumn(table, named, 'response');
  enterGuess(summary, 'response', response.name);
  const index = completeIndex(reader, without(free, [response]), given);

  const taken = [response, ...Object.values(index).flat()].filter((column) => column !== null);
  const twice = taken.find((column, i) => taken.indexOf(column) < i);
  if (twice) {
    throw new OptionError(
      'response',
      `Column ${quote(twice.name)} can be only one of response, time and series. Choose another.`,
    );
  }
  return { table, response, ...index };
}

function wideRoles(reader: Reader, layout: WideLayout): Roles {
  const { table, profiles, summary } = reader;
  const inRows = layout === 'series-in-rows';
  const given = { ...givenIndex(reader), ...(inRows ? { time: null, clock: null } : { series: null }) };
  const free = without(profiles, Object.values(given));
  const wide =
    summary.options.wideColumns?.map((name) => findColumn(table, name, 'wideColumns')) ?? guessWideColumns(free);
  enterGuess(
    summary,
    'wideColumns',
    wide.map(({ name }) => name),
  );
  const others = without(free, wide);
  if (inRows && given.series === undefined) {
    given.series = others.find(({ column }) => column.values.length === table.rows)?.column ?? null;
  }
  const index = completeIndex(reader, others, given);

  const { table: long, value, key, row } = stack(table, wide, layout);
  const inLong = (role: keyof Index): Column | null => index[role] && findColumn(long, index[role].name, role);
  const timeParts = index.timeParts.map(({ name }) => findColumn(long, name, 'timeParts'));
  return inRows
    ? { table: long, response: value, time: key, clock: null, timeParts, series: inLong('series') ?? row }
    : { table: long, response: value, time: inLong('time'), clock: inLong('clock'), timeParts, series: key };
}

export function findRoles(reader: Reader): Roles {
  const { table, profiles, summary, guessing } = reader;
  const mayGuess = guessing === 'freely' && summary.options.response === undefined;
  const layout = summary.options.layout ?? (mayGuess ? guessLayout(table, profiles) : null) ?? 'long';
  if (mayGuess) enterGuess(summary, 'layout', layout);
  else summary.options.layout = layout;
  return layout === 'long' ? longRoles(reader) : wideRoles(reader, layout);
}
