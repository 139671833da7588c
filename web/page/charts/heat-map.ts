import type { MaybeNumber } from '../../../wasm/types';
import { formatNumber } from '../../analysis/format';
import { inkOn, mix } from '../styles/colors';
import type { Theme } from '../styles/theme';
import { paintText } from './paint';
import { labelRoom, shortened, titled, widestText, type ChartSpec, type Drawing } from './spec';

export interface HeatMap {
  /** The labels of both the rows and the columns. */
  levels: readonly string[];
  /** [row][column] */
  values: readonly (readonly MaybeNumber[])[];
  rowTitle?: string;
  columnTitle?: string;
  /** Default: probabilities. With it, values run from −limit to limit, in two colours. */
  limit?: number;
  /** The lines of text in a cell, shown where there is room. Default: the value, to two decimals. */
  text?: (row: number, column: number) => string[];
  tooltip?: (row: number, column: number) => string;
}

/** Among many levels every probability may be small. Full colour then stands for a round number above the largest. */
function topProbability({ levels, values, limit }: HeatMap): number {
  if (limit || levels.length <= 8) return 1;
  const largest = Math.max(...values.flat().map((value) => value ?? 0));
  return [0.1, 0.25, 0.5].find((top) => largest <= top) ?? 1;
}

function cellColor(value: MaybeNumber, limit: number | undefined, top: number, theme: Theme): string {
  if (value === null) return theme.paper;
  // The power keeps small probabilities visible.
  const strength = limit ? Math.min(Math.abs(value) / limit, 1) : Math.max(value / top, 0) ** 0.7;
  return mix(theme.panel, value < 0 ? theme.contrast : theme.accent, limit ? 0.92 * strength : strength);
}

/** A level-by-level matrix, for a `ChartFigure`. */
export function heatMap(map: HeatMap): ChartSpec {
  const { levels, values, limit, rowTitle = 'Previous level', columnTitle = 'Next level' } = map;
  const valueAt = (row: number, column: number): MaybeNumber => values[row]?.[column] ?? null;
  const text = map.text ?? ((row, column) => [formatNumber(valueAt(row, column), 'hundredths')]);
  const tooltip = map.tooltip ?? ((row, column) => formatNumber(valueAt(row, column)));
  const count = levels.length;
  const top = topProbability(map);
  const cells = levels.flatMap((_, y) => levels.map((_, x) => ({ x, y })));

  return (theme, width): Drawing<'matrix'> => {
    const labels = levels.map((label) => shortened(label, labelRoom(width)));
    const labelWidth = widestText(labels);
    const cellWidth = (width - 40 - labelWidth) / count;
    const cellHeight = Math.min(Math.max(cellWidth * 0.7, 16), count > 6 ? 40 : 56);
    const isTurned = labelWidth > cellWidth + 1;
    const colors = cells.map(({ x, y }) => cellColor(valueAt(y, x), limit, top, theme));
    const gap = cellWidth > 20 ? 2 : 1;
    const axis = {
      type: 'category',
      labels: levels.map((_, k) => String(k)),
      offset: true,
      grid: { display: false },
      border: { display: false },
    } as const;
    const ticks = { color: theme.ink, callback: (k: number | string) => labels[Number(k)] };
    const rotation = !isTurned ? 0 : cellWidth > 26 ? 40 : 90;
    return {
      type: 'matrix',
      height: count * cellHeight + 56 + labelWidth * Math.sin((rotation * Math.PI) / 180),
      axesKey: JSON.stringify([levels, rowTitle, columnTitle, top]),
      data: {
        datasets: [
          {
            data: cells.map(({ x, y }) => ({ x: String(x), y: String(y) })),
            backgroundColor: colors,
            hoverBackgroundColor: colors,
            borderRadius: 2 * gap - 1,
            width: ({ chart }) => (chart.chartArea?.width ?? 0) / count - gap,
            height: ({ chart }) => (chart.chartArea?.height ?? 0) / count - gap,
          },
        ],
      },
      options: {
        interaction: { intersect: true },
        scales: {
          x: {
            ...axis,
            ...titled(top < 1 ? `${columnTitle} (full colour is ${top})` : columnTitle),
            ticks: {
              ...ticks,
              minRotation: rotation,
              maxRotation: rotation,
              autoSkip: cellWidth < 13,
              autoSkipPadding: 0,
            },
          },
          y: { ...axis, ...titled(rowTitle), reverse: false, ticks: { ...ticks, autoSkip: false } },
        },
        plugins: {
          tooltip: {
            displayColors: false,
            callbacks: {
              title: ([item]) => `${levels[cells[item!.dataIndex]!.y]} → ${levels[cells[item!.dataIndex]!.x]}`,
              label: ({ dataIndex }) => tooltip(cells[dataIndex]!.y, cells[dataIndex]!.x),
            },
          },
        },
      },
      over(chart) {
        const texts = cells.map(({ x, y }) => text(y, x));
        const room = chart.chartArea.width / count - 5;
        const lineFits = (j: number): boolean =>
          widestText(
            texts.map((lines) => lines[j] ?? ''),
            11,
          ) <= room;
        if (!lineFits(0)) return;
        const lineCount = cellHeight >= 30 && lineFits(1) ? 2 : 1;
        cells.forEach(({ x, y }, i) => {
          const lines = texts[i]!.slice(0, lineCount);
          const left = chart.scales.x!.getPixelForValue(x);
          const top = chart.scales.y!.getPixelForValue(y) - 7 * (lines.length - 1);
          const isFaint = Math.abs(valueAt(y, x) ?? 0) < 0.005;
          const style = { color: isFaint ? theme.muted : inkOn(colors[i]!), size: cellWidth > 56 ? 13 : 11 };
          lines.forEach((line, j) => paintText(chart, line, [left, top + 14 * j], j ? { ...style, size: 11 } : style));
        });
      },
    };
  };
}
