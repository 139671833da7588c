// A document of version 1 leaves its guesses out, so this folder guesses as the program that saved it did. It repeats
// the rules of that time, and imports none of today's. Never improve it: tests/fixtures/guessed-v1.json holds what it gives.
import { InputError } from '../../../wasm/errors';
import type { SavedSeries, SeriesOptions, Table } from '../types';
import { textKey } from './cells';
import { guessIndex, type Index } from './index-columns';
import { columnsSharingLevels, layoutByLevels } from './layout';
import { meansNoData, proposeOrder } from './order';
import { type Column, joinedColumns, type Profile, profilesOf } from './profiles';
import { guessResponse } from './response';
import { guessTimeParts } from './signs';

/** What has to fit today's reader. */
interface Today {
  /** The options under which it guesses nothing that version 1 did not know of. */
  nothingFound: SeriesOptions;
  /** The labels that occur in the response, as it writes them. */
  labelsUnder(options: SavedSeries): string[];
}

const namesOf = (columns: Column[]): string[] => columns.map(({ name }) => name);

function found(column?: Column): Column {
  if (!column) throw new InputError('There is no such column.');
  return column;
}

function columnNamed(profiles: Profile[], name: string): Column {
  const columns = profiles.map(({ column }) => column);
  return found(
    columns.find((column) => column.name === name) ??
      columns.find((column) => textKey(column.name) === textKey(name)) ??
      (/^\d+$/.test(name) ? columns[Number(name) - 1] : undefined),
  );
}

function guessRoles(table: Table, options: SeriesOptions): SeriesOptions {
  const profiles = profilesOf(table, options.missing);
  const layout = options.layout ?? (options.response === undefined ? layoutByLevels(table, profiles) : null) ?? 'long';
  // Which columns of such a table are times was often misread, so that is left to today's reader.
  if (layout === 'series-in-rows') return { layout, series: undefined };

  const find = (name: string): Column => columnNamed(profiles, name);
  const givenFor = (name?: string | null): Column | null | undefined => (typeof name === 'string' ? find(name) : name);
  const isLong = layout === 'long';
  const given: Index = {
    time: givenFor(options.time),
    clock: givenFor(options.clock),
    series: isLong ? givenFor(options.series) : null,
  };
  const parts = options.seriesParts?.map(find) ?? [];
  const free = profiles.filter(({ column }) => ![...Object.values(given), ...parts].includes(column));
  given.series &&= joinedColumns([given.series, ...parts]);
  const observed = isLong
    ? [givenFor(options.response) ?? found(guessResponse(free))]
    : (options.wideColumns?.map(find) ?? columnsSharingLevels(free));
  const others = free.filter((profile) => !observed.includes(profile.column));
  const { time, clock, series } = Object.values(given).includes(undefined) ? guessIndex(others, given) : given;
  return {
    layout,
    ...(isLong ? { response: observed[0].name } : { wideColumns: namesOf(observed) }),
    time: time?.name ?? null,
    clock: (time && clock?.name) ?? null,
    timeParts: time ? namesOf(guessTimeParts(others, time)) : [],
    series: series?.name ?? null,
  };
}

function guessLevels(today: Today, options: SavedSeries): SeriesOptions {
  if (options.levels || options.cuts?.length) return {};
  const labels = today.labelsUnder(options);
  if (labels.length === 0) return {};
  const mayDrop = options.guessed?.includes('missingLevels');
  const stray = mayDrop ? proposeOrder(labels).strays.find(meansNoData) : undefined;
  const levels = proposeOrder(labels.filter((label) => label !== stray)).labels;
  return { levels, ...(stray !== undefined && { missingLevels: [stray] }) };
}

export function withFirstGuesses(table: Table, given: SavedSeries, today: Today): SavedSeries {
  const own = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const completed = (guesses: SeriesOptions): SavedSeries => {
    const made = Object.entries(guesses).filter(([key, value]) => value !== undefined && !(key in own));
    return { ...Object.fromEntries(made), ...own, guessed: made.map(([key]) => key) };
  };
  try {
    const roles = { ...today.nothingFound, ...guessRoles(table, given) };
    return completed({ ...roles, ...guessLevels(today, completed(roles)) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Where guessing fails, the document had no result to keep.
    return given;
  }
}
