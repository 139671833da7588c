// In a table of several files, each is a series, unless they have a series column.
import { namesResponse, namesSeries, namesSession } from '../cells/names';
import { columnAt } from '../table/column';
import { groupCount, joinedColumns, type Profile, profileOf } from '../table/profiles';
import type { Column, Table } from '../types';
import { guessIndex, type IndexSearch } from './index-columns';
import type { Index } from './index-roles';
import { sampleOf } from './sample';

export const fileColumnOf = ({ files, columns }: Table): Column | undefined =>
  files && columns.find(({ name }) => name === files.column);

export const mayNameSeries = ({ name }: Column): boolean => namesSeries(name) && !namesResponse(name);

/** Columns that are named like a series and have one value in each file, though not the same in all. */
export const ownersOfFiles = (file: Column, profiles: Profile[]): Column[] =>
  profiles
    .map(({ column }) => column)
    .filter((column) => mayNameSeries(column) && groupCount(column) > 1)
    .filter((column) => groupCount(joinedColumns([file, column])) === groupCount(file));

/** What would be guessed of the longest file by itself. */
function indexOfOneFile(table: Table, file: Column, search: IndexSearch): Index & { own: Column | null } {
  const counts = new Int32Array(file.values.length);
  for (const code of file.codes) counts[code]++;
  const longest = counts.indexOf(counts.reduce((most, count) => Math.max(most, count)));
  const rows = file.codes.map((_, row) => row).filter((row) => file.codes[row] === longest);
  const parts = new Map(table.columns.map((column) => [column, columnAt(column, rows)]));
  const one: Table = {
    ...table,
    columns: [...parts.values()],
    rows: rows.length,
    rowNumbers: rows.map((row) => table.rowNumbers[row]),
  };
  const within = (profiles: Profile[]): Profile[] => profiles.map(({ column }) => profileOf(one, parts.get(column)!));
  const partOf = (role: Column | Column[] | null): unknown =>
    Array.isArray(role) ? role.map((column) => parts.get(column)) : role && parts.get(role);
  const index = guessIndex({
    ...search,
    sample: sampleOf(one),
    profiles: within(search.profiles),
    witnesses: within(search.witnesses),
    given: Object.fromEntries(Object.entries(search.given).map(([key, role]) => [key, partOf(role)])),
  });
  // A file may be one visit, with a row for each person. Numbers that come once may as well count the rows.
  const once = within(search.profiles).find(
    ({ column, kind }) => kind === 'text' && mayNameSeries(column) && groupCount(column) === one.rows,
  );
  const series = index.series ?? (one.rows > 1 ? once?.column : null);
  return { ...index, own: table.columns.find(({ name }) => name === series?.name) ?? null };
}

export function seriesOfFiles(table: Table, file: Column, whole: IndexSearch): Column {
  const search = { ...whole, profiles: whole.profiles.filter(({ column }) => column !== file) };
  const { own, time } = indexOfOneFile(table, file, search);
  if (own && (mayNameSeries(own) || (time && !namesSession(own.name)))) return own;
  return ownersOfFiles(file, search.profiles).find((column) => groupCount(column) === groupCount(file)) ?? file;
}
