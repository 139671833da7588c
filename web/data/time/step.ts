// The length of one time step, from the distances between neighbouring rows.
import { spreadPositions } from '../cells/labels';
import { OptionError } from '../problem';
import { DAY } from '../time-axis';
import type { TimeAxis } from '../types';
import { counted, quote } from '../wording';
import type { Times } from './read-times';
import { isCalendarUnit, parseLength, UNIT_SIZES } from './units';

export type Step = TimeAxis['step'];

/** A rise within this share of a step from a whole number of steps is on the grid. */
export const TOLERANCE = 0.25;

/** In the units of the times; months on average. */
export const lengthOf = ({ size, unit }: Step): number => size * (unit === 'month' ? UNIT_SIZES.month : 1);

export function monthNumber(time: number): number {
  const date = new Date(time);
  return 12 * date.getUTCFullYear() + date.getUTCMonth();
}

/** The scale on which steps of this unit are equal. */
export const scaleOf = ({ unit }: Step): ((time: number) => number) =>
  unit === 'month' ? monthNumber : (time) => time;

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

/** Collects the longest step of which every given length is a whole number, to a thousandth of a plain number. */
export class CommonStep {
  private divisor = 0;
  private readonly fineness: number;

  constructor(private readonly kind: TimeAxis['kind']) {
    this.fineness = kind === 'date' ? 1 : 1000;
  }

  add(length: number): void {
    let rest = Math.round(Math.abs(length) * this.fineness);
    while (rest > 0) [this.divisor, rest] = [rest, this.divisor % rest];
  }

  get size(): number {
    return this.divisor / this.fineness || (this.kind === 'date' ? DAY : 1);
  }
}

/** The user's step, in the units of the times. Plain times without a unit of their own count seconds. */
export function parseStep(
  text: string,
  { kind, unit: timeUnit }: Pick<Times, 'kind' | 'unit'>,
  ofStays: boolean,
): Step {
  const { size, unit } = parseLength(text) ?? { size: NaN };
  const refused = (cause: string): OptionError => new OptionError('step', `The step ${quote(text)} ${cause}.`);
  if (!(size > 0))
    throw refused('is no length of time. Write it as 30s, 5min, 1h, 1d, 1week, 1month, 1year or a number');
  if (kind !== 'date') {
    if (unit && !timeUnit && size >= DAY)
      throw refused('has a unit, but the times are plain numbers. Give a plain number');
    return { size: unit ? size / UNIT_SIZES[timeUnit ?? 'second'] : size, unit: 'value' };
  }
  if (!unit && ofStays) return { size: size * UNIT_SIZES.second, unit: 'value' };
  if (!unit) throw refused(`needs a unit, as the times are dates or clock times. Write it as ${size}s or ${size}d`);
  if (!isCalendarUnit(unit)) return { size, unit: 'value' };
  if (!Number.isInteger(size / UNIT_SIZES.month)) throw refused('is no whole number of months. Give it in days');
  return { size: size / UNIT_SIZES.month, unit: 'month' };
}

/** A round step, as `parseStep` reads it, that is at least `size` long. */
export function roundStep(size: number, kind: TimeAxis['kind']): string {
  if (kind !== 'date') return String(10 ** Math.ceil(Math.log10(size)));
  return (
    ['1s', '30s', '1min', '5min', '1h', '1d', '1week', '1month'].find((text) => parseLength(text)!.size >= size) ??
    '1year'
  );
}

export function describeStep({ size, unit }: Step, { kind, unit: own }: Pick<Times, 'kind' | 'unit'>): string {
  const tidy = (count: number): number => Number(count.toPrecision(6));
  if (kind !== 'date') {
    const months = own === 'year' && size < 1 ? Number((12 * size).toPrecision(4)) : NaN;
    if (Number.isInteger(months) && tidy(size) !== Number(size.toPrecision(1))) return counted(months, 'month');
    return `${tidy(size)}${own ? ` ${own}${size === 1 ? '' : 's'}` : ''}`;
  }
  if (unit === 'month') return size % 12 === 0 ? counted(size / 12, 'year') : counted(size, 'month');
  const name = (['week', 'day', 'hour', 'minute'] as const).find((each) => size % UNIT_SIZES[each] === 0) ?? 'second';
  return counted(size / UNIT_SIZES[name], name);
}
