// What the reader of each format gives. Such files state their columns, so nothing about their frame is guessed.
import type { Notice } from '../../types';

export interface Variable {
  name: string;
  /** Labels by the cell that they stand for. */
  labels?: Map<string, string>;
  /** Lowest first, where the cells hold labels already. */
  levels?: string[];
}

export interface Contents {
  variables: Variable[];
  /** As declared, to refuse too many before they are read; 0 where it is not known. */
  rowCount: number;
  /** Calls `visit` with each row. A missing value is an empty cell. */
  rows(visit: (cells: string[]) => void): void;
  notices?: Notice[];
}

export interface StoredTable {
  /** Where a file can hold several. */
  name?: string;
  /** Long tables are preferred to short ones, as sheets are. */
  length?: number;
  open(): Contents;
}
