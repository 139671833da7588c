import { counted, formatNumber, levelLabel, quotedLevel, sentences } from '../../analysis/format';
import type { CheckResult } from '../../analysis/results/types';
import type { Table } from '../../analysis/table';

/** In standard deviations. */
export const CLEAR_RESIDUAL = 3;
const MAX_LISTED = 6;

interface Step {
  /** Ranks. */
  from: number;
  to: number;
  observed: number;
  expected: number;
  residual: number;
}

/** The clear misfits, those that are off by most steps first: a single freak step has a huge residual, but says little. */
function misfits({ transitions: { observed, expected, residuals } }: CheckResult): Step[] {
  const steps = residuals.flatMap((row, i) =>
    row.map((residual, j) => ({
      from: i + 1,
      to: j + 1,
      observed: observed[i]![j]!,
      expected: expected[i]![j]!,
      residual: residual ?? 0,
    })),
  );
  const size = (step: Step): number => Math.abs(step.observed - step.expected);
  return steps.filter(({ residual }) => Math.abs(residual) >= CLEAR_RESIDUAL).sort((a, b) => size(b) - size(a));
}

export function transitionsSentence(check: CheckResult): string {
  const steps = misfits(check);
  const [worst] = steps;
  if (!worst) return 'Every kind of step occurs about as often as the model expects.';
  const level = (rank: number): string => quotedLevel(check.levels, rank);
  const moves = ({ from, to }: Step): string =>
    from === to ? `stays at ${level(from)}` : `goes from ${level(from)} to ${level(to)}`;
  const expects = ({ expected }: Step): string =>
    `where the model expects ${expected < 0.05 ? 'almost none' : formatNumber(expected, 'tenths')}`;
  const absent = steps.find(({ observed }) => observed === 0);
  return sentences(
    absent && `The series never ${moves(absent)}, ${expects(absent)} such steps.`,
    worst !== absent &&
      `${absent ? 'It' : 'The series'} ${moves(worst)} on ${counted(worst.observed, 'occasion')}, ${expects(worst)}.`,
    steps.length > 1 && `In all, ${steps.length} kinds of step are clearly off.`,
  );
}

export function misfitsTable(check: CheckResult): Table | null {
  const steps = misfits(check).slice(0, MAX_LISTED);
  if (steps.length === 0) return null;
  const label = (rank: number): string => levelLabel(check.levels, rank);
  return {
    id: 'misfits',
    title: 'The largest misfits',
    columns: [
      { label: 'Step' },
      { label: 'Observed', format: 'count' },
      { label: 'Expected', format: 'tenths' },
      { label: 'Residual', format: 'tenths' },
    ],
    rows: steps.map(({ from, to, observed, expected, residual }) => [
      `${label(from)} to ${label(to)}`,
      observed,
      expected,
      residual,
    ]),
    note: `Of the steps with a residual beyond ±${CLEAR_RESIDUAL} standard deviations, those whose counts are furthest off.`,
  };
}
