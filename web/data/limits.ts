import { InputError } from '../../wasm/errors';

export const LIMITS = {
  bytes: 200_000_000,
  rows: 5_000_000,
  columns: 20_000,
  cells: 100_000_000,
  sheetCells: 25_000_000,
  levels: 50,
  categories: 200,
} as const;

/** Call it with a file's size before loading the file. */
export function checkFileSize(bytes: number, what = 'The file'): void {
  if (bytes <= LIMITS.bytes) return;
  throw new InputError(
    `${what} is ${Math.ceil(bytes / 1e6)} MB, and the limit is ${LIMITS.bytes / 1e6} MB. ` +
      'Save only the columns and rows that you need.',
  );
}

export function checkRowCount(rows: number): void {
  if (rows <= LIMITS.rows) return;
  throw new InputError(
    `The table has more than ${LIMITS.rows / 1e6} million rows, which is the limit. Use a part of it.`,
  );
}

export function checkColumnCount(columns: number): void {
  if (columns <= LIMITS.columns) return;
  throw new InputError(
    `The table has more than ${LIMITS.columns.toLocaleString('en-US')} columns, which is the limit. Put one observation in each row.`,
  );
}

/** A long header over short rows makes many cells out of few bytes. */
export function checkCellCount(cells: number): void {
  if (cells <= LIMITS.cells) return;
  throw new InputError(
    `The table has more than ${LIMITS.cells / 1e6} million cells, which is the limit. Save only the columns that you need.`,
  );
}
