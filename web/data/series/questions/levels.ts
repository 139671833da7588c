// Whether blanks are a level, whether a level is none, and which order they have.
import { isNumber } from '../../cells/numbers';
import {
  alignedWith,
  exitsOf,
  looseEnds,
  muchBetterOrder,
  offScale,
  stepsSettle,
  widestRare,
} from '../../guess/order-evidence';
import { bestOrder, closenessOf, type Moves, rivalsOf, sumOf } from '../../levels/moves';
import type { ProposedOrder } from '../../levels/order';
import { isAlphabetical, meansNoValue, proposeFromLabels } from '../../levels/propose';
import { suspectCodes } from '../../levels/stray-codes';
import { LIMITS } from '../../limits';
import { asWarning, question } from '../../problem';
import type { Fix, Notice, Question } from '../../types';
import { quote, quoteList } from '../../wording';
import type { Reader, Roles } from '../reader';

/** In log-likelihood: some 400 times as likely as by chance. */
const BEYOND_CHANCE = 6;
const MOST_ORDERS = 8;
/** Of the rows. Fewer blanks are taken for missing wherever they lie, as a gauge fails in one kind of weather. */
const FEWEST_BLANKS = 0.02;
/** Of the rows, on the lesser side of a level that never occurs. */
const FEWEST_BEYOND = 0.05;

/**
 * Missing values lie beside each level as often as it occurs. A blank level lies beside its neighbour: n blanks of which a
 * share s adjoin a level of share p gain n (s log(s/p) + (1 − s) log((1 − s)/(1 − p))). The last level of `moves` is the blank.
 */
export function blankQuestion(
  { summary, given }: Reader,
  { response }: Roles,
  labels: string[],
  moves: Moves,
): Question | null {
  const [blank, levels] = [labels.length, [...labels.keys()]];
  const [entries, exits] = [levels.map((level) => moves[level][blank]), moves[blank].slice(0, blank)];
  // Those who drop out never come back.
  if (
    given.blankLevel !== undefined ||
    given.levels ||
    response.declared ||
    sumOf(exits) < Math.max(sumOf(entries) / 3, 3)
  )
    return null;
  const sizes = levels.map((level) => sumOf(moves[level]));
  if (sumOf(moves[blank]) < FEWEST_BLANKS * sumOf(sizes)) return null;
  const count = sumOf(entries) + sumOf(exits);
  const adjoins = (level: number): boolean => {
    const [s, p] = [(entries[level] + exits[level]) / count, sizes[level] / sumOf(sizes)];
    const gain = count * (s * Math.log(s / p) + (s < 1 ? (1 - s) * Math.log((1 - s) / (1 - p)) : 0));
    return s > Math.max(p, 0.5) && gain >= BEYOND_CHANCE;
  };
  const isOrdered = !['natural', 'steps'].includes(summary.order);
  const neighbour = (isOrdered ? [0, blank - 1] : levels).find(adjoins);
  // Where a level says little of the next, its neighbours cannot tell, and many blanks leave the doubt.
  const isMuch = 3 * sumOf(exits) > sumOf(sizes) && closenessOf(moves, levels).dependence < 0.1 && isOrdered;
  if (neighbour === undefined && !isMuch) return null;
  const finding =
    neighbour === undefined
      ? 'Much of the response is blank'
      : `Blank responses lie mostly beside ${quote(labels[neighbour])}`;
  const isTop = isOrdered && neighbour === blank - 1;
  const place = isOrdered ? `, ${isTop ? 'above' : 'below'} ${quote(labels[neighbour ?? 0])}` : '';
  return question('blanks-may-be-level', 'blankLevel', `${finding}. Is a blank a level, such as "none"?`, [
    {
      label: `A blank is a level${place}`,
      change: { blankLevel: 'blank', ...(isTop && { levels: [...labels, 'blank'] }) },
    },
    { label: 'A blank is missing', change: { blankLevel: null } },
  ]);
}

