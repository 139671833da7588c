// From a dataset and the settings to each result. The page's worker and the command line both come through here.
import { InputError } from '../../wasm/errors';
import type {
  Chain,
  CompareOptions,
  Engine,
  ErrorOptions,
  FittedChainOptions,
  ModelSpec,
  Progressing,
  SeriesData,
  Transitions,
  TransitionsOptions,
} from '../../wasm/types';
import { checkSteps } from '../data/series/check-steps';
import { datasetWith, extendSeries, toSeriesData } from '../data/series/engine-input';
import { timeLabel } from '../data/time-axis';
import type { Dataset } from '../data/types';
import { isFine } from './bridging';
import { listed, quoted } from './format';
import { backtestHorizon, forecastHorizon, seasonsOf, spansOfVisits } from './horizons';
import { backtestModels, orderLadder, startingLadder } from './ladder';
import { FIRST_VALUE, isSet, MODEL_OPTIONS } from './model-options';
import { covariatesOf, modelName, orderOf } from './models';
import { warned } from './notices';
import type {
  BacktestResult,
  ChainResult,
  CheckResult,
  CompareResult,
  DescribeResult,
  FitResult,
  ForecastResult,
  KappaResult,
  NamedModel,
} from './results/types';
import type { Settings } from './saved/settings';
import { stepLengthOf, stepUnit, unitsOfData } from './time-span';

/** The part of the engine that the site loads first. */
export type FitEngine = Pick<Engine, 'describe' | 'kappa' | 'fit' | 'transitions'> & {
  chain(data: SeriesData, options?: FittedChainOptions): Chain;
};

const DEFAULT_MAX_ORDER = 5;

export function named(model: ModelSpec, dataset: Dataset): NamedModel {
  return { model, name: modelName(model, dataset.levels) };
}

/** The engine's input, with every covariate that one of the models uses. */
export function dataFor(dataset: Dataset, ...models: ModelSpec[]): SeriesData {
  for (const model of models) checkSteps(dataset, model);
  const unit = stepUnit(unitsOfData(dataset.summary));
  return { ...toSeriesData(dataset, [...new Set(models.flatMap(covariatesOf))]), unit };
}

export const errorsOf = ({ fit: { errors, cluster } }: Pick<Settings, 'fit'>): ErrorOptions =>
  cluster ? { cluster } : { errors };

export function labelTime(dataset: Dataset, step: number, series = 0): string {
  const { axis } = dataset.summary;
  return axis ? timeLabel(axis, step, series) : String(step);
}

/** Settings are shared between models, so each model takes the values of its own covariates alone. */
function valuesFor<T>(model: ModelSpec, values: Record<string, T> = {}, also: string[] = []): Record<string, T> {
  const used = [...covariatesOf(model), ...also];
  return Object.fromEntries(Object.entries(values).filter(([name]) => used.includes(name)));
}

export function runDescribe(engine: FitEngine, dataset: Dataset): DescribeResult {
  return { ...engine.describe(dataFor(dataset)), ...(isFine(dataset.summary.spacing) && { hasFineStep: true }) };
}

export function runKappa(engine: FitEngine, dataset: Dataset, settings: Pick<Settings, 'kappa'>): KappaResult {
  const data = dataFor(dataset);
  const byVisit = isFine(dataset.summary.spacing) && engine.kappa({ ...data, time: undefined }, settings.kappa);
  return { ...engine.kappa(data, settings.kappa), ...(byVisit && { byVisit, ...warned(byVisit.notices) }) };
}

export function runFit(
  engine: FitEngine,
  dataset: Dataset,
  settings: Pick<Settings, 'model' | 'fit'>,
  extras: Progressing & { profile?: boolean; trace?: boolean } = {},
): FitResult {
  const { model } = settings;
  const { contrast, extraStarts } = settings.fit;
  const fit = engine.fit(dataFor(dataset, model), {
    ...model,
    ...errorsOf(settings),
    contrast,
    extraStarts,
    ...extras,
  });
  const knotLabels = fit.rulers.map(({ time }) => (time === null ? '' : labelTime(dataset, Math.round(time))));
  return {
    ...fit,
    ...named(model, dataset),

    knotLabels,
    stepLength: stepLengthOf(dataset.summary),
  };
}

/** With a grouping, also within each group. */
export function runTransitions(
  engine: FitEngine,
  dataset: Dataset,
  settings: Pick<Settings, 'model' | 'fit'>,
  options: Pick<TransitionsOptions, 'by' | 'against' | 'mends'> = {},
): Transitions {
  const { model } = settings;
  const data = dataFor(dataset, model, { covariates: options.by === undefined ? [] : [options.by] });
  return engine.transitions(data, { model, ...errorsOf(settings), ...options });
}

export function runChain(
  engine: FitEngine,
  dataset: Dataset,
  settings: Pick<Settings, 'model' | 'chain' | 'fit'>,
): ChainResult {
  const { model, chain: options } = settings;
  const { maxLag, over } = options;
  const at = valuesFor(model, options.at, model.firstValue ? [FIRST_VALUE] : []);
  const spans = new Set([...spansOfVisits(dataset, model), ...(over ? [over] : [])]);
  const chain = engine.chain(dataFor(dataset, model), {
    ...{ ...model, ...errorsOf(settings), maxLag, at, over },
    atTime: (model.scoreKnots ?? 1) > 1 ? options.atTime : undefined,
    spans: [...spans].sort((a, b) => a - b),
  });
  return {
    ...{ ...chain, levels: dataset.levels, order: orderOf(model), absorbing: model.absorbing },
    askedSpan: over,
    isAtChosenValues: Object.keys(at).length > 0,
  };
}

