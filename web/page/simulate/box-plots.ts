// Chart.js draws each box as a floating bar. The whiskers, medians, outliers and the truth are painted around it.
import type { BarElement, Chart } from 'chart.js';
import type { BoxPlot } from '../../../wasm/types';
import { formatNumber } from '../../analysis/format';
import type { EstimatorCell } from '../../analysis/lab/studies';
import { isFew } from '../../analysis/results/estimator-study';
import { parameterLabel } from '../../analysis/results/playground';
import { BY_POSITION, legendHeight, mix, paintText, strokeLine, titled, translucent } from '../charts';
import type { ChartSpec, Drawing, Theme } from '../charts';

/** The axis goes at most this share of the whiskers' range beyond them, so that a wild estimate flattens no box. */
const OUTLIER_ROOM = 0.15;

interface Box extends BoxPlot {
  count: number;
  /** It rests on few of the samples. */
  isThin: boolean;
}

function axisRange(boxes: BoxPlot[], truths: number[]): { suggestedMin: number; suggestedMax: number } {
  const low = Math.min(...truths, ...boxes.map((box) => box.low));
  const high = Math.max(...truths, ...boxes.map((box) => box.high));
  const room = OUTLIER_ROOM * (high - low);
  const near = boxes.flatMap(({ outliers }) => outliers).filter((value) => value >= low - room && value <= high + room);
  return {
    suggestedMin: near.reduce((least, value) => Math.min(least, value), low),
    suggestedMax: near.reduce((most, value) => Math.max(most, value), high),
  };
}

function paintBox(chart: Chart, bar: BarElement, box: Box, theme: Theme): void {
  const { ctx, chartArea, scales } = chart;
  const { x, width } = bar.getProps(['x', 'width'], true) as { x: number; width: number };
  const y = (value: number): number => scales.y.getPixelForValue(value);
  const across = (value: number, half: number, color: string, thickness = 1): void =>
    strokeLine(chart, [x - half, y(value)], [x + half, y(value)], { color, width: thickness });
  strokeLine(chart, [x, y(box.low)], [x, y(box.q1)], { color: theme.muted });
  strokeLine(chart, [x, y(box.q3)], [x, y(box.high)], { color: theme.muted });
  across(box.low, width / 4, theme.muted);
  across(box.high, width / 4, theme.muted);
  across(box.median, width / 2, theme.ink, 2);

  const above = box.outliers.filter((value) => value > scales.y.max).length;
  const below = box.outliers.filter((value) => value < scales.y.min).length;
  ctx.fillStyle = translucent(theme.muted, 0.4);
  for (const value of box.outliers.filter((each) => each >= scales.y.min && each <= scales.y.max)) {
    ctx.beginPath();
    ctx.arc(x, y(value), 1.6, 0, 2 * Math.PI);
    ctx.fill();
  }
  const style = { color: theme.muted, size: 10 };
  if (above > 0) paintText(chart, `↑${above}`, [x, chartArea.top - 6], style);
  if (below > 0) paintText(chart, `↓${below}`, [x, chartArea.bottom + 7], style);
  if (box.isThin) paintText(chart, `n=${box.count}`, [x, y(box.high) - 8], { ...style, halo: theme.paper });
}

/** The named parameters of one model, with a box for each length. */
export function boxPlots(cells: EstimatorCell[], names: string[], lengths: number[]): ChartSpec {
  const summaries = (cell?: EstimatorCell): (EstimatorCell['parameters'][number] | undefined)[] =>
    names.map((name) => cell?.parameters.find((each) => each.name === name));
  const truths = summaries(cells[0]).map((summary) => summary!.truth);
  const boxes = lengths.map((length) => {
    const cell = cells.find((each) => each.length === length);
    return summaries(cell).map(
      (each): Box | null | undefined =>
        each?.box && { ...each.box, count: each.estimates, isThin: isFew(each.estimates, cell!) },
    );
  });
  const labels = lengths.map((length) => `T = ${formatNumber(length, 'count')}`);
  const range = axisRange(
    boxes.flat().flatMap((box) => box ?? []),
    truths,
  );
  return (theme, width): Drawing<'bar'> => ({
    type: 'bar',
    height: 250 + legendHeight(labels, 1.3 * width),
    data: {
      labels: names.map(parameterLabel),
      datasets: boxes.map((row, i) => ({
        label: labels[i],
        data: row.map((box): [number, number] | null => (box ? [box.q1, box.q3] : null)),
        backgroundColor: mix(theme.paper, theme.accent, 0.2 + (0.55 * i) / Math.max(lengths.length - 1, 1)),
        borderColor: theme.accent,
        borderWidth: 1,
        borderRadius: 2,
        borderSkipped: false,
        barPercentage: 0.8,
        maxBarThickness: 34,
      })),
    },
    options: {
      layout: { padding: { top: 12 } },
      interaction: BY_POSITION,
      scales: {
        x: { ...titled('Parameter'), ticks: { color: theme.ink, font: { size: 14 }, padding: 6, autoSkipPadding: 2 } },
        y: { ...titled('Estimate'), ...range, beginAtZero: false, ticks: { maxTicksLimit: 8 } },
      },
      plugins: {
        legend: { display: true, position: 'bottom', align: 'center', labels: { padding: 8 } },
        tooltip: {
          filter: ({ raw }) => raw !== null,
          callbacks: {
            title: ([item]) => (item ? `${item.label}: truth ${formatNumber(truths[item.dataIndex])}` : ''),
            label({ datasetIndex, dataIndex }) {
              const { median, q1, q3, count } = boxes[datasetIndex][dataIndex]!;
              return `${labels[datasetIndex]}: ${formatNumber(median)} (${formatNumber(q1)} to ${formatNumber(q3)}), n = ${formatNumber(count, 'count')}`;
            },
          },
        },
      },
    },
    over(chart) {
      boxes.forEach((row, i) => {
        const bars = chart.getDatasetMeta(i).data as BarElement[];
        if (chart.isDatasetVisible(i)) row.forEach((box, j) => box && paintBox(chart, bars[j], box, theme));
      });
      const half = (0.46 * chart.chartArea.width) / names.length;
      truths.forEach((truth, j) => {
        const [x, y] = [chart.scales.x.getPixelForValue(j), chart.scales.y.getPixelForValue(truth)];
        strokeLine(chart, [x - half, y], [x + half, y], { color: theme.contrast, width: 1.5, dash: [5, 3] });
      });
    },
  });
}
