// Every series' forecast at once, ranked by the chance of being at or beyond a level.
import {
  counted,
  formatNumber,
  formatShare,
  levelLabel,
  levelOrHigher,
  quoted,
  quotedLevel,
  sentences,
} from '../format';
import type { Settings } from '../saved/settings';
import { sum } from '../sum';
import { levelColumns, type Table } from '../table';
import { exactSpan, type Units } from '../time-span';
import type { WatchListResult } from './types';

type Watch = Pick<Settings['watchList'], 'level' | 'isAbove'>;

const PRINTED_SERIES = 20;

/** Those that have not ended, unless all have. */
function openOf({ series, forecasts }: WatchListResult): WatchListResult['series'] {
  const open = series.filter(({ name }) => !forecasts[name].hasEnded);
  return open.length > 0 ? open : series;
}

/** By default, the level that the worst tenth of the series are at or beyond. */
export function watchedLevel(result: WatchListResult, { level, isAbove }: Watch): number {
  const now = openOf(result)
    .map(({ name }) => result.forecasts[name].origin.level)
    .sort((a, b) => (isAbove ? b - a : a - b));
  const rank = level ?? now[Math.floor(now.length / 10)] ?? 1;
  return isAbove
    ? Math.min(Math.max(rank, 2), result.levels.length)
    : Math.max(1, Math.min(rank, result.levels.length - 1));
}

function watched(
  result: WatchListResult,
  watch: Watch,
): { words: string; chanceIn: (chances: number[]) => number; isThere: (rank: number) => boolean } {
  const rank = watchedLevel(result, watch);
  const isThere = (other: number): boolean => (watch.isAbove ? other >= rank : other <= rank);
  return {
    words: watch.isAbove
      ? levelOrHigher(result.levels, rank)
      : `${quotedLevel(result.levels, rank)}${rank > 1 ? ' or lower' : ''}`,
    chanceIn: (chances) => sum(chances.filter((_, k) => isThere(k + 1))),
    isThere,
  };
}

export function watchSentence(result: WatchListResult, watch: Watch, units: Units): string {
  const { words, chanceIn, isThere } = watched(result, watch);
  const open = openOf(result).map(({ name }) => ({
    name,
    now: result.forecasts[name].origin.level,
    chance: chanceIn(result.forecasts[name].probabilities.at(-1)!),
  }));
  const ended = result.series.length - open.length;
  const [likeliest] = open.filter(({ now }) => !isThere(now)).sort((a, b) => b.chance - a.chance);
  return sentences(
    `After ${exactSpan(result.expectedCounts.length, units)}, ${formatNumber(sum(open.map(({ chance }) => chance)), 'tenths')} of ${counted(open.length, 'series', 'series')} are expected at ${words}, against ${formatNumber(open.filter(({ now }) => isThere(now)).length, 'count')} now.`,
    likeliest &&
      `Of those not yet there, ${quoted(likeliest.name)} is the likeliest (${formatShare(likeliest.chance)}).`,
    ended > 0 && `That leaves out ${counted(ended, 'series', 'series')} that ${ended === 1 ? 'has' : 'have'} ended.`,
  );
}

/** Those that have not ended come first, and among them those that are not yet there. */
export function watchTable(result: WatchListResult, watch: Watch, units: Units): Table {
  const { levels, series, forecasts, seriesColumn, expectedCounts } = result;
  const { words, chanceIn, isThere } = watched(result, watch);
  const rows = series.map(({ name, lastSeen }) => {
    const { origin, probabilities, hasEnded } = forecasts[name];
    const chance = chanceIn(probabilities.at(-1)!);
    const cells = [
      name,
      levelLabel(levels, origin.level),
      lastSeen,
      hasEnded ? 'ended' : '',
      chance,
      ...probabilities.at(-1)!,
    ];
    return { cells, order: 4 * Number(hasEnded) + 2 * Number(isThere(origin.level)) - chance };
  });
  return {
    id: 'watch-list',
    title: `Watch list: chances after ${exactSpan(expectedCounts.length, units)}`,
    columns: [
      ...[seriesColumn, 'Now', 'Last seen', 'Status'].map((label) => ({ label })),
      ...levelColumns([`Chance of ${words}`, ...levels], 'thousandths'),
    ],
    rows: rows.sort((a, b) => a.order - b.order).map(({ cells }) => cells),
    note: 'Each series is forecast from its own last observation. One has ended where it is absorbed, or its rows stop before the others’.',
    printedRows: PRINTED_SERIES,
  };
}

/** Of the series that have not ended: how many are at each level now, and are expected to be. */
export function watchCounts(result: WatchListResult): { now: number[]; later: number[] } {
  const open = openOf(result);
  const now = result.levels.map(
    (_, k) => open.filter(({ name }) => result.forecasts[name].origin.level === k + 1).length,
  );
  return {
    now,
    later: (open.length < result.series.length ? result.expectedOpenCounts : result.expectedCounts).at(-1)!,
  };
}

export function watchCountsTable(result: WatchListResult, units: Units): Table {
  const { now, later } = watchCounts(result);
  return {
    id: 'expected-counts',
    title: 'Series at each level',
    columns: [
      { label: 'Level' },
      { label: 'Now', format: 'count' },
      { label: `Expected after ${exactSpan(result.expectedCounts.length, units)}`, format: 'tenths' },
    ],
    rows: result.levels.map((label, k) => [label, now[k], later[k]]),
  };
}
