import type { Engine } from '../../../wasm/types';
import type { Dataset } from '../../data/types';
import { familyOf } from '../models';
import type { Results } from '../results/sections';
import { runChain, runFit } from '../run';
import { runAll } from '../run-all';
import { hasGroups, type Settings } from '../saved/settings';
import { rChances } from './r-chances';
import { rScript } from './r-script';

/** The R script of an analysis: its fit, its effects and its groups. What is `known` is not computed again. */
export function rScriptOf(engine: Engine, dataset: Dataset, settings: Settings, known: Results = {}): string {
  const fit = known.fit ?? runFit(engine, dataset, settings);
  const isSaturated = familyOf(fit.model) === 'markov' && fit.rows.bridged > 0;
  const script = rScript(dataset, fit, isSaturated ? runChain(engine, dataset, settings).transition : undefined);
  const wanted = hasGroups(settings) ? (['effects', 'groups'] as const) : (['effects'] as const);
  const parts = wanted.filter((part) => !known[part]);
  const { effects, groups } = { ...known, ...runAll(engine, dataset, settings, { parts }) };
  return script + rChances(dataset, fit, effects, groups);
}
