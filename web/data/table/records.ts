import Papa from 'papaparse';
import { InputError } from '../../../wasm/errors';
import { isMissing } from '../cells/labels';

/** Calls `visit` with the trimmed cells of each record, up to `most` records. */
export type Records = (visit: (cells: string[]) => void, most?: number) => void;

export const SAMPLE_RECORDS = 300;

/** Stands in for the separator of a single column. */
const NO_SEPARATOR = '\x1f';

export function sampleOf(records: Records, most = SAMPLE_RECORDS): string[][] {
  const sample: string[][] = [];
  records((cells) => sample.push(cells), most);
  return sample;
}

export const isBlank = (cells: readonly string[]): boolean => cells.every((cell) => cell === '');
export const filledCount = (cells: readonly string[]): number => cells.filter((cell) => cell !== '').length;

export function startsWithHash(cells: readonly string[]): boolean {
  return cells[0]?.startsWith('#') === true && !isMissing(cells[0]);
}

/** The most frequent number; a tie goes to the later one, as titles come before data. */
export function commonest(numbers: readonly number[]): number {
  const counts = new Map<number, number>();
  let best = 0;
  for (const number of numbers) {
    counts.set(number, (counts.get(number) ?? 0) + 1);
    if (counts.get(number)! >= (counts.get(best) ?? 0)) best = number;
  }
  return best;
}

/** Also without the ="…" that makes a spreadsheet keep a cell as text. */
function cleaned(cell: string): string {
  const text = cell.trim();
  return text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1) : text;
}

function blankSeparated(text: string): Records {
  const unquoted = (cell: string): string =>
    /^".*"$/.test(cell)
      ? cell
          .slice(1, -1)
          .replace(/["\\]"/g, '"')
          .trim()
      : cell;
  return (visit, most = Infinity) => {
    for (let start = 0, count = 0; start < text.length && count < most; count++) {
      const found = text.indexOf('\n', start);
      const end = found < 0 ? text.length : found;
      const cells = text.slice(start, end).match(/"(?:\\"(?![ \t]|$)|""|[^"]){0,5000}"(?![^ \t])|[^ \t]+/g);
      visit(cells?.map(unquoted) ?? ['']);
      start = end + 1;
    }
  };
}

/** A parser sees a quote only at the very start of a cell. */
function withoutPaddingBeforeQuotes(text: string, separator: string): string {
  if (!text.includes(' "')) return text;
  const escaped = `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(new RegExp(`(^|${escaped}) +("[^"\\n]*")`, 'gm'), '$1$2');
}

function refuseOpenQuote({ data, errors }: Papa.ParseStepResult<string[]>, row: number): void {
  const swallowsRows = errors.some(({ code }) => code === 'MissingQuotes') || data.some((cell) => cell.includes('\n'));
  if (!swallowsRows) return;
  throw new InputError(
    `Row ${row} opens a quotation mark that is not closed at the end of its cell. Close it or remove it.`,
  );
}

/** `text` has \n line ends. With `lenient`, for trying separators, broken quotes are no error. */
export function textRecords(text: string, separator: string, lenient = false): Records {
  if (separator === ' ') return blankSeparated(text);
  const delimiter = separator || NO_SEPARATOR;
  const source = withoutPaddingBeforeQuotes(text, delimiter);
  return (visit, most = Infinity) => {
    let count = 0;
    const parser: Papa.Parser = new Papa.Parser({
      delimiter,
      newline: '\n',
      // The fast mode splits the whole text into lines at once, which costs memory.
      fastMode: false,
      step: (result: Papa.ParseStepResult<string[][]>): void => {
        const cells = result.data[0] ?? [''];
        count++;
        if (result.errors.length > 0 && !lenient) refuseOpenQuote({ ...result, data: cells }, count);
        visit(cells.map(cleaned));
        if (count >= most) parser.abort();
      },
    });
    parser.parse(source, 0, false);
  };
}
