// Numbers among the levels that are more likely codes for "no value".
import { isNumber, parseNumber } from '../cells/numbers';

/** A number such as −99, 999 or a lone −1 that stands apart from a short scale. */
function usualCodes(labels: readonly string[]): string[] {
  const numbers = labels.filter(isNumber).map((label) => ({ label, value: parseNumber(label) }));
  const isCodeLike = (value: number): boolean => value === -1 || /^-?(?:9+|9+[78]|8{2,}|7{2,})$/.test(String(value));
  const scale = numbers.map(({ value }) => value).filter((value) => !isCodeLike(value) || value === 9);
  if (scale.length < 2) return [];
  const below9 = scale.filter((value) => value !== 9);
  const [low, high] = [Math.min(...scale), Math.max(...below9)];
  const standsApart = (value: number): boolean =>
    value < 0 ? (low >= 0 ? high > 1 : value < 2 * low - 2) : value > 1.5 * high + 1;
  return numbers.filter(({ value }) => isCodeLike(value) && standsApart(value)).map(({ label }) => label);
}

const MOST_CODES = 3;

/** Whole numbers beyond a gap from an unbroken scale, as 8 is from 0 to 4; and negative ones below a longer scale. */
function outlyingCodes(labels: readonly string[]): string[] {
  const values = labels
    .map((label) => parseNumber(label))
    .filter(Number.isInteger)
    .sort((a, b) => a - b);
  const [negative, others] = [values.filter((value) => value < 0), values.filter((value) => value >= 0)];
  const gap = others.findIndex((value, i) => value - others[i - 1] >= (value === 9 ? 2 : 3));
  const scale = gap < 0 ? others : others.slice(0, gap);
  if (scale.length < 3 || scale[0] > 1 || scale.at(-1)! - scale[0] > scale.length) return [];
  const beyond = others.slice(scale.length);
  const isLopsided = negative.length <= MOST_CODES && negative.length <= scale.at(-1)! - 2;
  const codes = [
    ...(beyond.length <= Math.min(MOST_CODES, scale.length - 1) ? beyond : []),
    ...(isLopsided ? negative : []),
  ];
  return labels.filter((label) => codes.includes(parseNumber(label)));
}

export function suspectCodes(labels: readonly string[]): string[] {
  const codes = [...usualCodes(labels), ...outlyingCodes(labels)];
  return labels.filter((label) => codes.includes(label));
}
