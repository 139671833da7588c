// bytes → table → series. Code on the main thread imports ./options, ./time-axis, ./limits and ./types directly,
// so that the parsers stay out of its bundle.
import type { SeriesData } from '../../wasm/types';
import type { Dataset, Guessing, Reading, SeriesOptions, Table, TableOptions, Track } from './types';

export type * from './types';
export { seriesOptionsSchema, tableOptionsSchema } from './options';
export { timeLabel, timeValue } from './time-axis';
export { checkFileSize, LIMITS } from './limits';

/** Reads a file's bytes, or pasted text. Rejects with `InputError`. */
export declare function readTable(source: Uint8Array | string, options?: TableOptions): Promise<Table>;
/** Never throws for bad input: the summary holds the problem. Default guessing: `freely`. */
export declare function readSeries(table: Table, options?: SeriesOptions, guessing?: Guessing): Reading;
/** As `readSeries`, but throws the problem as an `InputError`. */
export declare function buildDataset(table: Table, options?: SeriesOptions, guessing?: Guessing): Dataset;
/** The engine's input, with just the named covariates. */
export declare function toSeriesData(dataset: Dataset, covariates?: readonly string[]): SeriesData;
/** As `toSeriesData`, with rows up to `horizon` steps past the last response of one series (default: the first). */
export declare function extendSeries(
  dataset: Dataset,
  covariates: readonly string[],
  future: { horizon: number; series?: string },
): SeriesData;
/** A copy of one series (default: the first). */
export declare function seriesTrack(dataset: Dataset, series?: string): Track;
