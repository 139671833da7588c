import { spread } from '../cells/labels';
import { type DecimalEvidence, decimalEvidence, type DecimalMark } from '../cells/numbers';
import { question } from '../problem';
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
  const others = spread(columns[doubtful]?.values ?? [], 2000);
  const isBesideHundreds = others.some((other) => /^[1-9]\d\d$/.test(other));
  // 998, 999 and 1.000 count on, where no other number in the text is smaller.
  const countsOn = separator !== undefined && isBesideHundreds && !others.some((other) => /^[1-9]\d?$/.test(other));
  const suggestsComma = countsOn ? cell.includes('.') : separator === ';' && cell.includes(',');
  const mark = (isSettled ? using(',') > using('.') : suggestsComma) ? ',' : '.';

  const isUsual = cell.includes(mark) && (isSettled || (mark === '.' && separator !== ';' && !isBesideHundreds));
  if (doubtful < 0 || isUsual) return { mark, notices: [] };
  const place = `In column ${quote(columns[doubtful].name)}, ${quote(cell)}`;
  const meaning = (decimal: string): string => (cell.includes(decimal) ? 'a decimal mark' : 'a thousands separator');
  const answers = ([mark, mark === '.' ? ',' : '.'] as const).map((decimal) => ({
    label: `It has ${meaning(decimal)}`,
    change: {},
    table: { decimal },
  }));
  const notice: Notice = isSettled
    ? {
        code: 'ambiguous-decimal',
        about: 'decimal',
        severity: 'note',
        text: `${place} was read with ${meaning(mark)}.`,
      }
    : question(
        'ambiguous-decimal',
        'decimal',
        `${place} may have a decimal mark or a thousands separator. Which is it?`,
        answers,
      );
  return { mark, notices: [notice] };
}

/**
 * A column's own cells outweigh a guess for the whole table. A binary file's true numbers always have a point, so there
 * 1.234 is a thousand and more only in a column whose other fractions are all text with a comma.
 */
export function decimalMarkOf(table: Table, column: Column): DecimalMark {
  if (column.decimal) return column.decimal;
  const evidence = evidenceOf(column);
  const own = table.guessed.includes('decimal') ? evidence.mark : null;
  const mark = own ?? table.options.decimal ?? '.';
  const isAllText = table.format === 'text' || (evidence.mark === ',' && evidence.isUnanimous);
  return mark === ',' && !isAllText ? 'either' : mark;
}
