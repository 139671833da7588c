import type { Family, ModelSpec, Parameters } from '../../wasm/types';
import { capitalized, formatNumber, levelLabel, listed } from './format';
import {
  isSet,
  LAG,
  MODEL_OPTIONS,
  optionsOf,
  ruleOf,
  SLOPED_SWITCHES,
  type ModelOption,
  type OptionRule,
} from './model-options';

export const FAMILY_NAMES: Record<Family, string> = {
  stereotype: 'AR-OSM',
  adjacent: 'Equal spacing',
  multinomial: 'Multinomial',
  cumulative: 'Proportional odds',
  markov: 'Saturated chain',
};

export const FAMILY_DESCRIPTIONS: Record<Family, string> = {
  stereotype: 'The ordered stereotype model: the data decide how far apart the levels are.',
  adjacent: 'The adjacent-categories logit: the same model with equally spaced levels.',
  multinomial: 'The multinomial logit: every level has slopes of its own, and their order is ignored.',
  cumulative: 'The cumulative logit: one slope shifts the odds of every higher level alike.',
  markov: 'A Markov chain with free probabilities after every history that occurs.',
};

export const familyOf = (model: ModelSpec): Family => model.family ?? 'stereotype';
export const orderOf = (model: ModelSpec): number => model.order ?? 1;

/** The covariates that act along scores, their own included, and those that are split or in splines and interactions. */
export function scoredCovariatesOf(model: ModelSpec): string[] {
  const { covariates = [], ownScores = [], splines = {}, interactions = [], split = [] } = model;
  const interacting = interactions.flat().filter((name) => name !== LAG);
  return [...new Set([...covariates, ...ownScores.flat(), ...Object.keys(splines), ...interacting, ...split])];
}

/** Those that can have a spline, an interaction or own scores. */
export const unsplitCovariatesOf = (model: ModelSpec): string[] =>
  scoredCovariatesOf(model).filter((name) => !model.split?.includes(name));

/** The two parts of a split covariate, as the engine names them. */
export const partsOf = (name: string): string[] => [`${name} (within)`, `${name} (between)`];

/** The number of knots of a covariate's spline, if it has one. */
export const knotCountOf = ({ splines = {} }: ModelSpec, name: string): number | undefined =>
  Object.hasOwn(splines, name) ? splines[name] : undefined;

/** Equal for one interaction in either order. */
export const pairKey = (pair: readonly string[]): string => JSON.stringify([...pair].sort());

/** The model's interactions, each once. */
export function interactionsOf({ interactions = [] }: ModelSpec): string[][] {
  const keys = interactions.map(pairKey);
  return interactions.filter((pair, i) => keys.indexOf(pairKey(pair)) === i);
}

const columnsOf = (model: ModelSpec, field: ModelOption): string[] => (model[field] as string[] | undefined) ?? [];

/** Every covariate that the model reads. */
export function covariatesOf(model: ModelSpec): string[] {
  const named = optionsOf('columns').flatMap(({ field }) => columnsOf(model, field));
  return [...new Set([...scoredCovariatesOf(model), ...named])];
}

export const estimatesHalfLife = ({ memory, recurrence, halfLife }: ModelSpec): boolean =>
  Boolean(memory || recurrence) && halfLife === undefined;

/** Whether the model has persistence, stated or implied. */
export const hasStays = (model: ModelSpec): boolean =>
  isSet(model, 'persistence') || implying(model, 'persistence').length > 0;

/** Whether the last level acts through other terms than its slope and a plain persistence. */
export function hasDynamics({ memory, recurrence, jumps, duration, stayByLevel, stayCovariates }: ModelSpec): boolean {
  return Boolean(memory || recurrence || jumps || duration || stayByLevel || stayCovariates?.length);
}

/** Whether the model's family, order and other options allow an option: for enabling a control. */
export function hasOption(model: ModelSpec, option: ModelOption): boolean {
  const { families, withoutLags, serves } = ruleOf(option);
  const isServed = serves?.some((other) => isSet(model, other) && hasOption(model, other)) ?? true;
  return families.includes(familyOf(model)) && !(withoutLags && orderOf(model) === 0) && isServed;
}

/** The same for one of an option's choices. */
export function hasChoice(model: ModelSpec, option: ModelOption, word: unknown): boolean {
  const choice = ruleOf(option).choices?.find((each) => each.word === word);
  return choice?.families?.includes(familyOf(model)) ?? true;
}

/** The options of the model that turn this one on. */
function implying(model: ModelSpec, option: ModelOption): ModelOption[] {
  return MODEL_OPTIONS.flatMap(({ field, implies }) => (implies?.includes(option) && isSet(model, field) ? field : []));
}

