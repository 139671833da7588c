// The levels of a reading, by their labels alone.
import type { ProposedOrder } from '../levels/order';
import { type Levels, quartilesOf, readLevels } from '../levels/read-levels';
import { profileOf } from '../table/profiles';
import { enterGuess, type Reader, type Roles } from './reader';

export const labelsOf = ({ levels }: Levels): string[] => levels.map(({ label }) => label);

/** Adds to the guess of this reading, but never to one that was kept. Returns whether it did. */
export function guessMissing({ summary, guessing, saved }: Reader, labels: string[] = [], isSure = false): boolean {
  if (!(isSure || guessing === 'freely') || saved.missingLevels || labels.length === 0) return false;
  enterGuess(summary, 'missingLevels', [...new Set([...(summary.options.missingLevels ?? []), ...labels])]);
  return true;
}

export function enterLevels({ summary }: Reader, { table, response }: Roles, order?: ProposedOrder): Levels {
  const found = readLevels(table, response, summary.options, summary.guessed.includes('levels'), order);
  summary.levels = found.levels;
  summary.missingValues = found.missingValues;
  summary.order = found.proposed?.basis ?? 'given';
  summary.orderColumn = summary.order === 'tracked' ? found.proposed!.column! : null;
  return found;
}

/** Beside a scale, a label such as "unknown" is no level. Unless all is guessed, that holds only where the file or the field says so. */
export function levelsByLabels(reader: Reader, roles: Roles): Levels {
  const [{ summary }, { table, response }] = [reader, roles];
  const isNumeric = profileOf(table, response, summary.options.missing).kind === 'number';
  summary.quartiles = isNumeric ? quartilesOf(table, response, summary.options.missing) : null;
  let found = enterLevels(reader, roles);
  const blank = response.blankCodes?.filter((code) => found.proposed && labelsOf(found).includes(code));
  if (guessMissing(reader, blank, true)) found = enterLevels(reader, roles);
  if (guessMissing(reader, found.proposed?.noValue, found.proposed?.scale === 'sleep stages'))
    found = enterLevels(reader, roles);
  if (found.problem) throw found.problem;
  return found;
}
