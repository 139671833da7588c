import { spread } from '../cells/labels';
import { type DecimalEvidence, decimalEvidence, type DecimalMark } from '../cells/numbers';
import type { Column, Notice, Table } from '../types';
import { quote } from '../wording';
import { perColumn } from './column';

const evidenceOf = perColumn((column): DecimalEvidence => decimalEvidence(spread(column.values, 2000)));

/** By the cells that leave no doubt; where there are none, semicolons between cells speak for decimal commas. */
export function guessDecimal(columns: readonly Column[], separator?: string): { mark: '.' | ','; notices: Notice[] } {
  const evidence = columns.map(evidenceOf);
  const using = (mark: string): number => evidence.filter((found) => found.mark === mark).length;
  const doubtful = evidence.findIndex(({ mark, ambiguous }) => mark === null && ambiguous !== null);
  const cell = evidence[doubtful]?.ambiguous ?? '';
  const isSettled = using('.') !== using(',');
  const mark = (isSettled ? using(',') > using('.') : separator === ';' && cell.includes(',')) ? ',' : '.';

  // 998, 999 and 1.000 are not what they seem.
  const isBesideHundreds = spread(columns[doubtful]?.values ?? [], 2000).some((other) => /^[1-9]\d\d$/.test(other));
  const isUsual = cell.includes(mark) && (isSettled || (mark === '.' && separator !== ';' && !isBesideHundreds));
  if (doubtful < 0 || isUsual) return { mark, notices: [] };
  const text =
    `In column ${quote(columns[doubtful].name)}, ${quote(cell)} was read with a ` +
    `${cell.includes(mark) ? 'decimal mark' : 'thousands separator'}. If that is wrong, set the decimal mark.`;
  return {
    mark,
    notices: [{ code: 'ambiguous-decimal', about: 'decimal', severity: isSettled ? 'note' : 'warning', text }],
  };
}

/** A column's own cells outweigh a guess for the whole table. A binary file's true numbers always have a point. */
export function decimalMarkOf(table: Table, column: Column): DecimalMark {
  const own = table.guessed.includes('decimal') ? evidenceOf(column).mark : null;
  const mark = own ?? table.options.decimal ?? '.';
  return mark === ',' && table.format !== 'text' ? 'either' : mark;
}
