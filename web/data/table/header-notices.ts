// Where the cells cannot prove whether the first row is a header, the user is told or asked.
import { cellKind } from '../cells/kind';
import { LIMITS } from '../limits';
import { question } from '../problem';
import { countsOf } from './column';
import { namesResponse } from '../cells/names';
import type { Column, Notice } from '../types';
import { quote } from '../wording';
import type { Frame } from './frame';

const FEWEST_ROWS = 30;

/** In a column of few levels, a first cell that never recurs. */
function opensWithStranger(column: Column): boolean {
  const { values, codes } = column;
  const hasFewLevels = values.length <= Math.min(LIMITS.levels, codes.length / 8);
  return hasFewLevels && values.at(codes[0]) !== '' && countsOf(column)[codes[0]] === 1;
}

export function headerNotices(columns: readonly Column[], { header }: Frame): Notice[] {
  const [{ name, values, codes }] = columns;
  if (header) {
    const couldBeLabel =
      columns.length === 1 && !namesResponse(name) && values.some((cell) => cellKind(cell) === 'text');
    const text = `The first line, ${quote(name)}, was taken as the name of the column, not as an observation.`;
    return couldBeLabel ? [{ code: 'header-assumed', about: 'header', severity: 'note', text }] : [];
  }
  const odd = codes.length >= FEWEST_ROWS && columns.length <= 3 && columns.find(opensWithStranger);
  if (!odd) return [];
  const text = `The first row looks like data, but its ${quote(odd.values.at(odd.codes[0]))} never occurs again. Does it name the columns?`;
  const answers = [true, false].map((header) => ({
    label: header ? 'It names the columns' : 'It holds data',
    change: {},
    table: { header },
  }));
  return [question('header-not-assumed', 'header', text, answers)];
}
