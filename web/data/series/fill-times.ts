// People type a date or a year on its first row alone, and merged cells are saved that way.
import { calendarPartNamed } from '../cells/names';
import { sampleOf, shareOf } from '../guess/sample';
import { cellAt } from '../table/column';
import { blanksFilled, profileOf } from '../table/profiles';
import type { Column, Notice, SeriesOptions, Table } from '../types';
import { quote } from '../wording';

const MOST_TRIED = 5;

/** The first column of times, where most rows lack one and yet are as full as the others. Unanswered prompts are not. */
function typedOnce(table: Table): Column | undefined {
  const isSparse = (column: Column): boolean => profileOf(table, column).observed <= table.rows / 2;
  const time = table.columns
    .slice(0, MOST_TRIED)
    .find((column) => profileOf(table, column).kind === 'date' || calendarPartNamed(column.name) === 'year');
  if (!time || !isSparse(time) || cellAt(time, 0) === '') return undefined;
  const sample = sampleOf(table);
  const later = table.columns.slice(table.columns.indexOf(time) + 1).map(sample.of);
  const [lacking, having] = [true, false].map((isBlank) => {
    const rows = [...sample.rows.keys()].filter((row) => (cellAt(sample.of(time), row) === '') === isBlank);
    return later.reduce((sum, other) => sum + shareOf(rows, (row) => cellAt(other, row) !== ''), 0);
  });
  return lacking > Math.max(0, having - 0.5) ? time : undefined;
}

function filled(table: Table): Table {
  const time = typedOnce(table);
  if (!time) return table;
  const text = `Empty cells in ${quote(time.name)} were given the time above them, as under a merged cell.`;
  const notice: Notice = { code: 'time-filled-down', about: 'time', severity: 'note', text };
  const columns = table.columns.map((column) => (column === time ? blanksFilled(column) : column));
  return { ...table, columns, notices: [...table.notices, notice] };
}

const filledTables = new WeakMap<Table, Table>();

/** Documents of earlier versions left such rows out. */
export function withTimesFilled(table: Table, { readAsVersion }: SeriesOptions): Table {
  if (readAsVersion) return table;
  if (!filledTables.has(table)) filledTables.set(table, filled(table));
  return filledTables.get(table)!;
}
