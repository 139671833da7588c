// Records → columns, with a count of every line that is left out.
import { cellKind } from '../cells/kind';
import { checkCellCount, checkColumnCount, checkRowCount } from '../limits';
import { namesTime } from '../cells/names';
import { question } from '../problem';
import type { Column, Notice, Problem } from '../types';
import { counted, quote } from '../wording';
import { uniqueNames } from './column';
import { ColumnBuilder } from './column-builder';
import { type Frame, captionRows, uncommented, underHeadings } from './frame';
import { IntList } from '../lists';
import { type Body, commonest, isBlank, type Records, startsWithHash } from './records';
import { trimRows } from './trim-rows';

const usedWidth = (cells: string[]): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** The header's cells, moved one to the right where R has written row names without a name above them. */
function alignedHeader(header: string[], rows: string[][]): string[] {
  const width = commonest(rows.map((cells) => cells.length));
  const names = uncommented(header, width);
  const oneMore = rows.filter((cells) => usedWidth(cells) === usedWidth(names) + 1).length > rows.length / 2;
  const hasRowNames = oneMore && new Set(rows.map((cells) => cells[0])).size === rows.length;
  const namesItsDates = namesTime(names[0] ?? '') && cellKind(rows[0]?.[0] ?? '') === 'date';
  return !namesItsDates && hasRowNames ? ['', ...names] : names;
}

interface Separation {
  separator?: string;
  isGuessed: boolean;
}

/** Rows longer than the header: R's row names, or decimal commas that were not put in quotes. */
function shortHeaderNotice(
  given: string[],
  aligned: string[],
  rows: string[][],
  { separator, isGuessed }: Separation,
): Notice[] {
  const isShifted = aligned.length > given.length;
  const longer = rows.filter((cells) => usedWidth(cells) > usedWidth(aligned)).length;
  if (given.length === 0 || !(isShifted || longer > rows.length / 2)) return [];
  const maySplitNumbers =
    isGuessed && separator === ',' && rows.every((cells) => /\d,\d+(?:,|$)/.test(cells.slice(1).join()));
  const finding = `The rows have more cells than the header`;
  const [fate, reading] = isShifted
    ? ['the first was taken as a row name', 'The first cell names the row']
    : ['the last have no name', 'The last columns have no name'];
  const [code, about] = ['header-too-short', 'separator'] as const;
  if (!maySplitNumbers)
    return [{ code, about, severity: isShifted ? 'note' : 'warning', text: `${finding}, so ${fate}.` }];
  const text = `${finding}. If decimal commas split numbers in two, save the file with semicolons between the cells. Or is each cell whole?`;
  return [question(code, about, text, [{ label: reading, change: {}, table: { separator } }])];
}

function misfit(row: number, cells: string[], width: number): Problem {
  const used = usedWidth(cells);
  const remedy =
    used > width
      ? `it ends in ${quote(cells[used - 1])}. Put a cell that holds the separator in quotes, or choose another separator.`
      : 'with blanks between the cells, it is not clear which one is lacking. Write NA for a missing value, and put labels of several words in quotes.';
  const message = `Row ${row} has ${counted(used, 'cell')}, but the table has ${counted(width, 'column')}; ${remedy}`;
  return { about: 'separator', message };
}

function shortRowsNotice(rows: number[], { rowNumbers }: Pick<Body, 'rowNumbers'>): Notice[] {
  const kept = rows.filter((row) => row <= rowNumbers.at(-1)!);
  if (kept.length === 0) return [];
  const text = `Cells are lacking at the end of ${counted(kept.length, 'row')}, first in row ${kept[0]}. They were read as missing.`;
  return [{ code: 'short-rows', about: 'separator', severity: 'warning', text }];
}

export function readBody(records: Records, sample: string[][], frame: Frame, separation: Separation): Body {
  const above = frame.skip + (frame.header ? 1 + captionRows(sample, frame.skip) : 0);
  const below = sample.slice(above);
  const sampleRows = below.filter((cells) => !isBlank(cells) && !startsWithHash(cells));
  const headerCells = frame.header ? (sample[frame.skip] ?? []) : [];
  const header = alignedHeader((frame.header && underHeadings(sample, frame.skip)) || headerCells, sampleRows);
  const usualLength = commonest(sampleRows.map((cells) => cells.length));
  const width = Math.max(usedWidth(header), usualLength, ...(frame.header ? [1] : sampleRows.map(usedWidth)));
  checkColumnCount(width);
  const isInUse = (column: number): boolean => !!header[column] || sampleRows.some((cells) => cells[column]);
  const isOneColumn = Array.from({ length: width }, (_, column) => column).filter(isInUse).length <= 1;
  const fullLength = isOneColumn ? 0 : Math.min(usualLength, usedWidth(header));

  const builders = Array.from({ length: width }, () => new ColumnBuilder());
  const rowNumbers = new IntList();
  const skipped = { title: 0, comment: 0, empty: 0, repeatedHeader: 0 };
  const shortRows: number[] = [];
  const misfits: { row: number; problem: Problem }[] = [];
  const canRepeatHeader = headerCells.some((cell) => cellKind(cell) === 'text');
  const isHeader = (cells: string[]): boolean => canRepeatHeader && headerCells.every((cell, i) => cell === cells[i]);
  const isComment = (cells: string[]): boolean =>
    startsWithHash(cells) && (/^#+(?:\s|$)/.test(cells[0]) || (!isOneColumn && usedWidth(cells) === 1));

  let row = 0;
  records((cells) => {
    row++;
    if (frame.header && row === frame.skip + 1) return;
    if (row <= above) skipped.title++;
    else if (!isOneColumn && isBlank(cells)) skipped.empty++;
    else if (isComment(cells)) skipped.comment++;
    else if (!isOneColumn && isHeader(cells)) skipped.repeatedHeader++;
    else {
      const isShort = cells.length < fullLength;
      const isMisfit = isShort ? separation.separator === ' ' : cells.length > width && usedWidth(cells) > width;
      if (isMisfit && misfits.length === 0) misfits.push({ row, problem: misfit(row, cells, width) });
      if (isShort && !isMisfit) shortRows.push(row);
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
  const names = structuredClone(uniqueNames(kept.map(({ name }) => name)));
  const columns = kept.map(({ builder }, i): Column => ({
    name: names[i],
    values: builder.values.detached(),
    codes: builder.codes.toArray(),
  }));
  const body = trimRows({ columns, rowNumbers: rowNumbers.toArray(), skipped, notices: [], problem: null });
  checkRowCount(body.rowNumbers.length);
  // A footer need not fit the table.
  const problem = misfits.find((found) => found.row <= body.rowNumbers.at(-1)!)?.problem ?? null;
  return {
    ...body,
    problem,
    notices: [
      ...shortHeaderNotice(headerCells, header, sampleRows, separation),
      ...body.notices,
      ...shortRowsNotice(shortRows, body),
    ],
  };
}
