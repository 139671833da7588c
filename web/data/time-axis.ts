import type { TimeAxis } from './types';

/** A step is fine where the median interval between observations has this many. */
export const FINE_STEPS = 5;

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** The position of the last of the rising `values` that is at most `target`, or 0. */
export function lastAtMost(values: ArrayLike<number>, target: number): number {
  let [low, high] = [0, values.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= target) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** An axis whose times are the steps themselves. */
export function countingAxis(title: string): TimeAxis {
  return {
    title,
    kind: 'position',
    precision: 'day',
    clockOnly: false,
    step: { size: 1, unit: 'value' },
    stepText: '1 row',
    anchors: { starts: Int32Array.of(0, 1), steps: Int32Array.of(1), values: Float64Array.of(1) },
  };
}

/** The last day of a month stays a last day, and no day spills into the next month. */
function addMonths(value: number, months: number): number {
  const date = new Date(value);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
  const lastDay = (offset: number): number => new Date(Date.UTC(year, month + offset + 1, 0)).getUTCDate();
  const day = date.getUTCDate() === lastDay(0) ? 31 : date.getUTCDate();
  return date.setUTCFullYear(year, month + months, Math.min(day, lastDay(months)));
}

/** The time at `count` steps after `value`. */
export function advance(step: TimeAxis['step'], value: number, count: number): number {
  return step.unit === 'month' ? addMonths(value, Math.round(count) * step.size) : value + count * step.size;
}

/** The time of a step, past or future: a number, or for dates the milliseconds from 1970, to be shown as UTC. */
export function timeValue(axis: TimeAxis, step: number, series = 0): number {
  const { starts, steps, values } = axis.anchors;
  const own = series >= 0 && series < starts.length - 1 ? series : 0;
  const anchor = starts[own] + lastAtMost(steps.subarray(starts[own], starts[own + 1]), step);
  return advance(axis.step, values[anchor], step - steps[anchor]);
}

const ISO_LENGTH = { month: 7, day: 10, minute: 16, second: 19, millisecond: 23 };

export function formatTime(axis: Pick<TimeAxis, 'kind' | 'precision' | 'clockOnly' | 'beeps'>, value: number): string {
  if (axis.beeps) {
    const [{ first, count }, dayLength] = [axis.beeps, axis.kind === 'date' ? DAY : 1];
    const step = Math.round((value / dayLength) * (count + 1));
    const day = Math.floor(step / (count + 1));
    const place = step - day * (count + 1);
    return `${axis.kind === 'date' ? '' : 'day '}${formatTime({ ...axis, beeps: undefined }, day * dayLength)}, ${place < count ? `beep ${first + place}` : 'night'}`;
  }
  if (axis.kind !== 'date') return String(Number(value.toPrecision(14)));
  const date = new Date(Math.round(value));
  if (Number.isNaN(date.getTime())) return '';
  return date
    .toISOString()
    .slice(axis.clockOnly ? 11 : 0, ISO_LENGTH[axis.precision])
    .replace('T', ' ');
}

/** The position in `parts` of the one that holds a step of a series. */
export function partAt({ starts, steps }: NonNullable<TimeAxis['parts']>, step: number, series = 0): number {
  const own = series >= 0 && series < starts.length - 1 ? series : 0;
  return starts[own] + lastAtMost(steps.subarray(starts[own], starts[own + 1]), step);
}

/** Such as "2019-11-26", "2018-03-04 13:00" or "107". `series` is a position in `seriesNames`. */
export function timeLabel(axis: TimeAxis, step: number, series = 0): string {
  const time = formatTime(axis, timeValue(axis, step, series));
  if (!axis.parts) return time;
  const noun = axis.kind === 'position' ? 'step ' : axis.kind === 'number' && !axis.beeps ? `${axis.title} ` : '';
  return `${axis.parts.labels[partAt(axis.parts, step, series)]}, ${noun}${time}`;
}
