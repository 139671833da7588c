// Tables of some of the rows.
import { columnAt } from '../table/column';
import type { SeriesOptions, Table } from '../types';
import { quote, quoteList } from '../wording';
import { cellReader, filledDown, findColumn, profileOf, rememberFilledDown } from '../table/profiles';
import { OptionError } from '../problem';

function tableAt(table: Table, rows: Int32Array): Table {
  const columns = table.columns.map((column) => {
    const part = columnAt(column, rows);
    // The row that names a series under a merged cell may be gone.
    rememberFilledDown(part, filledDown(column) === column ? part : columnAt(filledDown(column), rows));
    return part;
  });
  return { ...table, columns, rows: rows.length, rowNumbers: rows.map((row) => table.rowNumbers[row]) };
}

function keptRows(table: Table, where: NonNullable<SeriesOptions['where']>): Int32Array {
  let rows = table.rowNumbers.map((_, row) => row);
  for (const { column: name, values, missing } of where) {
    const column = findColumn(table, name, 'where');
    const { key, isMissing } = cellReader(table, column, missing);
    const wanted = new Set(values.map(key));
    const found = new Set<string>();
    const isKept = column.values.toNumbers((cell) =>
      Number(wanted.has(key(cell)) ? !!found.add(key(cell)) : missing !== undefined && isMissing(cell)),
    );
    const absent = values.find((value) => !found.has(key(value)));
    if (absent !== undefined) {
      throw new OptionError(
        'where',
        `No row has ${quote(absent)} in column ${quote(column.name)}. Choose among ${quoteList(profileOf(table, column).labels)}.`,
      );
    }
    const { codes } = filledDown(column);
    rows = rows.filter((row) => isKept[codes[row]]);
  }
  if (rows.length === 0)
    throw new OptionError('where', 'No row meets all the conditions. Keep more values, or remove a condition.');
  return rows;
}

const lastFiltered = new WeakMap<Table, { key: string; table: Table }>();

export function filterRows(table: Table, where: SeriesOptions['where']): Table {
  if (!where?.length) return table;
  const key = JSON.stringify(where);
  if (lastFiltered.get(table)?.key !== key)
    lastFiltered.set(table, { key, table: tableAt(table, keptRows(table, where)) });
  return lastFiltered.get(table)!.table;
}
