import { InputError } from '../../wasm/errors';
import type { Engine, Progressing } from '../../wasm/types';
import type { Dataset } from '../data/types';
import { forecastHorizon } from './horizons';
import { warned } from './notices';
import type { ForecastResult, WatchListResult } from './results/types';
import { labelTime } from './run';
import { forecastModel } from './run-forecast';
import type { Settings } from './saved/settings';

/** They speak of the one series that the engine forecasts in full. */
const OF_ONE_SERIES = ['already-absorbed', 'ends-in-gap', 'trailing-rows', 'category-unseen'];

export function watchListOf(forecast: ForecastResult, dataset: Dataset): WatchListResult {
  const { forecasts, expectedCounts, expectedOpenCounts, levels, notices } = forecast;
  const { seriesNames, options } = dataset.summary;
  return {
    ...{ forecasts, expectedCounts, expectedOpenCounts, levels, seriesColumn: options.series ?? 'Series' },
    series: seriesNames.flatMap((name, position) =>
      Object.hasOwn(forecasts, name)
        ? { name, lastSeen: labelTime(dataset, forecasts[name].origin.time, position) }
        : [],
    ),
    ...warned(notices.filter(({ code }) => !OF_ONE_SERIES.includes(code))),
  };
}

/** Every series from its own end, with no hold-out and no what-if values. */
export function runWatchList(
  engine: Engine,
  dataset: Dataset,
  { model, forecast }: Settings,
  extras?: Progressing,
): WatchListResult {
  const { summary } = dataset;
  if (summary.seriesNames.length < 2) throw new InputError('A watch list takes several series. Name their column.');
  const { paths, seed } = forecast;
  const series = summary.seriesNames.includes(forecast.series!) ? forecast.series : undefined;
  const options = {
    horizon: forecastHorizon(forecast, summary),
    paths,
    seed,
    series,
    holdout: 0,
    samplePaths: 0,
    uncertainty: 0,
  };
  return watchListOf(forecastModel(engine, dataset, model, { ...options, all: true, ...extras }), dataset);
}
