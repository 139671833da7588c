// Rows that were not observed but copied from the last, as trials do for those who drop out.
import { persistence, sampleOf } from '../../guess/sample';
import { question } from '../../problem';
import { cellAt } from '../../table/column';
import type { Profile } from '../../table/profiles';
import type { Fix, Question } from '../../types';
import { quote } from '../../wording';
import type { Reader, Roles } from '../reader';

/** That so many rows in a series keep its level, by chance. */
const UNLIKELY = 1e-6;

/** A flag, which is blank elsewhere, on rows that all repeat the response before them, at more than one level. */
export function filledIn({ given }: Reader, roles: Roles, free: Profile[]): Question | null {
  const flags = free.filter(
    ({ column, labels }) =>
      labels.length === 1 &&
      column.values.some((cell) => cell === '') &&
      !given.where?.some((kept) => kept.column === column.name),
  );
  if (flags.length === 0) return null;
  const sample = sampleOf(roles.table);
  const [{ before, after }, { codes }] = [sample.pairs(roles, sample.timesOf(roles)), sample.of(roles.response)];
  const usual = persistence(sample, roles.response, roles);
  for (const {
    column,
    labels: [flag],
  } of flags) {
    const pairs = [...after.keys()].filter((i) => cellAt(sample.of(column), after[i]) === flag);
    const levels = new Set(pairs.map((i) => codes[after[i]]));
    if (levels.size < 2 || usual ** pairs.length > UNLIKELY || pairs.some((i) => codes[after[i]] !== codes[before[i]]))
      continue;
    const keeping = (values: string[]): Fix['change'] => ({
      where: [...(given.where ?? []), { column: column.name, values, missing: [] }],
    });
    const text = `In every row with ${quote(flag)} in column ${quote(column.name)}, the response repeats the one before. Were they filled in, and not observed?`;
    return question('rows-filled-in', 'where', text, [
      { label: 'Leave them out', change: keeping([]) },
      { label: 'They were observed', change: keeping([flag]) },
    ]);
  }
  return null;
}
