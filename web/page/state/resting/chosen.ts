// All that the user has chosen: the settings, which apply, and what rests. Each change moves choices between the two.
import type { ModelSpec } from '../../../../wasm/types';
import { withControls } from '../../../analysis/controls';
import { changeModel } from '../../../analysis/models';
import type { Resting, RestingTerm } from '../../../analysis/saved/resting';
import type { Settings } from '../../../analysis/saved/settings';
import type { DataSummary } from '../../../data/types';
import { scaleOf } from './carry';
import { carryChoices, changeChoices } from './choices';
import { withGuesses, withOwnChoices, withSharedEnds } from './guesses';
import { adoptKeeping, carryKeeping, changeKeeping, type KeptModel } from './terms';

export type ModelName = RestingTerm['of'];

export interface Chosen {
  settings: Settings;
  resting: Resting;
}

export const modelIn = ({ model, forecast }: Settings, of: ModelName): ModelSpec | undefined =>
  of === 'model' ? model : forecast.secondModel;

export const termsFor = ({ terms }: Resting, of: ModelName): RestingTerm[] => terms.filter((term) => term.of === of);

function withModel({ settings, resting }: Chosen, of: ModelName, change: (kept: KeptModel) => KeptModel): Chosen {
  const before = modelIn(settings, of);
  if (!before) return { settings, resting };
  const { model, resting: own } = change({ model: before, resting: termsFor(resting, of) });
  const terms = [...resting.terms.filter((term) => term.of !== of), ...own.map((term) => ({ ...term, of }))];
  const changed = of === 'model' ? { model } : { forecast: { ...settings.forecast, secondModel: model } };
  return { settings: { ...settings, ...changed }, resting: { ...resting, terms } };
}

export function withModelChange(from: Chosen, of: ModelName, change: ModelSpec, data: DataSummary | null): Chosen {
  const next = withModel(from, of, (kept) => {
    if (!data) return { ...kept, model: changeModel(kept.model, change) };
    const changed = changeKeeping(kept, change, data);
    return { ...changed, model: withControls(changed.model, data, kept.model) };
  });
  if (!data || of !== 'model') return next;
  const [before, after] = [from, next].map(({ settings }) => changeModel(settings.model));
  const isTouched = (option: keyof ModelSpec): boolean => option in change || (!before[option] && !!after[option]);
  return withSharedEnds(from.settings, withOwnChoices(next, data, isTouched));
}

/** A second model that is switched off is kept whole. Unlike a term, it states its family. */
function termsAfterSecondModel({ settings, resting }: Chosen, changed: Settings, data: DataSummary): RestingTerm[] {
  const { secondModel } = settings.forecast;
  if (!secondModel || changed.forecast.secondModel) return resting.terms;
  const others = resting.terms.filter(({ term }) => !term.family);
  return [...others, { of: 'secondModel', term: changeModel(secondModel), scale: scaleOf(data), isOff: true }];
}

export function withChange(from: Chosen, change: Partial<Settings>, data: DataSummary | null): Chosen {
  const changed = { ...from.settings, ...change };
  if (!data) return { ...from, settings: changed };
  const { settings, resting: choices } = changeChoices({ ...from, resting: from.resting.choices }, changed, data);
  const next = { settings, resting: { ...from.resting, choices, terms: termsAfterSecondModel(from, changed, data) } };
  if (settings.model === from.settings.model) return next;
  const adopted = withModel(next, 'model', (kept) =>
    adoptKeeping({ ...kept, model: from.settings.model }, kept.model, data),
  );
  return withSharedEnds(
    from.settings,
    withOwnChoices(adopted, data, () => true),
  );
}

/** After the data were read anew. While they give no series, all that depends on them rests. */
export function withReading(from: Chosen, last: DataSummary, after: DataSummary): Chosen {
  if (last.problem && after.problem) return from;
  // Any rank that is set beside a problem came with a saved analysis, and speaks of the levels to come.
  const before = last.problem ? after : last;
  const { settings, resting: choices } = carryChoices({ ...from, resting: from.resting.choices }, before, after);
  // A bootstrap is a job on the rows that it was asked of.
  const compare = { ...settings.compare, bootstrap: undefined };
  const carry = (kept: KeptModel): KeptModel => carryKeeping(kept, before, after);
  const next = { settings: { ...settings, compare }, resting: { ...from.resting, choices } };
  const carried = withModel(withModel(next, 'model', carry), 'secondModel', carry);
  return withSharedEnds(carried.settings, withGuesses(carried, after));
}

/** The starting ladder follows the model, so a bootstrap asked for one of its pairs no longer applies. */
export function withoutLadderBootstrap({ settings, resting }: Chosen): Chosen {
  const { compare } = settings;
  return {
    settings: compare.models ? settings : { ...settings, compare: { ...compare, bootstrap: undefined } },
    resting,
  };
}
