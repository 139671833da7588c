// Changes to the shape of a model that is given by its values. Each keeps it valid, and as like itself as it can.
import type { LagCoding, Parameters } from '../../../wasm/types';
import { sum } from '../sum';
import { rounded } from './rounded';
import { withoutTerms } from './terms';

/** What a newly added covariate starts at, so that it shows. */
const STARTING_EFFECT = 1;

/** `count` values along the broken line through the given ones. */
function resampled(values: number[], count: number): number[] {
  return Array.from({ length: count }, (_, i) => {
    const position = (i * (values.length - 1)) / (count - 1);
    const left = Math.min(Math.floor(position), values.length - 2);
    return rounded(values[left] + (position - left) * (values[left + 1] - values[left]));
  });
}

export const slopesPerLag = ({ lags, alpha }: Parameters): number => (lags === 'factor' ? alpha.length - 1 : 1);
export const lagCount = (parameters: Parameters): number => parameters.beta.length / slopesPerLag(parameters);

/** Moves one of the inner scores. It pushes along those that it meets, so that the order holds. */
export function withScore(scores: readonly number[], position: number, value: number): number[] {
  const score = rounded(Math.min(Math.max(value, 0), 1));
  return scores.map((old, k) => (k === position ? score : k < position ? Math.min(old, score) : Math.max(old, score)));
}

/** Keeps the log-odds after the lowest level, and how far each lag moves them from there to the highest. */
function recoded(parameters: Parameters, levelCount: number, lags: LagCoding): Parameters {
  const { alpha, phi, beta, earlierPhi, covariates, deltaByLevel, tauByLevel } = parameters;
  const wasRank = (parameters.lags ?? 'rank') === 'rank';
  const perLag = slopesPerLag(parameters);
  const spans = beta.filter((_, i) => (i + 1) % perLag === 0).map((b) => (wasRank ? b * (alpha.length - 1) : b));
  const slopes = spans.flatMap((span) => {
    if (lags === 'factor') return resampled([0, span], levelCount).slice(1);
    return rounded(lags === 'rank' ? span / (levelCount - 1) : span);
  });
  const mu = parameters.mu && rounded((parameters.mu * (alpha.length - 1)) / (levelCount - 1));
  // As a rank, and so in memory, the lowest level enters as 1; in the other codings as 0.
  const shift = (wasRank ? sum(beta) : 0) - (lags === 'rank' ? sum(slopes) : 0) + (parameters.mu ?? 0) - (mu ?? 0);
  const resized = (values: number[]): number[] => resampled(values, levelCount);
  return {
    ...parameters,
    alpha: resized(alpha.map((value, k) => value + phi[k] * shift)),
    phi: resized(phi),
    beta: slopes,
    mu,
    deltaByLevel: deltaByLevel && resized(deltaByLevel),
    tauByLevel: tauByLevel && resized(tauByLevel),
    lags: lags === 'rank' ? undefined : lags,
    earlierPhi: earlierPhi?.map(resized),
    covariates: covariates?.map((covariate) => ({ ...covariate, phi: covariate.phi && resized(covariate.phi) })),
  };
}

export function withLevelCount(parameters: Parameters, count: number): Parameters {
  return recoded(parameters, count, parameters.lags ?? 'rank');
}

export function withLagCoding(parameters: Parameters, lags: LagCoding): Parameters {
  return recoded(parameters, parameters.alpha.length, lags);
}

/** New lags start without effect. Without lags there is no coding of them, and no other term of the past. */
export function withLagCount(parameters: Parameters, order: number): Parameters {
  const beta = Array.from({ length: order * slopesPerLag(parameters) }, (_, i) => parameters.beta[i] ?? 0);
  return order > 0 ? { ...parameters, beta } : withoutTerms({ ...parameters, beta, lags: undefined });
}

/** It brings persistence with it. */
export function withStayCovariate(parameters: Parameters, position: number, isOn: boolean): Parameters {
  const delta = parameters.deltaByLevel ? undefined : (parameters.delta ?? 0);
  return withCovariate({ ...parameters, delta }, position, { lambda: isOn ? STARTING_EFFECT : undefined });
}

export function withKnotCount(parameters: Parameters, count: number): Parameters {
  const earlier = Array.from({ length: count - 1 }, (_, knot) => parameters.earlierPhi?.[knot] ?? parameters.phi);
  return { ...parameters, earlierPhi: count > 1 ? earlier : undefined };
}

export function withCovariateCount(parameters: Parameters, count: number): Parameters {
  const covariates = (parameters.covariates ?? []).slice(0, count);
  for (let number = 1; covariates.length < count; number++) {
    const name = `x${number}`;
    if (!covariates.some((other) => other.name === name)) covariates.push({ name, gamma: STARTING_EFFECT });
  }
  return { ...parameters, covariates: count > 0 ? covariates : undefined };
}

export function withCovariate(
  parameters: Parameters,
  position: number,
  change: { gamma?: number; phi?: number[]; lambda?: number },
): Parameters {
  const covariates = parameters.covariates?.map((old, i) => (i === position ? { ...old, ...change } : old));
  return { ...parameters, covariates };
}
