import { unzipSync, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { InputError } from '../../../wasm/errors';
import { checkFileSize, checkRowCount, LIMITS } from '../limits';
import { DAY } from '../time-axis';
import { quote, quoteList } from '../wording';
import type { Records } from './records';

export interface Sheet {
  records: Records;
  name: string;
  /** The names of all the workbook's sheets. */
  names: string[];
}

/** Spreadsheets keep a time of day, or a duration, as a date just after their day 0. */
const DAY_ZERO = Date.UTC(1899, 11, 30);

const FILLED_CELL_OR_ROW = /<(?:\w+:)?(?:c|row) (?:[^<>]* )?r="([A-Z]*)(\d+)"[^<>]*(?<!\/)>/g;

function dateText(date: Date): string {
  if (Number.isNaN(date.getTime())) return '#VALUE!';
  // A fraction of a day is seldom an exact number of milliseconds.
  const time = Math.round(date.getTime() / 10) * 10;
  const text = new Date(time)
    .toISOString()
    .replace('T', ' ')
    .replace(/(?:\.000)?Z$/, '');
  if (time >= DAY_ZERO && time < DAY_ZERO + 40 * DAY) {
    return `${String(Math.floor(((time - DAY_ZERO) * 24) / DAY)).padStart(2, '0')}${text.slice(13)}`;
  }
  return text.replace(' 00:00:00', '');
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return dateText(cell);
  // Fifteen digits, as spreadsheets show: 0.1 + 0.2 is 0.3.
  if (typeof cell === 'number') return String(Number.isInteger(cell) ? cell : Number(cell.toPrecision(15)));
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  return typeof cell === 'string' ? cell.trim() : '';
}

function refuseOtherArchives(names: string[]): void {
  if (names.includes('xl/workbook.xml')) return;
  if (
    names.includes('content.xml') ||
    names.includes('xl/workbook.bin') ||
    names.some((name) => name.endsWith('.iwa'))
  ) {
    throw new InputError('This spreadsheet is not in the .xlsx format. Save it as .xlsx or CSV.');
  }
  throw new InputError('This is a zip archive, not a workbook. Unpack it, and open the CSV or .xlsx file inside.');
}

/** The reader fills in the empty cells up to the last row and column in use, so one stray cell can cost gigabytes. */
function refuseSprawl(xml: Uint8Array): void {
  let [rows, letters] = [0, 'A'];
  for (const [, column, row] of new TextDecoder().decode(xml).matchAll(FILLED_CELL_OR_ROW)) {
    if (column.length > letters.length || (column.length === letters.length && column > letters)) letters = column;
    if (column || Number(row) > LIMITS.rows) rows = Math.max(rows, Number(row));
  }
  checkRowCount(rows);
  const columns = [...letters].reduce((count, letter) => 26 * count + letter.charCodeAt(0) - 64, 0);
  if (rows * columns <= LIMITS.sheetCells) return;
  throw new InputError(
    `A sheet reaches to cell ${letters}${rows}, and the limit is ${LIMITS.sheetCells / 1e6} million cells. ` +
      'Delete stray cells outside the table, or save it as CSV.',
  );
}

/** The same workbook without compression, which the reader opens without starting workers of its own. */
function unpacked(bytes: Uint8Array): ArrayBuffer {
  const names: string[] = [];
  let size = 0;
  unzipSync(bytes, {
    filter: ({ name, originalSize }): boolean => {
      names.push(name);
      size += originalSize;
      return false;
    },
  });
  refuseOtherArchives(names);
  checkFileSize(size, 'Unpacked, the workbook');
  const parts = unzipSync(bytes, { filter: ({ name }) => /^xl\/.*\.(?:xml|rels)$/.test(name) });
  for (const [name, xml] of Object.entries(parts)) if (name.includes('sheets/')) refuseSprawl(xml);
  return zipSync(parts, { level: 0 }).buffer;
}

async function readSheets(bytes: Uint8Array): Promise<{ sheet: string; data: unknown[][] }[]> {
  try {
    return await readXlsxFile(unpacked(bytes));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('The workbook is damaged or incomplete. Open it in a spreadsheet and save it again.', {
      cause: error,
    });
  }
}

/** Without a name, the first sheet that is not much shorter than the longest: cover sheets are passed over. */
export async function readSheet(bytes: Uint8Array, name?: string): Promise<Sheet> {
  const sheets = await readSheets(bytes);
  const names = sheets.map(({ sheet }) => sheet);
  const longest = Math.max(...sheets.map(({ data }) => data.length));
  const chosen =
    name === undefined
      ? sheets.find(({ data }) => data.length >= longest / 2)
      : (sheets[names.indexOf(name)] ?? sheets[Number(name) - 1]);
  if (!chosen) throw new InputError(`The workbook has no sheet ${quote(name ?? '')}. It has ${quoteList(names)}.`);
  const records: Records = (visit, most) => {
    for (const row of chosen.data.slice(0, most)) visit(row.map(cellText));
  };
  return { records, name: chosen.sheet, names };
}
