import { levelLabel } from '../../analysis/format';
import type { CheckedSteps } from '../../analysis/results/types';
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
function misfits({ transitions: { observed, expected, residuals } }: CheckedSteps): Step[] {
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

/** Only where the verdict blames the steps: among many, a few large residuals come by chance. */
export function misfitsTable(check: CheckedSteps): Table | null {
  const steps = misfits(check).slice(0, MAX_LISTED);
  if (steps.length === 0 || !check.findings.some(({ part }) => part === 'transitions')) return null;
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