const rising = (ranks?: number[]): number[] | undefined => ranks && [...new Set(ranks)].sort((a, b) => a - b);

/** The one way to write a valid model: family, order and implied options stated, defaults and misfits left out. */
function normalized(model: ModelSpec): ModelSpec {
  const tidy: ModelSpec = {
    ...model,
    covariates: scoredCovariatesOf(model),
    ownScores: model.ownScores?.filter((group) => group.length > 0),
    ties: rising(model.ties),
    absorbing: rising(model.absorbing),
    dated: rising(model.dated?.filter((rank) => model.absorbing?.includes(rank))),
    interactions: interactionsOf(model).filter((pair) => orderOf(model) > 0 || !pair.includes(LAG)),
  };
  const isKept = (field: ModelOption): boolean =>
    isSet(tidy, field) && hasOption(model, field) && hasChoice(model, field, tidy[field]);
  const kept = MODEL_OPTIONS.filter(({ field }) => isKept(field));
  const entries = MODEL_OPTIONS.flatMap(({ field }) => {
    if (kept.some(({ excludes }) => excludes?.includes(field))) return [];
    if (kept.some(({ implies }) => implies?.includes(field))) return [[field, true]];
    return isKept(field) ? [[field, tidy[field]]] : [];
  });
  const { references = {}, ...rest } = Object.fromEntries(entries) as ModelSpec;
  const used = Object.entries(references).filter(([name]) => covariatesOf(rest).includes(name));
  const result = { family: familyOf(model), order: orderOf(model), ...rest };
  return used.length > 0 ? { ...result, references: Object.fromEntries(used) } : result;
}

/** What is built on covariates, without any that needs another than these. */
function termsWithin(
  { ownScores, splines = {}, interactions, split }: ModelSpec,
  covariates: string[] = [],
): ModelSpec {
  const isKept = (name: string): boolean => covariates.includes(name);
  return {
    split: split?.filter(isKept),
    ownScores: ownScores?.map((group) => group.filter(isKept)),
    splines: Object.fromEntries(Object.entries(splines).filter(([name]) => isKept(name))),
    interactions: interactions?.filter((pair) => pair.every((name) => name === LAG || isKept(name))),
  };
}

/** Applies a change and drops whatever no longer fits it, so that the model stays valid. `undefined` clears a field. */
export function changeModel(model: ModelSpec, change: ModelSpec = {}): ModelSpec {
  const changed = { ...model, ...change };
  for (const { field, excludes = [], implies = [] } of MODEL_OPTIONS) {
    const isExcluded = excludes.some((other) => isSet(change, other));
    const hasLostItsBase = implies.some((other) => other in change && !isSet(change, other));
    if ((isExcluded || hasLostItsBase) && !isSet(change, field)) changed[field] = undefined;
  }
  if ('covariates' in change) return normalized({ ...changed, ...termsWithin(model, change.covariates), ...change });
  const mayLoseCovariates = ['ownScores', 'splines', 'interactions', 'split'].some((field) => field in change);
  return normalized(mayLoseCovariates ? { ...changed, covariates: scoredCovariatesOf(model) } : changed);
}

/** The model that has these parameters. Its half-life is left to be estimated. */
export function modelOfParameters(parameters: Parameters): ModelSpec {
  const { alpha, beta, lags, earlierPhi, tau, deltaByLevel, tauByLevel, covariates = [] } = parameters;
  return normalized({
    order: lags === 'factor' ? beta.length / (alpha.length - 1) : beta.length,
    lags,
    ...Object.fromEntries(SLOPED_SWITCHES.map(({ field, parameter }) => [field, parameters[parameter] !== undefined])),
    duration: (tau ?? tauByLevel) !== undefined,
    stayByLevel: (deltaByLevel ?? tauByLevel) !== undefined,
    stayCovariates: covariates.flatMap(({ name, lambda }) => (lambda === undefined ? [] : name)),
    scoreKnots: (earlierPhi?.length ?? 0) + 1,
    covariates: covariates.map(({ name }) => name),
    ownScores: covariates.filter(({ phi }) => phi).map(({ name }) => [name]),
  });
}

/** Equal for models that differ only in how they are written. */
export function modelKey(model: ModelSpec): string {
  const { ownScores, references = {}, splines = {}, interactions, ...rest } = normalized(model);
  const columns = optionsOf('columns').map(({ field }) => [field, [...columnsOf(rest, field)].sort()]);
  const groups = ownScores?.map((group) => [...group].sort()).sort();
  const entries = Object.entries({ ...rest, ...Object.fromEntries(columns) });
  const byName = [references, splines].map((values) => Object.entries(values).sort());
  return JSON.stringify([entries.sort(), groups, byName, interactions?.map(pairKey).sort()]);
}

