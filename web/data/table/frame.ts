// Where the table stands in a file: the title lines above it, and whether its first row is a header.
import { type CellKind, cellKind } from '../cells/kind';
import { textKey } from '../cells/labels';
import { parseNumber } from '../cells/numbers';
import { isScaleWord } from '../cells/scales';
import type { TableOptions } from '../types';
import { commonest, filledCount, isBlank, startsWithHash } from './records';

export interface Frame {
  skip: number;
  header: boolean;
}

const UNIT =
  /^(?:[([].*[)\]]|:?-+:?|[-%°].{0,2}|[µμmck]?(?:g|m|s|pa|l)(?:\/\S{1,3})?|hpa|bpm|pp[mb]|deg ?[cf]?|units?)$/i;
const JUDGED_COLUMNS = 200;

const isTyped = (kind: CellKind): boolean => kind === 'number' || kind === 'date';

/** Above 0 for a row like the other rows, and below 0 for one that stands out as a header or title does. */
function likenessIn(rows: string[][]): (cells: string[]) => number {
  const width = Math.min(commonest(rows.map((cells) => cells.length)), JUDGED_COLUMNS);
  // Cells that repeat a few characters, as whole series do, are all alike.
  const shape = (cell: string): string =>
    cell.length > 4 * new Set(cell).size ? '…' : textKey(cell).replace(/\d+/g, '0');
  const columns = Array.from({ length: width }, (_, column) => {
    const cells = rows.map((row) => row[column] ?? '').filter((cell) => cellKind(cell) !== 'empty');
    const typed = cells.filter((cell) => isTyped(cellKind(cell))).length / (cells.length || 1);
    return { typed, shapes: rows.map((row) => shape(row[column] ?? '')) };
  });
  const lines = rows.map((cells) => cells.join('\n'));

  return (cells) => {
    const line = cells.join('\n');
    const own = rows.indexOf(cells);
    // A header that is repeated further down must not vouch for itself.
    const isOther = (row: number): boolean => row !== own && (width === 1 || lines[row] !== line);
    return columns.reduce((sum, { typed, shapes }, column) => {
      const cell = cells[column] ?? '';
      const kind = cellKind(cell);
      if (kind === 'empty') return sum + (cell === '' ? 0 : 0.1);
      if (isTyped(kind) && typed > 0.1) return sum + 1;
      const cellShape = shape(cell);
      // Nor must a second line of names above numbers.
      const vouches = (row: number): boolean => isOther(row) && (typed < 0.5 || Math.abs(row - own) > 1);
      if (shapes.some((other, row) => other === cellShape && vouches(row))) return sum + 1;
      if (typed >= 0.5) return sum - 1;
      return sum + (isScaleWord(cell) ? 0.3 : -0.4);
    }, 0);
  };
}

/** The header of a wide table may be all dates or numbers: years, say, or 1, 2, 3, … So may that of pandas: 0, 1, 2, … */
function namesPoints(cells: string[], below: string[][]): boolean {
  const isRare = (holds: (row: string[]) => boolean): boolean =>
    holds(cells) && below.filter(holds).length <= below.length / 20;
  const named = Math.max(
    cells.findIndex((cell) => isTyped(cellKind(cell))),
    1,
  );
  const numbersIn = (row: string[]): number[] => row.slice(named).map((cell) => parseNumber(cell));
  const runsOneWay = (row: string[]): boolean =>
    [1, -1].some((way) => numbersIn(row).every((value, i, all) => i === 0 || way * (value - all[i - 1]) > 0));
  const holdsYears = (row: string[]): boolean =>
    runsOneWay(row) && row.slice(named).every((cell) => /^(?:19|20)\d\d$/.test(cell));
  const holdsDates = (row: string[]): boolean => row.slice(named).every((cell) => cellKind(cell) === 'date');
  const countsFromZero = (row: string[]): boolean => row[0] === '' && numbersIn(row).every((value, i) => value === i);
  return (
    (cells.length - named > 3 && isRare(runsOneWay)) ||
    (cells.length - named > 1 && [holdsYears, holdsDates, countsFromZero].some(isRare))
  );
}

const readsAsTitle = (cells: string[]): boolean => /:|\s\S+\s/.test(cells[0] ?? '');

/** A row such as "°C, mm" under the header. A unit that recurs in its column, as "-" may, is a value. */
function isUnitsRow(cells: string[], all: string[][]): boolean {
  const filled = cells.filter((cell) => cell !== '');
  const others = all.filter((row) => String(row) !== String(cells));
  const recurs = (cell: string, column: number): boolean => others.some((row) => row[column] === cell);
  const units = cells.filter((cell, i) => UNIT.test(cell) && !recurs(cell, i)).length;
  return cells.length > 1 && units > 0 && units >= filled.length / 2 && !filled.some((cell) => isTyped(cellKind(cell)));
}