function compare(engine: Engine, dataset: Dataset, options: CompareOptions): CompareResult {
  if (options.models.length === 0) throw new InputError('There is no model to compare. Add one.');
  const comparison = engine.compare(dataFor(dataset, ...options.models), options);
  const models = comparison.models.map((summary, i) => ({ ...named(options.models[i]!, dataset), ...summary }));
  return { ...comparison, models, levels: dataset.levels };
}

export function runCompare(engine: Engine, dataset: Dataset, settings: Settings, extras?: Progressing): CompareResult {
  const { models = startingLadder(settings.model, dataset.summary.spacing), bootstrap } = settings.compare;
  return compare(engine, dataset, { models, bootstrap, ...errorsOf(settings), ...extras });
}

/** Model i of the result has order i. */
export function runOrderSearch(
  engine: Engine,
  dataset: Dataset,
  settings: Settings,
  extras?: Progressing,
): CompareResult {
  const models = orderLadder(settings.model, settings.compare.maxOrder ?? DEFAULT_MAX_ORDER);
  return compare(engine, dataset, { models, ...errorsOf(settings), ...extras });
}

export function runCheck(engine: Engine, dataset: Dataset, settings: Settings, extras?: Progressing): CheckResult {
  const { model } = settings;
  const check = engine.check(dataFor(dataset, model), {
    ...model,
    ...settings.check,
    seasons: seasonsOf(dataset),
    ...extras,
  });
  return { ...check, ...named(model, dataset), levels: dataset.levels };
}

/** The time, a trend, a season or a lag is known past the end of the data, so a forecast needs rows that hold it. */
function hasMadeCovariate({ summary }: Dataset, model: ModelSpec): boolean {
  return summary.covariates.some(({ name, made, isTime }) => (made || isTime) && covariatesOf(model).includes(name));
}

export function forecastModel(
  engine: Engine,
  dataset: Dataset,
  model: ModelSpec,
  options: Settings['forecast'] & Progressing & { all?: boolean },
): ForecastResult {
  const { paths, seed, holdout, series, samplePaths, uncertainty, all, onProgress } = options;
  const horizon = forecastHorizon(options, dataset.summary);
  checkSteps(dataset, model);
  const data = hasMadeCovariate(dataset, model)
    ? {
        ...extendSeries(dataset, covariatesOf(model), { horizon, series, all }),
        unit: stepUnit(unitsOfData(dataset.summary)),
      }
    : dataFor(dataset, model);
  const future = valuesFor(model, options.future);
  const chosen = { horizon, paths, seed, holdout, series, future, samplePaths, uncertainty, all, onProgress };
  const forecast = engine.forecast(data, { ...model, ...chosen });
  const position = Math.max(0, dataset.summary.seriesNames.indexOf(forecast.series));
  // The engine cannot tell the rows that `extendSeries` adds from the user's own.
  const startsAtEnd = dataset.steps[dataset.starts[position + 1]! - 1] === forecast.origin.time;
  return {
    ...forecast,
    ...warned(forecast.notices.filter(({ code }) => !(startsAtEnd && code === 'trailing-rows'))),
    ...named(model, dataset),
    levels: dataset.levels,
    originLabel: labelTime(dataset, forecast.origin.time, position),
    timeLabels: forecast.times.map((step) => labelTime(dataset, step, position)),
  };
}

/** A part of a series is forecast as a series of its own, which only a model that looks no further back allows. */
function forecastData(dataset: Dataset, model: ModelSpec, series?: string): Dataset {
  const data = datasetWith(dataset, series);
  const reaching = MODEL_OPTIONS.filter(({ field, ofWholeSeries }) => ofWholeSeries && isSet(model, field));
  if (data === dataset || reaching.length === 0) return data;
  throw new InputError(
    `${quoted(series!)} is only a part of a series, and a model with ${listed(reaching.map(({ name }) => name))} ` +
      'goes by the whole. Name the series alone.',
  );
}

/** The current model's forecast, then the second model's where there is one. */
export function runForecast(
  engine: Engine,
  dataset: Dataset,
  { model, forecast }: Settings,
  { onProgress }: Progressing = {},
): ForecastResult[] {
  const models = forecast.secondModel ? [model, forecast.secondModel] : [model];
  return models.map((each, i) =>
    forecastModel(engine, forecastData(dataset, each, forecast.series), each, {
      ...forecast,
      onProgress: onProgress && ((fraction): void => onProgress((i + fraction) / models.length)),
    }),
  );
}

export function runBacktest(
  engine: Engine,
  dataset: Dataset,
  settings: Settings,
  extras?: Progressing,
): BacktestResult {
  const { backtest: options } = settings;
  const models = backtestModels(settings);
  const backtest = engine.backtest(dataFor(dataset, ...models), {
    ...options,
    horizon: backtestHorizon(options, dataset.summary),
    models,
    ...errorsOf(settings),
    ...extras,
  });
  return { ...backtest, models: backtest.models.map((entry, i) => ({ ...named(models[i]!, dataset), ...entry })) };
}
