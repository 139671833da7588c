// What was guessed of a model, in words.
import type { ModelSpec } from '../../../wasm/types';
import type { DataSummary } from '../../data/types';
import { listed, quotedLevel } from '../format';
import type { GuessedOption } from '../guessed-model';
import { isSet } from '../model-options';

export interface Guess {
  option: GuessedOption;
  text: string;
}

/** Those of the `open` options that the model has. */
export function guessesIn(model: ModelSpec, summary: DataSummary, open: readonly GuessedOption[]): Guess[] {
  const labels = summary.levels.map(({ label }) => label);
  const levels = (ranks: number[] = []): string => listed(ranks.map((rank) => quotedLevel(labels, rank)));
  const texts: Record<GuessedOption, string> = {
    absorbing: `No series leaves ${levels(model.absorbing)}, so ${model.absorbing?.length === 1 ? 'it is' : 'they are'} taken as absorbing.`,
    dated: `A row at ${levels(model.dated)} is taken to date it, and not a later visit.`,
    moves: `Every change goes ${model.moves}, so the model allows none the other way.`,
    persistence: `Persistence was added: at steps as fine as ${summary.axis?.stepText}, stays would be far too short without it.`,
  };
  return open.filter((option) => isSet(model, option)).map((option) => ({ option, text: texts[option] }));
}
