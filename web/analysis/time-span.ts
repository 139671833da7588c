// A number of steps in the data's own unit of time.
import { DAY, HOUR, MINUTE } from '../data/time-axis';
import type { DataSummary, TimeAxis } from '../data/types';
import { formatNumber } from './format';

/** `null` where the data have no dates, or their rows count as consecutive whatever the dates. */
export type DateStep = TimeAxis['step'] | null;

export interface TimeUnit {
  name: string;
  perStep: number;
}

export function dateStepOf({ axis, options }: DataSummary): DateStep {
  return axis?.kind === 'date' && options.gaps !== 'ignore' ? axis.step : null;
}

/** The smallest first. Weeks are for weekly data alone. */
function unitsOf({ size, unit }: TimeAxis['step']): TimeUnit[] {
  const clock = { second: 1000, minute: MINUTE, hour: HOUR, day: DAY };
  const calendar = size % (7 * DAY) === 0 ? { week: 7 * DAY } : size % DAY === 0 ? { day: DAY } : clock;
  const lengths = unit === 'month' ? { month: 1, year: 12 } : calendar;
  return Object.entries(lengths).map(([name, length]) => ({ name, perStep: size / length }));
}

/** The largest unit of which this many steps make two or more. */
export function timeUnit(step: DateStep, steps: number): TimeUnit {
  const units = step ? unitsOf(step) : [{ name: 'step', perStep: 1 }];
  return units.findLast(({ perStep }) => steps * perStep >= 2) ?? units[0]!;
}

/** "16" or "2.5": no more digits than a sentence can use. */
export function spanNumber(steps: number, { perStep }: TimeUnit): string {
  const span = steps * perStep;
  return span >= 10 ? formatNumber(span, 'count') : formatNumber(Number(span.toPrecision(2)), 'plain');
}

/** "16 days" */
export function spanText(steps: number, unit: TimeUnit): string {
  const number = spanNumber(steps, unit);
  return `${number} ${unit.name}${number === '1' ? '' : 's'}`;
}
