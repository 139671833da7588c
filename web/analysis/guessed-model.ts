// The options of a model that follow the data until the user names them.
import type { ModelSpec } from '../../wasm/types';
import type { DataSummary } from '../data/types';
import { bridgesGaps, isFine } from './bridging';
import { hasOption } from './models';

export const GUESSED_OPTIONS = ['absorbing', 'dated', 'moves', 'persistence'] as const;
export type GuessedOption = (typeof GUESSED_OPTIONS)[number];

/** They settle which rows count and what each says, so rivals must share them. */
export const endsOf = ({ absorbing, dated, moves }: ModelSpec): ModelSpec => ({ absorbing, dated, moves });

const unlessEmpty = (ranks: number[]): number[] | undefined => (ranks.length > 0 ? ranks : undefined);

/** A value for each of the `open` options of a model: `undefined` where the data suggest none. */
export function guessesFor(
  model: ModelSpec,
  { ends, spacing }: DataSummary,
  open: readonly GuessedOption[],
): ModelSpec {
  const named = open.includes('dated') ? [] : (model.dated ?? []);
  const absorbing = open.includes('absorbing')
    ? [...new Set([...ends.absorbing, ...named])].sort((a, b) => a - b)
    : model.absorbing;
  const guesses: ModelSpec = {
    absorbing: unlessEmpty(absorbing ?? []),
    // Without a gap before it, a row gives the time of entry anyway.
    dated: unlessEmpty(bridgesGaps(spacing) ? ends.deaths.filter((rank) => absorbing?.includes(rank)) : []),
    moves: hasOption(model, 'moves') ? ends.moves : undefined,
    persistence: (isFine(spacing) && hasOption(model, 'persistence')) || undefined,
  };
  return Object.fromEntries(open.map((option) => [option, guesses[option]]));
}

/** A series that has ended leaves nothing to forecast. `undefined` stands for the first. */
export const seriesToForecast = ({ ends, seriesNames }: DataSummary): string | undefined =>
  ends.firstOpen > 0 ? seriesNames[ends.firstOpen] : undefined;
