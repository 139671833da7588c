import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { scoredCovariatesOf } from '../../analysis/models';
import { madeNames } from '../../data/made';
import { DAY } from '../../data/time-axis';
import type { MadeCovariate, TimeAxis } from '../../data/types';
import { useApp } from '../state/context';
import { Button, NumberField, SelectField, type Choice } from '../ui';
import { ColumnBoxes } from './TableShape';
import { useReading } from './useReading';

const KINDS: Choice<MadeCovariate['kind']>[] = [
  { value: 'season', label: 'A season (sine and cosine)' },
  { value: 'trend', label: 'A trend' },
  { value: 'elapsed', label: 'The time since the last row' },
  { value: 'lag', label: 'A lag of a column' },
  { value: 'log', label: 'The logarithm of a column' },
];

const FEW_VALUES = 50;

/** A day for times within days, and a year for other dates. */
function usualPeriod(axis: TimeAxis | null): number {
  if (axis?.kind !== 'date') return 12;
  const { size, unit } = axis.step;
  const period = unit === 'month' ? 12 / size : (size < DAY ? DAY : 365.25 * DAY) / size;
  return Math.max(2, Number(period.toFixed(2)));
}

function Maker(): JSX.Element {
  const { store } = useApp();
  const { summary, given, change } = useReading();
  const [kind, setKind] = useState<MadeCovariate['kind']>('season');
  const [picked, pick] = useState('');
  const [steps, setSteps] = useState(1);
  const [chosenPeriod, setPeriod] = useState<number>();

  const period = chosenPeriod ?? usualPeriod(summary.axis);
  const columns = summary.covariates.filter(
    (covariate) => !covariate.made && !covariate.isTime && (kind === 'lag' || covariate.kind === 'number'),
  );
  const column = (columns.find(({ name }) => name === picked) ?? columns[0])?.name ?? '';
  const recipes: MadeCovariate[] = [
    { kind: 'season', period },
    { kind: 'trend' },
    { kind: 'elapsed' },
    { kind: 'lag', column, steps },
    { kind: 'log', column },
  ];
  const recipe = recipes.find((candidate) => candidate.kind === kind)!;
  const needsColumn = 'column' in recipe;
  const taken = [...summary.covariates.map(({ name }) => name), ...(given.made ?? []).flatMap(madeNames)];
  const exists = taken.includes(madeNames(recipe)[0]);

  function add(): void {
    change({ made: [...(given.made ?? []), recipe] });
    store.addWhenPossible({ covariates: madeNames(recipe) });
  }

  return (
    <>
      <SelectField label="Make" value={kind} options={KINDS} onChange={setKind} />
      {needsColumn && columns.length === 0 && <p class="hint">The table has no column for it.</p>}
      {needsColumn && columns.length > 0 && (
        <SelectField
          label="Of the column"
          value={column}
          options={columns.map(({ name }) => ({ value: name, label: name }))}
          onChange={pick}
        />
      )}
      <div class="controls">
        {kind === 'lag' && <NumberField label="Steps back" value={steps} min={1} onChange={setSteps} />}
        {kind === 'season' && (
          <NumberField label="Period, in steps" value={period} min={2} step="any" onChange={setPeriod} />
        )}
        <Button disabled={exists || (needsColumn && !column)} onClick={add}>
          Add to the model
        </Button>
      </div>
    </>
  );
}

export function MadeCovariates(): JSX.Element {
  const { store } = useApp();
  const { summary, given, change } = useReading();
  const { made = [], categorical = [] } = given;
  const offered = new Set(summary.covariates.map(({ name }) => name));
  const coded = summary.columns
    .filter(({ name, kind, distinct }) => kind === 'number' && distinct <= FEW_VALUES && offered.has(name))
    .map(({ name }) => name);

  function remove(recipe: MadeCovariate): void {
    const { model } = store.settings.peek();
    const isOther = (name: string): boolean => !madeNames(recipe).includes(name);
    store.changeModel({
      covariates: scoredCovariatesOf(model).filter(isOther),
      stayCovariates: model.stayCovariates?.filter(isOther),
    });
    store.forget(store.resting.peek().terms.filter(({ term }) => term.covariates?.every(isOther) === false));
    change({ made: made.filter((other) => other !== recipe) });
  }

  return (
    <>
      {made.map((recipe) => {
        const name = madeNames(recipe).join(', ');
        return (
          <p key={name} class="data-line">
            <span>{name}</span>
            <Button kind="quiet" small aria-label={`Remove ${name}`} onClick={() => remove(recipe)}>
              Remove
            </Button>
          </p>
        );
      })}
      <Maker />
      {coded.length > 0 && (
        <ColumnBoxes
          label="Numbers that stand for categories"
          names={coded}
          chosen={categorical}
          onChange={(chosen) => change({ categorical: chosen })}
        />
      )}
    </>
  );
}
