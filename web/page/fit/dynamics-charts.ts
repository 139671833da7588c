import type { Chart } from 'chart.js';
import type { HalfLife, MaybeNumber, Movement } from '../../../wasm/types';
import { formatNumber } from '../../analysis/format';
import { spanText, type TimeUnit } from '../../analysis/time-span';
import {
  band,
  BY_POSITION,
  LEGEND,
  line,
  paintText,
  PERCENT_TICKS,
  strokeLine,
  titled,
  translucent,
  valuesTooltip,
} from '../charts';
import type { ChartSpec, Drawing, Theme } from '../charts';

const HALF_LIVES_DRAWN = 4;
const POINTS_PER_HALF_LIFE = 20;

function markHalfLife(chart: Chart, theme: Theme, age: number, text: string): void {
  const { ctx, scales, chartArea } = chart;
  const [x, y] = [scales.x!.getPixelForValue(age), scales.y!.getPixelForValue(0.5)];
  const guide = { color: theme.muted, dash: [3, 3] };
  strokeLine(chart, [chartArea.left, y], [x, y], guide);
  strokeLine(chart, [x, y], [x, chartArea.bottom], guide);
  ctx.fillStyle = theme.accent;
  ctx.beginPath();
  ctx.arc(x, y, 5, 0, 2 * Math.PI);
  ctx.fill();
  paintText(chart, text, [x + 10, y - 10], { color: theme.ink, align: 'left', weight: 600, halo: theme.paper });
}

/** The model's weight on an observation, against its age. */
export function fadingCurve({ estimate, lower, upper }: HalfLife, unit: TimeUnit, truth?: number): ChartSpec {
  const count = HALF_LIVES_DRAWN * POINTS_PER_HALF_LIFE + 1;
  const ages = Array.from({ length: count }, (_, i) => (i * estimate!) / POINTS_PER_HALF_LIFE);
  const weights = (halfLife: number): number[] => ages.map((age) => 2 ** (-age / halfLife));
  return (theme): Drawing<'line'> => ({
    type: 'line',
    height: 260,
    data: {
      labels: ages.map((age) => age * unit.perStep),
      datasets: [
        line('Weight', weights(estimate!), theme.accent, { borderWidth: 2.5 }),
        ...(truth ? [line('True weight', weights(truth), theme.contrast, { borderDash: [5, 4] })] : []),
        ...(lower && upper ? band('95% interval', weights(lower), weights(upper), translucent(theme.accent, 0.2)) : []),
      ],
    },
    options: {
      interaction: BY_POSITION,
      scales: {
        x: {
          type: 'linear',
          ...titled(`Age of an observation (${unit.name}s)`),
          min: 0,
          max: ages.at(-1)! * unit.perStep,
          ticks: { includeBounds: false, maxTicksLimit: 9 },
        },
        y: { ...titled('Weight left'), min: 0, max: 1, ticks: { ...PERCENT_TICKS, stepSize: 0.25 } },
      },
      plugins: {
        legend: { ...LEGEND, display: truth !== undefined },
        tooltip: valuesTooltip((i) => `After ${spanText(ages[i]!, unit)}`, 'percent'),
      },
    },
    over: (chart) => markHalfLife(chart, theme, estimate! * unit.perStep, `Half after ${spanText(estimate!, unit)}`),
  });
}

/** A size that neither the data nor the model reach this often is left off the end of the axis. */
const VISIBLE_SHARE = 0.0005;
/** With more room than this for a pair of bars, their values are written over them. */
const LABELLED_WIDTH = 96;

const shareText = (share?: MaybeNumber): string =>
  share && share < VISIBLE_SHARE ? '<0.1%' : formatNumber(share, 'percent');

export function stepSizeBars({ stepObserved, stepFitted }: Movement): ChartSpec {
  const isVisible = (size: number): boolean =>
    (stepObserved[size] ?? 0) > 0 || (stepFitted[size] ?? 0) >= VISIBLE_SHARE;
  const count = Math.max(2, stepObserved.findLastIndex((_, size) => isVisible(size)) + 1);
  const sizes = Array.from({ length: count }, (_, size) => String(size));
  const series: MaybeNumber[][] = [stepObserved.slice(0, count), stepFitted.slice(0, count)];

  function writeValues(chart: Chart, theme: Theme): void {
    if (chart.chartArea.width < LABELLED_WIDTH * count) return;
    series.forEach((shares, i) => {
      if (!chart.isDatasetVisible(i)) return;
      chart.getDatasetMeta(i).data.forEach(({ x, y }, size) => {
        paintText(chart, shareText(shares[size]), [x, y - 9], { color: theme.ink, size: 11 });
      });
    });
  }

  return (theme): Drawing<'bar'> => ({
    type: 'bar',
    height: 280,
    data: {
      labels: sizes,
      datasets: [
        { label: 'Observed', data: series[0]!, backgroundColor: theme.edge },
        { label: 'Fitted', data: series[1]!, backgroundColor: theme.accent },
      ].map((bars) => ({ ...bars, borderRadius: 3, categoryPercentage: 0.8, barPercentage: 0.94 })),
    },
    options: {
      interaction: BY_POSITION,
      scales: {
        x: titled('Levels moved in one step'),
        y: { ...titled('Share of the steps'), grace: '5%', beginAtZero: true, ticks: PERCENT_TICKS },
      },
      plugins: { legend: LEGEND, tooltip: valuesTooltip((size) => `Levels moved: ${size}`, 'percent') },
    },
    over: (chart) => writeValues(chart, theme),
  });
}
