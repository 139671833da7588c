// Wide tables, with a series in each row, column or cell, become long ones.
import { isMissing } from '../cells/labels';
import { splitCell } from '../guess/sequences';
import { checkRowCount } from '../limits';
import { cellAt } from '../table/column';
import { ColumnBuilder } from '../table/column-builder';
import { IntList, TextList } from '../lists';
import type { Column, Table } from '../types';
import { OptionError } from '../problem';

interface Stacked {
  table: Table;
  /** A long column of the cells of one wide column for each of those stacked; `undefined` leaves them empty. */
  cells(name: string, columns: (Column | undefined)[]): Column;
  /** A long column that holds one text for all the cells of each wide column. */
  keys(name: string, texts: string[]): Column;
}

const unusedName = (table: Table, name: string): string =>
  table.columns.some((column) => column.name === name) ? unusedName(table, `${name}*`) : name;

/** The table without its `wide` columns, at rows that may repeat. */
function repeated(table: Table, wide: Column[], rows: Int32Array): Table {
  const [inWide, at] = [new Set(wide), (codes: Int32Array): Int32Array => rows.map((row) => codes[row])];
  const columns = table.columns.flatMap((column) => (inWide.has(column) ? [] : { ...column, codes: at(column.codes) }));
  return { ...table, rows: rows.length, rowNumbers: at(table.rowNumbers), columns };
}

/** Names each observation of a table that was made long by its row in the file. */
export function rowNames(long: Table): Column {
  const names = new ColumnBuilder();
  for (const number of long.rowNumbers) names.push(`Row ${number}`);
  return names.toColumn(unusedName(long, 'Row'));
}

/** One row for each value of the series that the cells of `column` hold. */
export function unpack(
  table: Table,
  column: Column,
  separator: string,
): { table: Table; response: Column; time: Column } {
  const [rows, values, times] = [new IntList(), new ColumnBuilder(), new ColumnBuilder()];
  for (let row = 0; row < table.rows; row++) {
    const cell = cellAt(column, row);
    for (const [i, value] of (isMissing(cell) ? [''] : splitCell(cell, separator)).entries()) {
      rows.push(row);
      checkRowCount(rows.length);
      values.push(value);
      times.push(String(i + 1));
    }
  }
  const long = repeated(table, [column], rows.toArray());
  return { table: long, response: values.toColumn(column.name), time: times.toColumn(unusedName(long, 'Time')) };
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
  const long = repeated(
    table,
    wide,
    new Int32Array(rows).map((_, i) => i % table.rows),
  );
  return {
    table: long,
    cells(name, sources) {
      const cells = new ColumnBuilder();
      for (const column of sources)
        for (let row = 0; row < table.rows; row++) cells.push(column ? cellAt(column, row) : '');
      const lists = sources.map((column) => column?.declared?.levels ?? []).sort((a, b) => b.length - a.length);
      const declared = lists[0].length > 0 ? { levels: lists[0] } : undefined;
      return { ...cells.toColumn(unusedName(long, name)), declared };
    },
    keys: (name, texts) => ({
      name: unusedName(long, name),
      values: TextList.of(texts),
      codes: new Int32Array(rows).map((_, i) => Math.floor(i / table.rows)),
    }),
  };
}
