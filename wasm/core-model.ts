// The shorthands by which a call may write a model, in the form that the core reads. All else is the core's to refuse.
import { InputError } from './errors';
import type { SeriesData } from './types';

function rankOf(field: string, level: unknown, labels: readonly string[]): unknown {
  if (typeof level !== 'string') return level;
  if (labels.includes(level)) return labels.indexOf(level) + 1;
  const choices = labels.map((label) => `“${label}”`).join(', ');
  throw new InputError(`“${field}” names “${level}”, which is no level. Give a rank, or one of ${choices}.`);
}

function pairOf(interaction: unknown): unknown {
  if (typeof interaction !== 'string') return interaction;
  const names = interaction.split(':').map((name) => name.trim());
  if (names.length === 2) return names;
  throw new InputError(`The interaction “${interaction}” must name two predictors, as "a:b" or ["a", "b"].`);
}

/** `gaps` and `periods` may stand among a call's options, but belong to its data. */
export function splitOffData(options: object): [ofData: Partial<SeriesData>, rest: object] {
  if (typeof options !== 'object' || options === null || !('gaps' in options || 'periods' in options))
    return [{}, options];
  const { gaps, periods, ...rest } = options as Partial<SeriesData>;
  return [{ ...(gaps && { gaps }), ...(periods && { periods }) }, rest];
}

export function toCoreOptions(options: object, labels: readonly string[]): object {
  if (typeof options !== 'object' || options === null) return options;
  const { absorbing, dated, interactions, models, model } = options as Record<string, unknown>;
  if (![absorbing, dated, interactions, models].some(Array.isArray) && !model) return options;
  return {
    ...options,
    ...(Array.isArray(absorbing) && { absorbing: absorbing.map((level) => rankOf('absorbing', level, labels)) }),
    ...(Array.isArray(dated) && { dated: dated.map((level) => rankOf('dated', level, labels)) }),
    ...(Array.isArray(interactions) && { interactions: interactions.map(pairOf) }),
    ...(Array.isArray(models) && { models: models.map((each: object) => toCoreOptions(each, labels)) }),
    ...(Boolean(model) && { model: toCoreOptions(model as object, labels) }),
  };
}
