// The settings of an analysis, for new data: what was guessed of the old is now said, so that none of it changes unseen.
import { choicesInForce, ROLES, withoutGuesses } from '../data/choices';
import type { Gathered } from '../data/table/files/gather';
import type { DataSummary, SavedSeries } from '../data/types';
import { columnBehind, columnName } from './publish/columns';
import { covariatesInUse } from './publish/settings';
import type { Settings } from './saved/settings';

/** Their guesses speak of one file's cells, and a month later there are more columns or visits. */
const GUESSED_ANEW: string[] = ['wideColumns', 'wideTimes', 'visits', 'dateOrder'];

const isNothing = (value: unknown): boolean => value === null || (Array.isArray(value) && value.length === 0);

function seriesFor(summary: DataSummary, settings: Settings, count: number): SavedSeries {
  const { guessed = [], readAsVersion, without, ...options } = choicesInForce(summary).series;
  const series: SavedSeries = Object.fromEntries(
    Object.entries(options).filter(([key]) => !(guessed.includes(key) && GUESSED_ANEW.includes(key))),
  );
  // A column that was given by its position may stand elsewhere now.
  for (const role of ['response', ...ROLES] as const)
    if (series[role]) series[role] = columnName(summary, series[role]);
  if (series.series === null && count > 1) delete series.series;
  const inUse = covariatesInUse(settings).flatMap((name) => columnBehind(summary, name) ?? []);
  return {
    ...series,
    // Where nothing was found, the new data may still raise a question.
    guessed: guessed.filter((key) => isNothing(series[key as keyof SavedSeries])),
    replaced: { columns: summary.columns.map(({ name }) => name), inUse: [...new Set(inUse)] },
  };
}

/** `summary` is the reading of the old data. Ranks still speak of its levels. */
export function settingsForNewData(settings: Settings, summary: DataSummary, { join, count }: Gathered): Settings {
  const table = { ...withoutGuesses(choicesInForce(summary).table), join };
  // Without a series, nothing has been settled yet.
  if (summary.problem && !settings.series.replaced)
    return { ...settings, table, series: withoutGuesses(settings.series) };
  const series = summary.problem ? settings.series : seriesFor(summary, settings, count);
  return { ...settings, table, series, guessed: undefined, truth: undefined };
}
