import type { MaybeNumber, Warned } from './data';
import type { ErrorMethod, ErrorOptions, Estimate, ModelSpec } from './fit';
import type { Suggestion } from './forecast';

export interface TransitionsOptions extends ErrorOptions {
  /** A covariate that groups the series, and the group that the others are set against: by default the first. */
  by?: string;
  against?: string;
  /** To stand beside the counts. */
  model?: ModelSpec;
  /** Whether to look for the term that mends a miss. Default true. */
  mends?: boolean;
}

/** Tables are [previous level][next level]. */
export interface TransitionTable {
  series: number;
  counts: number[][];
  shares: MaybeNumber[][];
  /** 95% intervals, which allow for dependence within series. */
  lower: MaybeNumber[][];
  upper: MaybeNumber[][];
  /** The steps at a level over the times that it is left. Empty where pairs span gaps. */
  meanStay: Estimate[];
  /** The same from the model's mean chances over its rows. Empty without a model. */
  modelled: MaybeNumber[][];
  modelledStay: MaybeNumber[];
}

/** Of the pairs of observations that are one step apart or, where gaps are bridged, that follow each other. */
export interface Transitions extends TransitionTable, Warned {
  levels: string[];
  /** The pairs that span a gap. */
  bridged: number;
  by: string;
  /** The keys of `groups`, in order. */
  values: string[];
  reference: string;
  groups: Record<string, TransitionTable>;
  /** Each group's shares less the reference's. */
  differences: { group: string; shares: Estimate[][] }[];
  /** A step between two ranks whose share among the model's own rows it plainly misses. */
  miss: { from: number; to: number; observed: number; modelled: number } | null;
  remedy: Suggestion | null;
  errorMethod: ErrorMethod;
}
