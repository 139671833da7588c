import type { MaybeNumber } from '../../wasm/types';

export type NumberFormat =
  /** 1,023 */
  | 'count'
  /** 13.9 */
  | 'tenths'
  /** 20.4 or 3.10 × 10¹²: a number of steps, which a nearly absorbing level makes huge. */
  | 'duration'
  /** −360.86: log-likelihoods and criteria. */
  | 'hundredths'
  /** 0.956: scores, κ and probabilities. */
  | 'thousandths'
  /** 13.538, 0.00412 or 1.23 × 10⁻⁹: values whose size depends on the user's units. */
  | 'estimate'
  /** 0.269 or <0.001 */
  | 'p'
  /** 95.2% */
  | 'percent'
  /** 0.33: a value as someone typed it. */
  | 'plain';

/** Stands where a number does not exist. */
const NO_VALUE = '–';

const SUPERSCRIPTS = '⁻⁰¹²³⁴⁵⁶⁷⁸⁹';
const GROUPED = new Intl.NumberFormat('en-US');

/** Without the sign of a value that rounds to zero. */
function fixed(value: number, decimals: number): string {
  return value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');
}

function estimate(value: number): string {
  const size = Math.abs(value);
  if (size === 0 || (size >= 0.1 && size < 1e5)) return fixed(value, size < 1000 ? 3 : 1);
  if (size >= 1e-6 && size < 0.1) return value.toPrecision(3);
  if (size >= 1e5 && size < 1e9) return GROUPED.format(Math.round(value));
  const [digits, power] = value.toExponential(2).split('e');
  return `${digits} × 10${String(Number(power)).replace(/./g, (sign) => SUPERSCRIPTS['-0123456789'.indexOf(sign)])}`;
}

const FORMATS: Record<NumberFormat, (value: number) => string> = {
  count: (value) => GROUPED.format(Number(fixed(value, 0))),
  tenths: (value) => fixed(value, 1),
  duration: (value) => (value < 1e5 ? fixed(value, 1) : estimate(value)),
  hundredths: (value) => fixed(value, 2),
  thousandths: (value) => fixed(value, 3),
  estimate,
  p: (value) => (value < 0.001 ? '<0.001' : fixed(value, 3)),
  percent: (value) => `${fixed(100 * value, 1)}%`,
  plain: (value) => String(Number(value.toPrecision(10))),
};

/** With a true minus, and never "NaN", "Infinity" or "−0.000". */
export function formatNumber(value: MaybeNumber | undefined, format: NumberFormat = 'thousandths'): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return NO_VALUE;
  return FORMATS[Math.abs(value) < 1e15 ? format : 'estimate'](value).replaceAll('-', '−');
}

/** "p = 0.269" or "p < 0.001" */
export function formatP(p: number): string {
  return p < 0.001 ? 'p < 0.001' : `p = ${formatNumber(p, 'p')}`;
}

/** A share for a sentence: "95%", without rounding to certainty. */
export function formatShare(share: number): string {
  if (share > 0 && share < 0.005) return 'under 1%';
  if (share < 1 && share >= 0.995) return 'over 99%';
  return `${Math.round(100 * share)}%`;
}

/** "1 step", "1,024 steps" */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count, 'count')} ${count === 1 ? noun : plural}`;
}

/** "a, b and c" */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function levelLabel(levels: readonly string[], rank: number): string {
  return levels[rank - 1] ?? NO_VALUE;
}

/** A label inside a sentence, where "0" or "1-5" would otherwise read as a number. */
export function quoted(label: string): string {
  return `“${label}”`;
}

export function quotedLevel(levels: readonly string[], rank: number): string {
  return quoted(levelLabel(levels, rank));
}

/** "“good” or higher" */
export const levelOrHigher = (levels: readonly string[], rank: number): string =>
  `${quotedLevel(levels, rank)}${rank < levels.length ? ' or higher' : ''}`;

/** Joins the sentences that apply. */
export function sentences(...parts: (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}
