import type { MaybeNumber, Progressing, SeriesData, Warned } from './data';

export type Family = 'stereotype' | 'adjacent' | 'multinomial' | 'cumulative' | 'markov';
export type LagCoding = 'rank' | 'factor' | 'score';
export type EffectKind = 'lastLevel' | 'earlierLevel' | 'memory' | 'firstValue' | 'covariate' | 'seriesEffect';
export type Status = 'converged' | 'boundary' | 'separated' | 'unidentified' | 'failed';

/** A model. An option that its family does not have is an error, never ignored. */
export interface ModelSpec {
  /** Default `stereotype`. */
  family?: Family;
  /** Default 1. */
  order?: number;
  /** Every family but `markov`. */
  covariates?: string[];
  /** The reference category of a categorical covariate. Default: its first. */
  references?: Record<string, string>;
  /** Fixed scores, one per level, rising from 0 to 1. Stereotype only; excludes `ties` and `scoreKnots`. */
  scores?: number[];
  /** Each rank k here shares its score with rank k + 1. Stereotype only. */
  ties?: number[];
  /** Stereotype and adjacent, order 1 or more. */
  persistence?: boolean;
  /** Default `rank`. `score` is for stereotype only; `markov` has no coding. */
  lags?: LagCoding;
  /** Groups of covariates with scores of their own; they need not be repeated in `covariates`. Stereotype only. */
  ownScores?: string[][];
  /** Knots between which the first group's scores move over time. Default 1: constant. Stereotype only. */
  scoreKnots?: number;
  /** The exponentially weighted mean of all earlier ranks, as a predictor. Every family but `markov`; order 1 or more. */
  memory?: boolean;
  /** Each level's share of the exponentially weighted past. Like `jumps` and the stays: stereotype and adjacent, order 1 or more. */
  recurrence?: boolean;
  /** Of memory and recurrence, in steps. Default: estimated, from 0.5 to 1,024. */
  halfLife?: number;
  /** A cost for each rank that a step crosses. */
  jumps?: boolean;
  /** The log of the stay's length acts on staying. Like the next two, it implies `persistence`. */
  duration?: boolean;
  /** Persistence, and duration where present, for each level. */
  stayByLevel?: boolean;
  /** Covariates that act on staying. They act along the scores only if `covariates` names them too. */
  stayCovariates?: string[];
  /** The series' first observed rank, as a predictor. Like interactions and splines: every family but `markov`. */
  firstValue?: boolean;
  /** A normal effect for each series. Stereotype, adjacent and cumulative; two series or more. */
  random?: boolean;
  /** Pairs of covariates, or of one and "lag", the last level in its coding. Each enters by itself too. */
  interactions?: string[][];
  /** Covariates that act along a natural cubic spline, each with its number of knots: 3 to 5. */
  splines?: Record<string, number>;
  /** Ranks that are never left. Rows that follow one do not count. */
  absorbing?: number[];
  /** Absorbing ranks whose rows give the time of entry, and are no visits. It matters where gaps are bridged. */
  dated?: number[];
  /** Steps the other way have chance 0. Default `any`. */
  moves?: 'any' | 'up' | 'down';
  /** Covariates that enter as their series' mean, "x (between)", and as the difference from it, "x (within)". */
  split?: string[];
}

/** The further ways in which a call may write a model. */
interface Shorthands {
  /** A number is a rank, and a string is a label. */
  absorbing?: readonly (number | string)[];
  dated?: readonly (number | string)[];
  /** "a:b" stands for ["a", "b"]. */
  interactions?: readonly (readonly string[] | string)[];
}

/** Options as a call may write them, with the shorthands in each of their models. */
export type Written<Options> = Pick<SeriesData, 'gaps' | 'periods'> &
  (Options extends { models: ModelSpec[] }
    ? Omit<Options, 'models'> & { models: (Omit<ModelSpec, keyof Shorthands> & Shorthands)[] }
    : Omit<Options, keyof Shorthands> & Shorthands);

/** What tests and intervals rest on. */
export interface ErrorOptions {
  /**
   * Default `robust`: sums of the rows' scores, by series or along time, which hold where the model misses some
   * dependence. `model` gives the textbook's Wald, profile and likelihood-ratio inference.
   */
  errors?: 'robust' | 'model';
  /** The plain sandwich over series, for `se` too. Not with `errors: 'model'`. */
  cluster?: boolean;
}

