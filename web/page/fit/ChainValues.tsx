import type { JSX } from 'preact';
import { FIRST_VALUE } from '../../analysis/model-options';
import { covariatesOf, partsOf } from '../../analysis/models';
import { withoutStaying } from '../../analysis/results/effects';
import type { ChainResult, FitResult } from '../../analysis/results/types';
import { useApp } from '../state/context';
import { NumberField, SelectField, useShown } from '../ui';

/** The covariate values, and for drifting scores the time, at which the chain is taken. */
export function ChainValues({ fit, chain }: { fit: FitResult; chain?: ChainResult }): JSX.Element | null {
  const { store } = useApp();
  const { at = {}, atTime } = store.settings.value.chain;
  const used = covariatesOf(fit.model).filter(
    (name) => !fit.dropped.includes(name) || fit.model.stayCovariates?.includes(name),
  );
  const covariates = store.summary.value!.covariates.filter(({ name }) => used.includes(name));
  const hasFirstValue = fit.coefficients.some(({ term }) => term === 'firstValue');
  const knots = fit.rulers.flatMap(({ time }, i) =>
    time === null ? [] : [{ value: time, label: fit.knotLabels[i]! }],
  );

  if (!useShown('chain-values') || covariates.length + knots.length + Number(hasFirstValue) === 0) return null;

  function hold(name: string, value?: number | string): void {
    const others = Object.entries(at).filter(([other]) => other !== name);
    store.updatePart('chain', { at: Object.fromEntries(value === undefined ? others : [...others, [name, value]]) });
  }

  function meanOf(name: string): string {
    const mean = chain?.at.find((held) => [name, partsOf(name)[1]].includes(withoutStaying(held.name)))?.value;
    return mean === undefined ? 'mean' : String(Number(mean.toPrecision(4)));
  }

  return (
    <div class="controls" data-control="chain-values">
      {covariates.map(({ name, kind, categories }) =>
        kind === 'number' ? (
          <NumberField
            key={name}
            label={`With ${name} at`}
            step="any"
            value={Object.hasOwn(at, name) ? Number(at[name]) : undefined}
            placeholder={meanOf(name)}
            onChange={(value) => hold(name, value)}
            onClear={() => hold(name)}
          />
        ) : (
          <SelectField
            key={name}
            label={`With ${name} at`}
            value={categories.find((category) => category === at[name])}
            options={[
              { value: undefined, label: 'Its shares in the data' },
              ...categories.map((value) => ({ value, label: value })),
            ]}
            onChange={(value) => hold(name, value)}
          />
        ),
      )}
      {hasFirstValue && (
        <SelectField<number | string | undefined>
          label="For a series that began at"
          value={at[FIRST_VALUE]}
          options={[
            { value: undefined, label: 'The mean first rank' },
            ...fit.levels.map((label, k) => ({ value: k + 1, label })),
          ]}
          onChange={(rank) => hold(FIRST_VALUE, rank)}
        />
      )}
      {knots.length > 0 && (
        <SelectField
          label="With the scores at"
          value={atTime ?? knots.at(-1)!.value}
          options={
            atTime === undefined || knots.some(({ value }) => value === atTime)
              ? knots
              : [...knots, { value: atTime, label: `Step ${atTime}` }]
          }
          onChange={(time) => store.updatePart('chain', { atTime: time })}
        />
      )}
    </div>
  );
}
