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

const nameOfUnit = ({ unit, title }: TimeAxis): string => unit ?? title.toLowerCase().replace(/s$/, '');

export function stepLengthOf(summary: DataSummary): StepLength {
  const { axis, options, stepLength } = summary;
  if (stepLength !== undefined) return stepLength;
  if (!axis || axis.kind === 'position' || options.gaps === 'ignore') return epochLength(summary);
  if (axis.kind === 'date') return axis.step;
  const named = NAMED_UNITS.get(nameOfUnit(axis));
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
  if (occasion) return { name: occasion.toLowerCase(), perStep: 1 };
  if (axis?.kind !== 'number' || summary.options.gaps === 'ignore') return timeUnit(step, steps);
  // Seconds and minutes soon add up to hours. A column of days, months or years keeps its unit.
  const name = step ? nameOfUnit(axis) : axis.step.size !== 1 && 'time unit';
  return name && /day|week|month|year|unit/.test(name) ? { name, perStep: axis.step.size } : timeUnit(step, steps);
}

/** Picks the unit in which to give a span of about this many steps. */
export type Units = (steps: number) => TimeUnit;

export const IN_STEPS: Units = () => STEP;

export const unitsOfData = (summary?: DataSummary | null): Units =>
  summary ? (steps) => unitOfData(summary, steps) : IN_STEPS;

/** The unit for horizons and lags, which go step by step: the largest of which a step is half or more. */
export const stepUnit = (units: Units): TimeUnit => units(4);

/** "Days" */
export const unitLabel = ({ name }: TimeUnit): string => `${capitalized(name)}s`;

/** Without the noise of rounding, so that 3 steps of 0.1 are 0.3. */
export const inUnit = (steps: number, { perStep }: TimeUnit): number =>
  Number((steps * perStep).toPrecision(perStep % 1 ? 4 : 15));

/** Classes of lengths that begin at these steps, in `stepUnit`: "1", "3–4", and `open` after the last. */
export function classLabels(firsts: readonly number[], open: string, units: Units): string[] {
  const span = (steps: number): number => inUnit(steps, stepUnit(units));
  return firsts.map((first, i) => {
    if (i === firsts.length - 1) return `${span(first)}${open}`;
    return firsts[i + 1] === first + 1 ? `${span(first)}` : `${span(first)}–${span(firsts[i + 1] - 1)}`;
  });
}

/** "Lag", with the unit where that is not one step. */
export const lagTitle = (units: Units): string =>
  stepUnit(units).perStep === 1 ? 'Lag' : `Lag (${stepUnit(units).name}s)`;

export const lagText = (steps: number, units: Units): string =>
  `Lag ${stepUnit(units).perStep === 1 ? steps : exactSpan(steps, units)}`;

/** The spans of 1, 2, … steps in `stepUnit`, one for each value. */
export const spanLabels = (values: readonly unknown[], units: Units): string[] =>
  values.map((_, h) => String(inUnit(h + 1, stepUnit(units))));

/** A whole number of steps, unrounded: "10 days", "0.3 years", or "90 seconds" where minutes would not be whole. */
export function exactSpan(steps: number, units: Units): string {
  const unit =
    [units(steps), stepUnit(units), units(0)].find((each) => Number.isInteger(inUnit(steps, each))) ?? units(steps);
  const span = inUnit(steps, unit);
  return Number.isInteger(span) ? counted(span, unit.name) : `${span} ${unit.name}s`;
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