/** How a result's tests and intervals were made. */
export interface ErrorMethod extends Required<ErrorOptions> {
  /** How many sums over series, and how many cosine projections along time. Either may be 0. */
  series: number;
  cosines: number;
  /** For the slope of the quickest predictor. */
  mostCosines: number;
  /** Whether critical values allow for a half-life that the data barely identify. */
  weakHalfLife: boolean;
}

export interface FitOptions extends ModelSpec, ErrorOptions, Progressing {
  /** Also find the profile intervals, which take many refits: of the half-life and, with `errors: 'model'`, of the scores. */
  profile?: boolean;
  /** Odds ratios are for the second of these ranks against the first. Default: highest against lowest seen. */
  contrast?: [number, number];
  /** Seeded random starts on top of the deterministic ones. */
  extraStarts?: number;
  /** Record every start and step of the search for the maximum, in the result's `trace`. */
  trace?: boolean;
}

/** An estimate with its standard error and 95% interval. */
export interface Estimate {
  estimate: MaybeNumber;
  se: MaybeNumber;
  lower: MaybeNumber;
  upper: MaybeNumber;
}

/** `se` is the observed information's, given any ties, or the clustered one. */
export interface ParameterEstimate extends Estimate {
  /** The error that the interval used; `null` with `errors: 'model'`, where that is `se`. */
  robustSe: MaybeNumber;
}

/** The interval leaves out 0 just where p < 0.05. */
export interface Coefficient extends ParameterEstimate {
  /** The level's label for an intercept; else such as "lag 1", "lag 1 = quiet", "wind", "group = exposed". */
  name: string;
  kind: 'intercept' | 'threshold' | 'lag' | 'covariate' | 'persistence' | 'dynamics';
  /** The option of the model that brought it in, such as "order" or "jumps"; empty for intercepts and thresholds. */
  term: string;
  /** The rank of the level that it belongs to: intercepts, thresholds, multinomial slopes and stays by level. */
  level: MaybeNumber;
  p: MaybeNumber;
  /** It runs to infinity: `estimate` is only where the search stopped, and gives no more than the sign. */
  diverges: boolean;
}

/** Per unit of a predictor. For the cumulative family, the odds of any higher level. */
export interface OddsRatio extends Estimate {
  name: string;
  /** What the predictor is. A product with the last level counts as a covariate. */
  kind: EffectKind;
  /** It is an indicator, set against a reference. */
  isCategory: boolean;
}

/** The gap between two neighbouring levels that occur. */
export interface Distance extends ParameterEstimate {
  from: number;
  to: number;
  tied: boolean;
  /** The p-value of a tie. It is under 0.05 just where the interval leaves out 0. */
  tieP: MaybeNumber;
}

/** One score vector: of one group of predictors, at one knot. */
export interface Ruler {
  /** 0 is the group that holds the lags; g is `ownScores[g - 1]`. */
  group: number;
  predictors: string[];
  /** The knot's time step, or `null` for constant scores. Scores and bands run linearly between knots. */
  time: MaybeNumber;
  fixed: boolean;
  /** One per level; `null` throughout for a level never seen. With `errors: 'model'`, intervals need `profile`. */
  scores: ParameterEstimate[];
  distances: Distance[];
  /** Of free scores: the p-value that these predictors have no effect. Unless it is small, nothing places the levels. */
  noEffectP: MaybeNumber;
  /** Of free scores that neither drift nor have ties of the user's: the p-value that the levels are equally spaced. */
  equalP: MaybeNumber;
  /** The spacing is clearly unequal in this model, but not once persistence joins it; `equalP` is then the latter's. */
  stayingExplains: boolean;
}

/** That all the slopes of one predictor are 0: of its categories, its spline or its products with another. */
export interface JointTest {
  name: string;
  df: number;
  p: MaybeNumber;
}

export interface SeriesEffect extends Estimate {
  name: string;
}

/** `used` and the four reasons add up to `total`. */
export interface RowAccount {
  total: number;
  used: number;
  missingResponse: number;
  incompleteHistory: number;
  missingCovariate: number;
  /** After an absorbing level. */
  absorbed: number;
  /** Of the used rows, those that span a gap. */
  bridged: number;
}

/** What every fitted model reports. With status `failed` the likelihood and criteria are `null`. */
export interface FitSummary {
  status: Status;
  /** What the status means for this fit. */
  message: string;
  /** What to do about it; empty for `converged`. */
  remedy: string;
  logLik: MaybeNumber;
  df: number;
  n: number;
  aic: MaybeNumber;
  bic: MaybeNumber;
}

