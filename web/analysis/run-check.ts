import type { Engine } from '../../wasm/types';
import type { Dataset } from '../data/types';
import { isFine } from './bridging';
import { seasonsOf } from './horizons';
import { warned } from './notices';
import type { CheckedSteps, CheckResult, KappaResult } from './results/types';
import type { Settings } from './saved/settings';
import { dataFor, named, type Stepping } from './run';

export function runKappa(engine: Engine, dataset: Dataset, settings: Pick<Settings, 'kappa'>): KappaResult {
  const data = dataFor(dataset);
  const byVisit = isFine(dataset.summary.spacing) && engine.kappa({ ...data, time: undefined }, settings.kappa);
  return { ...engine.kappa(data, settings.kappa), ...(byVisit && { byVisit, ...warned(byVisit.notices) }) };
}

export function runCheck(
  engine: Engine,
  dataset: Dataset,
  settings: Settings,
  { onProgress, onStep }: Stepping<CheckedSteps> = {},
): CheckResult {
  const { model } = settings;
  const check = engine.check(dataFor(dataset, model), {
    ...model,
    ...settings.check,
    seasons: seasonsOf(dataset),
    onProgress,
    onStep: (transitions) => onStep?.({ transitions, levels: dataset.levels, findings: [] }),
  });
  return { ...check, ...named(model, dataset), levels: dataset.levels };
}
