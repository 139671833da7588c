import { InputError } from '../../wasm/errors';
import type { ModelSpec } from '../../wasm/types';
import type { Spacing } from '../data/types';
import { bridgesGaps, isFine, unbridgeable } from './bridging';
import { endsOf } from './guessed-model';
import { isSet, MODEL_OPTIONS } from './model-options';
import { changeModel, distinctModels, isSameModel, orderOf } from './models';
import type { Settings } from './saved/settings';

const MAX_ORDER = 30;

const without = <T>(items: T[], position: number): T[] => items.filter((_, i) => i !== position);

/** The current model without one of its options at a time: each gives the test of that option. */
function withoutEachOption(model: ModelSpec): ModelSpec[] {
  const splines = Object.entries(model.splines ?? {});
  return MODEL_OPTIONS.filter(({ field }) => isSet(model, field)).flatMap(({ field }) => {
    if (field === 'covariates' || field === 'references' || field in endsOf(model)) return [];
    if (field === 'interactions') {
      return model.interactions!.map((_, i, all) => changeModel(model, { interactions: without(all, i) }));
    }
    if (field === 'splines') {
      return splines.map((_, i) => changeModel(model, { splines: Object.fromEntries(without(splines, i)) }));
    }
    return changeModel(model, { [field]: undefined });
  });
}

/**
 * Where Compare starts: the current model first, then the paper's ladder (without covariates, the next order, equal
 * spacing, multinomial), proportional odds, the saturated chain and persistence.
 * As in the paper, the next order and equal spacing go without the covariates; the rivals keep them where they can.
 * All keep the ends, and at a fine step the persistence. Beside a model that bridges gaps, all do.
 */
export function startingLadder(current: ModelSpec, spacing?: Spacing): ModelSpec[] {
  const model = changeModel(current);
  const order = orderOf(model);
  const { covariates, references } = model;
  const bare = changeModel({ order, ...endsOf(model), persistence: spacing && isFine(spacing) && model.persistence });
  const plain = changeModel({ ...bare, covariates, references });
  const isBridged = spacing && bridgesGaps(spacing) && unbridgeable(model).length === 0;
  const stereotype = changeModel(model, { family: 'stereotype' });
  return distinctModels([
    current,
    ...withoutEachOption(model),
    plain,
    bare,
    ...(order < (isBridged ? 1 : MAX_ORDER) ? [changeModel(bare, { order: order + 1 })] : []),
    changeModel(bare, { family: 'adjacent' }),
    changeModel(plain, { family: 'multinomial' }),
    changeModel(plain, { family: 'cumulative' }),
    changeModel(bare, { family: 'markov' }),
    changeModel(stereotype, { persistence: true, order: Math.max(order, 1) }),
  ]);
}

/** The current model at orders 0 to `maxOrder`. */
export function orderLadder(model: ModelSpec, maxOrder: number): ModelSpec[] {
  if (maxOrder > MAX_ORDER) throw new InputError(`The search can go up to order ${MAX_ORDER}, not ${maxOrder}.`);
  return Array.from({ length: maxOrder + 1 }, (_, order) =>
    order === 0 ? changeModel(model, { order }) : { ...model, order },
  );
}

/** The current model is always among them. */
export function backtestModels({ model, forecast, backtest: { models } }: Settings): ModelSpec[] {
  if (!models) return distinctModels([model, forecast.secondModel ?? model]);
  return models.some((other) => isSameModel(other, model)) ? models : [...models, model];
}
