// Times → the period of a chosen step that each falls in: its calendar year, month, week, day or hour.
import { DAY } from '../time-axis';
import { CommonStep, findStep, scaleOf, type Step } from '../time/step';
import type { TimeAxis, Timeline } from '../types';
import { eachRise } from '../time/rises';
import { ROUNDING, sorted, timeAt } from './timeline';

const A_MONDAY = 4 * DAY;

/** The start of a time's period, on the scale of the step. */
export function periodsOf(step: Step, kind: TimeAxis['kind']): (time: number) => number {
  const scale = scaleOf(step);
  const origin = kind === 'date' && step.size % (7 * DAY) === 0 ? A_MONDAY : 0;
  return (time) => origin + step.size * Math.floor((scale(time) - origin) / step.size + ROUNDING);
}

export function hasRise(line: Timeline, step: Step, holds: (steps: number) => boolean): boolean {
  const scale = scaleOf(step);
  let found = false;
  eachRise(line, (i) => {
    const [before, time] = [line.values[i - 1], line.values[i]];
    found ||= time > before && holds((scale(time) - scale(before)) / step.size);
  });
  return found;
}

export const isUneven = (steps: number): boolean => steps < 0.5 || Math.abs(steps - Math.round(steps)) > ROUNDING;

/** `null` where the times can stay: they lie on the step, or only jitter about a step that is no part of the calendar. */
export function inPeriods(line: Timeline, step: Step, kind: TimeAxis['kind']): Timeline | null {
  const followsCalendar = kind === 'date' && (step.unit === 'month' || step.size % DAY === 0);
  if (!hasRise(line, step, followsCalendar ? isUneven : (steps) => steps < 0.75)) return null;
  const periodOf = periodsOf(step, kind);
  return sorted({ ...line, values: line.values.map((time) => timeAt(step, periodOf(time))) });
}

/** The longest step that every time lies on. */
export function fittingStep(line: Timeline, kind: TimeAxis['kind']): Step {
  const inMonths = findStep(line.values, line.starts, kind).unit === 'month';
  const [common, unit] = [new CommonStep(inMonths ? 'number' : kind), inMonths ? 'month' : 'value'] as const;
  const scale = scaleOf({ size: 1, unit });
  eachRise(line, (i) => common.add(scale(line.values[i]) - scale(line.values[i - 1])));
  return { size: common.size, unit };
}
