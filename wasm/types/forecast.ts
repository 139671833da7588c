import type { MaybeNumber, Progressing, Warned } from './data';
import type { ErrorMethod, ErrorOptions, Estimate, FitSummary, ModelSpec, Movement } from './fit';

export interface ForecastOptions extends ModelSpec, Progressing {
  /** Also the chances of every series, each from its own end. */
  all?: boolean;
  /** Default 10, or `holdout` where that is given. */
  horizon?: number;
  /** Default 1000. */
  paths?: number;
  /** Default 1. */
  seed?: number;
  /** The last time steps of the chosen series, up to its last response, which the fit does not see. Default 0. */
  holdout?: number;
  /** The name of the series to forecast. Default: the first. */
  series?: string;
  /** Covariate values per step. They win over the data's; `null` leaves a step to the data. */
  future?: Record<string, (number | string | null)[]>;
  /** How many of the paths to return. Default 0. */
  samplePaths?: number;
  /** Bootstrap refits over which the paths are spread, for parameter uncertainty. Default 0: none. */
  uncertainty?: number;
}

export interface FutureCovariate {
  name: string;
  values: (number | string)[];
  sources: ('user' | 'data' | 'held')[];
}

/** Means over forecasts whose truth is known. Lower is better, but for the hit rate. */
export interface ForecastScore {
  count: number;
  rankedProbability: MaybeNumber;
  /** −log p; `null` where a level that came had been given probability 0. */
  logScore: MaybeNumber;
  hitRate: MaybeNumber;
  /** How often a level that came had been given probability 0. */
  impossible: number;
}

/** Of one series among all. It has ended where it is absorbed, or its rows stop before the others'. */
export interface SeriesForecast {
  origin: Forecast['origin'];
  probabilities: number[][];
  hasEnded: boolean;
}

/** Tables are [step][level]; levels elsewhere are ranks. */
export interface Forecast extends Warned {
  /** With `all`: by name; and the sums of their chances, over all of them and over those that have not ended. */
  forecasts: Record<string, SeriesForecast>;
  expectedCounts: number[][];
  expectedOpenCounts: number[][];
  fit: FitSummary;
  series: string;
  /** The last row that the forecast starts from: its position in the data (from 0), time step and level. */
  origin: { row: number; time: number; level: number };
  /** The time step of each forecast step. */
  times: number[];
  /** At the estimates; `null` past a million histories. Exact for the first `exactSteps` steps. */
  probabilities: number[][] | null;
  /** The horizon; but 1 with memory, recurrence or duration, where later steps average the chances along paths. */
  exactSteps: number;
  /** With `uncertainty`: the 95% range of the probabilities over the refits. */
  probabilityRange: { lower: number[][]; upper: number[][] } | null;
  frequencies: number[][];
  /** The Monte Carlo standard error of each frequency. */
  errors: number[][];
  /** The most frequent level. */
  mode: number[];
  truth: MaybeNumber[];
  score: ForecastScore;
  /** The share of paths that have been at this level or higher, or this level or lower, by this step. */
  reachAtLeast: number[][];
  reachAtMost: number[][];
  /** The share of paths that first leave the origin's level at each step, and that never do. */
  firstChange: number[];
  noChange: number;
  /** `null` where over half the paths have not changed by the horizon. */
  medianFirstChange: MaybeNumber;
  /** [path][step] */
  samplePaths: number[][];
  covariates: FutureCovariate[];
}

/** `held`: each covariate stays at the last value that was known at the origin. See `knownAhead` in the data. */
export type CovariateFuture = 'known' | 'held';

export interface BacktestOptions extends ErrorOptions, Progressing {
  models: ModelSpec[];
  /** Default 5. */
  horizon?: number;
  /** The share of the observations that the first fit sees. Default 0.5. */
  training?: number;
  /** How often the models are refitted as the origin rolls on. Default 20. */
  refits?: number;
  /** At most this many origins, evenly spread. Default 2000. */
  origins?: number;
  /** What a forecast is told of the covariates after its origin. Default `held`. */
  future?: CovariateFuture;
  /** Called after each refit. The ranked probability scores are the models', the marginal frequencies' and the last level's. */
  onStep?: (step: { forecasts: number; scoreSums: number[] }) => void;
}

