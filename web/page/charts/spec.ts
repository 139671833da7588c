import type { Chart, ChartConfiguration, ChartType } from 'chart.js';
import type { Theme } from '../styles/theme';

/** A Chart.js configuration. Fonts, axis colours, tooltips and sizing are filled in. */
export interface Drawing<Type extends ChartType = ChartType> extends ChartConfiguration<Type> {
  /** In CSS pixels. Default 300. */
  height?: number;
  /** Draw on `chart.ctx` under and over the data. Unlike `plugins`, they follow each redraw. */
  under?: (chart: Chart) => void;
  over?: (chart: Chart) => void;
}

/** A chart as a function, so that it can be drawn in either theme, at any width, on screen or for print. */
export type ChartSpec = (theme: Theme, width: number) => { [Type in ChartType]: Drawing<Type> }[ChartType] | Drawing;

export const DEFAULT_HEIGHT = 300;

/** Spread it into a scale. */
export function titled(text: string): { title: { display: true; text: string } } {
  return { title: { display: true, text } };
}

/** A label that fits an axis. Tooltips and tables show it whole. */
export function shortened(label: string, length: number): string {
  const characters = [...label];
  return characters.length > length ? `${characters.slice(0, Math.max(length - 1, 1)).join('')}…` : label;
}

/** How many characters of a level's label a vertical axis can afford. */
export function labelRoom(width: number): number {
  return Math.min(Math.max(Math.round(width / 28), 10), 28);
}
