// A group's levels over time, stacked from the lowest: the model's chances as bands, the observed shares as bars.
import type { Chart, ChartDataset } from 'chart.js';
import { counted, formatNumber } from '../../analysis/format';
import { unitsTitle } from '../../analysis/results/groups';
import type { GroupsResult } from '../../analysis/results/types';
import { sum } from '../../analysis/sum';
import { LEGEND, legendHeight, levelColors, paintText, PERCENT_TICKS, shortened, titled, widestText } from '../charts';
import type { ChartSpec, Drawing } from '../charts';
import { inkOn } from '../styles/colors';

const TOOLTIP_LEVELS = 8;
const LABEL_HEIGHT = 14;
/** In CSS pixels. Steps that would be narrower are pooled. */
const NARROWEST = 4;

/** Some steps in a row, with their mean shares. */
interface Slice {
  first: number;
  last: number;
  shares: number[];
  /** The most series that are seen at one of them. */
  seen: number;
}

/** A step weighs by the series that are seen at it. Slices without any are left out. */
function slicesOf(rows: (number | null)[][], seen: number[], size: number): Slice[] {
  const slices: Slice[] = [];
  for (let start = 0; start < rows.length; start += size) {
    const own = rows.slice(start, start + size);
    const weights = own.map((row, i) => (row[0] === null ? 0 : seen[start + i]));
    if (sum(weights) === 0) continue;
    const shares = rows[0].map((_, k) => sum(own.map((row, i) => weights[i] * (row[k] ?? 0))) / sum(weights));
    slices.push({ first: start + 1, last: start + own.length, shares, seen: Math.max(...weights) });
  }
  return slices;
}

/** Each level's name inside its band, as near the middle as it fits. */
function paintLabels(
  chart: Chart,
  levels: string[],
  colors: string[],
  points: { x: number; shares: number[] }[],
): void {
  const { left, right } = chart.chartArea;
  const xs = points.map(({ x }) => chart.scales.x.getPixelForValue(x));
  const edgeAt = (pixel: number, k: number): number => {
    const after = Math.min(Math.max(1, xs.findLastIndex((x) => x <= pixel) + 1), xs.length - 1);
    const share = (pixel - xs[after - 1]) / (xs[after] - xs[after - 1]);
    const [from, to] = [after - 1, after].map((i) => sum(points[i].shares.slice(0, k)));
    return chart.scales.y.getPixelForValue(from + share * (to - from));
  };
  levels.forEach((level, k) => {
    const text = shortened(level, 22);
    const half = widestText([text]) / 2 + 6;
    for (const place of [0.5, 0.7, 0.3, 1, 0]) {
      const x = left + half + place * (right - left - 2 * half);
      const across = [x - half, ...xs.filter((pixel) => Math.abs(pixel - x) < half), x + half];
      const floor = Math.min(...across.map((pixel) => edgeAt(pixel, k)));
      const ceiling = Math.max(...across.map((pixel) => edgeAt(pixel, k + 1)));
      if (floor - ceiling < LABEL_HEIGHT) continue;
      return paintText(chart, text, [x, (floor + ceiling) / 2], { color: inkOn(colors[k]), weight: 500 });
    }
  });
}

export function bandsChart(
  result: GroupsResult,
  group: string,
  part: 'occupancy' | 'observed',
  { legend = false } = {},
): ChartSpec {
  const { levels, horizon, unit } = result;
  const outcome = result.groups[group];
  const isObserved = part === 'observed';
  const timeText = (step: number): string => formatNumber(Number((step * unit.perStep).toPrecision(5)), 'plain');
  return (theme, width): Drawing<'bar' | 'line'> => {
    const size = Math.max(Math.ceil((horizon * NARROWEST) / width), isObserved ? result.pooledSteps : 1);
    const slices = slicesOf(outcome[part], isObserved ? outcome.seen : outcome.seen.map(() => 1), size);
    const points = slices.map(({ first, last, shares }) => ({ x: ((first + last) / 2) * unit.perStep, shares }));
    const colors = levelColors(levels.length, theme);
    const asBars = isObserved || points.length < 2;
    const barWidth = ((width - 70) * size) / horizon;
    const datasets = levels.map((label, k): ChartDataset<'bar' | 'line'> => {
      const data = points.map(({ x, shares }) => ({ x, y: shares[k] }));
      const shared = { label, data, backgroundColor: colors[k], hoverBackgroundColor: colors[k] };
      if (asBars) return { ...shared, type: 'bar', barThickness: barWidth > 8 ? 0.86 * barWidth : barWidth + 0.5 };
      const edge = { borderColor: theme.paper, borderWidth: levels.length > 10 ? 0.5 : 1 };
      return { ...shared, ...edge, type: 'line', fill: k === 0 ? 'origin' : '-1', pointRadius: 0, pointHoverRadius: 0 };
    });
    const [min, max] = asBars
      ? [0.5, horizon + 0.5].map((step) => step * unit.perStep)
      : [points[0].x, points.at(-1)!.x];
    return {
      type: asBars ? 'bar' : 'line',
      height: (levels.length > 10 ? 280 : 230) + (legend ? legendHeight(levels, width) : 0),
      data: { datasets },
      over: (chart) => !asBars && paintLabels(chart, levels, colors, points),
      options: {
        interaction: { mode: 'index', axis: 'x', intersect: false },
        scales: {
          x: {
            ...titled(`${unitsTitle(result)} from the start`),
            ...{ type: 'linear', min, max, stacked: asBars, offset: false },
            ticks: { includeBounds: false, maxTicksLimit: 9, precision: unit.perStep >= 1 ? 0 : undefined },
          },
          y: {
            ...titled(isObserved ? 'Share' : 'Chance'),
            ...{ stacked: true, min: 0, max: 1 },
            ticks: { ...PERCENT_TICKS, stepSize: 0.25 },
          },
        },
        plugins: {
          legend: { ...LEGEND, display: legend },
          tooltip: {
            itemSort: (a, b) => b.datasetIndex - a.datasetIndex,
            filter({ dataIndex, datasetIndex }) {
              const { shares } = slices[dataIndex];
              const larger = shares.filter((share) => share > shares[datasetIndex]).length;
              return shares[datasetIndex] > 0 && larger < TOOLTIP_LEVELS;
            },
            callbacks: {
              title([item]) {
                if (!item) return '';
                const { first, last, seen } = slices[item.dataIndex];
                const time = `${unitsTitle(result)}: ${timeText(first)}${last > first ? ` to ${timeText(last)}` : ''}`;
                return isObserved ? `${time} (${counted(seen, 'series', 'series')})` : time;
              },
              label: ({ dataIndex, datasetIndex }) =>
                `${shortened(levels[datasetIndex], 30)}: ${formatNumber(slices[dataIndex].shares[datasetIndex], 'percent')}`,
            },
          },
        },
      },
    };
  };
}
