// Reading takes a moment. Until it is done the controls show what was asked for, so that quick edits build on each other.
import { labelKey } from '../../data/cells/labels';
import type { DataSummary, LevelSummary, SavedSeries, SeriesOptions } from '../../data/types';
import { isSame } from '../state/same';

const has = (labels: readonly string[] | undefined, label: string): boolean =>
  labels?.some((other) => labelKey(other) === labelKey(label)) ?? false;

/** Whether the response has the same values under both, so that its levels can be foreseen. */
export const hasSameValues = (a: SeriesOptions, b: SeriesOptions): boolean =>
  isSame(
    ...([a, b].map((each) => [each.layout, each.response, each.cuts, each.blankLevel, each.cellSeparator]) as [
      unknown,
      unknown,
    ]),
  );

/** The counts are known only for levels that were there before. */
function levelsUnder(
  { levels, missingValues, options }: DataSummary,
  { rename = [], missing = [], missingLevels = [], drop, levels: order }: SeriesOptions,
): Pick<DataSummary, 'levels' | 'missingValues'> {
  const left = [...missingValues.map(({ label }) => label), ...(options.drop ?? [])];
  const values = [...levels.flatMap(({ sources }) => sources), ...left];
  const isMissing = (value: string): boolean => has([...missing, ...missingLevels], value);
  const kept = values.filter((value) => !isMissing(value) && !has(drop, value));
  const labelOf = (value: string): string => rename.findLast(({ from }) => has([from], value))?.to ?? value;
  const countOf = (label: string): number =>
    [...levels, ...missingValues].find((one) => one.label === label)?.count ?? 0;
  const levelOf = (label: string): LevelSummary => ({
    label,
    count: countOf(label),
    sources: kept.filter((value) => has([label], labelOf(value))),
  });
  return {
    levels: (order ?? [...new Set(kept.map(labelOf))]).map(levelOf),
    missingValues: values.filter(isMissing).map((label) => ({ label, count: countOf(label) })),
  };
}

/** `summary` was read with the options `read`, and those of `asked` are being read. */
export function asAsked(summary: DataSummary, read: SavedSeries, asked: SavedSeries): DataSummary {
  if (read === asked) return summary;
  const isGuess = (key: string): boolean => asked.guessed?.includes(key) ?? false;
  const keys = Object.keys({ ...read, ...asked }).filter((key) => key !== 'guessed') as (keyof SeriesOptions)[];
  const changed = keys.filter((key) => !isSame(read[key], asked[key]));
  // What was guessed of one layout says nothing of another.
  const base = asked.layout && asked.layout !== summary.options.layout ? {} : summary.options;
  const options: SeriesOptions = { ...base, ...Object.fromEntries(changed.map((key) => [key, asked[key]])) };
  const guessed = summary.guessed.filter((key) => !changed.includes(key) || isGuess(key));
  if (!hasSameValues(summary.options, options)) return { ...summary, options, guessed };
  const order = isGuess('levels') ? undefined : asked.levels;
  const levels = levelsUnder(summary, { ...options, levels: order });
  return { ...summary, ...levels, options, guessed, order: order ? 'given' : summary.order };
}
