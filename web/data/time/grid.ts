// Sorted times → whole steps, and the axis that leads back.
import { spread } from '../cells/labels';
import { OptionError } from '../problem';
import { advance, countingAxis, DAY, formatTime, HOUR } from '../time-axis';
import type { Notice, RowTally, TimeAxis, Timeline } from '../types';
import { counted, quote } from '../wording';
import { clockShifts } from './clock-changes';
import { precisionOf, type Times } from './read-times';
import { describeStep, findStep, scaleOf, type Step } from './step';

export interface Grid extends Pick<RowTally, 'absent' | 'gaps'> {
  steps: Int32Array;
  axis: TimeAxis;
  notices: Notice[];
}

export interface GridInput extends Timeline {
  times: Times;
  title: string;
  /** Rows at which the clock has just gone back an hour. */
  secondRounds: Set<number>;
  consecutive: boolean;
  /** Absent: it is found from the times. */
  step?: Step;
  /** The times of a series' dropped rows, each with its end if it was a stay. They leave no gap. */
  holesOf(series: number): [start: number, end?: number][];
}

/** A rise within this share of a step from a whole number of steps is on the grid. */
const TOLERANCE = 0.25;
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

function walk(
  values: Float64Array,
  step: TimeAxis['step'],
  { rows, starts, times, secondRounds, title, holesOf }: GridInput,
): Walk {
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
      if (!(current <= MOST_STEPS)) {
        throw new OptionError(
          'gaps',
          `The time ${formatTime(times, values[i])} in column ${quote(title)} lies over two billion steps from the first. ` +
            'Mend it, or treat rows as consecutive.',
        );
      }
      result.steps[i] = current;
    }
  }
  return result;
}

function gapNotices({ absent, gaps, offGrid, clockChanges }: Walk, values: Float64Array, axis: TimeAxis): Notice[] {
  const notices: Notice[] = [];
  const fix: Notice['fix'] = { label: 'Treat rows as consecutive', change: { gaps: 'ignore' } };
  if (axis.beeps) {
    const text = `Each day has ${counted(axis.beeps.count, 'beep')}. No lag crosses a night, or a beep that has no row.`;
    notices.push({ code: 'nights-are-gaps', about: 'beep', severity: 'note', text });
  } else if (gaps > 0) {
    const found = `With a step of ${axis.stepText}, the times have ${counted(gaps, 'gap')} (${counted(absent, 'absent point')}). No lag crosses a gap`;
    const share = gaps / values.length;
    const advice = `, which costs ${Math.round(100 * share)}% of the rows. For trading days or irregular visits, treat rows as consecutive (ignore gaps).`;
    notices.push(
      share > 0.1
        ? { code: 'many-gaps', about: 'gaps', severity: 'warning', text: found + advice, fix }
        : { code: 'gaps', about: 'gaps', severity: 'note', text: `${found}.` },
    );
  }
  if (offGrid.length > 0) {
    const text =
      `The step of ${axis.stepText} does not fit ${counted(offGrid.length, 'row')}, first at ` +
      `${formatTime(axis, values[offGrid[0]])}. Each is treated as coming after a gap.`;
    notices.push({ code: 'times-off-step', about: 'gaps', severity: 'warning', text });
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
  const step: Step = beeps
    ? { size: (kind === 'date' ? DAY : 1) / (beeps.count + 1), unit: 'value' }
    : (input.step ?? findStep(values, starts, kind));
  const walked = input.consecutive ? null : walk(values, step, input);
  const { steps, absent, gaps } = walked ?? positionGrid(starts);
  const axis: TimeAxis = {
    ...{ title, kind, clockOnly, step, ...(beeps && { beeps }), ...(unit && { unit }) },
    // A chosen step may be finer or coarser than the file's times.
    precision: input.step && kind === 'date' ? precisionUnder(step, values, clockOnly) : precision,
    stepText: beeps ? '1 beep' : describeStep(step, kind),
    anchors: anchorsOf(values, steps, starts, step),
  };
  return { steps, axis, absent, gaps, notices: walked ? gapNotices(walked, values, axis) : [] };
}
