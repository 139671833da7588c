import { counted, formatNumber, formatShare, levelLabel, quotedLevel, sentences, type NumberFormat } from '../format';
import { levelColumns, type Cell, type Column, type Table } from '../table';
import type { ForecastResult } from './types';

/** A table with a row per step, led by the step and its time. */
function bySteps(
  { timeLabels }: ForecastResult,
  columns: Column[],
  cellsAt: (step: number) => Cell[],
): Pick<Table, 'columns' | 'rows'> {
  return {
    columns: [{ label: 'Step', format: 'count' }, { label: 'Time' }, ...columns],
    rows: timeLabels.map((time, step) => [step + 1, time, ...cellsAt(step)]),
  };
}

function byLevels(result: ForecastResult, values: number[][], format: NumberFormat): Pick<Table, 'columns' | 'rows'> {
  return bySteps(result, levelColumns(result.levels, format), (step) => values[step] ?? []);
}

/** The exact probabilities where there are any, unless the paths carry parameter uncertainty, which those lack. */
function likeliestAt(result: ForecastResult, step: number): { level: string; share: string } {
  const exact = result.probabilityRange ? null : result.probabilities;
  const chances = (exact ?? result.frequencies)[step] ?? [];
  const best = Math.max(...chances);
  return { level: quotedLevel(result.levels, chances.indexOf(best) + 1), share: formatShare(best) };
}

export function forecastSentence(result: ForecastResult): string {
  const { levels, origin, times, score } = result;
  if (result.frequencies.length === 0) return `There is no forecast. ${result.fit.message}`;
  const [first, last] = [likeliestAt(result, 0), likeliestAt(result, times.length - 1)];
  const hits = Math.round((score.hitRate ?? 0) * score.count);
  return sentences(
    `From ${quotedLevel(levels, origin.level)}, the likeliest next level is ${first.level} (${first.share}).`,
    times.length > 1 &&
      `After ${counted(times.length, 'step')} it is ${last.level === first.level ? 'still ' : ''}` +
        `${last.level} (${last.share}).`,
    score.count > 0 && `The likeliest level was right at ${hits} of ${counted(score.count, 'held-out step')}.`,
  );
}

/** The paper's table. */
export function forecastTable(result: ForecastResult): Table {
  const { levels, frequencies, mode, truth, errors } = result;
  const hasTruth = truth.some((rank) => rank !== null);
  const label = (rank?: number | null): Cell => (rank ? levelLabel(levels, rank) : null);
  const largestError = errors.reduce((most, row) => Math.max(most, ...row), 0);
  const columns = [...levelColumns(levels, 'thousandths'), { label: 'Most frequent' }];
  return {
    id: 'forecast',
    title: `Forecast by ${result.name}: relative frequencies`,
    ...bySteps(result, hasTruth ? [...columns, { label: 'True' }] : columns, (step) => [
      ...(frequencies[step] ?? []),
      label(mode[step]),
      ...(hasTruth ? [label(truth[step])] : []),
    ]),
    note: sentences(
      `The share of simulated paths at each level, from ${quotedLevel(levels, result.origin.level)}`,
      `at time ${result.originLabel}${result.series ? ` of series ${result.series}` : ''}.`,
      `The Monte Carlo standard error is at most ${formatNumber(largestError, 'estimate')}.`,
      result.probabilityRange && 'The paths allow for uncertainty in the parameters.',
    ),
  };
}

export function exactForecastTable(result: ForecastResult): Table | null {
  if (!result.probabilities) return null;
  return {
    id: 'forecast-exact',
    title: `Forecast by ${result.name}: exact probabilities`,
    ...byLevels(result, result.probabilities, 'thousandths'),
    note: 'At the estimated parameters, without simulation.',
  };
}

export function forecastErrorsTable(result: ForecastResult): Table {
  return {
    id: 'forecast-errors',
    title: 'Monte Carlo standard errors of the frequencies',
    ...byLevels(result, result.errors, 'thousandths'),
  };
}

