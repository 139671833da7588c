// How the series stays and moves, beside what the model expects.
import type { Movement } from '../../../wasm/types';
import type { Column, Table } from '../table';
import { classLabels, IN_STEPS, stepUnit, unitLabel, type Units } from '../time-span';

const OBSERVED_AND_FITTED: Column[] = ['Observed', 'Fitted'].map((label) => ({ label, format: 'thousandths' }));

/** "1", "2", "3–4", "5+" */
export const stayLabels = ({ stayClasses }: Movement, units: Units): string[] => classLabels(stayClasses, '+', units);

export function leavingTable(movement: Movement, levels: readonly string[], units: Units = IN_STEPS): Table {
  const { stays, leaveObserved, leaveFitted } = movement;
  const labels = stayLabels(movement, units);
  return {
    id: 'leaving',
    title: 'Chance of leaving a level, by the time spent in it',
    columns: [
      { label: 'Level' },
      { label: `${unitLabel(stepUnit(units))} so far` },
      { label: 'Rows', format: 'count' },
      ...OBSERVED_AND_FITTED,
    ],
    rows: levels.flatMap((level, k) =>
      labels.flatMap((steps, c) =>
        stays[k]![c]! > 0 ? [[level, steps, stays[k]![c]!, leaveObserved[k]![c]!, leaveFitted[k]![c]!]] : [],
      ),
    ),
    note: 'The share of such rows at which the level changed, beside the model’s mean chance of a change there.',
  };
}

export function stepSizeTable({ stepObserved, stepFitted }: Movement): Table {
  return {
    id: 'step-sizes',
    title: 'Chance of a step, by its size',
    columns: [{ label: 'Levels moved', format: 'count' }, ...OBSERVED_AND_FITTED],
    rows: stepObserved.map((observed, size) => [size, observed, stepFitted[size] ?? null]),
    note: 'A step of size 0 stays put, and one of size 1 goes to a neighbour, up or down.',
  };
}
