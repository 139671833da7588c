import type { MaybeNumber, Progressing, Warned } from './data';
import type { ErrorOptions, Estimate, LagCoding, ModelSpec, Status } from './fit';

/** An AR-OSM given by its values. The order is the length of `beta` (over q − 1 for factor lags). */
export interface Parameters {
  /** Per level; the first is 0. */
  alpha: number[];
  /** Per level, rising from 0 to 1. */
  phi: number[];
  beta: number[];
  /** Persistence. */
  delta?: number;
  /** Jumps. */
  omega?: number;
  /** Memory and recurrence, which need the half-life. */
  mu?: number;
  nu?: number;
  halfLife?: number;
  /** Duration. It takes `delta` as 0 where that is not given. */
  tau?: number;
  /** Stays by level, in place of `delta` and `tau`: one value per level. */
  deltaByLevel?: number[];
  tauByLevel?: number[];
  /** For duration, no stay counts as longer. Default 1,000. */
  longestStay?: number;
  lags?: LagCoding;
  /** Scores at the knots before the last, which is `phi`: they drift over the simulated length. */
  earlierPhi?: number[][];
  /** Simulated as independent standard normals; the chain holds them at 0. With `phi`, it has scores of its own;
   * with `lambda`, it also acts on staying. */
  covariates?: { name: string; gamma: number; phi?: number[]; lambda?: number }[];
}

export interface ChainOptions {
  /** Default 20. */
  maxLag?: number;
  /** A number of steps, for `over`. */
  over?: number;
}

export interface FittedChainOptions extends ModelSpec, ChainOptions, ErrorOptions {
  /** Numbers of steps, for `spans`. Default: `over`. */
  spans?: number[];
  /** Covariate values at which the chain is taken. Default: their means. */
  at?: Record<string, number | string>;
  /** The time step at which drifting scores are taken. Default: the last knot. */
  atTime?: number;
}

/** Where a series is some steps later. Tables are [level now][level then]. */
export interface Span {
  steps: number;
  chances: Estimate[][];
  /** The series that start at each level: their number, how many are still followed or absorbed, and their shares. */
  series: number[];
  seen: number[];
  observed: Estimate[][];
}

export interface Chain extends Warned {
  /** 0 where all is exact. With memory, recurrence or duration: the steps of the seeded simulation behind it. */
  simulatedSteps: number;
  /** [previous level][next level]. Past order 1, averaged over the stationary distribution of the earlier lags. */
  transition: MaybeNumber[][];
  /** Past order 1, up to 1,000 histories: ranks from the most recent back, and the distribution of the next level. */
  histories: { history: number[]; probabilities: number[] }[];
  /** [previous level][next level] against the lowest level seen, with every lag at that previous level. */
  logOdds: MaybeNumber[][];
  /** Every level that occurs can be reached from every other. */
  irreducible: boolean;
  aperiodic: boolean;
  /** `null` throughout, like the rest below, where the long run depends on the start. */
  stationary: MaybeNumber[];
  /** In steps; `null` for a level that is never left or never reached. */
  meanStay: MaybeNumber[];
  /** From lag 1. */
  kappa: MaybeNumber[];
  acf: MaybeNumber[];
  /** The predictor values used; for a category, its share. */
  at: { name: string; value: number }[];
  /** The transition matrix across the steps of the option `over`. Else empty. */
  over: MaybeNumber[][];
  spans: Span[];
}

export interface SimulateOptions {
  length: number;
  /** Default 1. */
  seed?: number;
}

export interface Simulation extends Warned {
  /** Ranks; `null` only where the data that a fit came from are missing. */
  y: MaybeNumber[];
  covariates: Record<string, number[]>;
}

export interface SampleOptions extends Progressing {
  parameters: Parameters;
  length: number;
  /** Default 500. */
  samples?: number;
  /** Default 1. Sample i draws from stream i of the seed, so batches can run anywhere, in any order. */
  seed?: number;
}

export interface ReplicateOptions extends SampleOptions {
  /** The number of the batch's first sample. Default 0. */
  first?: number;
}

/** One simulated sample, fitted. The arrays follow `EstimatorSummary.parameters`. */
export interface Replicate {
  status: Status;
  estimates: MaybeNumber[];
  /** Whether the 95% interval (as `fit` gives it; profile for scores) holds the truth; `null` where there is none. */
  covered: (boolean | null)[];
}

export interface BoxPlot {
  /** Whiskers end at the last values within 1.5 interquartile ranges. */
  low: number;
  q1: number;
  median: number;
  q3: number;
  high: number;
  outliers: number[];
}

/** Each `…Error` is a Monte Carlo standard error. */
export interface ParameterSummary {
  /** Such as "alpha2", "phi3", "beta1", "delta". */
  name: string;
  truth: number;
  /** Replicates with a finite estimate, behind the box, bias and RMSE. */
  estimates: number;
  box: BoxPlot | null;
  bias: MaybeNumber;
  biasError: MaybeNumber;
  rmse: MaybeNumber;
  rmseError: MaybeNumber;
  /** Replicates with an interval, behind the coverage. */
  intervals: number;
  coverage: MaybeNumber;
  coverageError: MaybeNumber;
}

export interface EstimatorSummary extends Warned {
  samples: number;
  statuses: Record<Status, number>;
  parameters: ParameterSummary[];
}

export interface DependenceSummary {
  samples: number;
  /** Samples that stayed in one level and have no κ. */
  constant: number;
  /** Of κ(1) over the other samples, with its Monte Carlo standard error. */
  meanKappa: MaybeNumber;
  meanKappaError: MaybeNumber;
  impliedKappa: MaybeNumber;
}
