import type { Description, Kappa, KappaOptions, PerSeries, SeriesData } from './data';
import type { CompareOptions, Comparison, Fit, FitOptions, ModelSpec, Written } from './fit';
import type { Backtest, BacktestOptions, Check, CheckOptions, Forecast, ForecastOptions } from './forecast';
import type { Effects, EffectsOptions, Groups, GroupsOptions } from './groups';
import type { Power, PowerOptions, TrialOptions } from './power';
import type { Search, SearchOptions } from './search';
import type {
  Chain,
  ChainOptions,
  DependenceSummary,
  EstimatorSummary,
  FittedChainOptions,
  Parameters,
  Replicate,
  ReplicateOptions,
  SampleOptions,
  SimulateOptions,
  Simulation,
} from './simulation';
import type { Transitions, TransitionsOptions } from './transitions';

/** Every call is synchronous, returns a plain object, and throws `InputError` for input that the caller can mend. */
export interface Engine {
  describe(data: SeriesData, model?: Written<ModelSpec>): Description;
  /** For each series: its time at each level, its stays, its changes and its first arrivals. */
  perSeries(data: SeriesData): PerSeries;
  kappa(data: SeriesData, options?: KappaOptions): Kappa;
  /** Counts the steps between levels, with no model or beside one. */
  transitions(data: SeriesData, options?: TransitionsOptions & Pick<SeriesData, 'gaps'>): Transitions;
  fit(data: SeriesData, options?: Written<FitOptions>): Fit;
  compare(data: SeriesData, options: Written<CompareOptions>): Comparison;
  /** Adds and drops one term at a time while BIC falls, and backtests what it finds. */
  search(data: SeriesData, options?: Written<SearchOptions>): Search;
  /** The chain of a model fitted to data, or of given parameters. */
  chain(data: SeriesData, options?: Written<FittedChainOptions>): Chain;
  chain(parameters: Parameters, options?: ChainOptions): Chain;
  forecast(data: SeriesData, options?: Written<ForecastOptions>): Forecast;
  backtest(data: SeriesData, options: Written<BacktestOptions>): Backtest;
  check(data: SeriesData, options?: Written<CheckOptions>): Check;
  /** What each predictor changes in the chance of each level, one step ahead. */
  effects(data: SeriesData, options?: Written<EffectsOptions>): Effects;
  /** What a grouping of the series changes, in chances and in time. */
  groups(data: SeriesData, options: Written<GroupsOptions>): Groups;
  /** How often trials of some sizes find an arm's effect: simulated from a pilot's fit, or from given parameters. */
  power(pilot: SeriesData, options: Written<PowerOptions>): Power;
  power(parameters: Parameters, options: TrialOptions): Power;
  /** A series from given parameters, or from a fitted model, with the data's own gaps, starts and covariates. */
  simulate(parameters: Parameters, options: SimulateOptions): Simulation;
  simulate(data: SeriesData, options?: Written<ModelSpec & { seed?: number }>): Simulation;
  /** Simulates and fits a batch of samples, for `summarizeReplicates`. */
  fitReplicates(options: ReplicateOptions): Replicate[];
  summarizeReplicates(parameters: Parameters, replicates: Replicate[]): EstimatorSummary;
  /** Sample κ(1) over simulated samples, beside the exact value. */
  studyDependence(options: SampleOptions): DependenceSummary;
  /** The size of the WebAssembly memory. */
  memoryBytes(): number;
}
