// The response, by the names of the columns and the look of their labels.
import { isNumber, parseNumber } from './cells';
import { namesBackground, namesCalendarPart, namesResponse, namesSeries, namesTime } from './names';
import { proposeOrder } from './order';
import { type Column, MOST_LEVELS, type Profile } from './profiles';

/** A few values, which recur. */
function couldBeResponse({ kind, labels, observed }: Profile): boolean {
  return kind !== 'date' && labels.length >= 2 && labels.length <= MOST_LEVELS && labels.length < observed;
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

function likeliestOther(profiles: Profile[]): Profile | undefined {
  const others = profiles.filter(({ kind, column }) => kind !== 'empty' && kind !== 'date' && !namesTime(column.name));
  if (profiles.length === 1) return profiles[0];
  return others.length === 1 ? others[0] : others.findLast(({ kind }) => kind === 'number');
}

/** `profiles` are the columns that have no other role. */
export function guessResponse(profiles: Profile[]): Column | undefined {
  const candidates = profiles.filter(couldBeResponse);
  const merits = candidates.map(merit);
  return candidates[merits.indexOf(Math.max(...merits))]?.column ?? likeliestOther(profiles)?.column;
}
