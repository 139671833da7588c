import { InputError } from '../../wasm/errors';
import type { CompareOptions, Engine } from '../../wasm/types';
import type { Dataset } from '../data/types';
import { orderLadder, startingLadder } from './ladder';
import { comparisonSoFar } from './results/so-far';
import type { CompareResult } from './results/types';
import type { Settings } from './saved/settings';
import { dataFor, errorsOf, named, type Stepping } from './run';

const DEFAULT_MAX_ORDER = 5;

function compare(
  engine: Engine,
  dataset: Dataset,
  options: CompareOptions,
  { onProgress, onStep }: Stepping<string> = {},
): CompareResult {
  if (options.models.length === 0) throw new InputError('There is no model to compare. Add one.');
  const entries = options.models.map((model) => named(model, dataset));
  const comparison = engine.compare(dataFor(dataset, ...options.models), {
    ...options,
    onProgress,
    onStep:
      onStep &&
      comparisonSoFar(
        entries.map(({ name }) => name),
        onStep,
      ),
  });
  const models = comparison.models.map((summary, i) => ({ ...entries[i], ...summary }));
  return { ...comparison, models, levels: dataset.levels };
}

export function runCompare(
  engine: Engine,
  dataset: Dataset,
  settings: Settings,
  extras?: Stepping<string>,
): CompareResult {
  const { models = startingLadder(settings.model, dataset.summary.spacing), bootstrap } = settings.compare;
  return compare(engine, dataset, { models, bootstrap, ...errorsOf(settings) }, extras);
}

/** Model i of the result has order i. */
export function runOrderSearch(
  engine: Engine,
  dataset: Dataset,
  settings: Settings,
  extras?: Stepping<string>,
): CompareResult {
  const models = orderLadder(settings.model, settings.compare.maxOrder ?? DEFAULT_MAX_ORDER);
  return compare(engine, dataset, { models, ...errorsOf(settings) }, extras);
}
