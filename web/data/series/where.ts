// Tables of some of the rows.
import { columnAt } from '../table/column';
import { readTimes, spanOf, type Times } from '../time/read-times';
import type { Column, SeriesOptions, Table } from '../types';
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

function rangeScale(table: Table, column: Column, dateOrder: SeriesOptions['dateOrder']): Times {
  try {
    return readTimes(table, column, dateOrder);
  } catch (error) {
    if (!(error instanceof OptionError) || error.about !== 'time') throw error;
    throw new OptionError(
      'ranges',
      `A range needs dates or numbers, and column ${quote(column.name)} holds other cells. Filter by its values.`,
    );
  }
}

function keptRows(table: Table, { where = [], ranges = [], dateOrder }: SeriesOptions): Int32Array {
  let rows = table.rowNumbers.map((_, row) => row);
  for (const { column: name, from, to } of ranges.filter((range) => (range.from ?? range.to) !== undefined)) {
    const { values, ...scale } = rangeScale(table, findColumn(table, name, 'ranges'), dateOrder);
    const [low, high] = [from, to].map((end, i) =>
      end === undefined ? [-Infinity, Infinity][i] : spanOf(end, scale)[i],
    );
    if (Number.isNaN(low) || Number.isNaN(high)) {
      const like =
        scale.kind === 'number' ? 'numbers' : scale.clockOnly ? 'times such as 23:30' : 'dates such as 2024-12-31';
      throw new OptionError(
        'ranges',
        `The range of ${quote(name)} cannot end at ${quote(Number.isNaN(low) ? from! : to!)}. Give ${like}.`,
      );
    }
    rows = rows.filter((row) => values[row] >= low && values[row] <= high);
  }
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
  const none = 'No row meets all the conditions. Keep more values, or remove a condition.';
  if (rows.length === 0) throw new OptionError(where.length > 0 ? 'where' : 'ranges', none);
  return rows;
}

const lastFiltered = new WeakMap<Table, { key: string; table: Table }>();

export function filterRows(table: Table, options: SeriesOptions): Table {
  const { where, ranges, dateOrder } = options;
  if (!where?.length && !ranges?.length) return table;
  const key = JSON.stringify([where, ranges, ranges && dateOrder]);
  if (lastFiltered.get(table)?.key !== key)
    lastFiltered.set(table, { key, table: tableAt(table, keptRows(table, options)) });
  return lastFiltered.get(table)!.table;
}
