// A sheet as SheetJS gives it → the text of its cells.
import { type CellObject, SSF, utils, type WorkSheet } from '@e965/xlsx';
import { InputError } from '../../../../wasm/errors';
import { checkRowCount, LIMITS } from '../../limits';
import { DAY } from '../../time-axis';
import { dateTimeText, durationText, numberText } from '../cell-text';

/** Both from 0. */
export type Place = [row: number, column: number];

export interface Cells {
  /** With holes where cells are empty. */
  rows: (string[] | undefined)[];
  width: number;
  merges: [first: Place, last: Place][];
  /** Formulas for which the file holds no result. */
  uncalculated: Place[];
}

export interface Settings {
  /** Dates count from 1904, as on old Macs. */
  is1904: boolean;
  /** The writer asks for all formulas to be worked out on opening. */
  needsCalculation: boolean;
}

export const addressOf = ([r, c]: Place): string => utils.encode_cell({ r, c });

/** Below so many days, a value is a duration. A format without a date may also just hide a real one. */
const LONGEST_DURATION = { date: 40, clock: 10_000 };

/** A spreadsheet keeps dates, times of day and durations as numbers of days. Only a cell's format tells them apart. */
function kindOf({ z: format, w: shown = '' }: CellObject): 'number' | 'date' | 'clock' {
  // The first cell in one of East Asia's built-in formats comes without it.
  if (typeof format !== 'string') return shown.includes('/') ? 'date' : shown.includes(':') ? 'clock' : 'number';
  if (!SSF.is_date(format)) return 'number';
  const codes = format.replace(/"[^"]*"|\\.|\[[^\]]{3,}\]|s[.,]0+/gi, (part) => (/^s/i.test(part) ? 's' : ''));
  // Some writers leave a unit without its quotes, as in 0.0 mm.
  if (/[0#]/.test(codes.split(';')[0])) return 'number';
  return /^[^yde]*[hs][^yde]*$/i.test(codes) ? 'clock' : 'date';
}

function cellText(cell: CellObject, { is1904 }: Settings): string {
  if (cell.t === 'b') return cell.v ? 'TRUE' : 'FALSE';
  if (cell.t !== 'n') return cell.t === 's' ? String(cell.v).trim() : '';
  const [value, kind] = [Number(cell.v), kindOf(cell)];
  if (kind === 'number') return numberText(value);
  // A fraction of a day is seldom an exact number of milliseconds.
  const time = Math.round((value * DAY) / 10) * 10;
  if (value < LONGEST_DURATION[kind] && (value >= 0 || kind === 'clock')) return durationText(time);
  return dateTimeText(time + (is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30))).replace(/ 00:00:00$/, '');
}

/** The table is filled up to the last row and column in use, so one stray cell could cost gigabytes. */
function refuseSprawl(rows: number, columns: number): void {
  checkRowCount(rows);
  if (rows * columns <= LIMITS.sheetCells) return;
  throw new InputError(
    `A sheet reaches to cell ${addressOf([rows - 1, columns - 1])}, and the limit is ${LIMITS.sheetCells / 1e6} million cells. ` +
      'Delete stray cells outside the table, or save it as CSV.',
  );
}

export function readCells(sheet: WorkSheet, settings: Settings): Cells {
  const merges = (sheet['!merges'] ?? []).map(({ s, e }): [Place, Place] => [
    [s.r, s.c],
    [e.r, e.c],
  ]);
  const cells: Cells = { rows: [], width: 0, merges, uncalculated: [] };
  const zeroResults: Place[] = [];
  let hasOtherResults = false;
  const stored: CellObject[][] = sheet['!data'] ?? [];
  checkRowCount(stored.length);
  stored.forEach((inRow, row) => {
    for (const key in inRow) {
      const [column, cell] = [Number(key), inRow[key]];
      const text = cellText(cell, settings);
      if (cell.f !== undefined) {
        if (cell.t === 'z') cells.uncalculated.push([row, column]);
        else if (cell.v === 0) zeroResults.push([row, column]);
        else hasOtherResults = true;
      }
      if (text === '') continue;
      cells.width = Math.max(cells.width, column + 1);
      refuseSprawl(row + 1, cells.width);
      (cells.rows[row] ??= [])[column] = text;
    }
  });
  // Some programs that write workbooks store 0 for every formula, and leave the work to the spreadsheet.
  if (settings.needsCalculation && !hasOtherResults) {
    for (const place of zeroResults) {
      cells.rows[place[0]]![place[1]] = '';
      cells.uncalculated.push(place);
    }
  }
  return cells;
}
