// How far ahead to look, in steps, where the user has not said.
import type { DataSummary } from '../data/types';
import { bridgesGaps, isFine } from './bridging';
import type { Settings } from './saved/settings';
import { unitOfData } from './time-span';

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
