import type { Cell, Table } from '../table';

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A spreadsheet runs text that starts like a formula; a leading apostrophe keeps it text. */
function defused(text: string): string {
  return /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
}

function csvCell(cell: Cell): string {
  if (cell === null) return '';
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell) : '';
  const text = defused(cell);
  return /[",;\t\r\n]|^[\s#]|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(csvCell).join(',')}\n`;
}

/** Numbers keep their full precision. The byte-order mark makes Excel read the file as UTF-8. */
export function tableToCsv({ columns, rows }: Table): string {
  return `\uFEFF${[columns.map(({ label }) => label), ...rows].map(csvLine).join('')}`;
}
