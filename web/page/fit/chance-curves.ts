import type { ChartDataset } from 'chart.js';
import type { Effect, EffectPoint, Estimate } from '../../../wasm/types';
import { formatNumber } from '../../analysis/format';
import { effectTitle, valueText } from '../../analysis/results/chances';
import { sizeOf } from '../../analysis/results/intervals';
import {
  BY_POSITION,
  LEGEND,
  legendHeight,
  levelColors,
  PERCENT_TICKS,
  shortened,
  strokeLine,
  titled,
  translucent,
} from '../charts';
import type { ChartSpec, Drawing } from '../charts';

const TOOLTIP_LEVELS = 8;
/** More levels go by the order of their colours, which the chart beside this one names. */
const MAX_IN_LEGEND = 12;

function tooltipLine(label: string, { estimate, lower, upper }: Estimate, observed?: Estimate): string {
  const [value, from, to] = [estimate, lower, upper].map((chance) => formatNumber(chance, 'percent'));
  const seen = observed ? `, observed ${formatNumber(observed.estimate, 'percent')}` : '';
  return `${shortened(label, 24)}: ${value}${lower === null ? '' : ` (${from} to ${to})`}${seen}`;
}

/** Each level's chance along a predictor: lines in bands for a number, and points on bars for labels. */
export function chanceCurves(effect: Effect, levels: readonly string[]): ChartSpec {
  const isUnordered = typeof effect.curve[0].value !== 'number' && effect.kind === 'covariate';
  return chancesChart({ curve: effect.curve, title: effectTitle(effect), isUnordered }, levels);
}

interface Chances {
  /** What was observed is drawn as a cross. */
  curve: (EffectPoint & { observed?: Estimate[] })[];
  title: string;
  isUnordered: boolean;
}

export function chancesChart({ curve, title, isUnordered }: Chances, levels: readonly string[]): ChartSpec {
  const isNumber = typeof curve[0].value === 'number';
  // Categories have no line between them, so their levels stand side by side.
  const xOf = (i: number, k: number): number =>
    isNumber ? Number(curve[i].value) : i + (isUnordered ? (0.6 * (k + 0.5)) / levels.length - 0.3 : 0);
  const highest = Math.max(
    ...curve.flatMap(({ chances, observed = [] }) => [
      ...chances.map(({ estimate, upper }) => upper ?? estimate!),
      ...observed.map(sizeOf),
    ]),
  );
  return (theme, width): Drawing<'line'> => {
    const colors = levelColors(levels.length, theme);
    const names = levels.map((label) => shortened(label, 18));
    const hasLegend = levels.length <= MAX_IN_LEGEND;
    const room = Math.max(3, Math.floor((width - 70) / Math.min(curve.length, 8) / 7));
    const datasets = names.map((label, k): ChartDataset<'line'> => ({
      ...{ type: 'line', label, borderColor: colors[k], backgroundColor: colors[k], borderWidth: 2 },
      data: curve.map(({ chances }, i) => ({ x: xOf(i, k), y: chances[k].estimate! })),
      showLine: !isUnordered,
      pointRadius: isUnordered ? 3.5 : curve.length > 12 ? 0 : 2.5,
    }));
    const ofLabels = {
      min: isUnordered ? -0.5 : -0.25,
      max: curve.length - (isUnordered ? 0.5 : 0.75),
      afterBuildTicks: (axis: { ticks: object[] }) => (axis.ticks = curve.map((_, value) => ({ value }))),
      ticks: { autoSkipPadding: 4, callback: (i: number | string) => shortened(String(curve[Number(i)].value), room) },
    };
    const ofNumbers = { min: xOf(0, 0), max: xOf(curve.length - 1, 0), ticks: { includeBounds: false } };
    return {
      type: 'line',
      height: hasLegend ? 230 + legendHeight(names, width) : 70 + 19 * levels.length,
      data: { datasets },
      options: {
        interaction: { ...BY_POSITION, axis: 'x' },
        scales: {
          x: { ...titled(shortened(title, 40)), type: 'linear', ...(isNumber ? ofNumbers : ofLabels) },
          y: { ...titled('Chance'), min: 0, suggestedMax: Math.min(highest, 0.999), ticks: PERCENT_TICKS },
        },
        plugins: {
          legend: { ...LEGEND, display: hasLegend, onClick: () => undefined },
          tooltip: {
            itemSort: (a, b) => b.datasetIndex - a.datasetIndex,
            filter({ dataIndex, datasetIndex }) {
              const { chances } = curve[dataIndex];
              return (
                chances.filter(({ estimate }) => estimate! > chances[datasetIndex].estimate!).length < TOOLTIP_LEVELS
              );
            },
            callbacks: {
              title: ([item]) =>
                item ? valueText(curve[item.dataIndex].value, curve[item.dataIndex === 0 ? 1 : 0].value) : '',
              label: ({ dataIndex, datasetIndex }) =>
                tooltipLine(
                  levels[datasetIndex],
                  curve[dataIndex].chances[datasetIndex],
                  curve[dataIndex].observed?.[datasetIndex],
                ),
            },
          },
        },
      },
      over(chart) {
        curve.forEach(({ observed = [] }, i) =>
          observed.forEach(({ estimate }, k) => {
            if (estimate === null) return;
            const [x, y] = [chart.scales.x.getPixelForValue(xOf(i, k)), chart.scales.y.getPixelForValue(estimate)];
            for (const rise of [-4, 4])
              strokeLine(chart, [x - 4, y - rise], [x + 4, y + rise], { color: theme.ink, width: 1.5 });
          }),
        );
      },
      under(chart) {
        const { ctx, scales } = chart;
        levels.forEach((_, k) => {
          const edge = (end: 'lower' | 'upper'): [number, number][] =>
            curve.map(({ chances }, i) => [
              scales.x.getPixelForValue(xOf(i, k)),
              scales.y.getPixelForValue(chances[k][end] ?? chances[k].estimate!),
            ]);
          const [lower, upper] = [edge('lower'), edge('upper')];
          if (isUnordered) {
            lower.forEach((at, i) => strokeLine(chart, at, upper[i], { color: translucent(colors[k], 0.5), width: 5 }));
            return;
          }
          ctx.beginPath();
          for (const at of [...lower, ...upper.reverse()]) ctx.lineTo(...at);
          ctx.fillStyle = translucent(colors[k], 0.2);
          ctx.fill();
        });
      },
    };
  };
}
