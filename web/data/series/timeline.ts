// What stays, carried values and a chosen step have in common: a list of entries that is made anew.
import { LIMITS } from '../limits';
import { describeStep, lengthOf, roundStep, type Step } from '../time/step';
import type { TimeAxis, Timeline } from '../types';
import { counted } from '../wording';
import { OptionError } from '../problem';

/** A rise that is this near to a whole number of steps differs only by rounding. */
export const ROUNDING = 1e-6;

/** A number of steps that is quickly fitted. */
const HANDY_STEPS = 500_000;

/** `count` steps of one row, from the step at `position` on. Positions are on the scale of the step. */
type Fill = (row: number, position: number, count: number) => void;

export const timeAt = ({ unit }: Step, position: number): number =>
  unit === 'month' ? new Date(0).setUTCFullYear(0, position, 1) : position;

/** `visit` runs twice for each series: the steps are counted, and refused if too many, before any is made. */
export function filled(
  { starts }: Timeline,
  step: Step,
  kind: TimeAxis['kind'],
  visit: (start: number, end: number, fill: Fill) => void,
): Timeline {
  const newStarts = new Int32Array(starts.length);
  let total = 0;
  for (let series = 0; series + 1 < starts.length; series++) {
    visit(starts[series], starts[series + 1], (_row, _position, count) => (total += count));
    newStarts[series + 1] = total;
  }
  if (!(total <= LIMITS.rows)) {
    const longer = roundStep((total / HANDY_STEPS) * lengthOf(step), kind);
    throw new OptionError(
      'step',
      `With a step of ${describeStep(step, { kind })}, the rows would fill ${counted(total, 'step')}, and the limit is ` +
        `${LIMITS.rows / 1e6} million. Choose a longer step.`,
      [{ label: `Use a step of ${longer}`, change: { step: longer } }],
    );
  }
  const [rows, values] = [new Int32Array(total), new Float64Array(total)];
  let next = 0;
  for (let series = 0; series + 1 < starts.length; series++) {
    visit(starts[series], starts[series + 1], (row, position, count) => {
      for (let k = 0; k < count; k++, next++) {
        rows[next] = row;
        values[next] = timeAt(step, position + k * step.size);
      }
    });
  }
  return sorted({ rows, values, starts: newStarts });
}

/** Puts each series in order of time, in place. Entries at one time keep their order. */
export function sorted(line: Timeline): Timeline {
  for (let series = 0; series + 1 < line.starts.length; series++) {
    const [rows, values] = [line.rows, line.values].map((list) =>
      list.subarray(line.starts[series], line.starts[series + 1]),
    );
    if (!values.some((value, i) => value < values[i - 1])) continue;
    const order = new Int32Array(rows.length).map((_, i) => i).sort((a, b) => values[a] - values[b] || a - b);
    rows.set(order.map((i) => rows[i]));
    values.set(Float64Array.from(order, (i) => values[i]));
  }
  return line;
}
