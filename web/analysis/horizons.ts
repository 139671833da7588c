// How far ahead to look, in steps, where the user has not said.
import type { ModelSpec } from '../../wasm/types';
import { DAY } from '../data/time-axis';
import type { Dataset, DataSummary } from '../data/types';
import { bridgesGaps, isFine, unbridgeable } from './bridging';
import type { Settings } from './saved/settings';
import { stepLengthOf, unitOfData } from './time-span';

/** The round span in the data's unit that is nearest to this many usual intervals. */
function intervalsAhead(summary: DataSummary, count: number): number {
  const steps = count * summary.spacing.usualSteps;
  const { perStep } = unitOfData(summary, steps);
  const power = 10 ** Math.floor(Math.log10(steps * perStep));
  const spans = [1, 2, 3, 5, 10].map((digit) => Math.round((digit * power) / perStep));
  return spans.reduce((a, b) => (Math.abs(b - steps) < Math.abs(a - steps) ? b : a));
}

export function forecastHorizon({ horizon, holdout }: Settings['forecast'], summary: DataSummary): number {
  return horizon ?? (holdout || (isFine(summary.spacing) ? intervalsAhead(summary, 4) : 10));
}

/** Only a forecast that reaches the next observation can be scored. */
export function backtestHorizon({ horizon }: Settings['backtest'], summary: DataSummary): number {
  return horizon ?? (bridgesGaps(summary.spacing) ? Math.min(Math.max(intervalsAhead(summary, 2), 5), 100) : 5);
}

/** Whether one step says little, since the model runs through many between two observations of a series. */
export const isOfVisits = ({ spacing, seriesNames }: DataSummary, model: ModelSpec): boolean =>
  seriesNames.length > 1 && bridgesGaps(spacing) && model.order !== 0 && unbridgeable(model).length === 0;

/** A round span that a fifth of the series are followed for, its half and its tenth: 1, 5 and 10 years. */
export function spansOfVisits({ summary, starts, steps }: Dataset, model: ModelSpec): number[] {
  if (!isOfVisits(summary, model)) return [];
  const lengths = starts
    .subarray(1)
    .map((end, series) => steps[end - 1] - steps[starts[series]])
    .sort();
  const followed = Math.max(1, lengths[Math.floor(0.8 * lengths.length)]);
  const { name, perStep } = unitOfData(summary, followed);
  const units = followed * perStep;
  const base = name === 'month' && units >= 12 ? 12 : 1;
  const power = base * 10 ** Math.floor(Math.log10(units / base));
  const round = [1, 2, 3, 5, 10].map((digit) => digit * power);
  const longest = isFine(summary.spacing)
    ? round.reduce((a, b) => (Math.abs(b - units) < Math.abs(a - units) ? b : a))
    : units;
  const spans = [longest / 10, longest / 2, longest].map((span) => (span >= 1 ? Math.floor(span + 1e-9) : span));
  return [...new Set(spans.map((span) => Math.max(1, Math.round(span / perStep))))];
}

/** A day, a week and a year in steps, where the times have a unit and run through two of them. */
export function seasonsOf({ summary, steps }: Dataset): number[] {
  const step = stepLengthOf(summary);
  if (!step) return [];
  const periods = step.unit === 'month' ? [12 / step.size] : [1, 7, 365.25].map((days) => (days * DAY) / step.size);
  const span = steps.reduce((most, each) => Math.max(most, each), 0);
  return periods.filter((period) => period >= 3 && 2 * period <= span).map((period) => Number(period.toFixed(2)));
}
