// "Start from my fit": the estimates of a fit as the values of a model to simulate from.
import { InputError } from '../../../wasm/errors';
import type { Coefficient, Parameters } from '../../../wasm/types';
import { listed, quotedLevel } from '../format';
import { isSet, ruleOf, SLOPED_SWITCHES, type ModelOption } from '../model-options';
import { familyOf } from '../models';
import { coefficientsOf } from '../results/effects';
import type { ChainResult, FitResult } from '../results/types';
import { sum } from '../sum';

type Held = Pick<ChainResult, 'at'>;

const BEYOND_PARAMETERS: ModelOption[] = [
  'splines',
  'interactions',
  'random',
  'firstValue',
  'absorbing',
  'moves',
  'split',
];

/** Why "start from my fit" cannot take this fit, or `null` where it can. */
export function whyNoParameters(fit: FitResult): string | null {
  if (!['stereotype', 'adjacent'].includes(familyOf(fit.model))) {
    return 'Only the AR-OSM and its equally spaced form have scores to start from. Choose one of them.';
  }
  const beyond = BEYOND_PARAMETERS.filter((field) => isSet(fit.model, field)).map((field) => ruleOf(field).name);
  if (beyond.length > 0)
    return `A model of given values has no ${beyond.join(' or ')}. Fit without, and start from that.`;
  if (fit.status === 'failed' || fit.status === 'separated') return `${fit.message} ${fit.remedy}`;
  const unseen = fit.alpha.indexOf(null);
  if (unseen >= 0)
    return `${quotedLevel(fit.levels, unseen + 1)} never occurs, so it has no values. Remove the level in the side panel.`;
  if (fit.dropped.length > 0) return `The fit dropped ${listed(fit.dropped)}. Start from a model that drops nothing.`;
  return null;
}

/** A covariate's slope times the value at which it is held. */
function heldEffect({ name, estimate }: Coefficient, chain?: Held): number {
  const value = chain?.at.find((held) => held.name === name)?.value;
  if (value === undefined) throw new InputError(`There is no value at which to hold ${name}. Fit without it.`);
  return (estimate ?? 0) * value;
}

const BY_LEVEL: Partial<Record<ModelOption, keyof Parameters>> = {
  persistence: 'deltaByLevel',
  duration: 'tauByLevel',
};

function termsOf(fit: FitResult, chain?: Held): Partial<Parameters> {
  const heldPull = sum(coefficientsOf(fit, 'stayCovariates').map((each) => heldEffect(each, chain)));
  const slopes = SLOPED_SWITCHES.flatMap(({ field, parameter }): [string, number | number[]][] => {
    const shift = field === 'persistence' ? heldPull : 0;
    const values = coefficientsOf(fit, field).map(({ estimate }) => (estimate ?? 0) + shift);
    const byLevel = fit.model.stayByLevel && BY_LEVEL[field];
    if (values.length === 0) return [];
    return [byLevel ? [byLevel, values] : [parameter, values[0]!]];
  });
  const terms: Partial<Parameters> = Object.fromEntries(slopes);
  if (fit.halfLife?.estimate) terms.halfLife = fit.halfLife.estimate;
  if (fit.model.duration && fit.movement) terms.longestStay = fit.movement.longestStay;
  return terms;
}

/**
 * A fit with covariates needs its `chain`, whose predictor values go into the intercepts and the persistence:
 * the playground then shows the same chain as the Fit view.
 */
export function parametersFromFit(fit: FitResult, chain?: Held): Parameters {
  const reason = whyNoParameters(fit);
  if (reason) throw new InputError(reason);
  const equalSpacing = (k: number): number => k / (fit.levels.length - 1);
  const phi = fit.levels.map((_, k) => fit.phi[k] ?? equalSpacing(k));
  const alpha = fit.alpha.map((value) => value ?? 0);
  for (const covariate of fit.coefficients.filter(({ kind }) => kind === 'covariate')) {
    const effect = heldEffect(covariate, chain);
    const own = fit.rulers.find(({ group, predictors }) => group > 0 && predictors.includes(covariate.name));
    phi.forEach((shared, k) => (alpha[k]! += (own?.scores[k]?.estimate ?? shared) * effect));
  }
  const parameters: Parameters = { alpha, phi, beta: fit.beta.map((value) => value ?? 0), ...termsOf(fit, chain) };
  if (fit.model.lags) parameters.lags = fit.model.lags;
  return parameters;
}
