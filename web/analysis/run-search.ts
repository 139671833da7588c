import type { Engine } from '../../wasm/types';
import type { Dataset } from '../data';
import type { NamedStep, SearchResult } from './results/types';
import { dataFor, named, type Stepping } from './run';
import type { Settings } from './saved/settings';

/** From the model that the settings keep for it, or else from the current one. */
export function runSearch(
  engine: Engine,
  dataset: Dataset,
  settings: Settings,
  { onProgress, onStep }: Stepping<NamedStep> = {},
): SearchResult {
  const start = settings.compare.searchFrom ?? settings.model;
  const search = engine.search(dataFor(dataset, start), {
    ...start,
    onProgress,
    onStep: (step) => onStep?.({ ...step, ...named(step.model, dataset) }),
  });
  return {
    ...search,
    ...named(search.model, dataset),
    forecastName: named(search.forecastModel, dataset).name,
    steps: search.steps.map((step) => ({ ...step, ...named(step.model, dataset) })),
    entries: search.entries.map((entry) => ({ ...entry, ...named(entry.model, dataset) })),
    levels: dataset.levels,
  };
}
