import type { WatchListResult } from '../../analysis/results/types';
import { watchCounts } from '../../analysis/results/watch-list';
import { exactSpan, type Units } from '../../analysis/time-span';
import { BY_POSITION, LEGEND, shortened, titled, valuesTooltip, type ChartSpec, type Drawing } from '../charts';

export function watchBars(result: WatchListResult, units: Units): ChartSpec {
  const { now, later } = watchCounts(result);
  const { levels, expectedCounts } = result;
  return (theme): Drawing<'bar'> => ({
    type: 'bar',
    height: 280,
    data: {
      labels: levels.map((label) => shortened(label, 18)),
      datasets: [
        { label: 'Now', data: now, backgroundColor: theme.edge, maxBarThickness: 36 },
        {
          label: `Expected after ${exactSpan(expectedCounts.length, units)}`,
          data: later,
          backgroundColor: theme.accent,
          maxBarThickness: 36,
        },
      ],
    },
    options: {
      interaction: BY_POSITION,
      scales: { x: { ...titled('Level'), ticks: { autoSkipPadding: 2 } }, y: titled('Series') },
      plugins: { legend: LEGEND, tooltip: valuesTooltip((k) => levels[k], 'tenths') },
    },
  });
}
