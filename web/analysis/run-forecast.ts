import { InputError } from '../../wasm/errors';
import type { Engine, ModelSpec, Progressing } from '../../wasm/types';
import { checkSteps } from '../data/series/check-steps';
import { datasetWith, extendSeries } from '../data/series/engine-input';
import type { Dataset } from '../data/types';
import { listed, quoted } from './format';
import { backtestHorizon, forecastHorizon } from './horizons';
import { backtestModels } from './ladder';
import { isSet, MODEL_OPTIONS } from './model-options';
import { covariatesOf } from './models';
import { warned } from './notices';
import { backtestSoFar } from './results/so-far';
import type { BacktestResult, ForecastResult } from './results/types';
import type { Settings } from './saved/settings';
import { stepUnit, unitsOfData } from './time-span';
import { dataFor, errorsOf, labelTime, named, type Stepping, valuesFor } from './run';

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
  { onProgress, onStep }: Stepping<string> = {},
): BacktestResult {
  const { backtest: options } = settings;
  const models = backtestModels(settings);
  const entries = models.map((model) => named(model, dataset));
  const backtest = engine.backtest(dataFor(dataset, ...models), {
    ...options,
    horizon: backtestHorizon(options, dataset.summary),
    models,
    ...errorsOf(settings),
    onProgress,
    onStep:
      onStep &&
      backtestSoFar(
        entries.map(({ name }) => name),
        onStep,
      ),
  });
  return { ...backtest, models: backtest.models.map((entry, i) => ({ ...entries[i], ...entry })) };
}
