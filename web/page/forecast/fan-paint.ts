// The strokes of the forecast chart.
import type { Chart } from 'chart.js';
import { bestChances } from '../../analysis/results/forecast';
import type { ForecastResult } from '../../analysis/results/types';
import { levelColors, paintText, strokeLine, translucent, type Theme } from '../charts';
import type { Point } from '../charts/paint';
import { inkOn } from '../styles/colors';

export interface Mark {
  time: number;
  rank: number;
}

/** In pixels: what a label such as "45%" needs. */
const LABEL = { width: 27, height: 14 };

const pointOf = ({ scales: { x, y } }: Chart, time: number, rank: number): Point => [
  x.getPixelForValue(time),
  y.getPixelForValue(rank),
];

/** The pixels of one step and of one level. */
function cellOf({ scales: { x, y } }: Chart): { width: number; height: number } {
  return { width: x.width / (x.max - x.min), height: y.height / (y.max - y.min) };
}

function circle({ ctx }: Chart, [x, y]: Point, radius: number, fill: string, edge: string): void {
  Object.assign(ctx, { fillStyle: fill, strokeStyle: edge, lineWidth: Math.min(radius / 2, 2) });
  ctx.setLineDash([]);
  ctx.beginPath();
  ctx.arc(x, y, radius, 0, 2 * Math.PI);
  ctx.fill();
  ctx.stroke();
}

/** Level at both ends, so that a change of level reads as a step. */
function easeTo({ ctx }: Chart, [x0, y0]: Point, [x1, y1]: Point): void {
  ctx.bezierCurveTo((x0 + x1) / 2, y0, (x0 + x1) / 2, y1, x1, y1);
}

export function shadeFuture(chart: Chart, { origin, originLabel }: ForecastResult, theme: Theme): void {
  const { ctx, chartArea: area } = chart;
  const [x] = pointOf(chart, origin.time, 1);
  ctx.fillStyle = translucent(theme.edge, 0.07);
  ctx.fillRect(x, area.top, area.right - x, area.height);
  strokeLine(chart, [x, area.top - 18], [x, area.bottom], { color: theme.edge, dash: [3, 3] });
  const style = { color: theme.muted, weight: 500 };
  paintText(chart, 'Forecast', [x + 8, area.top - 11], { ...style, color: theme.accent, align: 'left' });
  const before = [`Observed to ${originLabel}`, 'Observed'].find((text) => ctx.measureText(text).width + 8 < x);
  if (before) paintText(chart, before, [x - 8, area.top - 11], { ...style, align: 'right' });
}

export function paintChances(chart: Chart, result: ForecastResult, tallest: number, theme: Theme): void {
  const { ctx } = chart;
  const { origin, times, levels, probabilityRange, truth } = result;
  const colors = levelColors(levels.length, theme);
  const cell = cellOf(chart);
  const width = cell.width > 8 ? Math.min(0.84 * cell.width, 56) : cell.width + 0.5;
  const heightOf = (chance: number): number => (0.86 * cell.height * chance) / tallest;
  const chances = bestChances(result);

  function bar([x, y]: Point, height: number, color: string): void {
    ctx.fillStyle = color;
    ctx.beginPath();
    ctx.roundRect(x - width / 2, y - height / 2, width, height, cell.width > 8 ? 3 : 0);
    ctx.fill();
  }

  const start = pointOf(chart, origin.time, origin.level);
  chances[0].forEach((chance, k) => {
    const [x, y] = pointOf(chart, times[0], k + 1);
    const [edge, half] = [x - width / 2 + 2, heightOf(chance) / 2];
    ctx.fillStyle = translucent(colors[k], 0.3);
    ctx.beginPath();
    ctx.moveTo(...start);
    easeTo(chart, start, [edge, y - half]);
    ctx.lineTo(edge, y + half);
    easeTo(chart, [edge, y + half], start);
    ctx.fill();
  });

  chances.forEach((row, step) =>
    row.forEach((chance, k) => {
      const [x, y] = pointOf(chart, times[step], k + 1);
      const height = heightOf(chance);
      const outer = heightOf(probabilityRange?.upper[step][k] ?? chance);
      if (probabilityRange) bar([x, y], outer, translucent(colors[k], 0.35));
      bar([x, y], height, colors[k]);
      if (width < LABEL.width || chance < 0.005) return;
      const text = chance >= 0.995 && chance < 1 ? '>99%' : `${Math.round(100 * chance)}%`;
      const taken = Math.max(outer, truth[step] === k + 1 ? LABEL.height : 0);
      if (truth[step] !== k + 1 && height >= LABEL.height) {
        paintText(chart, text, [x, y + 0.5], { color: inkOn(colors[k]), size: 11, weight: 500 });
      } else if (truth[step] === k + 1 && height >= 3 * LABEL.height) {
        paintText(chart, text, [x, y - LABEL.height], { color: inkOn(colors[k]), size: 11, weight: 500 });
      } else if (taken / 2 + LABEL.height <= 0.57 * cell.height) {
        paintText(chart, text, [x, y - taken / 2 - 7], { color: theme.muted, size: 11 });
      }
    }),
  );
}

/** Each path keeps its own height within a row, so that paths at one level stay apart. */
export function paintSamplePaths(chart: Chart, { samplePaths, origin, times }: ForecastResult, theme: Theme): void {
  const { ctx } = chart;
  Object.assign(ctx, { strokeStyle: translucent(theme.ink, 0.26), lineWidth: 1 });
  ctx.setLineDash([]);
  samplePaths.forEach((path, i) => {
    const offset = 0.2 * ((i + 0.5) / samplePaths.length - 0.5);
    let from = pointOf(chart, origin.time, origin.level);
    ctx.beginPath();
    ctx.moveTo(...from);
    path.forEach((rank, step) => easeTo(chart, from, (from = pointOf(chart, times[step], rank + offset))));
    ctx.stroke();
  });
}

/** The line breaks at a gap. */
export function paintHistory(chart: Chart, marks: Mark[], levelCount: number, theme: Theme): void {
  const { ctx } = chart;
  const colors = levelColors(levelCount, theme);
  const radius = Math.min(Math.max(0.3 * cellOf(chart).width, 1.5), 6);
  const points = marks.map(({ time, rank }) => pointOf(chart, time, rank));
  Object.assign(ctx, { strokeStyle: theme.edge, lineWidth: radius > 2 ? 1.5 : 0.6 });
  ctx.setLineDash([]);
  ctx.beginPath();
  points.forEach((point, i) =>
    marks[i - 1]?.time === marks[i].time - 1 ? easeTo(chart, points[i - 1], point) : ctx.moveTo(...point),
  );
  ctx.stroke();
  marks.forEach(({ rank }, i) => {
    circle(chart, points[i], radius, colors[rank - 1], radius > 4 ? theme.paper : colors[rank - 1]);
  });
}

export function paintTruth(chart: Chart, { truth, times }: ForecastResult, theme: Theme): void {
  const radius = Math.min(Math.max(0.35 * cellOf(chart).width, 1.5), 5);
  truth.forEach((rank, step) => {
    if (rank !== null) circle(chart, pointOf(chart, times[step], rank), radius, theme.paper, theme.ink);
  });
}
