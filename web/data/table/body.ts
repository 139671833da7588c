// Records → columns, with a count of every line that is left out.
import { InputError } from '../../../wasm/errors';
import { cellKind } from '../cells/kind';
import { checkCellCount, checkColumnCount, checkRowCount } from '../limits';
import type { Column, Notice, Table } from '../types';
import { counted, quote } from '../wording';
import { ColumnBuilder, IntList } from './column-builder';
import { type Frame, isUnitsRow, uncommented } from './frame';
import { commonest, isBlank, type Records, startsWithHash } from './records';
import { trimRows } from './trim-rows';

export type Body = Pick<Table, 'columns' | 'rowNumbers' | 'skipped' | 'notices'>;

const usedWidth = (cells: string[]): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** The header's cells, moved one to the right where R has written row names without a name above them. */
function alignedHeader(header: string[], rows: string[][]): string[] {
  const width = commonest(rows.map((cells) => cells.length));
  const names = uncommented(header, width);
  const oneMore = rows.filter((cells) => usedWidth(cells) === usedWidth(names) + 1).length > rows.length / 2;
  const hasRowNames = oneMore && new Set(rows.map((cells) => cells[0])).size === rows.length;
  return hasRowNames ? ['', ...names] : names;
}

/** Unnamed columns go by their position, and a name that is taken gets a number. */
function uniqueNames(names: string[]): string[] {
  const seen = new Map<string, number>();
  return names.map((given, position) => {
    const base = given.replace(/\s+/g, ' ') || `Column ${position + 1}`;
    let name = base;
    while (seen.has(name)) {
      seen.set(base, seen.get(base)! + 1);
      name = `${base} (${seen.get(base)!})`;
    }
    seen.set(name, 1);
    return name;
  });
}

function tooManyCells(row: number, cells: string[], width: number): InputError {
  return new InputError(
    `Row ${row} has ${usedWidth(cells)} cells, but the table has ${counted(width, 'column')}; it ends in ` +
      `${quote(cells[usedWidth(cells) - 1])}. Put a cell that holds the separator in quotes, or choose another separator.`,
  );
}

function shortRowsNotice(rows: number[], { rowNumbers }: Pick<Body, 'rowNumbers'>): Notice[] {
  const kept = rows.filter((row) => row <= rowNumbers.at(-1)!);
  if (kept.length === 0) return [];
  const text = `Cells are lacking at the end of ${counted(kept.length, 'row')}, first in row ${kept[0]}. They were read as missing.`;
  return [{ about: 'separator', severity: 'warning', text }];
}

export function readBody(records: Records, sample: string[][], frame: Frame): Body {
  const below = sample.slice(frame.skip + Number(frame.header));
  const sampleRows = below.filter((cells) => !isBlank(cells) && !startsWithHash(cells));
  const headerCells = frame.header ? (sample[frame.skip] ?? []) : [];
  const header = alignedHeader(headerCells, sampleRows);
  const usualLength = commonest(sampleRows.map((cells) => cells.length));
  const width = Math.max(usedWidth(header), usualLength, ...(frame.header ? [1] : sampleRows.map(usedWidth)));
  checkColumnCount(width);
  const isInUse = (column: number): boolean => !!header[column] || sampleRows.some((cells) => cells[column]);
  const isOneColumn = Array.from({ length: width }, (_, column) => column).filter(isInUse).length <= 1;
  const unitsRow = frame.header && below[0] && isUnitsRow(below[0]) ? frame.skip + 2 : 0;

  const builders = Array.from({ length: width }, () => new ColumnBuilder());
  const rowNumbers = new IntList();
  const skipped = { title: 0, comment: 0, empty: 0, repeatedHeader: 0 };
  const shortRows: number[] = [];
  const canRepeatHeader = headerCells.some((cell) => cellKind(cell) === 'text');
  const isHeader = (cells: string[]): boolean => canRepeatHeader && headerCells.every((cell, i) => cell === cells[i]);
  const isComment = (cells: string[]): boolean =>
    startsWithHash(cells) && (/^#+(?:\s|$)/.test(cells[0]) || (!isOneColumn && usedWidth(cells) === 1));

  let row = 0;
  records((cells) => {
    row++;
    if (row <= frame.skip || row === unitsRow) skipped.title++;
    else if (frame.header && row === frame.skip + 1) return;
    else if (!isOneColumn && isBlank(cells)) skipped.empty++;
    else if (isComment(cells)) skipped.comment++;
    else if (!isOneColumn && isHeader(cells)) skipped.repeatedHeader++;
    else {
      if (cells.length > width && usedWidth(cells) > width) throw tooManyCells(row, cells, width);
      if (cells.length < Math.min(usualLength, usedWidth(header)) && !isOneColumn) shortRows.push(row);
      for (let column = 0; column < width; column++) builders[column].push(cells[column] ?? '');
      rowNumbers.push(row);
      checkRowCount(rowNumbers.length - 1);
      checkCellCount(rowNumbers.length * width);
    }
  });

  // A trailing separator, or a margin in a sheet, leaves a column with neither name nor cells.
  const kept = builders.flatMap((builder, column) =>
    header[column] || builder.values.some((cell) => cell !== '') ? [{ builder, name: header[column] ?? '' }] : [],
  );
  const names = uniqueNames(kept.map(({ name }) => name));
  const columns = kept.map(({ builder }, i): Column => ({
    name: names[i],
    values: builder.values,
    codes: builder.codes.toArray(),
  }));
  const body = trimRows({ columns, rowNumbers: rowNumbers.toArray(), skipped, notices: [] });
  checkRowCount(body.rowNumbers.length);
  return { ...body, notices: [...body.notices, ...shortRowsNotice(shortRows, body)] };
}