function strayQuestion(strays: string[], missing: string[] = []): Question {
  const asMissing = (labels: string[], label: string): Fix => ({
    label,
    change: { missingLevels: [...missing, ...labels] },
  });
  const [stands, does, is] =
    strays.length > 1 ? ['stand', 'Do they', 'They are levels'] : ['stands', 'Does it', 'It is a level'];
  return question(
    'stray-level',
    'missingLevels',
    `${quoteList(strays)} ${stands} apart from the other levels. ${does} mean "no data"?`,
    [
      asMissing(strays, `Treat ${quoteList(strays)} as missing`),
      asMissing([], is),
      ...(strays.length > 1
        ? strays.slice(0, 4).map((label) => asMissing([label], `Treat only ${quote(label)} as missing`))
        : []),
    ],
  );
}

/** Sleep is mostly coded from 0 with REM last, and has it second. */
function sleepAnswers(labels: string[], missingLevels?: string[]): Fix[] {
  if (labels[0] !== '0' || ![5, 6].includes(labels.length)) return [];
  const levels = [labels[0], labels.at(-1)!, ...labels.slice(1, -1)];
  return [{ label: `${levels.join(' < ')}, as wake, REM and sleep by depth`, change: { levels, missingLevels } }];
}

/** An order and its reverse give the same fit, so they are one answer. */
function orderQuestion(
  code: string,
  finding: string,
  labels: string[],
  orders: number[][],
  first: Fix[] = [],
): Question {
  const answers = [...first];
  for (const levels of orders.map((order) => order.map((level) => labels[level]))) {
    const isOffered = answers.some(({ change }) =>
      [`${levels}`, `${levels.toReversed()}`].includes(`${change.levels}`),
    );
    if (!isOffered) answers.push({ label: levels.join(' < '), change: { levels } });
  }
  return question(code, 'levels', `${finding} Which order do they have? You can also state any other.`, answers);
}

/** `suggested` is what the rows say of labels that have no known order. It is in force only where all is guessed. */
export function levelQuestion(
  { summary, given }: Reader,
  proposed: ProposedOrder,
  moves: Moves,
  suggested: ProposedOrder | null,
): Question | null {
  const { labels, basis } = proposed;
  const [levels, byLabels] = [[...labels.keys()], proposeFromLabels(labels)];
  const placesOf = (list: string[]): number[] =>
    list.map((label) => labels.indexOf(label)).filter((level) => level >= 0);
  // R and SPSS declare the alphabet unless they are told otherwise.
  const isUnknown =
    ['natural', 'steps'].includes(basis) ||
    (basis === 'declared' && isAlphabetical(labels) && byLabels.basis === 'natural');
  const isConfirmed = suggested?.basis === 'tracked' && `${suggested.labels}` === `${labels}`;
  if (
    levels.length < 3 ||
    basis === 'scale' ||
    (isUnknown && (isConfirmed || stepsSettle(moves, levels)) && !proposed.strays.length)
  )
    return null;

  const hasWords = (label: string): boolean => /[\p{L}\d]/u.test(label);
  const named = [
    ...suspectCodes(labels),
    ...proposed.strays,
    ...(isUnknown ? [...byLabels.strays, ...labels.filter(meansNoValue)] : []),
  ];
  if (isUnknown && labels.filter(hasWords).length > labels.length / 2)
    named.push(...labels.filter((label) => !hasWords(label)));
  // Such as "about 4", once, among bare numbers. "5 or more" stands in place of its number.
  const isSlip = (label: string, level: number): boolean =>
    !isNumber(label) && labels.includes(label.replace(/\D/g, '')) && sumOf(moves[level]) <= 2;
  if (basis === 'numbered') named.push(...labels.filter(isSlip));
  // Numbers beside a label place it, even where it is a slip that a known scale lacks.
  if (basis === 'tracked') named.push(...byLabels.strays.filter((label) => sumOf(moves[labels.indexOf(label)]) <= 2));
  const scale = levels.filter((level) => !named.includes(labels[level]));
  // A series that swings from end to end skips levels in any order.
  const better =
    !isUnknown && basis !== 'numbered' && closenessOf(moves, scale).dependence > 0 && muchBetterOrder(moves, scale);
  const loose = better || named.length > 0 ? [] : isUnknown ? offScale(moves, scale) : looseEnds(moves, scale);
  const strays = labels.filter((label, level) => named.includes(label) || loose.includes(level));
  const { missingLevels } = summary.options;
  const asSleep = basis === 'numeric' && named.length === 0 ? sleepAnswers(labels, missingLevels) : [];
  if (!given.missingLevels && strays.length > 0 && strays.length <= labels.length - 2) {
    const asked = strayQuestion(strays, missingLevels);
    if (asSleep.length === 0 || !loose.includes(levels.length - 1)) return asked;
    return {
      ...asked,
      text: `${asked.text} Among sleep stages, it may be REM.`,
      answers: [...asSleep, ...asked.answers],
    };
  }

  const rivals = (order: number[]): number[][] => rivalsOf(moves, order).map((rival) => rival.order);
  if (better) {
    const finding = `The levels may be mere codes: in the order ${labels.join(' < ')}, many changes skip a level.`;
    const whole = [...better, ...levels.filter((level) => !scale.includes(level))];
    return orderQuestion('order-fits-poorly', finding, labels, [levels, whole, ...rivals(levels).slice(0, 3)], asSleep);
  }
  if (!isUnknown) return null;
  const known =
    byLabels.strays.length > 0 ? placesOf(byLabels.labels.filter((label) => !byLabels.strays.includes(label))) : [];
  const best = suggested
    ? placesOf(suggested.labels)
    : known.length > 0
      ? levels
      : alignedWith(bestOrder(moves, levels), levels);
  const keepsKnown = (order: number[]): boolean => `${order.filter((level) => known.includes(level))}` === `${known}`;
  // A level that is never left, such as death, is entered from everywhere, and yet ends the scale.
  const finalsInside = (order: number[]): number =>
    order.slice(1, -1).filter((level) => exitsOf(moves, level) === 0).length;
  const orders = [best, ...rivals(best).map((order) => alignedWith(order, best))]
    .filter(keepsKnown)
    .sort((a, b) => finalsInside(a) - finalsInside(b));
  const asked = orderQuestion('order-unknown', 'The labels of the levels follow no known scale.', labels, [
    ...orders.slice(0, MOST_ORDERS - 1),
    placesOf(byLabels.labels),
  ]);
  const odd = widestRare(moves, levels).map((level) => labels[level]);
  return odd.length > 0
    ? { ...asked, answers: [...asked.answers, strayQuestion(odd, missingLevels).answers[0]] }
    : asked;
}