export const isSameModel = (a: ModelSpec, b?: ModelSpec): boolean => b !== undefined && modelKey(a) === modelKey(b);

export function distinctModels(models: readonly ModelSpec[]): ModelSpec[] {
  const keys = models.map(modelKey);
  return models.filter((model, i) => keys.indexOf(modelKey(model)) === i);
}

/** How a model's name states one of its options. */
function phrasesOf({ field, value, name, choices }: OptionRule, model: ModelSpec, levels: readonly string[]): string[] {
  const given = model[field];
  switch (value) {
    case 'switch':
      return [name];
    case 'count':
      return [`${name} (${given as number} knots)`];
    case 'number':
    case 'numbers':
      return [
        `${name} (${[given as number]
          .flat()
          .map((each) => formatNumber(each, 'plain'))
          .join(', ')})`,
      ];
    case 'levels':
      if (field !== 'ties') return (given as number[]).map((rank) => `${levelLabel(levels, rank)} ${field}`);
      return (given as number[]).map((rank) => `${levelLabel(levels, rank)} tied to ${levelLabel(levels, rank + 1)}`);
    case 'choice':
      return choices!.flatMap((choice) => (choice.word === given ? choice.name : []));
    case 'columns':
      if (field === 'split') return columnsOf(model, field).map((column) => `${column} within and between series`);
      if (field !== 'covariates') return [`${name} (${columnsOf(model, field).join(', ')})`];
      return columnsOf(model, field).filter(
        (column) =>
          !model.ownScores?.flat().includes(column) && !knotCountOf(model, column) && !model.split?.includes(column),
      );
    case 'knots':
      return Object.entries(given as object).map(([column, knots]) => `a spline of ${column} (${knots} knots)`);
    case 'pairs':
      return (given as string[][]).map((pair) => pair.join(' × '));
    case 'columnGroups':
      return (given as string[][]).map((group) => `${name} for ${group.join(' + ')}`);
    case 'categories':
      return [];
  }
}

/** The options that a name states: all that are set, but for those that another implies. */
export function featuresOf(
  model: ModelSpec,
  levels: readonly string[],
  { among = MODEL_OPTIONS, withImplied = false } = {},
): string[] {
  const whole = normalized(model);
  const isStated = (field: ModelOption): boolean =>
    isSet(whole, field) && (withImplied || implying(whole, field).length === 0);
  return among.flatMap((rule) => (isStated(rule.field) ? phrasesOf(rule, whole, levels) : []));
}

/** Such as "AR-OSM(1) with heartrate and persistence". */
export function modelName(model: ModelSpec, levels: readonly string[]): string {
  const features = featuresOf(model, levels);
  const family = familyOf(model);
  const base = `${FAMILY_NAMES[family]}${family === 'stereotype' ? '' : ' '}(${orderOf(model)})`;
  return features.length > 0 ? `${base} with ${listed(features)}` : base;
}

/** A longer name buries the finding in a headline, and a legend cuts off its end, where two models differ. */
const MAX_NAME_LENGTH = 40;

export const isLongName = (name: string): boolean => name.length > MAX_NAME_LENGTH;

/** A longer list of differences is harder to read than the model's own name. */
const MAX_DIFFERENCES = 2;

/** By what differs from `base`, such as "Multinomial" or "Order 2, without covariates". Else by its own name. */
export function nameBeside(model: ModelSpec, base: ModelSpec, levels: readonly string[]): string {
  const own = modelName(model, levels);
  // Beside a bare model, a name says little but what differs.
  if (featuresOf(base, levels).length === 0) return own;
  const beyond = (one: ModelSpec, other: ModelSpec): string[] =>
    featuresOf(one, levels).filter((each) => !featuresOf(other, levels, { withImplied: true }).includes(each));
  const [added, lost] = [beyond(model, base), beyond(base, model)];
  const columns = covariatesOf(base);
  const lostAll = columns.length > 1 && covariatesOf(model).length === 0;
  const withoutColumns = lostAll && beyond(changeModel(base, { covariates: [], stayCovariates: [] }), model);
  const dropped = withoutColumns ? ['covariates', ...withoutColumns] : lost;
  const parts = [
    familyOf(model) !== familyOf(base) && FAMILY_NAMES[familyOf(model)],
    orderOf(model) !== orderOf(base) && `order ${orderOf(model)}`,
    added.length > 0 && `with ${listed(added)}`,
    dropped.length > 0 && `without ${listed(dropped)}`,
  ].filter(Boolean);
  const relative = capitalized(parts.join(', '));
  const isLonger = added.length + dropped.length > MAX_DIFFERENCES && relative.length > own.length;
  return parts.length === 0 || isLonger ? own : relative;
}
