import { formatNumber } from '../../analysis/format';
import type { CheckedSteps } from '../../analysis/results/types';
import { heatMap, type ChartSpec } from '../charts';
import { CLEAR_RESIDUAL } from './misfits';

export function residualMap({ levels, transitions: { observed, expected, residuals } }: CheckedSteps): ChartSpec {
  const seen = (from: number, to: number): string => formatNumber(observed[from]![to], 'count');
  const due = (from: number, to: number): string => formatNumber(expected[from]![to], 'tenths');
  return heatMap({
    levels,
    values: residuals,
    limit: 2 * CLEAR_RESIDUAL,
    text: (from, to) => [seen(from, to), `(${due(from, to)})`],
    tooltip: (from, to) =>
      `${seen(from, to)} observed, ${due(from, to)} expected; residual ${formatNumber(residuals[from]![to], 'tenths')}`,
  });
}
