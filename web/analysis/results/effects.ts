// What a sentence may say of a coefficient: its sign, and that only where its test is clear.
import type { Coefficient, Fit } from '../../../wasm/types';
import { counted, listed } from '../format';
import type { ModelOption } from '../model-options';
import { rejects } from '../significance';

const MAX_NAMED = 4;

export const isClear = ({ p }: Coefficient): boolean => rejects(p);
export const isPositive = ({ estimate }: Coefficient): boolean => (estimate ?? 0) > 0;

export const coefficientsOf = ({ coefficients }: Fit, option: ModelOption): Coefficient[] =>
  coefficients.filter(({ term }) => term === option);

/** Whether the status lets the estimates be read as findings. */
export const isSettled = ({ status }: Fit): boolean => status === 'converged' || status === 'boundary';

/** "wind" for the engine's "staying: wind". */
export const withoutStaying = (name: string): string => name.replace(/^staying: /, '');

export type Sign = 'positive' | 'negative' | 'unclear';

export function signOf(coefficient: Coefficient): Sign {
  if (!isClear(coefficient)) return 'unclear';
  return isPositive(coefficient) ? 'positive' : 'negative';
}

export type Wording = Record<Sign, (subject: string, isOne: boolean) => string>;

/** A clause for each sign that occurs among the tested coefficients. Many are counted as `noun`s, and not named. */
export function signClauses(
  coefficients: Coefficient[],
  nameOf: (coefficient: Coefficient) => string,
  noun: string,
  wording: Wording,
): string[] {
  return (['positive', 'negative', 'unclear'] as const).flatMap((sign) => {
    const names = coefficients.filter((each) => each.p !== null && signOf(each) === sign).map(nameOf);
    const subject = names.length > MAX_NAMED ? counted(names.length, noun) : listed(names);
    return names.length > 0 ? wording[sign](subject, names.length === 1) : [];
  });
}

/** The opening, then such as "wind goes with higher levels; rain has no clear effect." */
export function covariatesSentence(opening: string, coefficients: Coefficient[], more: string, less: string): string {
  const nameOf = ({ name, term }: Coefficient): string => (term === 'stayCovariates' ? withoutStaying(name) : name);
  const clauses = signClauses(coefficients, nameOf, 'term', {
    positive: (subject, isOne) => `${subject} ${isOne ? 'goes' : 'go'} with ${more}`,
    negative: (subject, isOne) => `${subject} ${isOne ? 'goes' : 'go'} with ${less}`,
    unclear: (subject, isOne) => `${subject} ${isOne ? 'has' : 'have'} no clear effect`,
  });
  return clauses.length > 0 ? `${opening}, ${clauses.join('; ')}.` : '';
}
