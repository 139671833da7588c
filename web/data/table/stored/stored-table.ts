// What the reader of each format gives. Such files state their columns, so nothing about their frame is guessed.
import type { Notice } from '../../types';
import { quoteList } from '../../wording';

export interface Variable {
  name: string;
  /** Labels by the cell that they stand for. */
  labels?: Map<string, string>;
  /** Lowest first, where the cells hold labels already. */
  levels?: string[];
  /** As of a `Column`. */
  isCount?: boolean;
}

interface Shape {
  variables: Variable[];
  /** As declared, to refuse too many before they are read; 0 where it is not known. */
  rowCount: number;
  notices?: Notice[];
}

/** The cells come row by row, or column by column. A missing value is an empty cell. */
export type Contents =
  | (Shape & { rows(visit: (cells: string[]) => void): void })
  | (Shape & { readColumn(position: number, visit: (cell: string) => void): Promise<void> });

export function leftOutNotices(names: string[]): Notice[] {
  if (names.length === 0) return [];
  const text = `Left out ${quoteList(names)}, for want of one plain value in each row.`;
  return [{ code: 'columns-left-out', about: 'response', severity: 'note', text }];
}

export interface StoredTable {
  /** Where a file can hold several. */
  name?: string;
  /** Long tables are preferred to short ones, as sheets are. */
  length?: number;
  open(): Contents;
}
