import { parseCompact } from '../cells/dates';
import { type CellKind, cellKind } from '../cells/kind';
import { isMissing, labelKey, spreadPositions, textKey } from '../cells/labels';
import { type DecimalMark, parseNumber } from '../cells/numbers';
import { decimalMarkOf } from '../table/decimal';
import type { Column, SeriesOptions, Table } from '../types';
import { quote, quoteList } from '../wording';
import { OptionError } from './problem';

export const MOST_COUNTED = 1000;

/** Remembers a result per column: a table never changes, so changes of options need not pay for it again. */
export function perColumn<Result>(compute: (column: Column) => Result): (column: Column) => Result {
  const results = new WeakMap<Column, Result>();
  return (column) => {
    if (!results.has(column)) results.set(column, compute(column));
    return results.get(column)!;
  };
}

export const cellAt = ({ values, codes }: Column, row: number): string => values[codes[row]];

/** The rows that hold each of a column's values. */
export const countsOf = perColumn(({ values, codes }): Int32Array => {
  const counts = new Int32Array(values.length);
  for (const code of codes) counts[code]++;
  return counts;
});

/** By name, then by name in any case and spacing, then by position from 1. */
export function lookUpColumn(table: Table, name: string): Column | undefined {
  return (
    table.columns.find((column) => column.name === name) ??
    table.columns.find((column) => textKey(column.name) === textKey(name)) ??
    (/^\d+$/.test(name) ? table.columns[Number(name) - 1] : undefined)
  );
}

export function findColumn(table: Table, name: string, about: keyof SeriesOptions): Column {
  const column = lookUpColumn(table, name);
  if (column) return column;
  const names = quoteList(
    table.columns.map((other) => other.name),
    30,
  );
  throw new OptionError(about, `There is no column ${quote(name)}. The columns are ${names}.`);
}

/** How the cells of one column are read under the user's codes for missing. */
export interface CellReader {
  mark: DecimalMark;
  key(cell: string): string;
  number(cell: string): number;
  /** By the user's codes alone. */
  isCoded(cell: string): boolean;
  isMissing(cell: string): boolean;
}

export function cellReader(table: Table, column: Column, missing: readonly string[] = []): CellReader {
  const mark = decimalMarkOf(table, column);
  const codes = new Set(missing.map((code) => labelKey(code)));
  const key = (cell: string): string => labelKey(cell, mark);
  const isCoded = (cell: string): boolean => codes.size > 0 && codes.has(key(cell));
  return {
    mark,
    key,
    number: (cell) => parseNumber(cell, mark),
    isCoded,
    isMissing: (cell) => isMissing(cell) || isCoded(cell),
  };
}

export interface Profile {
  column: Column;
  /** Of most of its rows, so that a stray cell does not change it. */
  kind: CellKind;
  /** Its distinct values that are not missing: all of them, or a sample where there are over `MOST_COUNTED`. */
  labels: string[];
  /** Rows that are not missing. */
  observed: number;
}

export function profileOf(table: Table, column: Column, missing?: readonly string[]): Profile {
  const reader = cellReader(table, column, missing);
  const counts = countsOf(column);
  const rows: Record<CellKind, number> = { empty: 0, number: 0, date: 0, text: 0 };
  const labels = new Map<string, string>();
  const codes = spreadPositions(column.values.length, 2 * MOST_COUNTED);
  for (const code of codes) {
    const cell = column.values[code];
    if (counts[code] === 0 || reader.isMissing(cell)) continue;
    rows[cellKind(cell)] += counts[code];
    if (!labels.has(reader.key(cell))) labels.set(reader.key(cell), cell);
  }
  const seen = rows.number + rows.date + rows.text;
  const cells = [...labels.values()];
  const isCompactDate = cells.length > 1 && cells.every((cell) => !Number.isNaN(parseCompact(cell)));
  const majority = rows.date > seen / 2 || isCompactDate ? 'date' : rows.number > seen / 2 ? 'number' : 'text';
  return {
    column,
    kind: seen === 0 ? 'empty' : majority,
    labels: cells,
    observed: codes.length === column.values.length ? seen : table.rows,
  };
}

/** A number for each of a column's values; NaN where it is missing. A stray cell is an error. */
export function numbersOf(table: Table, column: Column, reader: CellReader, remedy: string): Float64Array {
  const counts = countsOf(column);
  const numbers = new Float64Array(column.values.length);
  column.values.forEach((cell, code) => {
    const isAbsent = counts[code] === 0 || reader.isMissing(cell);
    numbers[code] = isAbsent ? NaN : reader.number(cell);
    if (isAbsent || !Number.isNaN(numbers[code])) return;
    throw new OptionError(
      'missing',
      `Column ${quote(column.name)} holds numbers, but row ${firstRowOf(table, column, code)} has ${quote(cell)}. ${remedy}`,
    );
  });
  return numbers;
}

/** The number, in the file, of the first row that holds a value. */
export function firstRowOf(table: Table, column: Column, code: number): number {
  return table.rowNumbers[column.codes.indexOf(code)] ?? 0;
}

export interface Groups {
  /** In order of first appearance. */
  names: string[];
  /** For each of the column's values, a position in `names`; −1 for an empty cell. */
  ofValue: Int32Array;
}

/** The series that a column names. "NA" may well be one, and "1.1" is not "1.10". */
export const groupsOf = perColumn((column): Groups => {
  const counts = countsOf(column);
  const positions = new Map<string, number>();
  const names: string[] = [];
  const ofValue = Int32Array.from(column.values, (cell, code) => {
    if (cell === '' || counts[code] === 0) return -1;
    const name = cell.replace(/^(\d+)[.,]0+$/, '$1');
    const key = textKey(name);
    if (!positions.has(key)) positions.set(key, names.push(name) - 1);
    return positions.get(key)!;
  });
  return { names, ofValue };
});
