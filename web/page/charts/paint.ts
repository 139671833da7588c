// Small strokes for the `under` and `over` of a drawing.
import type { Chart } from 'chart.js';
import { FONT, type Theme } from '../styles/theme';

export type Point = [x: number, y: number];

export interface Stroke {
  color: string;
  width?: number;
  dash?: number[];
}

export function strokeLine({ ctx }: Chart, from: Point, to: Point, { color, width = 1, dash = [] }: Stroke): void {
  ctx.strokeStyle = color;
  ctx.lineWidth = width;
  ctx.setLineDash(dash);
  ctx.beginPath();
  ctx.moveTo(...from);
  ctx.lineTo(...to);
  ctx.stroke();
}

/** A line across the whole plot, at a value of the vertical axis. */
export function strokeLevel(chart: Chart, value: number, stroke: Stroke): void {
  const y = chart.scales.y!.getPixelForValue(value);
  strokeLine(chart, [chart.chartArea.left, y], [chart.chartArea.right, y], stroke);
}

export interface TextStyle {
  color: string;
  align?: CanvasTextAlign;
  size?: number;
  weight?: number;
  /** The colour of an outline that clears what lies under the text. */
  halo?: string;
}

export function paintText({ ctx }: Chart, text: string, at: Point, style: TextStyle): void {
  const { color, align = 'center', size = 12, weight = 400, halo } = style;
  ctx.font = `${weight} ${size}px ${FONT}`;
  ctx.fillStyle = color;
  ctx.textAlign = align;
  ctx.textBaseline = 'middle';
  if (halo) {
    ctx.save();
    Object.assign(ctx, { strokeStyle: halo, lineWidth: 4, lineJoin: 'round' });
    ctx.setLineDash([]);
    ctx.strokeText(text, ...at);
    ctx.restore();
  }
  ctx.fillText(text, ...at);
}

/** Writes a text at the end of each horizontal bar of the first dataset. */
export function paintBarValues(chart: Chart, texts: readonly string[], theme: Theme): void {
  chart.getDatasetMeta(0).data.forEach(({ x, y }, i) => {
    paintText(chart, texts[i]!, [x + 6, y], { color: theme.ink, align: 'left', halo: theme.paper });
  });
}
