// bytes → table → series. Code on the main thread imports ./options, ./choices, ./time-axis, ./limits, ./made and ./types
// directly, so that the parsers stay out of its bundle.
export { checkFileSize, LIMITS } from './limits';
export { readSavedSeries, readSavedTable } from './read-saved';
export { extendSeries, seriesTrack, toSeriesData } from './series/engine-input';
export { buildDataset, readSeries } from './series/read-series';
export { readTable } from './table/read-table';
export { timeLabel, timeValue } from './time-axis';
export type * from './types';
