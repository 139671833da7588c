import type { OddsRatio } from '../../../wasm/types';
import { formatNumber } from '../../analysis/format';
import { labelRoom, shortened, strokeLine, titled, translucent } from '../charts';
import type { ChartSpec, Drawing } from '../charts';

interface Drawable extends OddsRatio {
  estimate: number;
  lower: number;
  upper: number;
}

/** The ratios that have a place on a logarithmic axis. */
export function drawableRatios(ratios: readonly OddsRatio[]): Drawable[] {
  return ratios.filter((ratio): ratio is Drawable => ratio.estimate !== null && Boolean(ratio.lower && ratio.upper));
}

/** Round ratios from e^from to e^to, 1 among them: the finest series of which at most `limit` fall in that range. */
function roundRatios(from: number, to: number, limit: number): number[] {
  const span = Array.from({ length: 25 }, (_, i) => i - 12);
  const series = [
    ...[0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2].map((step) => span.map((i) => 1 + i * step)),
    [0.25, 0.33, 0.5, 0.67, 1, 1.5, 2, 3, 4, 6, 8, 12, 16],
    span.flatMap((i) => [1, 2, 5].map((digit) => digit * 10 ** i)),
    ...[1, 2, 5, 10, 20, 50, 100].map((step) => span.map((i) => 10 ** (i * step))),
  ];
  const inRange = series.map((ratios) => ratios.filter((ratio) => Math.log(ratio) >= from && Math.log(ratio) <= to));
  return inRange.find((ratios) => ratios.length <= limit) ?? [1];
}

function ratioLabel(ratio: number): string {
  const text = ratio >= 1e5 || ratio < 1e-3 ? ratio.toExponential(0) : formatNumber(ratio, 'plain');
  return text.replace('e+', 'e').replace('-', '−');
}

/** Each ratio in its interval, on a logarithmic axis. One whose interval holds 1 is hollow and grey. */
export function oddsRatioPlot(ratios: readonly Drawable[]): ChartSpec {
  const ends = ratios.flatMap(({ lower, upper }) => [Math.log(lower), Math.log(upper)]);
  const [lowest, highest] = [Math.min(0, ...ends), Math.max(0, ...ends)];
  const margin = 0.08 * (highest - lowest);
  const [min, max] = [lowest - margin, highest + margin];
  const isClear = ratios.map(({ lower, upper }) => lower > 1 || upper < 1);
  return (theme, width): Drawing<'scatter'> => {
    const colors = isClear.map((clear) => (clear ? theme.accent : theme.edge));
    const ticks = roundRatios(min, max, width > 420 ? 6 : 4).map((ratio) => ({ value: Math.log(ratio) }));
    return {
      type: 'scatter',
      height: 70 + ratios.length * (ratios.length > 8 ? 22 : 36),
      data: {
        datasets: [
          {
            data: ratios.map(({ estimate }, y) => ({ x: Math.log(estimate), y })),
            backgroundColor: isClear.map((clear) => (clear ? theme.accent : theme.paper)),
            borderColor: colors,
            borderWidth: 2,
            pointRadius: 4,
            pointHoverRadius: 5,
          },
        ],
      },
      options: {
        interaction: { axis: 'y' },
        scales: {
          x: {
            ...titled('Odds ratio (log scale)'),
            ...{ min, max },
            grid: { display: true },
            afterBuildTicks: (axis) => (axis.ticks = [...ticks]),
            ticks: { callback: (value) => ratioLabel(Number(Math.exp(Number(value)).toPrecision(6))) },
          },
          y: {
            ...titled('Predictor'),
            min: -0.5,
            max: ratios.length - 0.5,
            reverse: true,
            grid: { display: false },
            afterBuildTicks: (axis) => (axis.ticks = ratios.map((_, value) => ({ value }))),
            ticks: {
              autoSkip: false,
              color: theme.ink,
              callback: (y) => shortened(ratios[Number(y)]!.name, labelRoom(width) + 6),
            },
          },
        },
        plugins: {
          tooltip: {
            displayColors: false,
            callbacks: {
              title: ([item]) => ratios[item!.dataIndex]!.name,
              label: ({ dataIndex }) => withInterval(ratios[dataIndex]!),
            },
          },
        },
      },
      under(chart) {
        const x = (ratio: number): number => chart.scales.x!.getPixelForValue(Math.log(ratio));
        strokeLine(chart, [x(1), chart.chartArea.top], [x(1), chart.chartArea.bottom], {
          color: theme.edge,
          dash: [4, 3],
        });
        chart.ctx.lineCap = 'round';
        ratios.forEach(({ lower, upper }, i) => {
          const y = chart.scales.y!.getPixelForValue(i);
          strokeLine(chart, [x(lower), y], [x(upper), y], { color: translucent(colors[i]!, 0.45), width: 6 });
        });
      },
    };
  };
}

/** "1.973 (95%: 1.804 to 2.156)" */
export function withInterval({ estimate, lower, upper }: OddsRatio): string {
  const [value, from, to] = [estimate, lower, upper].map((ratio) => formatNumber(ratio, 'estimate'));
  return `${value} (95%: ${from} to ${to})`;
}
