/** A number that may not exist: fixed, undefined or without an estimate. Results never hold NaN or infinities. */
export type MaybeNumber = number | null;

/** A categorical column. Codes are 1-based positions in `levels`; `null` or NaN is missing. */
export interface Factor {
  levels: readonly string[];
  codes: ArrayLike<MaybeNumber>;
}

/** Numbers (`null` or NaN is missing), or categories as a factor or as plain strings. */
export type Covariate = ArrayLike<MaybeNumber> | Factor | readonly (string | null)[];

/**
 * What becomes of an observation that comes several steps after the last. `keep`: no lag crosses the gap. `bridge`: it
 * contributes the model's forecast across the gap. `auto`: bridged where keeping would lose over a third of the pairs, and
 * every model of the call allows it. `ignore`: the rows are consecutive.
 */
export type Gaps = 'keep' | 'bridge' | 'auto' | 'ignore';

/** One or more ordinal series, row by row. Typed arrays are the fast way to pass long columns. */
export interface SeriesData {
  /** Labels, lowest to highest. */
  levels: readonly string[];
  /** Ranks 1..q; `null` or NaN is missing. */
  y: ArrayLike<MaybeNumber>;
  covariates?: Readonly<Record<string, Covariate>>;
  /**
   * By covariate, how many steps before its time a value is known: `Infinity` for one that is made from time, k for a
   * lag of k steps. Default 0. What is made from time runs on in gaps and forecasts.
   */
  knownAhead?: Readonly<Record<string, number>>;
  /** Which series each row belongs to. The rows of one series stand together. Default: one series. */
  series?: Factor | readonly (string | number)[];
  /** Whole steps, rising within a series; a jump of more than 1 is a gap. Default: 1, 2, … in each series. */
  time?: ArrayLike<number>;
  /** It may also stand among a call's options. Default `keep`. */
  gaps?: Gaps;
  /** Per row, 1 where no lag and no bridge reaches back from it, as after a night. */
  restarts?: ArrayLike<number>;
  /** Covariates that are sine waves of time, each with its period in steps, so that they run on in gaps and forecasts. */
  periods?: Readonly<Record<string, number>>;
  /** How sentences speak of time: a step is `perStep` of this unit, such as 0.1 of a year. Numbers stay in steps. */
  unit?: { name: string; perStep: number };
}

/** Something that the user should know of a result. The code is stable; the text may be reworded. */
export interface Notice {
  code: string;
  text: string;
}

export interface Warned {
  /** The texts of `notices`. */
  warnings: string[];
  notices: Notice[];
}

export interface Progressing {
  /** Called now and then with the share of the work done, 0 to 1. */
  onProgress?: (fraction: number) => void;
}

export interface Description extends Warned {
  levels: string[];
  /** Observations per level. */
  counts: number[];
  /** How many series. */
  series: number;
  rows: number;
  /** Rows without a response. */
  missing: number;
  /** Time points that have no row, between the first and last row of each series. */
  absent: number;
  /** Of observations that follow each other in a series, with no restart between: all, and those one step apart. */
  pairs: { successive: number; adjacent: number };
  /** Whether keeping the gaps would lose over a third of the pairs. */
  wouldBridge: boolean;
  /** For each numeric covariate of a model that was given: the numbers of knots that its spline can have. */
  knotCounts: Record<string, number[]>;
}

/** What one series did. Lengths are in steps, and the lists have an entry per level. */
export interface SeriesSummary {
  name: string;
  /** The time of its first row. */
  start: number;
  observed: number;
  /** Observations that differ from the one before, whether or not a gap lies between them. */
  changes: number;
  steps: number[];
  /** Runs of one level. A gap ends a run, as does either end of the series. */
  stays: number[];
  /** `null` for a level that it never had. */
  meanStay: MaybeNumber[];
  /** From `start`. */
  firstArrival: MaybeNumber[];
}

export interface PerSeries {
  levels: string[];
  series: SeriesSummary[];
}

export interface KappaOptions {
  /** Default 20, or fewer for a short series. */
  maxLag?: number;
}

/** Every array starts at lag 1. */
export interface Kappa extends Warned {
  /** `null` where no pair is that far apart. */
  kappa: MaybeNumber[];
  /** `null` from where the recursion breaks down. */
  partial: MaybeNumber[];
  pairs: number[];
  /** The 95% band under independence: asymptotic for κ, approximate for partial κ. */
  lower: MaybeNumber[];
  upper: MaybeNumber[];
  /** The last lag of the opening run of partial κ outside the band. */
  clearLags: number;
  /** The same, or the highest order that costs no more than a third of the rows. */
  suggestedOrder: number;
}
