import { parseCompact } from '../cells/dates';
import { type CellKind, cellKind } from '../cells/kind';
import { isMissing, labelKey, spread, spreadPositions, textKey } from '../cells/labels';
import { parseNumber } from '../cells/numbers';
import { decimalMarkOf } from './decimal';
import { cellAt, countsOf, perColumn } from './column';
import { ColumnBuilder } from './column-builder';
import type { Column, SeriesOptions, Table } from '../types';
import { quote, quoteList } from '../wording';
import { namesSeries } from '../cells/names';
import { OptionError } from '../problem';
import { rowName } from './row-names';

export const MOST_COUNTED = 1000;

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
  key(cell: string): string;
  number(cell: string): number;
  /** By the user's codes alone. */
  isCoded(cell: string): boolean;
  isMissing(cell: string): boolean;
}

const WITH_UNIT = /^([-+−]?[\d.,]*\d) ?([°\p{L}][^\d]{0,7}\d?)$/u;
const FEWEST_MEASURES = 12;

/** The unit that a column of measurements such as "12.8 °C" repeats. A few values with a unit are labels. */
const unitOf = perColumn(({ values }): string | null => {
  const cells = spread(values, 200).filter((cell) => !isMissing(cell));
  const units = cells.map((cell) => WITH_UNIT.exec(cell)?.[2]);
  const unit = units[units.length >> 1];
  const isShared = units.filter((other) => other === unit).length >= Math.max(0.8 * cells.length, FEWEST_MEASURES);
  return unit && isShared ? unit : null;
});

export function cellReader(table: Table, column: Column, missing: readonly string[] = []): CellReader {
  const mark = decimalMarkOf(table, column);
  const codes = new Set(missing.map((code) => labelKey(code)));
  const key = (cell: string): string => labelKey(cell, mark);
  const isCoded = (cell: string): boolean => codes.size > 0 && codes.has(key(cell));
  const unit = unitOf(column);
  return {
    key,
    number: (cell) => parseNumber(unit && cell.endsWith(unit) ? cell.slice(0, -unit.length).trim() : cell, mark),
    isCoded,
    isMissing: (cell) => isMissing(cell) || isCoded(cell),
  };
}

export interface Profile {
  column: Column;
  /** Of most of its rows, or numbers where most of many values are, so that a stray cell does not change it. */
  kind: CellKind;
  /** Its distinct values that are not missing: all of them, or a sample where there are over `MOST_COUNTED`. */
  labels: string[];
  /** Rows that are not missing. */
  observed: number;
}

const lastProfiles = new WeakMap<Column, { codes: string; profile: Profile }>();

export function profileOf(table: Table, column: Column, missing: readonly string[] = []): Profile {
  const codes = JSON.stringify(missing);
  if (lastProfiles.get(column)?.codes !== codes) {
    lastProfiles.set(column, { codes, profile: makeProfile(table, column, missing) });
  }
  return lastProfiles.get(column)!.profile;
}

function makeProfile(table: Table, column: Column, missing: readonly string[]): Profile {
  const reader = cellReader(table, column, missing);
  const counts = countsOf(column);
  const rows: Record<CellKind, number> = { empty: 0, number: 0, date: 0, text: 0 };
  const labels = new Map<string, string>();
  let numbers = 0;
  const codes = spreadPositions(column.values.length, 2 * MOST_COUNTED);
  for (const code of codes) {
    const cell = column.values.at(code);
    if (counts[code] === 0 || reader.isMissing(cell)) continue;
    const kind = Number.isNaN(reader.number(cell)) ? cellKind(cell) : 'number';
    rows[kind] += counts[code];
    const key = reader.key(cell);
    if (labels.has(key)) continue;
    labels.set(key, cell);
    if (kind === 'number') numbers++;
  }
  const seen = rows.number + rows.date + rows.text;
  const cells = [...labels.values()];
  const isCompactDate =
    cells.length > 1 && !namesSeries(column.name) && cells.every((cell) => !Number.isNaN(parseCompact(cell)));
  const isNumeric = rows.number > seen / 2 || numbers >= Math.max(0.75 * cells.length, 5);
  const majority = rows.date > seen / 2 || isCompactDate ? 'date' : isNumeric ? 'number' : 'text';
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
  return column.values.toNumbers((cell, code) => {
    if (counts[code] === 0 || reader.isMissing(cell)) return NaN;
    const value = reader.number(cell);
    if (!Number.isNaN(value)) return value;
    throw new OptionError(
      'missing',
      `Column ${quote(column.name)} holds numbers, but row ${firstRowOf(table, column, code)} has ${quote(cell)}. ${remedy}`,
    );
  });
}

/** The place, in the file, of the first row that holds a value. */
export function firstRowOf(table: Table, column: Column, code: number): string {
  return column.sheetRowOf?.(column.values.at(code)) ?? rowName(table, column.codes.indexOf(code));
}

/** Each with the cell above it. The first cell is none. */
export function blanksFilled(column: Column): Column {
  const blank = column.values.findIndex((cell) => cell === '');
  let last = 0;
  return { ...column, codes: column.codes.map((code) => (code === blank ? last : (last = code))) };
}

const filledBefore = new WeakMap<Column, Column>();

/** For a part of a column, whose own cells no longer show how it is filled. */
export const rememberFilledDown = (part: Column, filled: Column): void => void filledBefore.set(part, filled);

/** Merged cells name a series in its first row alone. Any other column is returned as it is. */
export const filledDown = perColumn((column): Column => {
  if (filledBefore.has(column)) return filledBefore.get(column)!;
  const blank = column.values.findIndex((cell) => cell === '');
  const counts = countsOf(column);
  const namesOnce = blank > 0 && counts.every((count, code) => code === blank || count <= 1);
  return namesOnce && counts[blank] >= column.codes.length / 2 ? blanksFilled(column) : column;
});

/** One column whose cells, such as "A / 2", name those of all. It keeps the first one's name. */
export function joinedColumns(columns: Column[]): Column {
  if (columns.length === 1) return columns[0];
  const filled = columns.map(filledDown);
  const builder = new ColumnBuilder();
  for (let row = 0; row < columns[0].codes.length; row++) {
    const cells = filled.map((column) => cellAt(column, row));
    builder.push(cells.includes('') ? '' : cells.join(' / '));
  }
  return builder.toColumn(columns[0].name);
}

interface Groups {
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
  const ofValue = column.values.toNumbers((cell, code) => {
    if (cell === '' || counts[code] === 0) return -1;
    const name = cell.replace(/^(\d+)[.,]0+$/, '$1');
    const key = textKey(name);
    if (!positions.has(key)) positions.set(key, names.push(name) - 1);
    return positions.get(key)!;
  });
  return { names, ofValue: new Int32Array(ofValue) };
});

export const groupCount = (column: Column): number => groupsOf(column).names.length;
