import Papa from 'papaparse';
import { InputError } from '../../../wasm/errors';
import { unguarded } from '../cells/labels';
import { blankSeparated } from './blanks';
import type { Records } from './records';

/** Stands in for the separator of a single column. */
const NO_SEPARATOR = '\x1f';

/** Also without single quotes, and without the ="…" or the apostrophe that makes a spreadsheet keep a cell as text. */
function cleaned(cell: string): string {
  const text = cell.trim();
  if (text[0] === '=') return /^=".*"$/.test(text) ? text.slice(2, -1) : text;
  return text[0] === "'" && /^'[^']*'$/.test(text) ? text.slice(1, -1).trim() : unguarded(text);
}

/** A parser sees a quote only at the very start of a cell. */
function withoutPaddingBeforeQuotes(text: string, separator: string): string {
  if (!text.includes(' "')) return text;
  const escaped = `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`;
  if (!new RegExp(`(?:^|${escaped}) +"`, 'm').test(text)) return text;
  // Cells without padding are matched too, so that nothing inside their quotes is touched.
  return text.replace(new RegExp(`(^|${escaped}) *("(?:[^"]|""){0,5000}")`, 'gm'), '$1$2');
}

/** Also without the padding before it, which the parser allows after a closing quote only before a line end. */
function withoutLastLineEnd(text: string): string {
  let end = text.length - Number(text.endsWith('\n'));
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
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
  const source = withoutPaddingBeforeQuotes(withoutLastLineEnd(text), delimiter);
  return (visit, most = Infinity) => {
    let count = 0;
    Papa.parse<string[]>(source, {
      delimiter,
      newline: '\n',
      // The fast mode splits the whole text into lines at once, which costs memory.
      fastMode: false,
      step: (result, parser): void => {
        const cells = result.data;
        count++;
        if (result.errors.length > 0 && !lenient) refuseOpenQuote(result, count);
        for (let i = 0; i < cells.length; i++) cells[i] = cleaned(cells[i]);
        visit(cells);
        if (count >= most) parser.abort();
      },
    });
  };
}
