// What each picture of the check shows, read off its numbers.
import type { Envelope } from '../../../wasm/types';
import { counted, formatNumber, quotedLevel } from '../../analysis/format';
import type { CheckResult } from '../../analysis/results/types';

/** In standard deviations. */
export const CLEAR_RESIDUAL = 3;

function outside({ observed, lower, upper }: Envelope): number[] {
  return observed.flatMap((value, i) =>
    value !== null && (value < (lower[i] ?? value) || value > (upper[i] ?? value)) ? [i] : [],
  );
}

export function transitionsSentence({ transitions: { observed, expected, residuals }, levels }: CheckResult): string {
  const cells = residuals.flatMap((row, from) =>
    row.map((residual, to) => ({ from, to, size: Math.abs(residual ?? 0) })),
  );
  const { from, to, size } = cells.reduce((worst, cell) => (cell.size > worst.size ? cell : worst));
  if (size < CLEAR_RESIDUAL) return 'Every kind of step occurs about as often as the model expects.';
  return (
    `The largest misfit is from ${quotedLevel(levels, from + 1)} to ${quotedLevel(levels, to + 1)}: the data have ` +
    `${counted(observed[from]![to]!, 'such step')}, where the model expects ${formatNumber(expected[from]![to], 'tenths')}.`
  );
}

export function runsSentence({ meanRuns, levels }: CheckResult): string {
  const misses = outside(meanRuns);
  if (misses.length === 0) return 'At every level, the series stays about as long as the model implies.';
  const [observed, expected] = [meanRuns.observed, meanRuns.expected].map((runs) =>
    formatNumber(runs[misses[0]!], 'tenths'),
  );
  return (
    `Stays fall outside the model’s range at ${counted(misses.length, 'level')}. At ${quotedLevel(levels, misses[0]! + 1)} ` +
    `they last ${observed} steps on average, where the model implies ${expected}.`
  );
}

export function memorySentence({ kappa, pit }: CheckResult): string {
  const [observed, expected] = [kappa.observed[0], kappa.expected[0]].map((value) => formatNumber(value));
  return (
    `κ(1) is ${observed} in the data and ${expected} under the model. Outside the model’s range are ` +
    `${outside(kappa).length} of ${counted(kappa.observed.length, 'lag')}, and ` +
    `${outside(pit).length} of the PIT histogram’s ${pit.observed.length} bins.`
  );
}
