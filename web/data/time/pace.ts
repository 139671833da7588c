// How the rows of a series are spaced: the step, whether they keep to it, and the nights between them.
import { FINE_STEPS } from '../time-axis';
import type { SeriesOptions, Timeline } from '../types';
import { fineStep, fitsNoStep, intervalsOf, middleOf } from './irregular';
import { findNights } from './nights';
import type { Times } from './read-times';
import { findStep, lengthOf, type Step } from './step';

export interface Pace {
  step: Step;
  /** No step fits the times. */
  isIrregular: boolean;
  /** The rows go to their nearest steps, and the gaps between them are bridged. */
  isPlaced: boolean;
}

/** The time since the last row is a covariate for gaps that are not bridged. */
export const gapsOf = ({ gaps, made }: SeriesOptions): SeriesOptions['gaps'] =>
  gaps ?? (made?.some(({ kind }) => kind === 'elapsed') ? 'keep' : undefined);

/** Yearly visits that are usually 0.9973 apart have a step of 1. */
function unjittered(step: Step): Step {
  const round = Number(step.size.toPrecision(1));
  return !Number.isInteger(step.size) && Math.abs(round / step.size - 1) < 0.02 ? { ...step, size: round } : step;
}

/** Where gaps are not to be bridged, a fine step would leave no pairs, so the usual interval stays the step. */
export function paceOf(line: Timeline, times: Times, options: SeriesOptions, chosen?: Step): Pace {
  const gaps = gapsOf(options);
  const usual = findStep(line.values, line.starts, times.kind);
  const nights = findNights(line, times, usual);
  const isIrregular = !times.beeps && fitsNoStep(line, usual, nights, gaps === 'bridge');
  if (gaps === 'keep' || gaps === 'ignore') return { step: chosen ?? usual, isIrregular, isPlaced: false };
  if (!isIrregular) return { step: chosen ?? unjittered(usual), isIrregular, isPlaced: false };
  const intervals = intervalsOf(line, nights);
  // A step that is chosen about as long as the intervals asks for periods, each with one value.
  const isPlaced = !chosen || middleOf(intervals) >= (options.repeats ? FINE_STEPS : 2) * lengthOf(chosen);
  return { step: chosen ?? fineStep(intervals, times.kind), isIrregular, isPlaced };
}
