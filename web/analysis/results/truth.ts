import type { Coefficient, Parameters } from '../../../wasm/types';
import { modelKey, modelOfParameters } from '../models';
import type { FitResult } from './types';

/** True values stand beside estimates only where the fitted model is the one that was simulated. */
export function truthFor(fit: FitResult, truth?: Parameters): Parameters | undefined {
  const applies =
    truth?.alpha.length === fit.levels.length &&
    fit.dropped.length === 0 &&
    fit.alpha.every((alpha) => alpha !== null) &&
    modelKey(modelOfParameters(truth)) === modelKey(fit.model);
  return applies ? truth : undefined;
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
      return truth.delta ?? null;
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