/**
 * A lag enters by its rank, so it matters whether a scale of 1, 2, 4 and 5 has a 3. Where nearly all rows lie on one
 * side of each such hole, their ranks keep their distances either way, and there is only an offer.
 */
export function unseenLevelDoubt({ labels: all, basis }: ProposedOrder, moves: Moves): Notice | null {
  const suspects = suspectCodes(all);
  const labels = all.filter((label) => !suspects.includes(label));
  if (basis !== 'numeric' || !labels.every((label) => /^(?:0|[1-9]\d?)$/.test(label))) return null;
  const [first, last] = [Number(labels[0]), Number(labels.at(-1))];
  const levels = Array.from({ length: last - first + 1 }, (_, i) => String(first + i));
  const unseen = levels.filter((label) => !labels.includes(label));
  if (unseen.length === 0 || unseen.length > labels.length / 3 || levels.length > LIMITS.levels) return null;
  const [never, them] = unseen.length > 1 ? ['never occur', 'them'] : ['never occurs', 'it'];
  const whole = [...levels, ...suspects].sort((a, b) => Number(a) - Number(b));
  const text = `${quoteList(unseen)} ${never}, and lags count steps along the scale. Does the scale have ${them}?`;
  const asked = question('skipped-level', 'levels', text, [
    { label: `Add ${them}`, change: { levels: whole } },
    { label: `The scale has only ${all.join(', ')}`, change: { levels: all } },
  ]);
  const sizes = moves.map(sumOf);
  const shareBelow = (hole: string): number => sumOf(sizes.filter((_, level) => +all[level] < +hole)) / sumOf(sizes);
  return unseen.map(shareBelow).some((share) => Math.min(share, 1 - share) >= FEWEST_BEYOND) ? asked : asWarning(asked);
}
