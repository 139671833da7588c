import type { Coefficient, Notice, Parameters } from '../../../wasm/types';
import { SLOPED_SWITCHES } from '../model-options';
import { modelKey, modelOfParameters } from '../models';
import type { FitResult } from './types';

function isSimulatedModel(fit: FitResult, truth?: Parameters): boolean {
  return truth?.alpha.length === fit.levels.length && modelKey(modelOfParameters(truth)) === modelKey(fit.model);
}

const isWhole = (fit: FitResult): boolean => fit.dropped.length === 0 && fit.alpha.every((alpha) => alpha !== null);

/** True values stand beside estimates only where the fitted model is the one that was simulated. */
export function truthFor(fit: FitResult, truth?: Parameters): Parameters | undefined {
  return isSimulatedModel(fit, truth) && isWhole(fit) ? truth : undefined;
}

const NO_TRUTH =
  'The true values are not marked: this sample lacks a level or a predictor, so its estimates are on another scale. ' +
  'Simulate a longer series, or one with smaller slopes, that visits every level.';

/** The engine's, and one more where the model is the simulated one and the true values still do not apply. */
export function fitNotices(fit: FitResult, truth?: Parameters): Notice[] {
  const lacksTruth = isSimulatedModel(fit, truth) && fit.status !== 'failed' && !isWhole(fit);
  return lacksTruth ? [...fit.notices, { code: 'truth-not-marked', text: NO_TRUTH }] : fit.notices;
}

export function trueCoefficient(fit: FitResult, coefficient: Coefficient, truth: Parameters): number | null {
  switch (coefficient.kind) {
    case 'intercept':
      return truth.alpha[(coefficient.level ?? 0) - 1] ?? null;
    case 'lag':
      return truth.beta[fit.coefficients.filter(({ kind }) => kind === 'lag').indexOf(coefficient)] ?? null;
    case 'covariate':
      return truth.covariates?.find(({ name }) => name === coefficient.name)?.gamma ?? null;
    case 'persistence':
    case 'dynamics': {
      const rule = SLOPED_SWITCHES.find(({ field }) => field === coefficient.term);
      return (rule && truth[rule.parameter]) ?? null;
    }
    case 'threshold':
      return null;
  }
}

/** The true scores of the fit's ruler at this position. */
export function trueScores(fit: FitResult, position: number, truth: Parameters): number[] | undefined {
  const ruler = fit.rulers[position];
  if (ruler?.group === 0) return truth.earlierPhi?.[position] ?? truth.phi;
  return truth.covariates?.find(({ name }) => ruler?.predictors.includes(name))?.phi;
}
