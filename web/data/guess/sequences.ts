// Cells that each hold a whole series, such as "W-W-N1-N2" or "AABBBC".
import { isMissing, spread } from '../cells/labels';
import { sumOf } from '../levels/moves';
import { LIMITS } from '../limits';
import type { Profile } from '../table/profiles';
import type { Column } from '../types';
import { shareOf } from './sample';
import { couldBeResponse } from './signs';

const SEPARATORS = [',', ';', '|', '->', '→', '>', '/', '-', '_', ' ', ''];

export const splitCell = (cell: string, separator: string): string[] =>
  (separator ? cell.split(separator === ' ' ? /\s+/ : separator) : [...cell]).map((value) => value.trim());

/** A few values recur in long runs. Where another column could be the response, they must persist too, as tags do not. */
function holdsSeries(cells: string[], separator: string, hasRival: boolean): boolean {
  const values = cells.flatMap((cell) => splitCell(cell, separator));
  const { size } = new Set(values);
  // Names and keys are made of characters too, but of more kinds.
  const [shortest, most] = separator ? [hasRival ? 8 : 5, LIMITS.levels] : [hasRival ? 20 : 10, 12];
  if (values.length < Math.max(shortest * cells.length, 5 * size) || size < 2 || size > most) return false;
  const chance = sumOf([...new Set(values)].map((own) => shareOf(values, (value) => value === own) ** 2));
  const kappa = (shareOf(values, (value, i) => value === values[i - 1]) - chance) / (1 - chance);
  return !hasRival || kappa >= 0.2;
}

/** The first such column, or else just the one that is `named`. */
export function findSequences(profiles: Profile[], named?: Column): { column: Column; separator: string } | null {
  for (const profile of profiles.slice(0, 200)) {
    const { column, kind, labels, observed } = profile;
    if ((named && column !== named) || kind === 'date' || labels.length < Math.min(observed / 2, LIMITS.levels))
      continue;
    const cells = spread(column.values, 50).flatMap((cell) => (isMissing(cell) ? [] : cell.slice(0, 10_000)));
    const hasRival = !named && profiles.some((other) => other !== profile && couldBeResponse(other));
    const separator = SEPARATORS.find((each) => holdsSeries(cells, each, hasRival));
    // A decimal has many digits, and is one number.
    if (separator || (separator === '' && !cells.some((cell) => /^-?\d+[.,]\d+$/.test(cell))))
      return { column, separator };
  }
  return null;
}
