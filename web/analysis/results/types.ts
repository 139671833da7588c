import type {
  Backtest,
  Chain,
  Check,
  Comparison,
  Description,
  Effects,
  Estimate,
  Fit,
  Forecast,
  Groups,
  Kappa,
  ModelSpec,
  Search,
  SearchEntry,
  SearchStep,
  SeriesSummary,
  Simulation,
} from '../../../wasm/types';
import type { StepLength, TimeUnit } from '../time-span';

// The engine's results, with what it takes to put them into words. All are plain, so they cross to a worker's caller.

interface Labelled {
  levels: string[];
}

export interface NamedModel {
  model: ModelSpec;
  /** In words. */
  name: string;
}

/** At the fine step of irregular times, most steps are absent by design. */
export type DescribeResult = Description & { hasFineStep?: true };
/** At such a step few pairs lie at any one lag, so `byVisit` counts the lags in observations. */
export type KappaResult = Kappa & { byVisit?: Kappa };
export type FitResult = Fit &
  NamedModel & {
    /** The time of each ruler's knot; empty for constant scores. */
    knotLabels: string[];
    stepLength: StepLength;
    ownSlope?: OwnSlope;
  };
/** The slope of the last level, pooled and with a series effect. */
export type OwnSlope = Partial<Record<'pooled' | 'own', Estimate>>;

export interface ChainResult extends Chain, Labelled {
  order: number;
  absorbing?: number[];
  /** The steps of `over`. */
  askedSpan?: number;
  isAtChosenValues?: boolean;
}
export type CheckResult = Check & Labelled & NamedModel;
/** What needs no simulation. There are no findings until the test has ended. */
export type CheckedSteps = Pick<CheckResult, 'transitions' | 'levels' | 'findings'>;

/** `fineStep` is the length of a step, where that is far shorter than the time between visits. */
export type EffectsResult = Effects & Labelled & { fineStep?: string; parts?: Record<string, SplitPart> };

/** One part of a split covariate, with the words that it begins by: "On days when", "In people whose". */
export interface SplitPart {
  covariate: string;
  isWithin: boolean;
  opening: string;
}

/** Its model has the grouping in it. */
export interface GroupsResult extends Groups, Labelled, NamedModel {
  /** The rank that the sentences speak of: the time at it or above. */
  level: number;
  unit: TimeUnit;
  /** The observed shares are drawn for at least this many steps together. */
  pooledSteps: number;
}

/** At the fine step of irregular visits, a row says nothing of how long its level lasted. */
export type StayUnit = TimeUnit & { isBetweenVisits?: true };

export interface PerSeriesResult extends Labelled {
  /** The engine's lengths are steps; the tables give them in this. */
  unit: StayUnit;
  seriesColumn: string;
  /** The columns that are constant within each series. */
  traitColumns: string[];
  series: (SeriesSummary & { startLabel: string; traits: (string | number | null)[] })[];
}

export interface CompareResult extends Omit<Comparison, 'models'>, Labelled {
  models: (Comparison['models'][number] & NamedModel)[];
}

export type NamedStep = SearchStep & NamedModel;

export interface SearchResult extends Search, Labelled, NamedModel {
  steps: NamedStep[];
  entries: (SearchEntry & NamedModel)[];
  forecastName: string;
}

export interface ForecastResult extends Forecast, Labelled, NamedModel {
  /** The time of the origin, and of each step: a date where the data have dates. */
  originLabel: string;
  timeLabels: string[];
}

export interface WatchListResult
  extends Pick<Forecast, 'forecasts' | 'expectedCounts' | 'expectedOpenCounts' | 'warnings' | 'notices'>, Labelled {
  seriesColumn: string;
  /** In the file's order, with the time of each one's last observation. */
  series: { name: string; lastSeen: string }[];
}

export interface BacktestResult extends Omit<Backtest, 'models'> {
  models: (Backtest['models'][number] & NamedModel)[];
}

export interface PlaygroundResult extends Labelled {
  simulation: Simulation;
  /** `null` where it has too many histories. */
  chain: ChainResult | null;
  /** Of the simulated series; `null` where it stayed in one level. */
  kappa: Kappa | null;
}
