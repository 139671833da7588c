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
  const { series, table } = store.settings.value;
  const { layout, response } = summary.options;
  // Once the user has built on a guess, another choice must not make it a different one.
  const settled = series.layout || series.response ? {} : layout === 'long' ? { response } : { layout };
  return {
    summary,
    given: series,
    givenTable: table,
    change: (change) => store.updatePart('series', { ...settled, ...change }),
    changeTable: (change) => store.updatePart('table', change),
    guessAgain: () => store.update({ series: {} }),
  };
}
