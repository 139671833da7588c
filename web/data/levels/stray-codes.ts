// Numbers among the levels that are more likely codes for "no value".
import { isNumber, parseNumber } from '../cells/numbers';

const MOST_CODES = 3;

/** A number such as −99, 999 or a lone −1 that stands apart from a short scale. */
function usualCodes(values: number[]): number[] {
  const isCodeLike = (value: number): boolean => value === -1 || /^-?(?:9+|9+[78]|8{2,}|7{2,})$/.test(String(value));
  const scale = values.filter((value) => !isCodeLike(value));
  const [low, high] = [scale[0], scale.at(-1)!];
  const standsApart = (value: number): boolean =>
    value < 0 ? (low >= 0 ? high > 1 : value < 2 * low - 2) : value > 1.5 * high + 1;
  return scale.length < 2 ? [] : values.filter((value) => isCodeLike(value) && standsApart(value));
}

/** Whole numbers beyond a gap from an unbroken scale, as 8 is from 0 to 4; and negative ones that do not mirror it. */
function outlyingCodes(values: number[]): number[] {
  const [negative, others] = [values.filter((value) => value < 0), values.filter((value) => value >= 0)];
  const gap = others.findIndex((value, i) => value - others[i - 1] >= (value === 9 ? 2 : 3));
  const scale = gap < 0 ? others : others.slice(0, gap);
  if (scale.length < 3 || scale[0] > 1 || scale.at(-1)! - scale[0] > scale.length) return [];
  const beyond = others.slice(scale.length);
  const [top, isBroken] = [scale.at(-1)!, -negative[0] >= negative.length + 2];
  const isLopsided =
    (negative.length <= top - 2 && (negative.length <= MOST_CODES || isBroken)) || (isBroken && -negative[0] > top);
  return [...(beyond.length <= Math.min(MOST_CODES, scale.length - 1) ? beyond : []), ...(isLopsided ? negative : [])];
}

export function suspectCodes(labels: readonly string[]): string[] {
  const values = labels.flatMap((label) => (isNumber(label) ? parseNumber(label) : [])).sort((a, b) => a - b);
  const codes = [...usualCodes(values), ...outlyingCodes(values.filter(Number.isInteger))];
  return labels.filter((label) => codes.includes(parseNumber(label)));
}
