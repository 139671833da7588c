import type { Family, LagCoding, ModelSpec, Parameters } from '../../wasm/types';
import { formatNumber, levelLabel, listed } from './format';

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

export const LAG_CODING_NAMES: Record<LagCoding, string> = {
  rank: 'lags as ranks',
  factor: 'lags as categories',
  score: 'lags at their scores',
};

export type ModelOption = Exclude<keyof ModelSpec, 'family' | 'order'>;

const PREDICTOR_OPTIONS: ModelOption[] = ['covariates', 'references', 'lags'];
const FAMILY_OPTIONS: Record<Family, ModelOption[]> = {
  stereotype: [...PREDICTOR_OPTIONS, 'persistence', 'scores', 'ties', 'ownScores', 'scoreKnots'],
  adjacent: [...PREDICTOR_OPTIONS, 'persistence'],
  multinomial: PREDICTOR_OPTIONS,
  cumulative: PREDICTOR_OPTIONS,
  markov: [],
};

export const familyOf = (model: ModelSpec): Family => model.family ?? 'stereotype';
export const orderOf = (model: ModelSpec): number => model.order ?? 1;

/** Those with scores of their own included. */
export function covariatesOf(model: ModelSpec): string[] {
  return [...new Set([...(model.covariates ?? []), ...(model.ownScores ?? []).flat()])];
}

/** Whether the model's family and order allow an option: for enabling a control. */
export function hasOption(model: ModelSpec, option: ModelOption): boolean {
  const needsLags = option === 'persistence' || option === 'lags';
  return FAMILY_OPTIONS[familyOf(model)].includes(option) && !(needsLags && orderOf(model) === 0);
}

/** The one way to write a valid model: family and order stated, other defaults and inapplicable options left out. */
function normalized(model: ModelSpec): ModelSpec {
  const family = familyOf(model);
  const result: ModelSpec = { family, order: orderOf(model) };
  const has = (option: ModelOption): boolean => hasOption(model, option);

  const covariates = has('covariates') ? covariatesOf(model) : [];
  if (covariates.length > 0) result.covariates = covariates;
  const references = Object.entries(model.references ?? {}).filter(([name]) => covariates.includes(name));
  if (references.length > 0) result.references = Object.fromEntries(references);

  if (has('scores') && model.scores) result.scores = model.scores;
  else if (has('scores')) {
    if (model.ties?.length) result.ties = [...new Set(model.ties)].sort((a, b) => a - b);
    if ((model.scoreKnots ?? 1) > 1) result.scoreKnots = model.scoreKnots;
  }
  if (has('persistence') && model.persistence) result.persistence = true;
  if (has('lags') && (model.lags === 'factor' || (model.lags === 'score' && family === 'stereotype'))) {
    result.lags = model.lags;
  }
  const groups = has('ownScores') ? (model.ownScores ?? []).filter((group) => group.length > 0) : [];
  if (groups.length > 0) result.ownScores = groups;
  return result;
}

/** Applies a change and drops whatever no longer fits it, so that the model stays valid. `undefined` clears a field. */
export function changeModel(model: ModelSpec, change: ModelSpec = {}): ModelSpec {
  const changed = { ...model, ...change };
  const freesScores = Boolean(change.ties?.length) || (change.scoreKnots ?? 1) > 1;
  if (freesScores && !change.scores) changed.scores = undefined;
  if ('covariates' in change && !('ownScores' in change)) {
    changed.ownScores = model.ownScores?.map((group) => group.filter((name) => change.covariates?.includes(name)));
  } else if ('ownScores' in change && !('covariates' in change)) {
    changed.covariates = covariatesOf(model);
  }
  return normalized(changed);
}

/** Drops what new data cannot carry: covariates that they lack, and scores or ties for other levels. */
export function adaptModel(model: ModelSpec, levelCount: number, available: readonly string[]): ModelSpec {
  return changeModel(model, {
    covariates: covariatesOf(model).filter((name) => available.includes(name)),
    scores: model.scores?.length === levelCount ? model.scores : undefined,
    ties: model.ties?.filter((rank) => rank < levelCount),
  });
}

/** The model that has these parameters. */
export function modelOfParameters({ alpha, beta, delta, lags, earlierPhi, covariates = [] }: Parameters): ModelSpec {
  return changeModel({
    order: lags === 'factor' ? beta.length / (alpha.length - 1) : beta.length,
    lags,
    persistence: delta !== undefined,
    scoreKnots: (earlierPhi?.length ?? 0) + 1,
    covariates: covariates.map(({ name }) => name),
    ownScores: covariates.filter(({ phi }) => phi).map(({ name }) => [name]),
  });
}

/** Equal for models that differ only in how they are written. */
export function modelKey(model: ModelSpec): string {
  const { covariates, ownScores, references, ...rest } = normalized(model);
  const groups = ownScores?.map((group) => [...group].sort()).sort();
  return JSON.stringify([rest, covariates?.sort(), groups, Object.entries(references ?? {}).sort()]);
}

export function distinctModels(models: readonly ModelSpec[]): ModelSpec[] {
  const keys = models.map(modelKey);
  return models.filter((model, i) => keys.indexOf(modelKey(model)) === i);
}

/** Such as "AR-OSM(1) with heartrate and persistence". */
export function modelName(model: ModelSpec, levels: readonly string[]): string {
  const { covariates = [], ownScores = [], ties = [], scores, persistence, lags, scoreKnots } = normalized(model);
  const shared = covariates.filter((name) => !ownScores.flat().includes(name));
  const features = [
    ...shared,
    ...ownScores.map((group) => `own scores for ${group.join(' + ')}`),
    ...(scores ? [`fixed scores (${scores.map((score) => formatNumber(score, 'plain')).join(', ')})`] : []),
    ...ties.map((rank) => `${levelLabel(levels, rank)} tied to ${levelLabel(levels, rank + 1)}`),
    ...(scoreKnots ? [`drifting scores (${scoreKnots} knots)`] : []),
    ...(lags ? [LAG_CODING_NAMES[lags]] : []),
    ...(persistence ? ['persistence'] : []),
  ];
  const family = familyOf(model);
  const base = `${FAMILY_NAMES[family]}${family === 'stereotype' ? '' : ' '}(${orderOf(model)})`;
  return features.length > 0 ? `${base} with ${listed(features)}` : base;
}
