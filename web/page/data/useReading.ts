import { choicesInForce, withoutGuesses } from '../../data/choices';
import type { DataSummary, SeriesOptions, TableOptions } from '../../data/types';
import { useApp } from '../state/context';

/** The options that the user has set, beside what reading made of them. */
export interface ReadingState {
  summary: DataSummary;
  given: SeriesOptions;
  givenTable: TableOptions;
  /** `undefined` hands an option back to guessing. */
  change(change: SeriesOptions): void;
  changeTable(change: TableOptions): void;
  guessAgain(): void;
}

/** For components that are shown only once there is a summary. */
export function useReading(): ReadingState {
  const { store } = useApp();
  const summary = store.summary.value!;
  const { table, series: saved } = store.settings.value;
  const series = saved.guessAsVersion ? choicesInForce(summary).series : saved;
  const { layout, response } = summary.options;
  // Once the user has built on a guess, another choice must not make it a different one.
  const settled = series.layout || series.response ? {} : layout === 'long' ? { response } : { layout };
  return {
    summary,
    given: series,
    givenTable: withoutGuesses(table),
    change(change) {
      const guessed = series.guessed?.filter((key) => !(key in change));
      store.update({ series: { ...series, ...settled, ...change, guessed } });
    },
    // Guesses that came with a saved analysis were about other cells.
    changeTable: (change) =>
      store.update({ table: { ...withoutGuesses(table), ...change }, series: withoutGuesses(series) }),
    guessAgain: () => store.update({ series: {} }),
  };
}