/** Empty where a family has no such parameter. */
export interface ParameterValues {
  /** Per level (stereotype, adjacent, multinomial). */
  alpha: MaybeNumber[];
  /** Per level (stereotype, adjacent): the first group's scores, at the last knot. */
  phi: MaybeNumber[];
  /** Lag slopes (not multinomial): p of them, or for factor lags ranks 2..q of lag 1, then of lag 2, and so on. */
  beta: MaybeNumber[];
  /** Covariate slopes (not multinomial), in the order of `coefficients`. */
  gamma: MaybeNumber[];
  /** Persistence, unless it is by level. */
  delta: MaybeNumber;
}

/** In steps. The interval of an estimated one is a profile interval, and needs `profile`. */
export interface HalfLife extends Estimate {
  fixed: boolean;
}

/** How the series stays and moves, beside the mean of the model's one-step chances over the same rows. */
export interface Movement {
  /** Class c holds the stays that have lasted from `stayClasses[c]` steps up to the next class. */
  stayClasses: number[];
  /** [level][class]: the rows that follow such a stay, and the share of them that leave; `null` where there is none. */
  stays: number[][];
  leaveObserved: MaybeNumber[][];
  leaveFitted: MaybeNumber[][];
  /** The share of steps that cross 0, 1, …, q − 1 ranks. */
  stepObserved: MaybeNumber[];
  stepFitted: MaybeNumber[];
  /** The longest stay seen. Forecasts and simulations count no stay as longer. */
  longestStay: number;
}

/** The optimisation from one start. */
export interface TracedClimb {
  /** Where it started, in words. */
  start: string;
  /** The distinct rows that it worked on. */
  rows: number;
  /** `decrement` is about twice the log-likelihood still to gain; `size` the largest standardised parameter. */
  steps: { logLik: MaybeNumber; decrement: MaybeNumber; size: MaybeNumber }[];
}

export interface Fit extends FitSummary, ParameterValues, Warned {
  levels: string[];
  se: ParameterValues;
  /** Intercepts or thresholds, then the slopes of each term. Empty for `markov`: see `chain`. */
  coefficients: Coefficient[];
  jointTests: JointTest[];
  contrast: [number, number];
  oddsRatios: OddsRatio[];
  /** By group, then knot. Empty for families without scores, and for a model without predictors. */
  rulers: Ruler[];
  /** With memory or recurrence. */
  halfLife: HalfLife | null;
  /** With persistence, or any term of the past besides the lags. */
  movement: Movement | null;
  /** With `random`: the standard deviation of the series effect, in the units of a slope times its predictor. */
  seriesSd: Estimate | null;
  /** With `random`: the own effect of each series that has a row that counts, in the same units. */
  seriesEffects: SeriesEffect[];
  /** Without `random`, for several series: the p-value that they are alike. */
  seriesP: MaybeNumber;
  errorMethod: ErrorMethod;
  /** Of each spline. */
  knots: Record<string, number[]>;
  /** Ranks that the data never leave, even across a gap, and that the model does not take as absorbing. */
  neverLeft: number[];
  /** Predictors left out as constant, collinear, or adding nothing to the other terms. */
  dropped: string[];
  rows: RowAccount;
  /** How many starts the search for the maximum used. */
  starts: number;
  /** Empty without the option `trace`. */
  trace: TracedClimb[];
}

export interface CompareOptions extends ErrorOptions, Progressing {
  models: ModelSpec[];
  /** Parametric-bootstrap p-values: for `pair` (smaller, larger), else for every test where chi-square fails. */
  bootstrap?: { replicates?: number; seed?: number; pair?: [number, number] };
  /** Called as each model is first fitted. It may yet improve, where it ends below a nested one. */
  onStep?: (step: { position: number; bic: number }) => void;
}

export interface ComparedModel extends FitSummary {
  /** Above the lowest in the table. */
  deltaAic: MaybeNumber;
  deltaBic: MaybeNumber;
}

export interface LikelihoodRatioTest {
  /** Positions in `models`, from 0. */
  smaller: number;
  larger: number;
  statistic: number;
  df: number;
  /** By the errors that were asked for; for added slopes, robust ones give the fit's own p. It holds only where `caveat` is empty. */
  p: number;
  caveat: string;
  bootstrapP: MaybeNumber;
  /** The replicates behind `bootstrapP`. */
  replicates: number;
}

export interface Comparison extends Warned {
  /** The rows that all the models have in common. */
  n: number;
  /** In the order given. */
  models: ComparedModel[];
  /** One for every nested pair. */
  tests: LikelihoodRatioTest[];
  /** Positions in `models`. */
  bestAic: MaybeNumber;
  bestBic: MaybeNumber;
  errorMethod: ErrorMethod;
}
