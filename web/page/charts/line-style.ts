import type { PointStyle } from 'chart.js';
import type { Theme } from '../styles/theme';

const POINT_STYLES: PointStyle[] = ['circle', 'rect', 'triangle', 'rectRot', 'star'];

/** For lines that are not levels. They differ in shape as well as in colour. */
export function lineStyle(theme: Theme, position: number): { color: string; pointStyle: PointStyle } {
  const colors = [theme.accent, theme.contrast, theme.good, theme.ink];
  return { color: colors[position % colors.length], pointStyle: POINT_STYLES[position % POINT_STYLES.length] };
}
