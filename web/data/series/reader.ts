import { columnsOf, type Index } from '../guess/index-roles';
import type { Column, DataSummary, Guessing, SeriesOptions, Table } from '../types';
import type { Profile } from '../table/profiles';

/** The columns in use. */
export interface Roles extends Index {
  /** A long table. */
  table: Table;
  response: Column;
  stayLength: Column | null;
  stayEnd: Column | null;
}

/** What is known so far. Each guess is entered in `summary` at once, so that it outlives a later problem. */
export interface Reader {
  table: Table;
  profiles: Profile[];
  guessing: Guessing;
  summary: DataSummary;
  /** The user's own options. What they have said is never asked. */
  given: SeriesOptions;
  /** Those, and the guesses that are kept from an earlier reading. */
  saved: SeriesOptions;
}

export function enterGuess<Key extends keyof SeriesOptions>(
  summary: DataSummary,
  key: Key,
  value: SeriesOptions[Key],
): void {
  if (summary.options[key] === undefined) summary.guessed.push(key);
  summary.options[key] = value;
}

/** By name, since joined columns go by that of their first. */
export function without(profiles: Profile[], taken: readonly (Column | null | undefined)[]): Profile[] {
  const names = new Set(taken.map((column) => column?.name));
  return profiles.filter(({ column }) => !names.has(column.name));
}

export const columnsInUse = (roles: Roles): Column[] =>
  [roles.response, ...columnsOf(roles), roles.stayLength, roles.stayEnd].filter((column) => column !== null);

export const namesOf = (columns: readonly Column[]): string[] => columns.map(({ name }) => name);
