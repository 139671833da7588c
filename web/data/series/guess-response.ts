import { isNumber, parseNumber } from '../cells/numbers';
import { proposeOrder } from '../levels/order';
import { LIMITS } from '../limits';
import type { Column, Guessing } from '../types';
import { quoteList } from '../wording';
import type { Profile } from './columns';
import { namesBackground, namesCalendarPart, namesResponse, namesSeries, namesTime } from './names';
import { OptionError } from './problem';

/** A few values, which recur. */
export function couldBeResponse({ kind, labels, observed }: Profile): boolean {
  return kind !== 'date' && labels.length >= 2 && labels.length <= LIMITS.levels && labels.length < observed;
}

/** How often the value changes from one row to the next. */
function changesIn({ codes }: Column): number {
  let changes = 0;
  for (let row = 1; row < codes.length; row++) if (codes[row] !== codes[row - 1]) changes++;
  return changes;
}

/** How much a column looks like an ordinal series. The weights only rank the columns of one table. */
function merit({ column, labels, observed }: Profile): number {
  const [rows, changes] = [column.codes.length, changesIn(column)];
  const { basis, strays } = proposeOrder(labels);
  const isWhole = labels.every((label) => isNumber(label) && Number.isInteger(parseNumber(label)));
  const isSetAside = namesBackground(column.name) || namesCalendarPart(column.name) || namesTime(column.name);
  const signs: [holds: boolean, weight: number][] = [
    [namesResponse(column.name), 3],
    [!namesResponse(column.name) && (isSetAside || namesSeries(column.name)), -4],
    [basis === 'scale' || basis === 'numbered' || strays.length > 0, 2.5],
    [isWhole, 1],
    [basis === 'numeric' && !isWhole, -2],
    [labels.length >= 3 && labels.length <= 12, 1.5],
    // Each value in one block, as the name of a series is; or never the same twice, as a counter.
    [changes < labels.length, -5],
    [changes >= 0.98 * (rows - 1) && rows > 20, -3],
    [labels.length > observed / 3, -2],
    [observed < rows / 2, -3],
  ];
  return signs.reduce((sum, [holds, weight]) => sum + (holds ? weight : 0), 0);
}

/** `profiles` are the columns that have no other role. */
export function guessResponse(profiles: Profile[], guessing: Guessing): Column {
  const filled = profiles.filter(({ kind }) => kind !== 'empty');
  const candidates = filled.filter(couldBeResponse);
  const namesOf = (list: Profile[]): string =>
    quoteList(
      list.map(({ column }) => column.name),
      30,
    );
  if (candidates.length > 1 && guessing === 'cautiously') {
    throw new OptionError('response', `Several columns could be the response: ${namesOf(candidates)}. Name one.`);
  }
  const merits = candidates.map(merit);
  const best = candidates[merits.indexOf(Math.max(...merits))];
  if (best) return best.column;

  // Reading the levels of the likeliest column then tells what is wrong with it.
  const others = filled.filter(({ kind, column }) => kind !== 'date' && !namesTime(column.name));
  const numeric = guessing === 'freely' ? others.findLast(({ kind }) => kind === 'number') : undefined;
  const only = profiles.length === 1 ? profiles[0] : others.length === 1 ? others[0] : numeric;
  if (only) return only.column;
  throw new OptionError(
    'response',
    `No column holds 2 to ${LIMITS.levels} recurring levels. Name the response` +
      (profiles.length > 0 ? ` among ${namesOf(profiles)}.` : ' in a table with a column for it.'),
  );
}
