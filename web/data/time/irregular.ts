// Times that no step fits, such as visits: a fine step for them, and each row's place on it.
import { eachRise } from './rises';
import { FINE_STEPS } from '../time-axis';
import type { TimeAxis, Timeline } from '../types';
import { CommonStep, lengthOf, parseStep, scaleOf, type Step, TOLERANCE } from './step';

/** A step that fits every time exactly is taken while the median interval has no more than a month has days. */
const FINEST_EXACT = 31;

/** Series that are shorter than this on average are visits. */
const FEWEST_OF_A_RECORDING = 30;

const CALENDAR_STEPS =
  '1s 2s 5s 10s 30s 1min 2min 5min 10min 30min 1h 2h 6h 12h 1d 2d 1week 2week 1month 2month 6month 1year'.split(' ');

/** From each row to the next of its series, but across a night. */
export function intervalsOf(line: Timeline, nights?: Uint8Array, scale = (time: number): number => time): Float64Array {
  const intervals = new Float64Array(line.values.length);
  let count = 0;
  eachRise(line, (i) => {
    if (line.values[i] > line.values[i - 1] && !nights?.[i])
      intervals[count++] = scale(line.values[i]) - scale(line.values[i - 1]);
  });
  return intervals.subarray(0, count);
}

export const middleOf = (values: Float64Array): number => values.slice().sort()[values.length >> 1] ?? 0;

/**
 * Whether the usual step leaves rows between its points, or is far shorter than most intervals. Among visits, the few
 * rows that are off schedule may be just the deaths, so 1% is too many. A long recording may have a third.
 */
export function fitsNoStep(line: Timeline, usual: Step, nights: Uint8Array | undefined, isStrict: boolean): boolean {
  const steps = intervalsOf(line, nights, scaleOf(usual)).map((interval) => interval / usual.size);
  let [between, long] = [0, 0];
  for (const count of steps) {
    between += Number(Math.abs(count - Math.max(1, Math.round(count))) > TOLERANCE);
    long += Number(count >= FINE_STEPS);
  }
  const series = line.starts.length - 1;
  const areVisits = series > 1 && line.values.length < FEWEST_OF_A_RECORDING * series;
  return long > steps.length / 2 || between > steps.length * (areVisits || isStrict ? 0.01 : 1 / 3);
}

/** The longest of 1, 2, 5, 10, 20, … and their tenths that is at most `most`. */
export function roundBelow(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return Number((([5, 2].find((digit) => digit * power <= most) ?? 1) * power).toPrecision(1));
}

/** A round step of which the median interval has about ten: from 8 up to where the next round step would have 8. */
export function fineStep(intervals: Float64Array, kind: TimeAxis['kind']): Step {
  const median = middleOf(intervals);
  const common = new CommonStep(kind);
  intervals.forEach((interval) => common.add(interval));
  const isExact = intervals.every(
    (interval) => Math.abs(interval / common.size - Math.round(interval / common.size)) < 1e-6,
  );
  if (isExact && median <= FINEST_EXACT * common.size) return { size: common.size, unit: 'value' };
  const calendar = kind === 'date' ? CALENDAR_STEPS.map((text) => parseStep(text, { kind }, false)) : [];
  return calendar.findLast((step) => lengthOf(step) <= median / 8) ?? { size: roundBelow(median / 8), unit: 'value' };
}

/** Each row takes the step that is nearest to its time since the series began, or the next free one. */
export function nearestSteps({ values, starts }: Timeline, step: Step): Float64Array {
  const length = lengthOf(step);
  const origin = starts.subarray(0, -1).reduce((least, start) => Math.min(least, values[start]), Infinity);
  const steps = new Float64Array(values.length);
  for (let series = 0; series + 1 < starts.length; series++) {
    const start = starts[series];
    steps[start] = 1 + Math.round((values[start] - origin) / length);
    for (let i = start + 1; i < starts[series + 1]; i++) {
      steps[i] = Math.max(steps[i - 1] + 1, steps[start] + Math.round((values[i] - values[start]) / length));
    }
  }
  return steps;
}
