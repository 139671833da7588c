// What each picture of the check shows, read off its numbers.
import type { Envelope } from '../../../wasm/types';
import { counted, formatNumber, listed, quotedLevel } from '../../analysis/format';
import type { CheckResult } from '../../analysis/results/types';
import { rejects } from '../../analysis/significance';

/** The positions at which the data leave the model's range. */
export function outside({ observed, lower, upper }: Envelope): number[] {
  return observed.flatMap((value, i) =>
    value !== null && (value < (lower[i] ?? value) || value > (upper[i] ?? value)) ? [i] : [],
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
  const lags = counted(kappa.observed.filter((value) => value !== null).length, 'lag');
  return (
    `κ(1) is ${observed} in the data and ${expected} under the model. The data leave the model’s range at ` +
    `${outside(kappa).length || 'none'} of ${lags}, and in ${outside(pit).length || 'none'} of the PIT histogram’s ` +
    `${pit.observed.length} bins.`
  );
}

const PART_NAMES = { transitions: 'the transitions', stays: 'the lengths of stays', memory: 'the memory' };

export function partsSentence({ parts }: CheckResult): string {
  const failed = Object.entries(PART_NAMES).flatMap(([part, name]) =>
    rejects(parts[part as keyof typeof parts]) ? [name] : [],
  );
  return failed.length === 0
    ? 'No part of the test finds a misfit by itself.'
    : `Taken one by one, the tests find a misfit in ${listed(failed)}.`;
}
