// From a dataset and the settings to the results of the first views. The page's worker and the command line both come through here.
import type {
  Engine,
  ErrorOptions,
  ModelSpec,
  Progressing,
  SeriesData,
  Transitions,
  TransitionsOptions,
} from '../../wasm/types';
import { checkSteps } from '../data/series/check-steps';
import { toSeriesData } from '../data/series/engine-input';
import { timeLabel } from '../data/time-axis';
import type { Dataset } from '../data/types';
import { isFine } from './bridging';
import { spansOfVisits } from './horizons';
import { FIRST_VALUE } from './model-options';
import { covariatesOf, modelName, orderOf } from './models';
import type { ChainResult, DescribeResult, FitResult, NamedModel } from './results/types';
import type { Settings } from './saved/settings';
import { stepLengthOf, stepUnit, unitsOfData } from './time-span';

/** The part of the engine that the site loads first. */
export type FitEngine = Pick<Engine, 'describe' | 'fit' | 'transitions'>;

/** For work that sends a part of its result ahead. */
export interface Stepping<Step> extends Progressing {
  onStep?: (step: Step) => void;
}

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
export function valuesFor<T>(model: ModelSpec, values: Record<string, T> = {}, also: string[] = []): Record<string, T> {
  const used = [...covariatesOf(model), ...also];
  return Object.fromEntries(Object.entries(values).filter(([name]) => used.includes(name)));
}

export function runDescribe(engine: FitEngine, dataset: Dataset): DescribeResult {
  return { ...engine.describe(dataFor(dataset)), ...(isFine(dataset.summary.spacing) && { hasFineStep: true }) };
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
  engine: Engine,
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
