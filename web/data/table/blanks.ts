// Cells that are separated by blanks, which may also stand inside a cell.
import { commonest, type Records, SAMPLE_RECORDS } from './records';

const QUOTED = String.raw`"(?:\\"(?![ \t]|$)|""|[^"]){0,5000}"(?![^ \t])`;

const WORD = /[^ \t]+/;
const DATE_TIME = /\d{4}-\d\d-\d\d \d\d:[^ \t]+|[^ \t]+/;
const ZONED_DATE_TIME = /\d{4}-\d\d-\d\d \d\d:[^ \t]+ (?:[-+]\d\d(?::?\d\d)?|[A-Z]{2,5})(?![^ \t])|[^ \t]+/;
const WORDS = /[^ \t]+(?: [^ \t]+)*/;

/** A cell is a word; or also a date with its time, as R writes it; or words with single blanks, in aligned columns. */
const CELLS = [WORD, DATE_TIME, ZONED_DATE_TIME, WORDS].map(({ source }) => new RegExp(`${QUOTED}|${source}`, 'g'));

/** The first pattern under which the most lines have one width. R's row names have no name above them. */
function cellPattern(text: string): RegExp {
  const lines = text
    .slice(0, 1_000_000)
    .split('\n', SAMPLE_RECORDS)
    .filter((line) => !/^\s*(?:#|$)/.test(line))
    .map((line) => line.replace(/^"\d+" /, ''));
  const evenLines = CELLS.map((pattern, i) => {
    const widths = lines.map((line) => line.match(pattern)?.length ?? 0);
    const width = commonest(widths);
    return width > 1 || i === 0 ? widths.filter((other) => other === width).length : 0;
  });
  const best = evenLines.indexOf(Math.max(...evenLines));
  // Single blanks around a title or a row name prove nothing.
  return CELLS[best === CELLS.length - 1 && evenLines[best] < 0.9 * lines.length ? 0 : best];
}

function unquoted(cell: string): string {
  if (!/^".*"$/.test(cell)) return cell;
  return cell
    .slice(1, -1)
    .replace(/["\\]"/g, '"')
    .trim();
}

export function blankSeparated(text: string): Records {
  const pattern = cellPattern(text);
  return (visit, most = Infinity) => {
    for (let start = 0, count = 0; start < text.length && count < most; count++) {
      const found = text.indexOf('\n', start);
      const end = found < 0 ? text.length : found;
      visit(text.slice(start, end).match(pattern)?.map(unquoted) ?? ['']);
      start = end + 1;
    }
  };
}
