import type { Column } from '../types';
import { ColumnBuilder } from './column-builder';

/** Remembers a result per column: a table never changes, so changes of options need not pay for it again. */
export function perColumn<Result>(compute: (column: Column) => Result): (column: Column) => Result {
  const results = new WeakMap<Column, Result>();
  return (column) => {
    if (!results.has(column)) results.set(column, compute(column));
    return results.get(column)!;
  };
}

export const cellAt = ({ values, codes }: Column, row: number): string => values.at(codes[row]);

export function columnAt(column: Column, rows: Int32Array): Column {
  const builder = new ColumnBuilder();
  for (const row of rows) builder.push(cellAt(column, row));
  return { ...column, ...builder.toColumn(column.name) };
}

/** The rows that hold each of a column's values. */
export const countsOf = perColumn(({ values, codes }): Int32Array => {
  const counts = new Int32Array(values.length);
  for (let row = 0; row < codes.length; row++) counts[codes[row]]++;
  return counts;
});

/** Unnamed columns go by their position, and a name that is taken gets a number. */
export function uniqueNames(names: string[]): string[] {
  const seen = new Map<string, number>();
  return names.map((given, position) => {
    const base = given.replace(/\s+/g, ' ') || `Column ${position + 1}`;
    let name = base;
    while (seen.has(name)) {
      seen.set(base, seen.get(base)! + 1);
      name = `${base} (${seen.get(base)!})`;
    }
    seen.set(name, 1);
    return name;
  });
}
