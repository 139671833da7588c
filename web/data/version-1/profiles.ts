// What each column holds.
import type { Table } from '../types';
import { isMissing, isNumber, labelKey, parseNumber, spread, textKey, usualMark } from './cells';
import { isCompactDate, stampKind } from './dates';
import { namesSeries } from './names';

export const MOST_COUNTED = 1000;
export const MOST_LEVELS = 50;

/** Row i holds `values[codes[i]]`. */
export interface Column {
  name: string;
  values: string[];
  codes: Int32Array;
}

export interface Profile {
  column: Column;
  kind: 'empty' | 'number' | 'date' | 'text';
  /** Its distinct values that are not missing, or a sample of them. */
  labels: string[];
  /** Rows that are not missing. */
  observed: number;
}

export const kindOf = (cell: string): Profile['kind'] =>
  isMissing(cell) ? 'empty' : isNumber(cell) ? 'number' : stampKind(cell) ? 'date' : 'text';

function countsOf({ values, codes }: Column): Int32Array {
  const counts = new Int32Array(values.length);
  for (const code of codes) counts[code]++;
  return counts;
}

const WITH_UNIT = /^([-+−]?[\d.,]*\d) ?([°\p{L}][^\d]{0,7}\d?)$/u;

/** The unit that a column of measurements such as "12.8 °C" repeats. */
function unitOf({ values }: Column): string | undefined {
  const units = spread(values, 200)
    .filter((cell) => !isMissing(cell))
    .map((cell) => WITH_UNIT.exec(cell)?.[2]);
  const unit = units[units.length >> 1];
  return units.filter((other) => other === unit).length >= Math.max(0.8 * units.length, 12) ? unit : undefined;
}

function profileOf(table: Table, column: Column, missing: string[]): Profile {
  const { name, values } = column;
  const own = (table.guessed.includes('decimal') ? usualMark(spread(values, 2000)) : null) ?? table.options.decimal;
  const mark = own === ',' && table.format !== 'text' ? 'either' : own;
  const [counts, unit, missingKeys] = [countsOf(column), unitOf(column), missing.map((code) => labelKey(code))];
  const rows = { empty: 0, number: 0, date: 0, text: 0 };
  const found = new Map<string, { cell: string; kind: Profile['kind'] }>();
  const codes = spread([...values.keys()], 2 * MOST_COUNTED);
  for (const code of codes) {
    const cell = values[code];
    const key = labelKey(cell, mark);
    if (counts[code] === 0 || isMissing(cell) || missingKeys.includes(key)) continue;
    const bare = unit && cell.endsWith(unit) ? cell.slice(0, -unit.length).trim() : cell;
    const kind = Number.isNaN(parseNumber(bare, mark)) ? kindOf(cell) : 'number';
    rows[kind] += counts[code];
    if (!found.has(key)) found.set(key, { cell, kind });
  }
  const labels = [...found.values()].map(({ cell }) => cell);
  const numbers = [...found.values()].filter(({ kind }) => kind === 'number').length;
  const seen = rows.number + rows.date + rows.text;
  const isDate = rows.date > seen / 2 || (labels.length > 1 && !namesSeries(name) && labels.every(isCompactDate));
  const isNumeric = rows.number > seen / 2 || numbers >= Math.max(0.75 * labels.length, 5);
  const kind = seen === 0 ? 'empty' : isDate ? 'date' : isNumeric ? 'number' : 'text';
  return { column, kind, labels, observed: codes.length === values.length ? seen : table.rows };
}

export function profilesOf(table: Table, missing: string[] = []): Profile[] {
  return table.columns.map(({ name, values, codes }) => {
    const cells = Array.from({ length: values.length }, (_, code) => values.at(code));
    return profileOf(table, { name, values: cells, codes }, missing);
  });
}

/** Merged cells name a series in its first row alone. */
export function filledDown(column: Column): Column {
  const [blank, counts] = [column.values.indexOf(''), countsOf(column)];
  const namesOnce = blank > 0 && counts.every((count, code) => code === blank || count <= 1);
  if (!namesOnce || counts[blank] < column.codes.length / 2) return column;
  let last = 0;
  return { ...column, codes: column.codes.map((code) => (code === blank ? last : (last = code))) };
}

/** One column whose cells, such as "A / 2", name those of all. */
export function joinedColumns(columns: Column[]): Column {
  if (columns.length === 1) return columns[0];
  const filled = columns.map(filledDown);
  const cells = Array.from(columns[0].codes, (_, row) => {
    const own = filled.map(({ values, codes }) => values[codes[row]]);
    return own.includes('') ? '' : own.join(' / ');
  });
  const codeOf = new Map([...new Set(cells)].map((cell, code) => [cell, code]));
  return {
    name: columns[0].name,
    values: [...codeOf.keys()],
    codes: Int32Array.from(cells, (cell) => codeOf.get(cell)!),
  };
}

/** For each of a column's values, the series that it names; and how many those are. */
export function groupsOf(column: Column): { keys: (string | null)[]; count: number } {
  const counts = countsOf(column);
  const keys = column.values.map((cell, code) =>
    cell === '' || counts[code] === 0 ? null : textKey(cell.replace(/^(\d+)[.,]0+$/, '$1')),
  );
  return { keys, count: new Set(keys.filter((key) => key !== null)).size };
}
