// Sorted times → whole steps, and the axis that leads back.
import { spread } from '../cells/labels';
import { OptionError } from '../problem';
import { eachRise } from './rises';
import { advance, countingAxis, DAY, formatTime, HOUR } from '../time-axis';
import type { Notice, RowTally, TimeAxis, Timeline } from '../types';
import { counted, quote } from '../wording';
import { clockShifts } from './clock-changes';
import { nearestSteps } from './irregular';
import { findNights } from './nights';
import type { Pace } from './pace';
import { precisionOf, type Times } from './read-times';
import { describeStep, scaleOf, type Step, TOLERANCE } from './step';

export interface Grid extends Pick<RowTally, 'absent' | 'gaps'> {
  steps: Int32Array;
  restarts?: Uint8Array;
  axis: TimeAxis;
  notices: Notice[];
}

export interface GridInput extends Timeline, Pace {
  times: Times;
  title: string;
  /** Rows at which the clock has just gone back an hour. */
  secondRounds: Set<number>;
  consecutive: boolean;
  /** Nobody has said what to do about gaps. */
  mayBridge: boolean;
  /** The step is the user's, or that of stays or of carried values. */
  isChosen: boolean;
  /** The times of a series' dropped rows, each with its end if it was a stay. They leave no gap. */
  holesOf(series: number): [start: number, end?: number][];
}

const MOST_STEPS = 2_000_000_000;

/** Rows are consecutive, and each series counts from 1. */
export function positionGrid(starts: Int32Array): Grid {
  const steps = new Int32Array(starts.at(-1)!);
  for (let series = 0; series + 1 < starts.length; series++) {
    for (let i = starts[series]; i < starts[series + 1]; i++) steps[i] = i - starts[series] + 1;
  }
  return { steps, axis: countingAxis('Time step'), absent: 0, gaps: 0, notices: [] };
}

/** An anchor wherever a row's time is not the one that the last anchor implies. */
function anchorsOf(
  values: Float64Array,
  steps: Int32Array,
  starts: Int32Array,
  step: TimeAxis['step'],
): TimeAxis['anchors'] {
  const anchors: number[] = [];
  const anchorStarts = new Int32Array(starts.length);
  for (let series = 0; series + 1 < starts.length; series++) {
    let anchor = starts[series];
    anchors.push(anchor);
    for (let i = anchor + 1; i < starts[series + 1]; i++) {
      const implied = advance(step, values[anchor], steps[i] - steps[anchor]);
      if (Math.abs(implied - values[i]) > 1e-9 * step.size) anchors.push((anchor = i));
    }
    anchorStarts[series + 1] = anchors.length;
  }
  return {
    starts: anchorStarts,
    steps: Int32Array.from(anchors, (i) => steps[i]),
    values: Float64Array.from(anchors, (i) => values[i]),
  };
}

interface Walk extends Pick<Grid, 'steps' | 'absent' | 'gaps'> {
  /** Rows that are too near the last one, or between two steps from it. */
  offGrid: number[];
  clockChanges: number;
}

/** Whether dropped rows fill every step between two times. One that falls between the steps fills none. */
function closedBy(holes: ReturnType<GridInput['holesOf']>, step: Step): (before: number, after: number) => boolean {
  if (holes.length === 0) return () => false;
  const scale = scaleOf(step);
  const spans = holes.map(([start, end]) => [scale(start), end === undefined ? scale(start) + step.size : scale(end)]);
  spans.sort((a, b) => a[0] - b[0]);
  const isAt = (position: number, other: number): boolean => Math.abs(position - other) < step.size / 100;
  let next = 0;
  return (before, after) => {
    let reached = scale(before) + step.size;
    for (; next < spans.length && spans[next][0] < scale(after); next++) {
      if (isAt(spans[next][0], reached)) reached = spans[next][1];
    }
    return isAt(reached, scale(after));
  };
}

function checked(step: number, time: number, { times, title }: GridInput): number {
  if (step <= MOST_STEPS) return step;
  throw new OptionError(
    'time',
    `The time ${formatTime(times, time)} in column ${quote(title)} lies over two billion steps from the first. ` +
      'Mend it, or choose a longer step.',
  );
}

function placed(input: GridInput): Walk {
  const steps = Int32Array.from(nearestSteps(input, input.step), (step, i) => checked(step, input.values[i], input));
  const result: Walk = { steps, absent: 0, gaps: 0, offGrid: [], clockChanges: 0 };
  eachRise(input, (i) => {
    result.absent += steps[i] - steps[i - 1] - 1;
    result.gaps += Number(steps[i] > steps[i - 1] + 1);
  });
  return result;
}

function walk(values: Float64Array, step: TimeAxis['step'], input: GridInput): Walk {
  const { rows, starts, times, secondRounds, holesOf } = input;
  const scale = scaleOf(step);
  const origin = scale(starts.subarray(0, -1).reduce((least, start) => Math.min(least, values[start]), Infinity));
  const result: Walk = { steps: new Int32Array(values.length), absent: 0, gaps: 0, offGrid: [], clockChanges: 0 };

  const stepsBefore = (i: number, shiftBetween: ReturnType<typeof clockShifts>): number => {
    let rise = scale(values[i]) - scale(values[i - 1]);
    if (rise === step.size) return 1;
    const shift = secondRounds.has(rows[i]) ? -HOUR : times.absolute ? 0 : shiftBetween(values[i - 1], values[i]);
    if (shift !== 0) {
      rise -= shift;
      result.clockChanges++;
    }
    const ratio = rise / step.size;
    const isShiftedByClock =
      times.kind === 'date' && !times.beeps && step.size > 2 * HOUR && Math.abs(rise - step.size) === HOUR;
    if (Math.abs(ratio - 1) <= TOLERANCE || isShiftedByClock) return 1;
    if (ratio < 2 - TOLERANCE) result.offGrid.push(i);
    return Math.max(2, Math.round(ratio));
  };

  for (let series = 0; series + 1 < starts.length; series++) {
    const start = starts[series];
    const isClosed = closedBy(holesOf(series), step);
    const shiftBetween = clockShifts(values.subarray(start, starts[series + 1]), step.size);
    let current = 1 + Math.round((scale(values[start]) - origin) / step.size);
    for (let i = start; i < starts[series + 1]; i++) {
      const jump = i === start ? 0 : isClosed(values[i - 1], values[i]) ? 1 : stepsBefore(i, shiftBetween);
      if (jump > 1) [result.gaps, result.absent] = [result.gaps + 1, result.absent + jump - 1];
      current += jump;
      result.steps[i] = checked(current, values[i], input);
    }
  }
  return result;
}

