// Where a row stands, for a message. In a table of several files, the numbers run on from one to the next.
import type { Table, TableReport } from '../types';
import { quote } from '../wording';

export function placeOf({ files }: TableReport, number: number): { row: number; file?: string } {
  const file = files?.offsets.findLastIndex((offset) => offset < number) ?? -1;
  return file < 0 ? { row: number } : { row: number - files!.offsets[file], file: files!.names[file] };
}

/** Such as `17`, or `17 of "night2.csv"`. */
export function numberedRow(table: TableReport, number: number): string {
  const { row, file } = placeOf(table, number);
  return file === undefined ? String(row) : `${row} of ${quote(file)}`;
}

export const rowName = (table: Table, position: number): string => numberedRow(table, table.rowNumbers[position] ?? 0);
