// Changes to the shape of a model that is given by its values. Each keeps it valid, and as like itself as it can.
import type { LagCoding, Parameters } from '../../../wasm/types';
import { sum } from '../sum';

/** What a newly added persistence or covariate starts at, so that it shows. */
const STARTING_EFFECT = 1;

const rounded = (value: number): number => Number(value.toFixed(3)) + 0;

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
  const { alpha, phi, beta, earlierPhi, covariates } = parameters;
  const wasRank = (parameters.lags ?? 'rank') === 'rank';
  const perLag = slopesPerLag(parameters);
  const spans = beta.filter((_, i) => (i + 1) % perLag === 0).map((b) => (wasRank ? b * (alpha.length - 1) : b));
  const slopes = spans.flatMap((span) => {
    if (lags === 'factor') return resampled([0, span], levelCount).slice(1);
    return rounded(lags === 'rank' ? span / (levelCount - 1) : span);
  });
  // As a rank the lowest level enters as 1; in the other codings as 0.
  const shift = (wasRank ? sum(beta) : 0) - (lags === 'rank' ? sum(slopes) : 0);
  const resized = (values: number[]): number[] => resampled(values, levelCount);
  return {
    ...parameters,
    alpha: resized(alpha.map((value, k) => value + phi[k] * shift)),
    phi: resized(phi),
    beta: slopes,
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

/** New lags start without effect. Without lags there is no coding of them, and no persistence. */
export function withLagCount(parameters: Parameters, order: number): Parameters {
  const beta = Array.from({ length: order * slopesPerLag(parameters) }, (_, i) => parameters.beta[i] ?? 0);
  return order > 0 ? { ...parameters, beta } : { ...parameters, beta, lags: undefined, delta: undefined };
}

export function withPersistence(parameters: Parameters, isOn: boolean): Parameters {
  return { ...parameters, delta: isOn ? STARTING_EFFECT : undefined };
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
  change: { gamma?: number; phi?: number[] },
): Parameters {
  const covariates = parameters.covariates?.map((old, i) => (i === position ? { ...old, ...change } : old));
  return { ...parameters, covariates };
}
