// What the rows say of the order of the levels, where their labels say nothing.
import type { Sample } from './sample';
import type { Profile } from '../table/profiles';
import { bestOrder, changesIn, closenessOf, fitOf, meanJump, type Moves, rivalsOf, sumOf } from '../levels/moves';
import type { ProposedOrder } from '../levels/order';
import { meansNoValue } from '../levels/propose';
import { trackedOrder } from './tracked-order';

interface Evidence {
  labels: string[];
  moves: Moves;
  sample: Sample;
  /** For each row of the sample, a position in `labels` from 1; 0 is missing. */
  ranks: ArrayLike<number>;
  /** The columns without a role. */
  others: Profile[];
}

/** In log-likelihood. Chance gains less, even with the best of many orders. */
const CLEAR_GAIN = 12;
/** Sleep stages and other true orders cross up to about this many times the levels that their best order does. */
const MUCH_FURTHER = 1.25;
const FEWEST_CHANGES = 12;
/** More levels than this are a measure, and no list of codes. */
const MOST_CODES = 25;
/** The steps settle an order where nine changes in ten go to a neighbour, and it is some 50 times as likely as the next. */
const [NEARLY_ALL_NEIGHBOURS, CLEAR_LEAD] = [1.1, 4];

export const exitsOf = (moves: Moves, level: number): number => sumOf(moves[level]) - moves[level][level];
const meetingsOf = (moves: Moves, level: number, others: number[]): number[] =>
  others.map((other) => (other === level ? 0 : moves[level][other] + moves[other][level]));
const withMoves = (moves: Moves, levels: readonly number[]): number[] =>
  levels.filter((level) => sumOf(meetingsOf(moves, level, [...moves.keys()])) > 0);

/** `order` or its reverse, whichever agrees more with `reference`. */
export function alignedWith(order: number[], reference: readonly number[]): number[] {
  const shared = order.filter((level) => reference.includes(level));
  return sumOf(shared.map((level, i) => (i - (shared.length - 1) / 2) * reference.indexOf(level))) < 0
    ? order.toReversed()
    : order;
}

export function stepsSettle(moves: Moves, order: number[]): boolean {
  if (order.length < 3 || changesIn(moves, order) < FEWEST_CHANGES || meanJump(moves, order) > NEARLY_ALL_NEIGHBOURS)
    return false;
  return fitOf(moves, order) - rivalsOf(moves, order)[0].fit >= CLEAR_LEAD;
}

/** The order that the steps fit much better than `order`, if there is one. Levels without a change keep their places. */
export function muchBetterOrder(moves: Moves, order: readonly number[]): number[] | null {
  const own = withMoves(moves, order);
  if (own.length < 3 || own.length > MOST_CODES || meanJump(moves, own) < MUCH_FURTHER) return null;
  const best = alignedWith(bestOrder(moves, own), own);
  const isMuchBetter =
    meanJump(moves, own) >= MUCH_FURTHER * meanJump(moves, best) &&
    fitOf(moves, best) - fitOf(moves, own) >= CLEAR_GAIN;
  return isMuchBetter ? order.map((level) => best[own.indexOf(level)] ?? level) : null;
}

/** Whether changes with these `counts` reach nearly as far into `scale`, from its start, as if they went anywhere. */
function reachAnywhere(moves: Moves, scale: number[], counts: number[]): boolean {
  const meanPlace = (weights: number[]): number =>
    sumOf(weights.map((weight, place) => weight * place)) / sumOf(weights);
  return meanPlace(counts) >= Math.max(0.75 * meanPlace(scale.map((level) => sumOf(moves[level]))), 1);
}

/** A code that fills at most 1% of the rows, and most of whose changes pass over the level beside it. */
export function isPlainlyNoValue(moves: Moves, code: number, scale: number[]): boolean {
  const [beside, ...further] = meetingsOf(moves, code, code < scale[0] ? scale : scale.toReversed());
  return sumOf(moves[code]) <= 0.01 * sumOf(moves.map(sumOf)) && beside < sumOf(further);
}

const isRare = (moves: Moves, level: number): boolean => sumOf(moves[level]) < 0.15 * sumOf(moves.map(sumOf));

export const isRareAndLeft = (moves: Moves, level: number): boolean =>
  isRare(moves, level) && exitsOf(moves, level) > 0;

