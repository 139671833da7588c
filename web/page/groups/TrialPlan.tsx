import type { JSX } from 'preact';
import type { Power, PowerPoint } from '../../../wasm/types';
import { powerTable } from '../../analysis/results/power';
import { trialOf, type Trial } from '../../analysis/saved/settings';
import { ChartFigure } from '../charts';
import { NumbersField } from '../simulate/NumbersField';
import { useApp } from '../state/context';
import type { Answer } from '../state/useAnswer';
import { AnswerStatus, Button, Control, NumberField, SeedField, TableFigure, Warnings } from '../ui';
import { SpanField } from '../ui/SpanField';
import { powerCurve } from './power-curve';

interface PlanProps {
  part: 'power' | 'playgroundPower';
  answer: Answer<Power>;
  /** Of the curve that is on its way. */
  points: PowerPoint[];
  /** What a new plan starts with. Without a pilot, these cannot be left empty. */
  start?: Partial<Trial>;
}

const sizesProblem = (sizes: number[]): string | null =>
  sizes.length <= 20 && sizes.every((size) => Number.isInteger(size) && size >= 4)
    ? null
    : 'Give up to 20 whole numbers from 4.';

/** The design of a trial, and its power curve as that comes. */
export function TrialPlan({ part, answer, points, start }: PlanProps): JSX.Element {
  const { store } = useApp();
  const trial = store.settings.value[part];
  if (!trial) {
    return (
      <div class="row">
        <Button name="trial" onClick={() => store.update({ [part]: trialOf({ ...start }) })}>
          Plan a trial
        </Button>
        <span class="hint">
          Simulates trials of several sizes, and counts how often each finds the difference between two arms.
        </span>
      </div>
    );
  }
  const change = (fields: Partial<Trial>): void => store.update({ [part]: { ...trial, ...fields } });
  const done = answer.pending ? undefined : answer.value;
  const shown = done ?? { power: points, samples: trial.samples };
  const table = powerTable(shown);
  const horizon = {
    value: trial.horizon,
    min: 1,
    max: 1000,
    onChange: (steps: number): void => change({ horizon: steps }),
  };
  return (
    <>
      <Control name="trial">
        <div class="controls">
          <NumbersField
            label="Patients, in both arms"
            values={trial.sizes}
            validate={sizesProblem}
            onChange={(sizes) => change({ sizes })}
          />
          <NumberField
            label="Slope of the arm"
            step="any"
            value={trial.effect}
            placeholder={done?.effect?.toPrecision(3) ?? ''}
            onChange={(effect) => change({ effect })}
            onClear={start ? undefined : () => change({ effect: undefined })}
          />
          {start ? (
            <NumberField label="Steps of follow-up" {...horizon} />
          ) : (
            <SpanField
              label={(unit) => `${unit} of follow-up`}
              automatic={done?.horizon}
              {...horizon}
              onClear={() => change({ horizon: undefined })}
            />
          )}
          <NumberField
            label="Trials of each size"
            value={trial.samples}
            min={1}
            max={100_000}
            onChange={(samples) => change({ samples })}
          />
          <SeedField seed={trial.seed} onChange={change} />
          <Button kind="quiet" onClick={() => store.update({ [part]: undefined })}>
            Remove the plan
          </Button>
        </div>
      </Control>
      <AnswerStatus answer={answer} label="Simulating the trials" />
      {done && <Warnings notices={done.notices} />}
      {(done ?? answer.pending) && (
        <div class="columns">
          <ChartFigure
            id={part === 'power' ? part : 'playground-power'}
            title="Power curve"
            table={table}
            spec={powerCurve(shown, Math.max(...trial.sizes))}
            deps={[done, points]}
            note="Bars are 95% Monte Carlo intervals."
          />
          <TableFigure table={table} />
        </div>
      )}
    </>
  );
}
