// Turns the yes/no terms on and off in a model that is given by its values.
import type { Parameters } from '../../../wasm/types';
import { rounded } from './rounded';

/** What a new term starts at: enough to show, and too little to trap the series. */
const STARTING = { delta: 1, tau: 0.5, omega: 1, nu: 1.5, halfLife: 10 };
/** How far a new memory moves the log-odds between a past at the lowest level and one at the highest. */
const STARTING_MEMORY_SPAN = 1.5;

type Switch = (parameters: Parameters, isOn: boolean) => Parameters;

function withHalfLifeIfNeeded(parameters: Parameters): Parameters {
  const isNeeded = (parameters.mu ?? parameters.nu) !== undefined;
  return { ...parameters, halfLife: isNeeded ? (parameters.halfLife ?? STARTING.halfLife) : undefined };
}

/** The intercepts make up for it where the past averages the middle rank, or the series would run to one end. */
const memory: Switch = (parameters, isOn) => {
  const { alpha, phi } = parameters;
  const mu = isOn ? rounded(STARTING_MEMORY_SPAN / (alpha.length - 1)) : undefined;
  const shift = (((parameters.mu ?? 0) - (mu ?? 0)) * (alpha.length + 1)) / 2;
  const shifted = shift === 0 ? alpha : alpha.map((value, k) => rounded(value + phi[k] * shift));
  return withHalfLifeIfNeeded({ ...parameters, mu, alpha: shifted });
};

const recurrence: Switch = (parameters, isOn) =>
  withHalfLifeIfNeeded({ ...parameters, nu: isOn ? STARTING.nu : undefined });

const jumps: Switch = (parameters, isOn) => ({ ...parameters, omega: isOn ? STARTING.omega : undefined });

const duration: Switch = (parameters, isOn) => {
  const { deltaByLevel, delta = 0 } = parameters;
  const plain = { ...parameters, tau: undefined, tauByLevel: undefined, longestStay: undefined };
  if (deltaByLevel) return isOn ? { ...plain, tauByLevel: deltaByLevel.map(() => STARTING.tau) } : plain;
  return { ...plain, delta, tau: isOn ? STARTING.tau : undefined };
};

/** Every level starts from the shared value, and the shared value from the lowest level's. */
const stayByLevel: Switch = (parameters, isOn) => {
  const { delta, tau, deltaByLevel, tauByLevel, ...rest } = parameters;
  const shared = { delta: deltaByLevel?.[0] ?? delta ?? 0, tau: tauByLevel?.[0] ?? tau };
  if (!isOn) return { ...rest, ...shared };
  const repeated = (value?: number): number[] | undefined => (value === undefined ? value : rest.phi.map(() => value));
  return { ...rest, deltaByLevel: repeated(shared.delta), tauByLevel: repeated(shared.tau) };
};

/** Without it, nothing acts on staying. */
const persistence: Switch = (parameters, isOn) => {
  if (isOn) return parameters.deltaByLevel ? parameters : { ...parameters, delta: STARTING.delta };
  const { delta, tau, deltaByLevel, tauByLevel, longestStay, covariates, ...rest } = parameters;
  return covariates ? { ...rest, covariates: covariates.map(({ lambda, ...covariate }) => covariate) } : rest;
};

export const TERM_SWITCHES = { memory, recurrence, persistence, stayByLevel, duration, jumps };
export type Term = keyof typeof TERM_SWITCHES;

export function withoutTerms(parameters: Parameters): Parameters {
  return [memory, recurrence, jumps, persistence].reduce((rest, turn) => turn(rest, false), parameters);
}
