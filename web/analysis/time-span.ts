// A number of steps in the data's own unit of time.
import { DAY, HOUR, MINUTE } from '../data/time-axis';
import type { DataSummary, TimeAxis } from '../data/types';
import { capitalized, counted, formatNumber } from './format';

/** In milliseconds or months. `null` where time has no known unit, or rows count as consecutive whatever their times. */
export type StepLength = TimeAxis['step'] | null;

export interface TimeUnit {
  name: string;
  perStep: number;
}

const STEP: TimeUnit = { name: 'step', perStep: 1 };

/** A column of numbers that bears one of these names counts in that unit. */
const NAMED_UNITS = new Map<string, TimeAxis['step']>([
  ['millisecond', { size: 1, unit: 'value' }],
  // As in EDF+ and BIDS.
  ['onset', { size: 1000, unit: 'value' }],
  ['second', { size: 1000, unit: 'value' }],
  ['minute', { size: MINUTE, unit: 'value' }],
  ['hour', { size: HOUR, unit: 'value' }],
  ['day', { size: DAY, unit: 'value' }],
  ['week', { size: 7 * DAY, unit: 'value' }],
  ['month', { size: 1, unit: 'month' }],
  ['year', { size: 12, unit: 'month' }],
]);

/** A row of a hypnogram is an epoch, whether or not its onset was named as the time. */
function epochLength({ notices, columns, preview }: DataSummary): StepLength {
  if (!notices.some(({ code }) => code === 'hypnogram-epochs')) return null;
  const seconds = Number(preview[0]?.cells[columns.findIndex(({ name }) => name === 'duration')]);
  return seconds > 0 ? { size: 1000 * seconds, unit: 'value' } : null;
}

export function stepLengthOf(summary: DataSummary): StepLength {
  const { axis, options, stepLength } = summary;
  if (stepLength !== undefined) return stepLength;
  if (!axis || axis.kind === 'position' || options.gaps === 'ignore') return epochLength(summary);
  if (axis.kind === 'date') return axis.step;
  const named = NAMED_UNITS.get(axis.unit ?? axis.title.toLowerCase().replace(/s$/, ''));
  return named ? { ...named, size: named.size * axis.step.size } : null;
}

/** The smallest first. Weeks are for weekly data alone. */
function unitsOf({ size, unit }: TimeAxis['step']): TimeUnit[] {
  const clock = { second: 1000, minute: MINUTE, hour: HOUR, day: DAY };
  const calendar = size % (7 * DAY) === 0 ? { week: 7 * DAY } : size % DAY === 0 ? { day: DAY } : clock;
  const lengths = unit === 'month' ? { month: 1, year: 12 } : calendar;
  return Object.entries(lengths).map(([name, length]) => ({ name, perStep: size / length }));
}

/** The largest unit of which this many steps make two or more. */
export function timeUnit(step: StepLength, steps: number): TimeUnit {
  const units = step ? unitsOf(step) : [STEP];
  return units.findLast(({ perStep }) => steps * perStep >= 2) ?? units[0]!;
}

/** A time column with one of these names counts in it. */
const OCCASIONS = /^(visit|wave|session|occasion|round|assessment|epoch|period|cycle)s?$/i;

/** As `timeUnit`, for time that is added up. Visits and a diary's beeps count as themselves, since they fill no days. */
export function unitOfData(summary: DataSummary, steps: number): TimeUnit {
  const { axis } = summary;
  const step = stepLengthOf(summary);
  const occasion = axis?.beeps ? 'beep' : !step && axis?.step.size === 1 && OCCASIONS.exec(axis.title)?.[1];
  return occasion ? { name: occasion.toLowerCase(), perStep: 1 } : timeUnit(step, steps);
}

/** Picks the unit in which to give a span of about this many steps. */
export type Units = (steps: number) => TimeUnit;

export const IN_STEPS: Units = () => STEP;

export const unitsOfData = (summary?: DataSummary | null): Units =>
  summary ? (steps) => unitOfData(summary, steps) : IN_STEPS;

/** For what counts whole steps: "day" where a step is one day, but "step" where it is 30 seconds. */
export function stepName(units: Units): string {
  const { name, perStep } = units(2);
  return perStep === 1 ? name : STEP.name;
}

/** "Days" or "Steps", to start a label with. */
export const stepsLabel = (units: Units): string => `${capitalized(stepName(units))}s`;

/** A whole number of steps, unrounded: "10 days", or "90 seconds" where minutes would not be whole. */
export function exactSpan(steps: number, units: Units): string {
  const { name, perStep } = [units(steps), units(0)].find((unit) => Number.isInteger(steps * unit.perStep)) ?? STEP;
  return counted(steps * perStep, name);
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
