// Wide tables, with a series in each row or in each column, become long ones.
import { checkRowCount } from '../limits';
import { cellAt } from '../table/column';
import { ColumnBuilder } from '../table/column-builder';
import { TextList } from '../table/lists';
import type { Column, Table } from '../types';
import { OptionError } from '../problem';

interface Stacked {
  table: Table;
  /** A long column of the cells of one wide column for each of those stacked; `undefined` leaves them empty. */
  cells(name: string, columns: (Column | undefined)[]): Column;
  /** A long column that holds one text for all the cells of each wide column. */
  keys(name: string, texts: string[]): Column;
  /** For each observation, the number of its row. */
  rowNames(): Column;
}

/** One row for each cell of `count` of the `wide` columns, column after column. The other columns are repeated. */
export function stack(table: Table, wide: Column[], count: number): Stacked {
  if (count === 0) {
    throw new OptionError(
      'wideColumns',
      'No columns share a set of levels. Choose the columns that hold the observations.',
    );
  }
  const rows = table.rows * count;
  checkRowCount(rows);
  const repeated = (codes: Int32Array): Int32Array => new Int32Array(rows).map((_, i) => codes[i % table.rows]);
  const inWide = new Set(wide);
  const others = table.columns.filter((column) => !inWide.has(column));
  const unused = (name: string): string => (others.some((column) => column.name === name) ? unused(`${name}*`) : name);
  const columns = others.map((column) => ({ ...column, codes: repeated(column.codes) }));
  return {
    table: { ...table, rows, rowNumbers: repeated(table.rowNumbers), columns },
    cells(name, sources) {
      const cells = new ColumnBuilder();
      for (const column of sources)
        for (let row = 0; row < table.rows; row++) cells.push(column ? cellAt(column, row) : '');
      const lists = sources.map((column) => column?.declared?.levels ?? []).sort((a, b) => b.length - a.length);
      const declared = lists[0].length > 0 ? { levels: lists[0] } : undefined;
      return { name: unused(name), values: cells.values, codes: cells.codes.toArray(), declared };
    },
    keys: (name, texts) => ({
      name: unused(name),
      values: TextList.of(texts),
      codes: new Int32Array(rows).map((_, i) => Math.floor(i / table.rows)),
    }),
    rowNames: () => ({
      name: unused('Row'),
      values: TextList.of(Array.from(table.rowNumbers, (number) => `Row ${number}`)),
      codes: repeated(table.rowNumbers.map((_, i) => i)),
    }),
  };
}