export interface BacktestEntry {
  /** From horizon 1. */
  byHorizon: ForecastScore[];
  overall: ForecastScore;
}

/**
 * Differences in the ranked probability score: below 0 is better. Their intervals allow for dependence over time and
 * within series, and end below 0 only where the model beats each of those that it is set against. With too few
 * forecasts there are none.
 */
export interface ModelDifferences {
  /** From the better baseline. */
  baseline: Estimate;
  /** These intervals hold together. */
  baselineByHorizon: Estimate[];
  /** From the best of the other models. */
  rival: Estimate;
}

export interface Backtest extends Warned {
  origins: number;
  refits: number;
  /** Outcomes at a level that the training window had not seen. They are left out of every log score. */
  unseen: number;
  /** In the order given. */
  models: BacktestEntry[];
  baselines: { lastLevel: BacktestEntry; marginal: BacktestEntry };
  /** Per model. */
  differences: ModelDifferences[];
  errorMethod: ErrorMethod;
  future: CovariateFuture;
  /** The covariates for which it matters whether their future is known or held. */
  unforeseen: string[];
}

export interface CheckOptions extends ModelSpec, Progressing {
  /** Simulated and refitted series. Default 199. */
  replicates?: number;
  /** Default 1. */
  seed?: number;
  /** Default 20. */
  maxLag?: number;
  /** The periods, in steps, of the seasons that the advice may try. */
  seasons?: number[];
  /** Called once, before the simulations. */
  onStep?: (transitions: Check['transitions']) => void;
}

/** The data beside the mean and the pointwise 95% range of series simulated from the fit. */
export interface Envelope {
  observed: MaybeNumber[];
  expected: MaybeNumber[];
  lower: MaybeNumber[];
  upper: MaybeNumber[];
}

/** The fields of a model that a next step may change. */
export type ModelChange = Pick<
  ModelSpec,
  | 'family'
  | 'order'
  | 'persistence'
  | 'lags'
  | 'memory'
  | 'recurrence'
  | 'jumps'
  | 'duration'
  | 'stayByLevel'
  | 'stayCovariates'
  | 'random'
>;

/** A change that was refitted, and lowers BIC by `gain`. */
export interface Suggestion {
  label: string;
  change: ModelChange;
  gain: number;
  /** In place of a change: covariates to make from time. A season is a sine and a cosine with this period, in steps. */
  trend: boolean;
  season: MaybeNumber;
}

export type CheckPart = 'transitions' | 'stays' | 'memory' | 'kappa' | 'leaving' | 'series';

/** A part of the test that finds a misfit. */
export interface Finding {
  part: CheckPart;
  /** What the data do that the model does not, in a sentence or two. */
  text: string;
  /** How far the model's chances are off on average, beyond what chance would give: 0.03 is 3 points. */
  size: number;
}

export interface Check extends Warned {
  fit: FitSummary;
  /** [previous level][next level]; a residual is (observed − expected) / its standard deviation. */
  transitions: { observed: number[][]; expected: number[][]; residuals: MaybeNumber[][] };
  /** From lag 1. */
  kappa: Envelope;
  /** The mean length of a run, per level. */
  meanRuns: Envelope;
  /** The count of runs per class of length; class i starts at `runClasses[i]` steps. */
  runCounts: Envelope;
  runClasses: number[];
  /** Ten bins, as a density: 1 throughout is calibrated. */
  pit: Envelope;
  /** The bootstrap p-value of the overall test, and of its parts. */
  p: number;
  /** `kappa` covers all its lags, `leaving` the time spent in a level, and `series` (of several) their differences. */
  parts: { transitions: number; stays: number; memory: number; kappa: number; leaving: number; series: MaybeNumber };
  movement: Movement;
  /** The parts that the verdict blames, the largest first; none unless `rejected`. */
  findings: Finding[];
  replicates: number;
  /** At 5%. */
  rejected: boolean;
  /** In words, with the size of the misfit and its largest finding. */
  verdict: string;
  /** Where rejected: the change that was refitted and lowers BIC most, by `gain`. `null` where none does. */
  suggestion: Suggestion | null;
  /** The same in a sentence, also where there is no such change; empty unless `rejected`. */
  advice: string;
}
