export { levelColors, mix, translucent } from '../styles/colors';
export type { Theme } from '../styles/theme';
export { ChartFigure } from './ChartFigure';
export { heatMap } from './heat-map';
export { lineStyle } from './line-style';
export { paintBarValues, paintText, strokeLevel, strokeLine } from './paint';
export { labelRoom, shortened, titled, widestText, type ChartSpec, type Drawing } from './spec';
export * from './shapes';
