import { type DecimalMark, parseNumber } from './numbers';

/** Without the apostrophe that keeps a spreadsheet from taking text for a formula. */
export const unguarded = (text: string): string =>
  text[0] === "'" ? text.replace(/^'\s*(?=[=+\-@＝＋－＠])/, '') : text;

/** Equal for texts that differ only in spacing, the kind of dash, that guard or the form of their characters. */
export function casedKey(text: string): string {
  return unguarded(text)
    .normalize('NFKC')
    .replace(/[\s\p{Cc}\p{Cf}]+/gu, '')
    .replace(/[‐-―−]/g, '-');
}

export const textKey = (text: string): string => casedKey(text).toLowerCase();

/** The pairs of letters in one text that another has too. */
export function likeness(a: string, b: string): number {
  const [one, other] = [a, b].map(textKey);
  return [...one.slice(1)].filter((_, i) => other.includes(one.slice(i, i + 2))).length;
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

/** At most `most` positions in a list of this length, evenly spread. */
export function spreadPositions(length: number, most: number): number[] {
  const count = Math.min(length, most);
  return Array.from({ length: count }, (_, i) => Math.floor((i * length) / count));
}

export function spread<Item>(items: { length: number; at(position: number): Item | undefined }, most: number): Item[] {
  return spreadPositions(items.length, most).map((position) => items.at(position)!);
}
