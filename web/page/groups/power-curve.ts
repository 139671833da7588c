import type { Power } from '../../../wasm/types';
import { formatNumber } from '../../analysis/format';
import { paintText, PERCENT_TICKS, strokeLine, titled, translucent, type ChartSpec, type Drawing } from '../charts';

const NORMAL_95 = 1.96;

/** The axis reaches to `largest` from the start, so that it holds still while the points come. */
export function powerCurve(
  { power, sizeFor80, sizeFor90 }: Pick<Power, 'power'> & Partial<Power>,
  largest = 0,
): ChartSpec {
  const points = [...power].sort((a, b) => a.size - b.size);
  const targets = [
    [0.8, sizeFor80],
    [0.9, sizeFor90],
  ] as const;
  const most = Math.max(largest, sizeFor90 ?? 0, sizeFor80 ?? 0, ...points.map(({ size }) => size));
  return (theme): Drawing<'line'> => ({
    type: 'line',
    height: 280,
    data: {
      datasets: [
        {
          data: points.map(({ size, power: y }) => ({ x: size, y })),
          borderColor: theme.accent,
          backgroundColor: theme.accent,
          borderWidth: 2,
          pointRadius: 3.5,
          clip: false,
          cubicInterpolationMode: 'monotone',
        },
      ],
    },
    options: {
      scales: {
        x: { ...titled('Patients, in both arms'), type: 'linear', min: 0, suggestedMax: most },
        y: { ...titled('Power'), min: 0, max: 1, ticks: PERCENT_TICKS },
      },
      plugins: {
        tooltip: {
          displayColors: false,
          callbacks: {
            title: ([item]) => `${formatNumber(points[item.dataIndex].size, 'count')} patients`,
            label: ({ dataIndex }) => formatNumber(points[dataIndex].power, 'percent'),
          },
        },
      },
    },
    under(chart) {
      const at = (size: number, share: number): [number, number] => [
        chart.scales.x.getPixelForValue(size),
        chart.scales.y.getPixelForValue(Math.min(Math.max(share, 0), 1)),
      ];
      for (const { size, power: share, error } of points) {
        strokeLine(chart, at(size, share - NORMAL_95 * error), at(size, share + NORMAL_95 * error), {
          color: translucent(theme.accent, 0.4),
          width: 6,
        });
      }
      // The labels stand beside both dashed lines, on the side that has more room.
      const sizes = targets.flatMap(([, size]) => size ?? []);
      const isRight = Math.max(...sizes) < most - Math.min(...sizes);
      const labelsAt = isRight ? Math.max(...sizes) + most / 60 : Math.min(...sizes) - most / 60;
      for (const [target, size] of targets) {
        const style = { color: theme.edge, dash: [4, 3] };
        strokeLine(chart, at(0, target), at(size ?? most, target), style);
        if (!size) continue;
        strokeLine(chart, at(size, target), at(size, 0), style);
        paintText(chart, `${formatNumber(size, 'count')} for ${100 * target}%`, at(labelsAt, target - 0.65), {
          color: theme.ink,
          align: isRight ? 'left' : 'right',
        });
      }
    },
  });
}
