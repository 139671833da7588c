// Numbers, labels and missing values.

/** The decimal mark that settles "1,234" and "1.234". With `either`, both are decimals. */
export type DecimalMark = '.' | ',' | 'either';

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const DECIMAL_COMMA = /^[-+]?\d*,\d+(?:e[-+]?\d+)?$/i;
const AMBIGUOUS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const COMMA_GROUPS = /^[-+]?[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d+)?$/;
const POINT_GROUPS = /^[-+]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?$/;
const BLANK_GROUPS = /^[-+]?[1-9]\d{0,2}(?:[ '’]\d{3})+(?:[.,]\d+)?$/;
const LONGEST_NUMBER = 60;

/** Without a percent or currency sign, and with ordinary digits, blanks and minus. */
function undecorated(cell: string): string {
  const text = cell
    .normalize('NFKC')
    .replace(/^[−–]/, '-')
    .replace(/^([-+]?)[$€£¥] ?| ?[%$€£¥]$/, '$1')
    .replace(/^\(([\d.,]+)\)$/, '-$1');
  return BLANK_GROUPS.test(text) ? text.replace(/[ '’]/g, '') : text;
}

function withPoint(text: string, mark: DecimalMark): string {
  if (AMBIGUOUS.test(text)) {
    return mark === 'either' || text.includes(mark) ? text.replace(',', '.') : text.replace(/[.,]/, '');
  }
  if (DECIMAL_COMMA.test(text)) return text.replace(',', '.');
  if (COMMA_GROUPS.test(text)) return text.replaceAll(',', '');
  if (POINT_GROUPS.test(text)) return text.replaceAll('.', '').replace(',', '.');
  return text;
}

/** The number in a cell, or NaN. */
export function parseNumber(cell: string, mark: DecimalMark = '.'): number {
  if (cell.length > LONGEST_NUMBER) return NaN;
  const text = mark !== ',' && PLAIN.test(cell) ? cell : withPoint(undecorated(cell), mark);
  const value = PLAIN.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value + 0 : NaN; // Adding 0 turns −0 into 0.
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell));
}

/** The mark that most of the unambiguous cells use. */
export function usualMark(cells: string[]): DecimalMark | null {
  const telling = cells
    .filter((cell) => /[.,]/.test(cell) && isNumber(cell))
    .map(undecorated)
    .filter((text) => !AMBIGUOUS.test(text));
  const commas = telling.filter((text) => DECIMAL_COMMA.test(text) || POINT_GROUPS.test(text)).length;
  return 2 * commas === telling.length ? null : 2 * commas > telling.length ? ',' : '.';
}

/** Equal for texts that differ only in case, spacing, the kind of dash or the form of their characters. */
export function textKey(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\p{Cc}\p{Cf}]+/gu, '')
    .replace(/[‐-―−]/g, '-');
}

/** As `textKey`, and equal for spellings of one number: 1.0 is 1. */
export function labelKey(text: string, mark: DecimalMark = '.'): string {
  const value = parseNumber(text.trim(), mark);
  return Number.isNaN(value) ? textKey(text) : String(value);
}

const MISSING = /^(?:|\.[a-z]?|n\/?a|n\.a\.|nan|nat|null|<na>|\\n|#n\/a|#nv|#(?:div\/0|value|ref|num|null)!|#name\?)$/i;

/** Missing in any file. "None" is not: it is often the lowest level. */
export function isMissing(cell: string): boolean {
  return cell.length <= 7 && MISSING.test(cell);
}

/** "Level 2" before "Level 10". The locale is fixed, so that every machine gives the same order. */
export const naturalOrder = new Intl.Collator('en', { numeric: true }).compare;

/** At most `most` of the items, evenly spread. */
export function spread<Item>(items: Item[], most: number): Item[] {
  const count = Math.min(items.length, most);
  return Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)]);
}
