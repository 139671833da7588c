// People type a date or a year on its first row alone, and merged cells are saved that way.
import { calendarPartNamed } from '../cells/names';
import { sampleOf, shareOf } from '../guess/sample';
import { cellAt } from '../table/column';
import { filledDown, profileOf } from '../table/profiles';
import type { Column, SeriesOptions, Table } from '../types';
import { quote } from '../wording';

/** The rows without a time are as full as the others, which those of unanswered prompts are not. */
function isTypedOnce(table: Table, column: Column): boolean {
  if (filledDown(column) === column) return false;
  if (profileOf(table, column).kind !== 'date' && calendarPartNamed(column.name) !== 'year') return false;
  const sample = sampleOf(table);
  const others = table.columns.filter((other) => filledDown(other) === other).map(sample.of);
  const [lacking, having] = [true, false].map((isBlank) => {
    const rows = [...sample.rows.keys()].filter((row) => (cellAt(sample.of(column), row) === '') === isBlank);
    return others.reduce((sum, other) => sum + shareOf(rows, (row) => cellAt(other, row) !== ''), 0);
  });
  return having > 0 && lacking > having - 0.5;
}

const filledTables = new WeakMap<Table, Table>();

/** In its first column. Documents of earlier versions left such rows out. */
export function withTimesFilled(table: Table, { readAsVersion }: SeriesOptions): Table {
  if (readAsVersion) return table;
  const [first, ...others] = table.columns;
  if (!filledTables.has(table) && isTypedOnce(table, first)) {
    const text = `Empty cells in ${quote(first.name)} were given the time above them, as under a merged cell.`;
    const notices = [{ code: 'time-filled-down', about: 'time', severity: 'note', text } as const];
    filledTables.set(table, {
      ...table,
      columns: [filledDown(first), ...others],
      notices: [...table.notices, ...notices],
    });
  }
  return filledTables.get(table) ?? table;
}
