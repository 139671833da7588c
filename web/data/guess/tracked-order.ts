// The order of labels, from a numeric column that they track: a code beside its label, an index beside its class.
import { medianOf, type Sample } from './sample';
import type { Profile } from '../table/profiles';
import { lastAtMost } from '../time-axis';
import type { Column } from '../types';

interface Tracked {
  column: Column;
  /** Levels, from 0, by rising numbers. */
  order: number[];
  /** Those beside which the column has no measurement. */
  strays: number[];
  /** Its numbers vary within the levels, and so are no mere codes. */
  isMeasured: boolean;
  separation: number;
}

const MOST_TRIED = 40;
/** The chance that a row of the next level has the higher number: on average, and at the least. */
const [CLEAR, UNCLEAR] = [0.95, 0.75];
/** With fewer rows for each level, numbers fall in order by chance. */
const FEWEST_ROWS = 3;

/** Both are sorted. A tie counts as no separation. */
const chanceHigher = (lower: number[], upper: number[]): number =>
  1 -
  lower.reduce((sum, value) => sum + (upper[0] > value ? 0 : 1 + lastAtMost(upper, value)), 0) /
    (lower.length * upper.length);

function track(column: Column, numbers: Float64Array, ranks: ArrayLike<number>, levels: number): Tracked | null {
  const [values, sizes] = [Array.from({ length: levels }, (): number[] => []), new Int32Array(levels)];
  numbers.forEach((value, row) => {
    if (!(ranks[row] > 0 && ranks[row] <= levels)) return;
    sizes[ranks[row] - 1]++;
    if (!Number.isNaN(value)) values[ranks[row] - 1].push(value);
  });
  for (const list of values) list.sort((a, b) => a - b);
  const seen = [...values.keys()].filter((level) => sizes[level] > 0);
  const isConstant = (level: number): boolean => values[level][0] === values[level].at(-1);
  const isMeasured = seen.filter(isConstant).length < seen.length / 2;
  // An index is empty, or holds a code such as -999, where nothing was measured.
  const isCoded = (level: number): boolean =>
    isMeasured && sizes[level] > 1 && isConstant(level) && values[level][0] < 0;
  const strays = seen.filter((level) => values[level].length === 0 || isCoded(level));
  const medians = values.map(medianOf);
  const order = seen.filter((level) => !strays.includes(level)).sort((a, b) => medians[a] - medians[b]);
  const rows = order.reduce((sum, level) => sum + values[level].length, 0);
  if (order.length < Math.max(2, 2 * strays.length) || rows < FEWEST_ROWS * order.length) return null;
  const chances = order.slice(1).map((level, i) => chanceHigher(values[order[i]], values[level]));
  const separation = chances.reduce((sum, chance) => sum + chance) / chances.length;
  return separation >= CLEAR && Math.min(...chances) >= UNCLEAR
    ? { column, order, strays, isMeasured, separation }
    : null;
}

/** `ranks` are those of the sample's rows, from 1; 0 is missing. A measurement says more than a code, which may be arbitrary. */
export function trackedOrder(
  sample: Sample,
  profiles: Profile[],
  ranks: ArrayLike<number>,
  levels: number,
): Tracked | null {
  const numeric = profiles.filter(({ kind }) => kind === 'number').slice(0, MOST_TRIED);
  const found = numeric.flatMap(({ column }) => track(column, sample.numbers(column), ranks, levels) ?? []);
  return found.sort((a, b) => Number(b.isMeasured) - Number(a.isMeasured) || b.separation - a.separation)[0] ?? null;
}
