import { cellKind } from '../cells/kind';
import { isNumber } from '../cells/numbers';
import { textRecords } from './delimited';
import { commonest, isBlank, SAMPLE_RECORDS, sampleOf, startsWithHash } from './records';

/** A tie goes to the earlier one: a file with semicolons often has commas too, but seldom the other way round. */
const SEPARATORS = ['\t', ';', '|', ',', ' '];
const SAMPLE_CHARACTERS = 400_000;

interface Trial {
  separator: string;
  records: string[][];
  /** The records of the usual width. */
  regular: string[][];
  score: number;
}

function trySeparator(text: string, separator: string): Trial {
  const all = sampleOf(textRecords(text, separator, true), SAMPLE_RECORDS);
  const records = all.filter((cells) => !(cells.length === 1 && isBlank(cells)) && !startsWithHash(cells));
  const width = commonest(records.map((cells) => cells.length));
  const regular = width > 1 ? records.filter((cells) => cells.length === width) : [];
  const split = width > 1 ? records.filter((cells) => cells.length > 1).length : 0;
  return { separator, records, regular, score: (regular.length + split) / (2 * records.length || 1) };
}

const distinctCount = (texts: string[]): number => new Set(texts).size;

/** Blanks between the words of labels, as in "Level 2" or "very low", separate nothing. */
function splitsLabels({ records, regular }: Trial): boolean {
  const body = regular.slice(1);
  if (body.every((cells) => cells.every((cell) => cellKind(cell) !== 'text'))) return false;
  if (records[0].length === 1 && distinctCount(regular.map(String)) < regular.length && regular[0] === records[1])
    return true;
  const lines = distinctCount(body.map((cells) => cells.join(' ').toLowerCase()));
  if (lines > Math.min(50, 0.8 * body.length)) return false;
  // A label's words go together, so one of them tells the whole line; columns vary apart.
  return regular[0].some((_, column) => distinctCount(body.map((cells) => cells[column].toLowerCase())) >= lines - 1)
    ? true
    : body.every((cells) => cells.every((cell) => cellKind(cell) === 'text'));
}

/** One column of numbers such as 0,435, under a header without a comma or with leading zeros after the comma. */
function splitsDecimals({ records, regular }: Trial): boolean {
  const isDecimal = (cells: string[]): boolean => cells.length === 2 && /^[-+]?[\d.]+,\d+$/.test(cells.join(','));
  if (!regular.every(isDecimal)) return false;
  const rowNames = distinctCount(regular.map((cells) => cells[0])) === regular.length && regular[0][0] === '1';
  return !rowNames && (regular.length < records.length || regular.some((cells) => /^0\d/.test(cells[1])));
}

/** Blanks may stand inside cells: under a header that the mark divides, or within dates such as "08:00 -0500,3". */
function dividesEveryRow({ separator, records, regular }: Trial, lines: string[]): boolean {
  if (records.length - records.indexOf(regular[0]) > regular.length) return false;
  const isDateWithBlanks = (cell: string): boolean => cell.includes(' ') && cellKind(cell) === 'date';
  const isHeader = regular[0].every((cell) => cellKind(cell) === 'text' && !/^\d|"/.test(cell));
  return (
    (isHeader && !lines[0]?.includes(`${separator} `)) ||
    regular.every((cells, i) => cells.some(isDateWithBlanks) || (i === 0 && isHeader))
  );
}

/** Between blanks, a mark that stands only inside numbers or quoted cells separates nothing. */
function splitsCells(trial: Trial, blanks: Trial, text: string): boolean {
  const { separator, records, regular } = trial;
  if (separator === ' ' || (regular.length === records.length && blanks.regular[0].length <= 2)) return false;
  const separates = (line: string): boolean =>
    line
      .replace(/(?<=^| )"(?:[^"]|""){0,5000}"(?= |$)/g, '')
      .split(' ')
      .some((word) => word.includes(separator) && !isNumber(word));
  const lines = text.split('\n', SAMPLE_RECORDS).filter((line) => line.includes(separator) && !line.startsWith('#'));
  return lines.filter(separates).length <= lines.length / 10 && !dividesEveryRow(trial, lines);
}

/** Under a one-cell header, and among rows of one cell, a separator is part of the labels: "no, never". */
function isPartOfLabels({ records, regular }: Trial): boolean {
  const body = records.slice(records.indexOf(regular[0]));
  const lone = body.filter((cells) => cells.length === 1).length;
  return records[0].length === 1 && lone > body.length / 10;
}

function isPlausible(trial: Trial): boolean {
  if (trial.score < (trial.separator === ' ' ? 0.6 : 0.4) || isPartOfLabels(trial)) return false;
  if (trial.separator === ' ') return !splitsLabels(trial);
  return trial.separator !== ',' || !splitsDecimals(trial);
}

/** The separator that splits the opening lines most evenly; "" for a single column. */
export function guessSeparator(text: string): string {
  const start = text.slice(0, SAMPLE_CHARACTERS);
  const plausible = SEPARATORS.map((separator) => trySeparator(start, separator)).filter(isPlausible);
  const blanks = plausible.find(({ separator }) => separator === ' ');
  const trials = plausible.filter((trial) => !(blanks && splitsCells(trial, blanks, start)));
  // Commas and blanks also stand inside cells, and so must win clearly.
  const handicap = ({ separator }: Trial): number => (separator === ' ' ? 0.4 : separator === ',' ? 0.02 : 0);
  const merit = (trial: Trial): number => trial.score - handicap(trial);
  return (
    trials.reduce<Trial | null>((best, trial) => (best && merit(best) >= merit(trial) ? best : trial), null)
      ?.separator ?? ''
  );
}
