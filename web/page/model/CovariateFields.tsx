import type { JSX } from 'preact';
import { hasOption, scoredCovariatesOf, unsplitCovariatesOf } from '../../analysis/models';
import type { CovariateSummary, DataSummary } from '../../data/types';
import { CheckField, FieldGroup, SelectField } from '../ui';
import type { ModelEditor } from './editor';

/** A single series has the trend for its time. */
function offeredCovariates({ covariates, seriesNames }: DataSummary, chosen: string[]): CovariateSummary[] {
  return covariates.filter(({ name, isTime }) => !isTime || seriesNames.length > 1 || chosen.includes(name));
}

/** One for each categorical covariate among the names. */
function ReferenceFields({ model, summary, change, names }: ModelEditor & { names: string[] }): JSX.Element {
  const factors = summary.covariates.filter(({ name, kind }) => kind === 'category' && names.includes(name));
  return (
    <>
      {factors.map(({ name, categories }) => (
        <SelectField
          key={name}
          label={`Reference category of ${name}`}
          value={categories.find((category) => category === model.references?.[name]) ?? categories[0]!}
          options={categories.map((category) => ({ value: category, label: category }))}
          onChange={(category) => change({ references: { ...model.references, [name]: category } })}
        />
      ))}
    </>
  );
}

export function CovariateFields({ hideLabel, ...editor }: ModelEditor & { hideLabel: boolean }): JSX.Element | null {
  const { model, summary, change, named } = editor;
  const chosen = scoredCovariatesOf(model);
  const offered = offeredCovariates(summary, chosen);
  if (offered.length === 0 || !hasOption(model, 'covariates')) return null;
  const toggle = (name: string, isOn: boolean): void =>
    change({ covariates: isOn ? [...chosen, name] : chosen.filter((other) => other !== name) });
  return (
    <FieldGroup name={named('covariates')} label="Covariates" hideLabel={hideLabel}>
      <div class="check-list">
        {offered.map(({ name }) => (
          <CheckField key={name} label={name} checked={chosen.includes(name)} onChange={(isOn) => toggle(name, isOn)} />
        ))}
      </div>
      <ReferenceFields {...editor} names={chosen} />
    </FieldGroup>
  );
}

export function SplitFields({ model, summary, change, named }: ModelEditor): JSX.Element | null {
  const { split = [] } = model;
  const shaped = scoredCovariatesOf({ ...model, covariates: [], split: [] });
  const numbers = summary.covariates.filter(
    ({ name, kind, isTime, made }) =>
      kind === 'number' &&
      !isTime &&
      (!made || split.includes(name)) &&
      scoredCovariatesOf(model).includes(name) &&
      !shaped.includes(name),
  );
  if (numbers.length === 0 || summary.seriesNames.length < 2) return null;
  return (
    <FieldGroup
      name={named('split')}
      label="Within and between series"
      hint="Two effects: of times when it is above a series’ own mean, and of series whose mean is higher."
    >
      <div class="check-list">
        {numbers.map(({ name }) => (
          <CheckField
            key={name}
            label={`Split ${name}`}
            checked={split.includes(name)}
            onChange={(isOn) => change({ split: isOn ? [...split, name] : split.filter((other) => other !== name) })}
          />
        ))}
      </div>
    </FieldGroup>
  );
}

export function StayCovariateFields(editor: ModelEditor): JSX.Element | null {
  const { model, summary, change, named } = editor;
  const chosen = model.stayCovariates ?? [];
  const offered = offeredCovariates(summary, chosen);
  if (offered.length === 0 || !hasOption(model, 'stayCovariates')) return null;
  const toggle = (name: string, isOn: boolean): void =>
    change({ stayCovariates: isOn ? [...chosen, name] : chosen.filter((other) => other !== name) });
  return (
    <FieldGroup name={named('stay-covariates')} label="Covariates of staying" hint="They make stays longer or shorter.">
      <div class="check-list">
        {offered.map(({ name }) => (
          <CheckField
            key={name}
            label={name}
            spokenLabel={`${name}, on staying`}
            checked={chosen.includes(name)}
            onChange={(isOn) => toggle(name, isOn)}
          />
        ))}
      </div>
      <ReferenceFields {...editor} names={chosen.filter((name) => !scoredCovariatesOf(model).includes(name))} />
    </FieldGroup>
  );
}

const SHARED = -1;

export function OwnScoreFields({ model, summary, change, named }: ModelEditor): JSX.Element | null {
  const covariates = unsplitCovariatesOf(model);
  if (covariates.length === 0 || !hasOption(model, 'ownScores')) return null;
  const groups = model.ownScores ?? [];
  if (summary.levels.length < 3 && groups.length === 0) return null;

  function scoresField(name: string): JSX.Element {
    const group = groups.findIndex((members) => members.includes(name));
    const without = [...groups.map((members) => members.filter((other) => other !== name)), []];
    const alone = groups[group]?.length === 1 ? group : groups.length;
    const joins = without.flatMap((members, value) =>
      members.length > 0 ? [{ value, label: `Its own, with ${members.join(', ')}` }] : [],
    );
    return (
      <SelectField
        key={name}
        label={`Scores of ${name}`}
        value={group}
        options={[{ value: SHARED, label: 'Shared with the lags' }, { value: alone, label: 'Its own' }, ...joins]}
        onChange={(to) => change({ ownScores: without.map((members, g) => (g === to ? [...members, name] : members)) })}
      />
    );
  }

  return (
    <FieldGroup
      name={named('own-scores')}
      label="Own scores"
      hideLabel
      hint="With scores of its own, a covariate may space the levels differently."
    >
      {covariates.map(scoresField)}
    </FieldGroup>
  );
}