export function forecastRangeTable(result: ForecastResult): Table | null {
  const { probabilityRange: range, levels } = result;
  if (!range) return null;
  const columns = levels.flatMap((level) => levelColumns([`${level}: from`, `${level}: to`], 'thousandths'));
  return {
    id: 'forecast-range',
    title: '95% ranges of the probabilities',
    ...bySteps(result, columns, (step) =>
      levels.flatMap((_, k) => [range.lower[step]?.[k] ?? null, range.upper[step]?.[k] ?? null]),
    ),
    note: 'Over refits to series simulated from the model.',
  };
}

export function forecastScoresTable(results: readonly ForecastResult[]): Table | null {
  if (!results.some(({ score }) => score.count > 0)) return null;
  return {
    id: 'forecast-scores',
    title: 'Scores on the held-out steps',
    columns: [
      { label: 'Model' },
      { label: 'Ranked probability score', format: 'thousandths' },
      { label: 'Log score', format: 'thousandths' },
      { label: 'Hit rate', format: 'percent' },
    ],
    rows: results.map(({ name, score }) => [name, score.rankedProbability, score.logScore, score.hitRate]),
    note: sentences(
      'Lower scores and a higher hit rate are better. One stretch is little evidence: a backtest uses many.',
      results.some(({ score }) => score.impossible > 0) &&
        'There is no log score where a level that came had chance 0.',
    ),
  };
}

const SOURCE_NAMES = { user: 'given', data: 'data', held: 'last value held' };

export function futureCovariatesTable(result: ForecastResult): Table | null {
  const { covariates } = result;
  if (covariates.length === 0) return null;
  const columns = covariates.flatMap(({ name }): Column[] => [
    { label: name, format: 'estimate' },
    { label: `${name}: source` },
  ]);
  return {
    id: 'future-covariates',
    title: 'Covariate values behind the forecast',
    ...bySteps(result, columns, (step) =>
      covariates.flatMap(({ values, sources }) => [values[step] ?? null, SOURCE_NAMES[sources[step] ?? 'held']]),
    ),
  };
}

/** The chosen rank, or else the one above the origin's (from the top, the top itself). */
export function reachLevel({ origin, levels }: ForecastResult, chosen?: number): number {
  return Math.min(chosen ?? origin.level + 1, levels.length);
}

export function reachSentence({ levels, reachAtLeast }: ForecastResult, rank: number): string {
  const target = `${quotedLevel(levels, rank)}${rank < levels.length ? ' or higher' : ''}`;
  const share = reachAtLeast.at(-1)?.[rank - 1] ?? 0;
  const within = `within ${counted(reachAtLeast.length, 'step')}`;
  if (share === 0 || share === 1) return `${share === 0 ? 'No' : 'Every'} simulated path reaches ${target} ${within}.`;
  return `The chance of reaching ${target} ${within} is ${formatShare(share)}.`;
}

export function reachTable(result: ForecastResult, direction: 'atLeast' | 'atMost' = 'atLeast'): Table {
  const upward = direction === 'atLeast';
  return {
    id: upward ? 'reach-at-least' : 'reach-at-most',
    title: `Chance of having reached a level or a ${upward ? 'higher' : 'lower'} one`,
    ...byLevels(result, upward ? result.reachAtLeast : result.reachAtMost, 'thousandths'),
    note: 'The share of simulated paths that have been there at least once by this step.',
  };
}

export function firstChangeSentence({ levels, origin, noChange, medianFirstChange, times }: ForecastResult): string {
  const level = quotedLevel(levels, origin.level);
  const stays = `${formatShare(noChange)} of paths stay at ${level} for all of ${counted(times.length, 'step')}`;
  if (medianFirstChange === null) return `The level is likely to hold: ${stays}.`;
  return `At least half of the paths have left ${level} by step ${medianFirstChange}, and ${stays}.`;
}

export function firstChangeTable(result: ForecastResult): Table {
  const body = bySteps(result, [{ label: 'Share of paths', format: 'thousandths' }], (step) => [
    result.firstChange[step] ?? null,
  ]);
  return {
    id: 'first-change',
    title: 'When the level first changes',
    columns: body.columns,
    rows: [...body.rows, ['Later', '', result.noChange]],
  };
}