/** Daily rows that lack the weekends, and little else. */
function areWorkingDays({ absent }: Walk, values: Float64Array, { kind, step }: TimeAxis): boolean {
  const isDaily = kind === 'date' && step.size === DAY && absent < 0.6 * values.length;
  return isDaily && values.every((time) => new Date(time).getUTCDay() % 6 > 0);
}

/** What a model loses to the gaps, or bridges, is for its fit to say. */
function gapNotices(
  walked: Walk,
  { values, isPlaced, mayBridge }: GridInput,
  axis: TimeAxis,
  hasNights: boolean,
): Notice[] {
  const { absent, gaps, offGrid, clockChanges } = walked;
  const notices: Notice[] = [];
  if (axis.beeps) {
    const text = `Each day has ${counted(axis.beeps.count, 'beep')}. No lag crosses a night.`;
    notices.push({ code: 'nights-are-gaps', about: 'beep', severity: 'note', text });
  } else if (isPlaced) {
    const text = `The times are irregular. Each row goes to its nearest free step of ${axis.stepText}, and the gaps between rows are bridged.`;
    notices.push({ code: 'irregular-times', about: 'step', severity: 'note', text });
  } else if (gaps > 0) {
    const text = `With a step of ${axis.stepText}, the times have ${counted(gaps, 'gap')} (${counted(absent, 'absent point')}).`;
    const code = gaps > values.length / 10 ? 'many-gaps' : 'gaps';
    const advice =
      ' No row falls on a weekend. If only working days count, as on a market, treat rows as consecutive (ignore gaps).';
    const fix: Notice['fix'] = { label: 'Treat rows as consecutive', change: { gaps: 'ignore' } };
    const finding =
      code === 'many-gaps' && areWorkingDays(walked, values, axis)
        ? { severity: 'warning' as const, text: text + advice, fix }
        : { severity: 'note' as const, text };
    notices.push({ code, about: 'gaps', ...finding });
  }
  if (hasNights && !axis.beeps) {
    const text = 'The rows pause at regular times, as a diary does at night. No lag crosses such a pause.';
    notices.push({ code: 'nights-are-gaps', about: 'gaps', severity: 'note', text });
  }
  if (offGrid.length > 0) {
    const text =
      `The step of ${axis.stepText} does not fit ${counted(offGrid.length, 'row')}, first at ` +
      `${formatTime(axis, values[offGrid[0]])}. Each is treated as coming after a gap.`;
    const fix: Notice['fix'] = { label: 'Bridge the gaps', change: { gaps: 'bridge' } };
    notices.push({ code: 'times-off-step', about: 'gaps', severity: 'warning', text, ...(mayBridge && { fix }) });
  }
  if (clockChanges > 0) {
    const text = `A skipped or repeated hour was read as a change to or from summer time (${counted(clockChanges, 'time')}).`;
    notices.push({ code: 'clock-change', about: 'time', severity: 'note', text });
  }
  return notices;
}

function precisionUnder({ size, unit }: Step, values: Float64Array, clockOnly: boolean): TimeAxis['precision'] {
  if (unit === 'month') return 'month';
  const precision = precisionOf(Float64Array.from([size, ...spread(values, 1000)]));
  return clockOnly && precision === 'day' ? 'minute' : precision;
}

export function timeGrid(input: GridInput): Grid {
  const { values, starts, times, title } = input;
  const { kind, precision, clockOnly, beeps, unit } = times;
  const step: Step = beeps ? { size: (kind === 'date' ? DAY : 1) / (beeps.count + 1), unit: 'value' } : input.step;
  const walked = input.consecutive ? null : input.isPlaced ? placed(input) : walk(values, step, input);
  const { steps, absent, gaps } = walked ?? positionGrid(starts);
  const isByMonth =
    step.unit === 'month' && values.every((time) => time % DAY === 0 && new Date(time).getUTCDate() === 1);
  const axis: TimeAxis = {
    ...{ title, kind, clockOnly, step, ...(beeps && { beeps }), ...(unit && { unit }) },
    // A chosen step may be finer or coarser than the file's times.
    precision:
      input.isChosen && !input.isPlaced && kind === 'date'
        ? precisionUnder(step, values, clockOnly)
        : isByMonth
          ? 'month'
          : precision,
    stepText: beeps ? '1 beep' : describeStep(step, times),
    anchors: anchorsOf(values, steps, starts, step),
  };
  const nights = gaps > 0 ? findNights(input, times, step) : undefined;
  const restarts = nights?.map((isNight, i) => isNight & Number(steps[i] > steps[i - 1] + 1));
  const notices = walked ? gapNotices(walked, input, axis, restarts?.includes(1) ?? false) : [];
  return { steps, restarts, axis, absent, gaps, notices };
}
