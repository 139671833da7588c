// The length of one time step, from the distances between neighbouring rows.
import { spreadPositions } from '../cells/labels';
import { DAY, HOUR, MINUTE } from '../time-axis';
import type { TimeAxis } from '../types';
import { counted } from '../wording';

type Step = TimeAxis['step'];

export function monthNumber(time: number): number {
  const date = new Date(time);
  return 12 * date.getUTCFullYear() + date.getUTCMonth();
}

/** A sample of the rises from one row to the next within a series, in rising order. */
function risesOf(times: Float64Array, starts: Int32Array, scale: (time: number) => number): Float64Array {
  const rises: number[] = [];
  // A stride that is prime to the usual cycles, so that the sample does not fall on one hour or weekday.
  const stride = times.length > 1_000_000 ? 97 : times.length > 100_000 ? 11 : 1;
  let seen = 0;
  for (let series = 0; series + 1 < starts.length; series++) {
    for (let i = starts[series] + 1; i < starts[series + 1]; i++) {
      if (times[i] > times[i - 1] && seen++ % stride === 0) rises.push(scale(times[i]) - scale(times[i - 1]));
    }
  }
  return new Float64Array(rises).sort();
}

/** The middle of the shortest rises that are common: a few extra rows do not halve the step, nor gaps double it. */
function usualRise(rises: Float64Array): number {
  const short = rises[Math.floor(rises.length / 10)];
  const near = rises.filter((rise) => rise >= short && rise < 1.5 * short);
  return Number(near[Math.floor(near.length / 2)].toPrecision(10));
}

/** Dates that keep their place in the month: its start, its end or one day of it, give or take a weekend. */
function keepsDayOfMonth(times: Float64Array): boolean {
  const days = new Set(spreadPositions(times.length, 5000).map((i) => new Date(times[i]).getUTCDate()));
  return Math.max(...days) - Math.min(...days) <= 6;
}

/** `times` rise within each series. */
export function findStep(times: Float64Array, starts: Int32Array, kind: TimeAxis['kind']): Step {
  const rises = risesOf(times, starts, (time) => time);
  if (rises.length === 0) return { size: kind === 'date' ? DAY : 1, unit: 'value' };
  if (kind === 'date' && rises[0] >= 22 * DAY && keepsDayOfMonth(times)) {
    const size = usualRise(risesOf(times, starts, monthNumber));
    if (size >= 1) return { size, unit: 'month' };
  }
  const countsByOne = kind === 'number' && rises[0] === 1 && rises.every(Number.isInteger) && usualRise(rises) < 5;
  return { size: countsByOne ? 1 : usualRise(rises), unit: 'value' };
}

const UNITS: [name: string, size: number][] = [
  ['week', 7 * DAY],
  ['day', DAY],
  ['hour', HOUR],
  ['minute', MINUTE],
];

export function describeStep({ size, unit }: Step, kind: TimeAxis['kind']): string {
  if (kind !== 'date') return String(Number(size.toPrecision(6)));
  if (unit === 'month') return size % 12 === 0 ? counted(size / 12, 'year') : counted(size, 'month');
  const [name, length] = UNITS.find(([, length]) => size % length === 0) ?? ['second', 1000];
  return counted(size / length, name);
}
