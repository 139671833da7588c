// What the rows say of the order of the levels, where their labels say nothing.
import type { Sample } from './sample';
import type { Profile } from '../table/profiles';
import { bestOrder, changesIn, fitOf, meanJump, type Moves, sumOf } from '../levels/moves';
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

const levelsWithMoves = (moves: Moves): number[] =>
  [...moves.keys()].filter((level) =>
    moves.some((row, other) => other !== level && row[level] + moves[level][other] > 0),
  );

/** The order that the steps fit much better than `order`, if there is one. */
export function muchBetterOrder(moves: Moves, order: readonly number[]): number[] | null {
  const moving = levelsWithMoves(moves);
  const own = order.filter((level) => moving.includes(level));
  if (own.length < 3 || meanJump(moves, own) < MUCH_FURTHER) return null;
  const best = bestOrder(moves, own);
  const isMuchBetter =
    meanJump(moves, own) >= MUCH_FURTHER * meanJump(moves, best) &&
    fitOf(moves, best) - fitOf(moves, own) >= CLEAR_GAIN;
  if (!isMuchBetter) return null;
  const agreement = best.reduce((sum, level, i) => sum + (i - (own.length - 1) / 2) * own.indexOf(level), 0);
  return agreement < 0 ? best.reverse() : best;
}

/** A label for "no value" is reached from everywhere, so the steps put it in the middle of levels that it parts. */
function offScale(moves: Moves, order: number[]): number | undefined {
  if (order.length < 5) return undefined;
  const both = (a: number, b: number): number => moves[a][b] + moves[b][a];
  const sizes = moves.map(sumOf);
  const isRare = (level: number): boolean => sizes[level] < 0.15 * sumOf(sizes);
  return order.find((level, place) => {
    if (place === 0 || place === order.length - 1 || !isRare(level)) return false;
    const [rest, below, above] = [order.filter((other) => other !== level), order[place - 1], order[place + 1]];
    const total = rest.reduce((sum, other) => sum + both(level, other), 0);
    const beside = both(level, below) + both(level, above);
    return (
      total >= FEWEST_CHANGES && beside < 0.7 * total && beside < 2 * both(below, above) && meanJump(moves, rest) < 1.3
    );
  });
}

/** One label that a known scale lacks belongs at an end, if nearly all its moves go there. */
function withStrayAtEnd(moves: Moves, scale: number[], stray: number): number[] | null {
  const counts = scale.map((level) => moves[stray][level] + moves[level][stray]);
  const total = sumOf(counts);
  const sizes = scale.map((level) => sumOf(moves[level]));
  const isAt = (end: number): boolean =>
    total >= FEWEST_CHANGES / 2 && counts[end] >= 0.8 * total && sizes[end] < 0.65 * sumOf(sizes);
  return isAt(0) ? [stray, ...scale] : isAt(scale.length - 1) ? [...scale, stray] : null;
}

/** A code such as 0 puts "no value" at an end of the scale, yet the series comes to it from anywhere, and leaves again. */
function looseEnds(moves: Moves, order: number[]): number[] {
  const sizeOf = (level: number): number => sumOf(moves[level]);
  return [order, [...order].reverse()].flatMap(([end, ...rest]) => {
    const meanPlace = (weights: number[]): number =>
      weights.reduce((sum, weight, place) => sum + weight * place, 0) / sumOf(weights);
    const exits = rest.reduce((sum, level) => sum + moves[end][level], 0);
    if (rest.length < 3 || exits < 3 || rest.every((level) => sizeOf(level) < sizeOf(end))) return [];
    return meanPlace(rest.map((level) => moves[end][level] + moves[level][end])) >= 0.95 * meanPlace(rest.map(sizeOf))
      ? [end]
      : [];
  });
}

function orderBySteps(moves: Moves, levels: number[]): { order: number[]; strays: number[] } | null {
  const moving = levelsWithMoves(moves).filter((level) => levels.includes(level));
  if (moving.length < Math.max(3, levels.length - 1) || changesIn(moves, moving) < FEWEST_CHANGES) return null;
  let order = bestOrder(moves, moving);
  if (fitOf(moves, order) - fitOf(moves, order, false) < CLEAR_GAIN / 2 + moving.length) return null;
  const stray = offScale(moves, order);
  if (stray !== undefined)
    order = bestOrder(
      moves,
      order.filter((level) => level !== stray),
    );
  // The steps cannot tell which end is the lowest. Most scales are commoner there.
  const [first, last] = [order[0], order.at(-1)!].map((level) => sumOf(moves[level]));
  return { order: last > first ? order.reverse() : order, strays: stray === undefined ? [] : [stray] };
}

/** From a numeric column that the labels track, else from the steps between them; else `null`. */
export function orderFromRows(
  { labels, moves, sample, ranks, others }: Evidence,
  byLabels: ProposedOrder,
): ProposedOrder | null {
  const levels = [...labels.keys()].filter((level) => !meansNoValue(labels[level]));
  const proposal = (basis: 'tracked' | 'steps', order: number[], strays: number[]): ProposedOrder => {
    const rest = [...labels.keys()].filter((level) => !order.includes(level));
    const odd = rest.filter((level) => strays.includes(level) || !levels.includes(level)).map((level) => labels[level]);
    // A level that the evidence does not place leaves the whole order a guess.
    return {
      labels: [...order, ...rest].map((level) => labels[level]),
      basis: rest.length > odd.length ? 'steps' : basis,
      strays: odd,
    };
  };
  const tracked = trackedOrder(
    sample,
    others,
    Int32Array.from(ranks, (rank) => (levels.includes(rank - 1) ? rank : 0)),
    labels.length,
  );
  // Programs number labels by the alphabet, and people by whim.
  const isArbitrary =
    tracked && !tracked.isMeasured && muchBetterOrder(moves, tracked.order) && !byLabels.strays.length;
  if (tracked && !isArbitrary) {
    const found = proposal('tracked', tracked.order, tracked.strays);
    const strays = [...found.strays, ...looseEnds(moves, tracked.order).map((level) => labels[level])];
    if (found.basis === 'tracked') return { ...found, column: tracked.column.name, strays, noValue: found.strays };
  }
  if (byLabels.strays.length > 0) {
    const [scale, odd] = [false, true].map((is) =>
      byLabels.labels
        .filter((label) => byLabels.strays.includes(label) === is)
        .map((label) => labels.indexOf(label))
        .filter((level) => levels.includes(level)),
    );
    const order = odd.length === 1 ? withStrayAtEnd(moves, scale, odd[0]) : null;
    return order && proposal('steps', order, []);
  }
  const stepped = orderBySteps(moves, levels);
  return stepped && proposal('steps', stepped.order, stepped.strays);
}
