// The model options that are guessed from the data unless they are named.
import { Option } from 'commander';
import type { ModelSpec, Notice } from '../../wasm/types';
import { endsOf, GUESSED_OPTIONS, guessesFor, type GuessedOption } from '../../web/analysis/guessed-model';
import { hasOption } from '../../web/analysis/models';
import { guessesIn } from '../../web/analysis/results/guesses';
import type { DataSummary } from '../../web/data/types';
import { given } from './values';

type Flags = Partial<Record<GuessedOption, unknown>>;

const REFUSALS: Record<GuessedOption, string> = {
  absorbing: '--no-absorbing',
  dated: '--no-dated',
  moves: '--moves any',
  persistence: '--no-persistence',
};

const HELP: Partial<Record<string, string>> = {
  absorbing: 'none, although the data never leave one',
  dated: 'none, although a label means death or default',
  persistence: 'leave it out at the fine step of irregular times too',
};

/** The flag that refuses the guess of an option, where its own values cannot. */
export const refusalOf = (field: string): Option[] =>
  HELP[field] ? [new Option(REFUSALS[field as GuessedOption], HELP[field])] : [];

export const openOptions = (flags: Flags): GuessedOption[] =>
  GUESSED_OPTIONS.filter((option) => flags[option] === undefined);

export function withGuesses(model: ModelSpec, flags: Flags, summary: DataSummary): ModelSpec {
  return given({ ...model, ...guessesFor(model, summary, openOptions(flags)) });
}

/** A rival takes the ends of the first model, so that both count the same rows, and guesses its own persistence. */
export function asRivalOf(first: ModelSpec, rival: ModelSpec, flags: Flags, summary: DataSummary): ModelSpec {
  const open = openOptions(flags);
  const ends = endsOf({ ...first, moves: hasOption(rival, 'moves') ? first.moves : undefined });
  const model = { ...rival, ...Object.fromEntries(open.map((option) => [option, ends[option]])) };
  const dated = open.includes('dated') ? model.dated?.filter((rank) => model.absorbing?.includes(rank)) : model.dated;
  return given({
    ...model,
    dated,
    ...guessesFor(
      model,
      summary,
      open.filter((option) => option === 'persistence'),
    ),
  });
}

export function guessNotices(model: ModelSpec, flags: Flags, summary: DataSummary): Notice[] {
  return guessesIn(model, summary, openOptions(flags)).map(({ option, text }) => ({
    code: `${option}-guessed`,
    text: `${text} (See ${REFUSALS[option]}.)`,
  }));
}
