// The page opens without the code that guesses and doubts, and fetches it from here for the first table that needs it.
import { NOTHING_FOUND } from './choices';
import { readSeries } from './read-guessing';
import { DOUBTS } from './series/doubts';
import { withTimesFilled } from './series/fill-times';
import { readWith } from './series/read-series';
import { namedRoles } from './series/roles';
import type { Reading, SavedSeries, Table } from './types';

export async function readUnsettled(table: Table, { guessAsVersion, ...options }: SavedSeries): Promise<Reading> {
  const isSettled = ['response', ...Object.keys(NOTHING_FOUND)].every(
    (key) => options[key as keyof typeof options] !== undefined,
  );
  const isPlain = !(guessAsVersion ?? table.participants ?? options.replaced ?? options.renameSeries);
  if (isSettled && isPlain && options.layout === 'long')
    return readWith({ findRoles: namedRoles, doubts: DOUBTS }, withTimesFilled(table, options), options, 'freely');
  if (!guessAsVersion) return readSeries(table, options);
  const { withFirstGuesses } = await import('./version-1/choices');
  const labelsUnder = (roles: SavedSeries): string[] =>
    readSeries(table, roles).summary.levels.flatMap(({ label, count }) => (count > 0 ? label : []));
  return readSeries(table, withFirstGuesses(table, options, { nothingFound: NOTHING_FOUND, labelsUnder }));
}
