// Labels such as "Baseline", "Week 1" and "Month 3" → times.
import { monthNamed } from '../cells/calendar-words';
import { naturalOrder, textKey } from '../cells/labels';
import { namesBaseline, namesLastVisit, namesPost, wordsIn } from '../cells/names';
import type { Fix, SeriesOptions } from '../types';
import { quoteList } from '../wording';
import { type TimeUnit, UNIT_SIZES, unitNamed } from './units';

interface Visits {
  /** One for each label. */
  times: number[];
  unit?: TimeUnit;
}

const MOST_UNNUMBERED = 4;
const MOST_WORDS = 3;

/** The one number of a label, and the words around it. "Day -7" is before day 0, but "week-2" is week 2. */
function numberIn(label: string): { value: number; words: string[] } | null {
  const numbers = label.normalize('NFKC').match(/(?:(?<=^|\s)[-−])?\d+(?:\.\d+)?/g);
  return numbers?.length === 1 ? { value: Number(numbers[0].replace('−', '-')), words: wordsIn(label) } : null;
}

/** Beside days and weeks, "M3" is a month. "S3" is a session or a week sooner than a second. */
const unitAmong = (words: string[]): TimeUnit | undefined =>
  words.map((word) => (/^m$/i.test(word) ? 'month' : /^s$/i.test(word) ? undefined : unitNamed(word))).find(Boolean);

/** In the finest unit that occurs; `null` where the numbers count different things. */
function onOneScale(numbered: { value: number; words: string[] }[]): Visits | null {
  const units = numbered.map(({ words }) => unitAmong(words));
  if (units.every((unit) => unit !== undefined)) {
    const unit = units.reduce((a, b) => (UNIT_SIZES[a] <= UNIT_SIZES[b] ? a : b));
    const inUnit = (value: number, own: TimeUnit): number =>
      own === unit ? value : Math.round((value * UNIT_SIZES[own]) / UNIT_SIZES[unit]);
    return { times: numbered.map(({ value }, i) => inUnit(value, units[i])), unit };
  }
  const stems = new Set(numbered.map(({ words }) => textKey(words.join(''))));
  return stems.size === 1 && numbered[0].words.length <= MOST_WORDS
    ? { times: numbered.map(({ value }) => value) }
    : null;
}

const numbersIn = (label: string): number[] => label.match(/\d+/g)?.map(Number) ?? [];

/** As the arm in "baseline_arm_1, week_4_arm_1", which says nothing of the time. */
function withoutSharedEnding(labels: readonly string[]): readonly string[] {
  const ending = /[\s_]+(\p{L}+)[\s_]*\d+$/u;
  const words = new Set(labels.map((label) => ending.exec(label)?.[1]));
  const isApart = new Set(labels.map((label) => numbersIn(label).length)).size > 1;
  const isConstant = new Set(labels.map((label) => numbersIn(label).at(-1))).size === 1;
  const isShared = words.size === 1 && !words.has(undefined) && (isApart || isConstant);
  return isShared ? labels.map((label) => label.replace(ending, '')) : labels;
}

/** "Cycle 2 Day 8" and its like are numbered by their first number and then by their second. */
function withOneNumber(labels: readonly string[]): readonly string[] {
  const numbered = [...new Set(labels)].filter((label) => /\d/.test(label)).sort(naturalOrder);
  const forms = new Set(numbered.map((label) => textKey(label.replace(/\d+/g, '0'))));
  if (forms.size !== 1 || !/^\D*\p{L}\D*0\D+0\D*$|^0\D*\p{L}\D*0\D*\p{L}\D*$/u.test([...forms][0])) return labels;
  return labels.map((label) => (numbered.includes(label) ? `visit ${numbered.indexOf(label) + 1}` : label));
}

/** The labels from each of the first three on, both ways round. Of three labels, these are all the orders. */
export function likelyOrders(labels: string[]): string[][] {
  const turns = labels.slice(0, 3).map((_, i) => [...labels.slice(i), ...labels.slice(0, i)]);
  return [...turns, ...turns.map((turn) => turn.toReversed())];
}

export const visitAnswers = (orders: string[][], change?: SeriesOptions): Fix[] => [
  ...new Map(
    orders.map((visits) => [String(visits), { label: quoteList(visits), change: { ...change, visits } }]),
  ).values(),
];

/**
 * The labels are in the file's order, which places those without a number unless their words do. One that comes last
 * is an unknown time away, so it follows a gap. `null` where the labels are no visits.
 */
export function readVisits(given: readonly string[]): Visits | null {
  const labels = withOneNumber(withoutSharedEnding(given));
  const parsed = labels.map(numberIn);
  const numbered = parsed.filter((found) => found !== null);
  const plain = [...new Set(labels.filter((_, i) => !parsed[i]))];
  if (numbered.length === 0 || plain.length > MOST_UNNUMBERED || plain.some((label) => /\d/.test(label))) return null;
  // "3 Jan" is a day without its year.
  if (numbered.some(({ words }) => words.some((word) => monthNamed(word.toLowerCase())))) return null;
  const scale = onOneScale(numbered);
  if (!scale) return null;

  // Among bare numbers, an unknown word is more likely a slip than a visit.
  const hasWords = numbered.length > 1 && numbered[0].words.length > 0;
  const [first, last] = [parsed.findIndex(Boolean), parsed.findLastIndex(Boolean)];
  const precedesFollowUps = (label: string): boolean =>
    namesPost(label) && labels.indexOf(label) < first && labels.slice(0, labels.indexOf(label)).some(namesBaseline);
  const before = plain.filter(
    (label) =>
      namesBaseline(label) ||
      precedesFollowUps(label) ||
      (hasWords && !namesLastVisit(label) && labels.indexOf(label) < first),
  );
  const after = plain.filter(
    (label) => !before.includes(label) && (namesLastVisit(label) || (hasWords && labels.indexOf(label) > last)),
  );
  if (before.length + after.length < plain.length) return null;
  const nearness = (label: string): number => (namesPost(label) ? 2 : Number(/^base/i.test(label)));
  before.sort((a, b) => nearness(a) - nearness(b));

  const sorted = [...new Set(scale.times)].sort((a, b) => a - b);
  const shortest = sorted.slice(1).reduce((least, time, i) => Math.min(least, time - sorted[i]), Infinity);
  const step = sorted.length > 1 ? shortest : Math.abs(sorted[0]) || 1;
  const start = sorted[0] > 0 && (scale.unit || sorted[0] <= step) ? 0 : sorted[0] - step;
  let next = 0;
  const times = labels.map((label, i) => {
    if (parsed[i]) return scale.times[next++];
    if (before.includes(label)) return start - step * (before.length - 1 - before.indexOf(label));
    return sorted.at(-1)! + 2 * step * (1 + after.indexOf(label));
  });
  return { ...scale, times };
}
