// Wide tables, with a series in each row or in each column, become long ones.
import { monthNamed } from '../cells/calendar-words';
import { cellKind } from '../cells/kind';
import { labelKey } from '../cells/labels';
import { checkRowCount, LIMITS } from '../limits';
import { ColumnBuilder } from '../table/column-builder';
import { TextList } from '../table/lists';
import type { Column, SeriesOptions, Table } from '../types';
import { type Profile } from './columns';
import { cellAt } from '../table/column';
import { namesResponse, namesSeries, namesTime } from './names';
import { OptionError } from './problem';

export type WideLayout = Exclude<SeriesOptions['layout'], 'long' | undefined>;

export interface Stacked {
  table: Table;
  value: Column;
  /** For each observation, the name of the column that it came from; or its time, where rows are series. */
  key: Column;
  /** For each observation, the number of its row. */
  row: Column;
}

const holdsFewLevels = ({ kind, labels }: Profile): boolean =>
  kind !== 'date' && kind !== 'empty' && labels.length <= LIMITS.levels;

/** The columns that draw on one set of levels, without those that name the series or the time. */
export function guessWideColumns(profiles: Profile[]): Column[] {
  const isIndex = ({ column }: Profile): boolean =>
    !/\d/.test(column.name) && (namesSeries(column.name) || namesTime(column.name));
  const possible = profiles.filter((profile) => holdsFewLevels(profile) && !isIndex(profile));
  const keys = possible.map(({ labels }) => labels.map((label) => labelKey(label)));
  const columnsWith = new Map<string, number>();
  for (const key of keys.flat()) columnsWith.set(key, (columnsWith.get(key) ?? 0) + 1);
  const sharesLevels = (own: string[]): boolean =>
    own.filter((key) => columnsWith.get(key)! > 1).length >= own.length / 2;
  const countsRows = ({ labels, observed }: Profile, i: number): boolean =>
    i === 0 && labels.length === observed && observed > 3;
  return possible
    .filter((profile, i) => sharesLevels(keys[i]) && !(profile === profiles[0] && countsRows(profile, i)))
    .map(({ column }) => column);
}

const namesPoint = (name: string): boolean => ['number', 'date'].includes(cellKind(name));

const haveOneStem = (names: string[]): boolean => new Set(names.map((name) => name.replace(/\d+/g, '0'))).size === 1;

/** The times that the names of columns stand for: dates, numbers, the numbers of "week0" and "week4", or else positions. */
function timesNamed(names: string[]): string[] {
  if (names.every(namesPoint)) return names;
  const numbers = names.map((name) => /^\D*(\d+)\D*$/.exec(name)?.[1] ?? '');
  const isNumbered = haveOneStem(names) && !numbers.includes('') && new Set(numbers.map(Number)).size === names.length;
  return isNumbered ? numbers : names.map((_, i) => String(i + 1));
}

/** A layout only where nearly all the columns share one short set of levels. */
export function guessLayout(table: Table, profiles: Profile[]): WideLayout | null {
  const wide = new Set(guessWideColumns(profiles));
  const [inside, others] = [true, false].map((is) =>
    profiles.filter((p) => p.kind !== 'empty' && wide.has(p.column) === is),
  ) as [Profile[], Profile[]];
  const levels = new Set(inside.flatMap(({ labels }) => labels.map((label) => labelKey(label))));
  if (inside.length < 3 || others.length > Math.max(2, inside.length / 2) || levels.size > LIMITS.levels) return null;

  const names = inside.map(({ column }) => column.name);
  const hasTime = others.some(({ kind, column }) => kind === 'date' || namesTime(column.name));
  // Numbers over the columns are times, unless they number the series beside one column of times.
  if (names.every(namesPoint) && !(hasTime && others.length === 1)) return 'series-in-rows';
  if (hasTime) {
    // Measurements with few values share some by chance; series of one kind share nearly all.
    const usual = inside.filter(({ labels }) => labels.length >= levels.size / 2).length;
    // "mood" beside "energy" and "focus" is a response with covariates.
    const areAlike = names.every(namesResponse) || !names.some(namesResponse);
    return areAlike && others.length === 1 && usual >= 0.7 * inside.length ? 'series-in-columns' : null;
  }
  if (table.options.header && names.every((name) => /\d/.test(name) && namesTime(name))) {
    return 'series-in-rows';
  }
  if (names.every((name) => monthNamed(name.toLowerCase()))) return 'series-in-rows';
  if (!haveOneStem(names) || (others.length > 1 && !(table.options.header && namesSeries(others[0].column.name))))
    return null;
  const hasSeriesColumn = others.some(({ column, kind }) => namesSeries(column.name) || kind === 'text');
  if (hasSeriesColumn || inside.length > table.rows) return 'series-in-rows';
  return table.options.header ? 'series-in-columns' : null;
}

/** One row for each cell of the wide columns, column after column. The other columns are repeated. */
export function stack(table: Table, wide: Column[], layout: WideLayout): Stacked {
  if (wide.length === 0) {
    throw new OptionError(
      'wideColumns',
      'No columns share a set of levels. Choose the columns that hold the observations.',
    );
  }
  const rows = table.rows * wide.length;
  checkRowCount(rows);
  const repeated = (codes: Int32Array): Int32Array => new Int32Array(rows).map((_, i) => codes[i % table.rows]);
  const inWide = new Set(wide);
  const others = table.columns.filter((column) => !inWide.has(column));
  const unused = (name: string): string => (others.some((column) => column.name === name) ? unused(`${name}*`) : name);

  const cells = new ColumnBuilder();
  for (const column of wide) for (let row = 0; row < table.rows; row++) cells.push(cellAt(column, row));
  const value = { name: unused('Level'), values: cells.values, codes: cells.codes.toArray() };

  const names = wide.map(({ name }) => name);
  const key = {
    name: unused(layout === 'series-in-rows' ? 'Time' : 'Series'),
    values: TextList.of(layout === 'series-in-rows' ? timesNamed(names) : names),
    codes: new Int32Array(rows).map((_, i) => Math.floor(i / table.rows)),
  };
  const row = {
    name: unused('Row'),
    values: TextList.of(Array.from(table.rowNumbers, (number) => `Row ${number}`)),
    codes: repeated(table.rowNumbers.map((_, i) => i)),
  };
  const columns = others.map((column) => ({ ...column, codes: repeated(column.codes) }));
  return { table: { ...table, rows, rowNumbers: repeated(table.rowNumbers), columns }, value, key, row };
}
