import * as v from 'valibot';
import type { ModelSpec, Parameters } from '../../../wasm/types';

export const FAMILIES = ['stereotype', 'adjacent', 'multinomial', 'cumulative', 'markov'] as const;
export const LAG_CODINGS = ['rank', 'factor', 'score'] as const;

export const real = v.pipe(v.number(), v.finite());
export const reals = v.array(real);
export const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const positive = v.pipe(v.number(), v.safeInteger(), v.minValue(1));
const names = v.array(v.string());

/** Values by column name. Valibot's own record would drop a column called "constructor" without a word. */
export function byName<T>(value: v.GenericSchema<T>): v.GenericSchema<Record<string, T>> {
  return v.custom<Record<string, T>>(
    (input) =>
      typeof input === 'object' &&
      input !== null &&
      !Array.isArray(input) &&
      Object.values(input).every((entry) => v.is(value, entry)),
    'it must give each covariate a value of the right kind',
  );
}

export const modelSchema: v.GenericSchema<ModelSpec> = v.strictObject({
  family: v.optional(v.picklist(FAMILIES)),
  order: v.optional(whole),
  covariates: v.optional(names),
  references: v.optional(byName(v.string())),
  scores: v.optional(reals),
  ties: v.optional(v.array(positive)),
  persistence: v.optional(v.boolean()),
  lags: v.optional(v.picklist(LAG_CODINGS)),
  ownScores: v.optional(v.array(names)),
  scoreKnots: v.optional(positive),
});

export const parametersSchema: v.GenericSchema<Parameters> = v.strictObject({
  alpha: reals,
  phi: reals,
  beta: reals,
  delta: v.optional(real),
  lags: v.optional(v.picklist(LAG_CODINGS)),
  earlierPhi: v.optional(v.array(reals)),
  covariates: v.optional(v.array(v.strictObject({ name: v.string(), gamma: real, phi: v.optional(reals) }))),
});
