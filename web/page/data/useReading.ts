import type { RestingReading } from '../../analysis/saved/resting';
import { choicesInForce, withoutGuesses } from '../../data/choices';
import type { DataSummary, Fix, SeriesOptions, TableOptions } from '../../data/types';
import { useApp } from '../state/context';
import { changeSeries, changeTable, type KeptReading } from '../state/resting/readings';
import { asAsked, hasSameValues } from './as-asked';

/** The options that the user has set, beside what reading made of them. */
export interface ReadingState {
  summary: DataSummary;
  /** The levels are still those of another response, or of other cuts. */
  hasStaleLevels: boolean;
  given: SeriesOptions;
  givenTable: TableOptions;
  /** `undefined` hands an option back to guessing. */
  change(change: SeriesOptions): void;
  changeTable(change: TableOptions): void;
  /** The options that an answer or a remedy would lead to. */
  after(fix: Fix): KeptReading;
  apply(fix: Fix): void;
  guessAgain(): void;
}

/** For components that are shown only once there is a summary. */
export function useReading(): ReadingState {
  const { store } = useApp();
  const read = store.data.value!;
  const { table, series: saved } = store.settings.value;
  const series = saved.guessAsVersion ? choicesInForce(read.summary).series : saved;
  const summary = asAsked(read.summary, read.series, saved);
  const kept = { table, series, resting: store.resting.value.readings };
  const isOfOtherSheet = ({ madeFor: [sheet] }: RestingReading): boolean =>
    sheet !== (summary.table.options.sheet ?? null);
  const after = (fix: Fix): KeptReading =>
    fix.table ? changeTable(kept, summary, fix.table) : changeSeries(kept, summary, fix.change);
  return {
    summary,
    after,
    apply: (fix) => store.changeReading(after(fix)),
    hasStaleLevels: !hasSameValues(read.summary.options, summary.options),
    given: series,
    givenTable: withoutGuesses(table),
    change: (change) => store.changeReading(changeSeries(kept, summary, change)),
    changeTable: (change) => store.changeReading(changeTable(kept, summary, change)),
    guessAgain: () => store.changeReading({ table, series: {}, resting: kept.resting.filter(isOfOtherSheet) }),
  };
}
