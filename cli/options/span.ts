// A length of time on the command line → steps.
import { InvalidArgumentError } from 'commander';
import { InputError } from '../../wasm/errors';
import { bridgesGaps } from '../../web/analysis/bridging';
import { stepLengthOf, stepUnit, unitsOfData } from '../../web/analysis/time-span';
import type { DataSummary } from '../../web/data/types';
import { lengthOf } from '../../web/data/time/step';
import { parseLength, type Length } from '../../web/data/time/units';

export const SPAN_HELP = 'steps, or a span such as 5years; with irregular times, in their own unit';

export function span(text: string): Length {
  const length = parseLength(text);
  if (length && length.size >= 0) return length;
  throw new InvalidArgumentError('Give a whole number from 1, or a span of time such as 12weeks.');
}

/** The user does not know the fine step of irregular times, so there a plain number is in the times' own unit. */
export function stepsIn(length: Length | undefined, summary: DataSummary, flag: string, least = 1): number | undefined {
  if (!length) return undefined;
  const { spacing, axis } = summary;
  const step = stepLengthOf(summary);
  if (length.unit && !step) throw new InputError(`${flag} has a unit, but the times have none. Give a plain number.`);
  const isInUnit = spacing.isIrregular && bridgesGaps(spacing);
  const steps = length.size / (length.unit ? lengthOf(step!) : isInUnit ? stepUnit(unitsOfData(summary)).perStep : 1);
  if (!length.unit && !isInUnit && !(Number.isInteger(steps) && steps >= least)) {
    throw new InputError(`${flag} counts steps. Give a whole number from ${least}.`);
  }
  if (Math.round(steps) >= least) return Math.round(steps);
  throw new InputError(`${flag} is shorter than a step, which is ${axis!.stepText}. Give a longer span.`);
}

/** Here a plain number is always in the times' own unit, and that of dates is the step. */
export function stepsInUnit(length: Length | undefined, summary: DataSummary, flag: string): number | undefined {
  const { axis, options } = summary;
  if (!length || length.unit || axis?.kind !== 'number' || options.gaps === 'ignore')
    return stepsIn(length, summary, flag);
  const steps = Math.round(length.size / axis.step.size);
  if (steps >= 1) return steps;
  throw new InputError(`${flag} is shorter than a step, which is ${axis.stepText}. Give a longer span.`);
}
