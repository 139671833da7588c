// Whether a model's likelihood bridges the gaps of some data, and what follows from that.
import type { ModelSpec } from '../../wasm/types';
import { FINE_STEPS } from '../data/time-axis';
import type { DataSummary, Spacing } from '../data/types';
import { isSet, MODEL_OPTIONS } from './model-options';
import { orderOf } from './models';

export const ONE_LAG_ONLY =
  'While gaps are bridged, only the last level can count: what came before it may not have been seen.';

/** The terms that look further back than the last level, by name. */
export function unbridgeable(model: ModelSpec): string[] {
  const options = MODEL_OPTIONS.filter(({ field, bridges }) => bridges === false && isSet(model, field));
  return [...(orderOf(model) > 1 ? [`order ${orderOf(model)}`] : []), ...options.map(({ name }) => name)];
}

/** Of a model that allows it. */
export const bridgesGaps = ({ rule, wouldBridge }: Spacing): boolean =>
  rule === 'bridge' || (rule === 'auto' && wouldBridge);

export function gapsSentence({ spacing, axis }: DataSummary): string | false {
  const gaps = spacing.isIrregular
    ? `The times are irregular, so gaps are bridged in steps of ${axis?.stepText}`
    : 'Gaps are bridged';
  return bridgesGaps(spacing) && `${gaps}${spacing.rule === 'auto' ? ' where the model allows it' : ''}.`;
}

export const isFine = (spacing: Spacing): boolean =>
  spacing.isIrregular && bridgesGaps(spacing) && spacing.usualSteps >= FINE_STEPS;
