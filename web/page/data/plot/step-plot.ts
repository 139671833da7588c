import type { Chart } from 'chart.js';
import { counted } from '../../../analysis/format';
import type { Table } from '../../../analysis/table';
import { timeLabel } from '../../../data/time-axis';
import type { TimeAxis, Track } from '../../../data/types';
import { levelColors, titled, translucent, type Drawing, type Theme } from '../../charts';
import { binsOf, type Bin } from './bins';
import { levelTicks } from './level-ticks';
import { lengthOf, type Span } from './span';
import { timeScale } from './time-scale';

export interface Plotted {
  track: Track;
  axis: TimeAxis;
  levels: string[];
  span: Span;
  /** Between irregular visits, nothing is missing that would need shading. */
  hasFineStep?: boolean;
}

const TABLE_ROWS = 1000;

function spanLabel({ axis, track }: Plotted, span: Span): string {
  return [...new Set(span)].map((step) => timeLabel(axis, step, track.series)).join(' to ');
}

function paintBins(
  { ctx, scales: { x, y }, chartArea }: Chart,
  bins: Bin[],
  theme: Theme,
  hasFineStep?: boolean,
): void {
  const colors = levelColors(bins[0].counts.length, theme);
  const thickness = Math.min(Math.max(0.3 * (chartArea.height / colors.length), 5), 12);
  const edge = (step: number): number => Math.round(x.getPixelForValue(step - 0.5));
  const lefts = bins.map(({ span }) => edge(span[0]));
  const right = edge(bins.at(-1)!.span[1] + 1);
  const widthOf = (bin: number): number => Math.max((lefts[bin + 1] ?? right) - lefts[bin], 1);
  const rows = colors.map((_, level) => y.getPixelForValue(level + 1));

  ctx.fillStyle = translucent(theme.contrast, 0.22);
  bins.forEach(({ gaps }, i) => {
    if (gaps > 0 && !hasFineStep) ctx.fillRect(lefts[i], chartArea.top, widthOf(i), chartArea.height);
  });
  ctx.fillStyle = translucent(theme.muted, x.width / bins.length > 4 ? 0.5 : 0.16);
  bins.forEach(({ low, high }, i) => {
    if (high > low) ctx.fillRect(lefts[i], rows[high - 1], 1, rows[low - 1] - rows[high - 1]);
  });
  colors.forEach((color, level) => {
    ctx.fillStyle = color;
    bins.forEach(({ span, counts }, i) => {
      if (counts[level] === 0) return;
      ctx.globalAlpha = hasFineStep ? 1 : 0.3 + (0.7 * counts[level]) / lengthOf(span);
      ctx.fillRect(lefts[i], rows[level] - thickness / 2, Math.max(widthOf(i), hasFineStep ? 5 : 1), thickness);
    });
  });
}

function describeBin({ span, counts, gaps }: Bin, labels: string[]): string[] {
  const levels = labels.map((label) => (Number.isNaN(Number(label)) ? label : `Level ${label}`));
  if (lengthOf(span) === 1) return [levels[counts.indexOf(1)] ?? 'No value'];
  const lines = levels.flatMap((label, level) =>
    counts[level] ? [`${label}: ${counted(counts[level], 'step')}`] : [],
  );
  return [...lines.reverse(), ...(gaps > 0 ? [`${counted(gaps, 'step')} without a value`] : [])];
}

export function stepPlot(plotted: Plotted, theme: Theme, width: number): Drawing<'scatter'> {
  const { track, axis, levels, span } = plotted;
  const bins = binsOf(track, span, levels.length, Math.max(width - 100, 100));
  const levelLabels = levelTicks(levels, width);
  const unit = axis.kind === 'date' || axis.beeps ? '' : `${axis.title} `;
  // The bins are painted by hand; these unseen points carry the tooltips.
  const points = bins.map(({ span: [first, last], counts }) => ({
    x: (first + last) / 2,
    y: counts.indexOf(Math.max(...counts)) + 1,
  }));
  return {
    type: 'scatter',
    height: Math.max(260, 70 + 19 * levels.length),
    data: { datasets: [{ data: points, pointRadius: 0, pointHoverRadius: 0 }] },
    under: (chart) => paintBins(chart, bins, theme, plotted.hasFineStep),
    options: {
      interaction: { mode: 'nearest', axis: 'x', intersect: false },
      scales: {
        x: timeScale(axis, track.series, span, theme, width),
        y: {
          ...titled('Level'),
          min: 0.5,
          max: levels.length + 0.5,
          afterBuildTicks: (scale) => (scale.ticks = levels.map((_, level) => ({ value: level + 1 }))),
          ticks: { autoSkip: false, callback: (rank) => levelLabels[Number(rank) - 1] },
        },
      },
      plugins: {
        tooltip: {
          displayColors: false,
          filter: (_, position) => position === 0,
          callbacks: {
            title: ([item]) => (item ? unit + spanLabel(plotted, bins[item.dataIndex].span) : ''),
            label: ({ dataIndex }) => describeBin(bins[dataIndex], levels),
          },
        },
      },
    },
  };
}

/** Each step in view; or, where they are too many, the count of each level by period. */
export function stepTable(plotted: Plotted): Table {
  const { track, axis, levels, span } = plotted;
  const bins = binsOf(track, span, levels.length, TABLE_ROWS);
  const table = { id: 'series', title: 'The series' };
  if (lengthOf(span) <= TABLE_ROWS) {
    const rows = bins.map((bin) => [spanLabel(plotted, bin.span), levels[bin.counts.indexOf(1)] ?? null]);
    return { ...table, columns: [{ label: axis.title }, { label: 'Level' }], rows };
  }
  return {
    ...table,
    columns: [{ label: axis.title }, ...[...levels, 'No value'].map((label) => ({ label, format: 'count' as const }))],
    rows: bins.map((bin) => [spanLabel(plotted, bin.span), ...bin.counts, bin.gaps]),
    note: 'Counts by period. Zoom in to list each step.',
  };
}