/** Names that repeat under the row `top`, and not below, each with the heading that spans it, such as a week. */
export function underHeadings(sample: string[][], top: number): string[] | null {
  const [headings = [], names = [], ...rows] = top < 0 ? [] : sample.slice(top);
  const repeats = (name: string): boolean => cellKind(name) === 'text' && names.indexOf(name) < names.lastIndexOf(name);
  const spanned = names.find((name, i) => headings[i] === '' && repeats(name));
  if (!spanned || rows.some((cells) => cells.includes(spanned))) return null;
  let heading = '';
  const joined = names.map((name, i) => {
    heading = headings[i] || heading;
    return repeats(name) && heading ? `${name} ${heading}` : name || (headings[i] ?? '');
  });
  return new Set(joined).size === joined.length ? joined : null;
}

/** How many rows under a header describe its columns: units, or the two rows that Campbell loggers and Qualtrics add. */
export function captionRows(sample: string[][], header: number): number {
  if (sample[header - 1]?.[0] === 'TOA5' || sample[header + 2]?.[0].startsWith('{"ImportId"')) return 2;
  return Number(isUnitsRow(sample[header + 1] ?? [], sample) || !!underHeadings(sample, header));
}

/** A comment just above the data may be the header, as NumPy writes it. */
export function uncommented(cells: string[], width: number): string[] {
  if (!startsWithHash(cells)) return cells;
  if (cells[0] === '#') return cells.length > width ? cells.slice(1) : cells;
  return [cells[0].replace(/^#+\s*/, ''), ...cells.slice(1)];
}

function findFrame(sample: string[][]): Frame {
  const rows = sample.filter((cells) => !isBlank(cells) && !(startsWithHash(cells) && !/^#\d/.test(cells[0])));
  if (rows.length === 0) return { skip: sample.length, header: false };
  const captioned = [0, 1].find((header) => captionRows(sample, header) === 2);
  if (captioned !== undefined) return { skip: captioned, header: true };
  const likeness = likenessIn(rows);
  const [width, filled] = [commonest(rows.map((cells) => cells.length)), commonest(rows.map(filledCount))];
  const isWideEnough = (cells: string[]): boolean => filledCount(cells) >= Math.max(filled / 2, Math.min(filled, 2));
  const isData = (cells: string[], i: number): boolean => {
    const standsApart = isBlank(sample[sample.indexOf(cells) + 1] ?? ['end']) && likeness(rows[i + 1] ?? cells) < 0;
    if (cells[0].endsWith(':') || standsApart || namesPoints(cells, rows.slice(i + 1))) return false;
    return likeness(cells) >= 0 && (isWideEnough(cells) || (i > 0 && isHeaderSized(rows[i - 1])));
  };
  // R and pandas leave the column of row names without a name.
  const isHeaderSized = (cells: string[]): boolean =>
    isWideEnough(cells) || (width === 2 && !readsAsTitle(cells) && cells.at(-1) !== '');

  // Lines such as "Latitude, 53.5" half look like data, but a header follows them.
  const isTypedIn = Array.from(
    { length: Math.min(width, JUDGED_COLUMNS) },
    (_, column) => rows.filter((cells) => isTyped(cellKind(cells[column] ?? ''))).length > rows.length / 2,
  );
  const hasNoStray = (cells: string[]): boolean =>
    isTypedIn.every((typed, i) => !typed || cellKind(cells[i] ?? '') !== 'text');
  const firstClean = rows.findIndex((cells, i) => hasNoStray(cells) && isData(cells, i));
  const followsHeader = firstClean > 0 && likeness(rows[firstClean - 1]) < 0;
  const firstData = followsHeader ? firstClean : rows.findIndex(isData);
  if (firstData < 0) return { skip: sample.indexOf(rows.find(isWideEnough) ?? rows[0]), header: true };

  const above = rows.slice(0, firstData);
  if (above.length > 1 && isUnitsRow(above.at(-1)!, rows)) above.pop();
  // In one column, a rare first label stands out just as the header does.
  const isPlainWordAbove = (i: number): boolean =>
    i > 0 && !readsAsTitle(above[i - 1]) && sample.indexOf(above[i - 1]) + 1 === sample.indexOf(above[i]);
  let header = above.findLastIndex(isHeaderSized);
  while (filled === 1 && isPlainWordAbove(header)) header--;
  if (header >= 0) {
    const skip = sample.indexOf(above[header]);
    return { skip: underHeadings(sample, skip - 1) ? skip - 1 : skip, header: true };
  }

  const skip = sample.indexOf(rows[firstData]);
  const comment = sample[skip - 1];
  const commentIsHeader =
    width > 1 && comment && startsWithHash(comment) && uncommented(comment, width).length === width;
  return commentIsHeader && isWideEnough(comment) ? { skip: skip - 1, header: true } : { skip, header: false };
}

export function guessFrame(sample: string[][], { skip, header }: TableOptions): Frame {
  if (skip !== undefined && header !== undefined) return { skip, header };
  const found = findFrame(sample.slice(skip));
  if (skip === undefined) return { skip: found.skip, header: header ?? found.header };
  return { skip, header: found.header || found.skip > 0 };
}
