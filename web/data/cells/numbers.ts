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

export interface DecimalEvidence {
  /** The mark that most of the unambiguous cells use. */
  mark: '.' | ',' | null;
  /** Whether all of them do. */
  isUnanimous: boolean;
  /** A cell such as "1,234", which either mark could explain. */
  ambiguous: string | null;
}

export function decimalEvidence(cells: readonly string[]): DecimalEvidence {
  let [commas, points] = [0, 0];
  let ambiguous: string | null = null;
  for (const cell of cells) {
    if (!/[.,]/.test(cell) || !isNumber(cell)) continue;
    const text = undecorated(cell);
    if (AMBIGUOUS.test(text)) ambiguous ??= cell;
    else if (DECIMAL_COMMA.test(text) || POINT_GROUPS.test(text)) commas++;
    else points++;
  }
  return {
    mark: commas === points ? null : commas > points ? ',' : '.',
    isUnanimous: commas * points === 0,
    ambiguous,
  };
}
