// The order that the moves between levels suggest: an ordinal series moves mostly to its neighbours.

/** Row i, column j counts the steps from level i to level j, both from 0. */
export type Moves = number[][];

/** Up to here every level is tried in every place; beyond, only neighbours swap. */
const MOST_FULLY_SEARCHED = 10;
const ROUNDS = 30;

export const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** `eachStep` gives ranks from 1; 0 is missing. */
export function countMoves(levels: number, eachStep: (visit: (from: number, to: number) => void) => void): Moves {
  const moves = Array.from({ length: levels }, () => new Array<number>(levels).fill(0));
  eachStep((from, to) => {
    if (from > 0 && to > 0 && Math.max(from, to) <= levels) moves[from - 1][to - 1]++;
  });
  return moves;
}

/** Both ways between each pair of levels, in the given order. */
const between = (moves: Moves, order: readonly number[]): Moves =>
  order.map((i) => order.map((j) => moves[i][j] + moves[j][i]));

function weightedSum(table: Moves, weight: (distance: number) => number): number {
  const weights = table.map((_, distance) => weight(distance));
  let sum = 0;
  table.forEach((row, i) => {
    for (let j = 0; j < row.length; j++) sum += row[j] * weights[Math.abs(i - j)];
  });
  return sum;
}

export const changesIn = (moves: Moves, order: readonly number[]): number =>
  weightedSum(between(moves, order), Math.sign) / 2;

/** How many levels a change crosses on average. */
export function meanJump(moves: Moves, order: readonly number[]): number {
  return weightedSum(between(moves, order), (distance) => distance) / 2 / (changesIn(moves, order) || 1);
}

/** One more round of scaling `a`, so that the cells `aᵢ aⱼ kernel[distance]` get these margins. Gives their sum at each distance. */
function scale(a: number[], margins: number[], kernel: number[]): number[] {
  const [sums, byDistance] = [a.map((weight) => weight * kernel[0]), a.map(() => 0)];
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < i; j++) {
      sums[i] += a[j] * kernel[i - j];
      sums[j] += a[i] * kernel[i - j];
    }
  }
  a.forEach((weight, i) => (a[i] = Math.sqrt((weight * margins[i]) / (sums[i] || 1))));
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j <= i; j++) byDistance[i - j] += a[i] * a[j];
  }
  return byDistance.map((sum, distance) => sum * kernel[distance] * (distance > 0 ? 2 : 1));
}

const momentOf = (byDistance: number[], weight: (distance: number) => number): number =>
  sumOf(byDistance.map((sum, distance) => sum * weight(distance)));

/**
 * The log-likelihood of the moves if they thin out with the distance in this order, beyond what the sizes of the levels
 * explain. Counting the levels crossed would not do: it puts the commonest level in the middle.
 */
export function fitOf(moves: Moves, order: readonly number[], mayThin = true): number {
  const seen = between(moves, order);
  const margins = seen.map(sumOf);
  const crossed = weightedSum(seen, (distance) => distance);
  const a = margins.map(Math.sqrt);
  let [decay, fit] = [mayThin ? 0.5 : 0, 0];
  for (let round = 1; round <= ROUNDS; round++) {
    const expected = scale(
      a,
      margins,
      order.map((_, distance) => Math.exp(-decay * distance)),
    );
    if (round === ROUNDS)
      fit =
        sumOf(margins.map((margin, i) => margin && margin * Math.log(a[i]))) - (decay * crossed + sumOf(expected)) / 2;
    const excess = momentOf(expected, (distance) => distance) - crossed;
    if (mayThin) decay = Math.max(0, decay + excess / (momentOf(expected, (distance) => distance ** 2) || 1));
  }
  return fit;
}

/** Joins the ends of chains of levels, the pair with the most moves for its size first. */
export function roughOrder(moves: Moves, levels: readonly number[] = [...moves.keys()]): number[] {
  const seen = between(moves, [...moves.keys()]);
  const sizes = seen.map((row, i) => sumOf(row) - row[i] + 1);
  const links = levels.flatMap((i) =>
    levels.filter((j) => j > i).map((j) => ({ i, j, strength: seen[i][j] / Math.sqrt(sizes[i] * sizes[j]) })),
  );
  let chains = levels.map((level) => [level]);
  for (const { i, j } of links.sort((a, b) => b.strength - a.strength)) {
    const [left, right] = [i, j].map((level) => chains.find((chain) => chain[0] === level || chain.at(-1) === level));
    if (!left || !right || left === right) continue;
    const joined = [...(left[0] === i ? left.reverse() : left), ...(right[0] === j ? right : right.reverse())];
    chains = [joined, ...chains.filter((chain) => chain !== left && chain !== right)];
  }
  return chains.flat();
}

/** The orders that moving one level makes of `order`, each with its fit, the best first. None is another in reverse. */
export function rivalsOf(moves: Moves, order: number[]): { order: number[]; fit: number }[] {
  const rivals = new Map<string, number[]>();
  for (const from of order.keys()) {
    for (const to of order.keys()) {
      const isNear = order.length <= MOST_FULLY_SEARCHED || Math.abs(from - to) === 1;
      const rival = order.toSpliced(from, 1).toSpliced(to, 0, order[from]);
      if (from !== to && isNear && !rivals.has(String(rival.toReversed()))) rivals.set(String(rival), rival);
    }
  }
  return [...rivals.values()]
    .map((rival) => ({ order: rival, fit: fitOf(moves, rival) }))
    .sort((a, b) => b.fit - a.fit);
}

/** The order that fits best, as far as moving one level at a time finds it. */
export function bestOrder(moves: Moves, levels: readonly number[]): number[] {
  const starts = [[...levels], roughOrder(moves, levels)].map((order) => ({ order, fit: fitOf(moves, order) }));
  let best = starts[Number(starts[1].fit > starts[0].fit)];
  for (let round = 0; round < Math.min(2 * levels.length, ROUNDS); round++) {
    const [rival] = rivalsOf(moves, best.order);
    if (!(rival?.fit > best.fit + 0.01)) break;
    best = rival;
  }
  return best.order;
}

/**
 * `dependence` is 0 where a level tells nothing of the next, and 1 where it never changes. `closeness` looks at changes
 * alone: 0 where they go anywhere, as between names, and 1 where all go to a neighbour. Few moves shrink both.
 */
export function closenessOf(moves: Moves, order: readonly number[]): { dependence: number; closeness: number } {
  const seen = between(moves, order);
  const margins = seen.map(sumOf);
  const total = sumOf(margins);
  const independent = margins.map((row) => margins.map((column) => (row * column) / total));
  const dependence = 1 - weightedSum(seen, (distance) => distance) / weightedSum(independent, (distance) => distance);

  const exits = margins.map((margin, i) => margin - seen[i][i]);
  const a = exits.map(Math.sqrt);
  let anywhere = exits;
  for (let round = 0; round < ROUNDS; round++)
    anywhere = scale(
      a,
      exits,
      order.map((_, distance) => Math.sign(distance)),
    );
  const beyond = (distance: number): number => Math.max(distance - 1, 0);
  // The changes between three levels always fit their margins, and so say nothing either way.
  const closeness =
    exits.filter(Boolean).length > 3 ? 1 - weightedSum(seen, beyond) / (momentOf(anywhere, beyond) + 1e-9) : 0.3;
  const trust = (count: number): number => count / (count + 8 * order.length);
  return {
    dependence: Math.max(dependence, 0) * trust(total),
    closeness: Math.max(closeness, 0) * trust(sumOf(exits)),
  };
}