/** A code such as 0 puts "no value" at an end of a scale that moves in small steps, yet is reached from anywhere and left again. */
export function looseEnds(moves: Moves, order: number[]): number[] {
  return [order, order.toReversed()].flatMap(([end, ...rest]) => {
    // A true end, such as waking, may be entered from anywhere too, but is left by its neighbours.
    const exits = rest.map((level) => moves[end][level]);
    const isSuspect = rest.length >= 3 && isRare(moves, end) && sumOf(exits) >= 4 && reachAnywhere(moves, rest, exits);
    return isSuspect && closenessOf(moves, rest).dependence >= 0.25 ? end : [];
  });
}

/** The rare level, if any, that meets the most others, and at least three. */
export function widestRare(moves: Moves, levels: number[]): number[] {
  const reach = (level: number): number => meetingsOf(moves, level, levels).filter(Boolean).length;
  return levels
    .filter((level) => isRare(moves, level) && reach(level) >= 3)
    .sort((a, b) => reach(b) - reach(a))
    .slice(0, 1);
}

/** Among labels in no known order: one that is never left, as padding is, or a rare one without which the steps settle the order. */
export function offScale(moves: Moves, levels: number[]): number[] {
  if (levels.length < 4) return [];
  const ending = levels.filter((level) => exitsOf(moves, level) === 0 && sumOf(meetingsOf(moves, level, levels)) >= 3);
  if (ending.length === 1) return ending;
  return widestRare(moves, levels).filter((odd) =>
    stepsSettle(moves, bestOrder(moves, levels.toSpliced(levels.indexOf(odd), 1))),
  );
}

function orderBySteps(moves: Moves, levels: number[]): number[] | null {
  const moving = withMoves(moves, levels);
  if (moving.length < Math.max(3, levels.length - 1) || changesIn(moves, moving) < FEWEST_CHANGES) return null;
  const order = bestOrder(moves, moving);
  if (fitOf(moves, order) - fitOf(moves, order, false) < CLEAR_GAIN / 2 + moving.length) return null;
  // The steps cannot tell which end is the lowest. Most scales are commoner there.
  return sumOf(moves[order.at(-1)!]) > sumOf(moves[order[0]]) ? order.reverse() : order;
}

/** From a numeric column that the labels track, else from the steps between them; else `null`. */
export function orderFromRows(
  { labels, moves, sample, ranks, others }: Evidence,
  byLabels: ProposedOrder,
): ProposedOrder | null {
  const levels = [...labels.keys()].filter((level) => !meansNoValue(labels[level]));
  const proposal = (basis: 'tracked' | 'steps', order: number[], strays: number[] = []): ProposedOrder => {
    const rest = [...labels.keys()].filter((level) => !order.includes(level));
    const odd = rest.filter((level) => strays.includes(level) || !levels.includes(level)).map((level) => labels[level]);
    // A level that the evidence does not place leaves the whole order a guess.
    return {
      labels: [...order, ...rest].map((level) => labels[level]),
      basis: rest.length > odd.length ? 'steps' : basis,
      strays: odd,
    };
  };
  const known = Int32Array.from(ranks, (rank) => (levels.includes(rank - 1) ? rank : 0));
  const tracked = trackedOrder(sample, others, known, labels.length);
  // Programs number labels by the alphabet, and people by whim.
  const isArbitrary =
    tracked && !tracked.isMeasured && muchBetterOrder(moves, tracked.order) && !byLabels.strays.length;
  const found = tracked && !isArbitrary && proposal('tracked', tracked.order, tracked.strays);
  if (found && found.basis === 'tracked') return { ...found, column: tracked.column.name, noValue: found.strays };
  const stepped = orderBySteps(moves, levels);
  if (!stepped || byLabels.strays.length === 0) return stepped && proposal('steps', stepped);
  // The steps may place the words that a known scale lacks, but not reorder it.
  const scale = byLabels.labels.flatMap((label) => (byLabels.strays.includes(label) ? [] : labels.indexOf(label)));
  const order = alignedWith(stepped, scale);
  const keepsScale = String(order.filter((level) => scale.includes(level))) === String(scale);
  // A word that comes once or twice is more likely a slip.
  const recur = order.every(
    (level) => scale.includes(level) || sumOf(meetingsOf(moves, level, scale)) >= FEWEST_CHANGES / 2,
  );
  return keepsScale && recur && stepsSettle(moves, order) ? proposal('steps', order) : null;
}
