import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { FutureCovariate } from '../../../wasm/types';
import { forecastHorizon } from '../../analysis/horizons';
import { counted, formatNumber } from '../../analysis/format';
import { covariatesOf } from '../../analysis/models';
import { futureCovariatesSentence, SOURCE_NAMES } from '../../analysis/results/forecast';
import type { ForecastResult } from '../../analysis/results/types';
import { useApp } from '../state/context';
import { choicesWords } from '../state/resting/words';
import { Button, Control, NumberField, RestingNote, Section, SelectField, useShown } from '../ui';

type Value = number | string | null;

const FIRST_STEPS = 30;

interface CellProps {
  covariate: FutureCovariate;
  step: number;
}

/** Empty, it shows the value that the forecast falls back on. */
function ValueField({ covariate: { name, values, sources }, step }: CellProps): JSX.Element {
  const { store } = useApp();
  const { future = {} } = store.settings.value.forecast;
  const column = Object.hasOwn(future, name) ? future[name] : [];
  const { categories = [] } = store.summary.value!.covariates.find((other) => other.name === name) ?? {};
  const value = values[step] ?? '';
  const used = typeof value === 'string' ? value : formatNumber(Number(value.toPrecision(6)), 'plain');
  if (!useShown('future')) return <>{used}</>;

  function change(given: Value): void {
    const length = Math.max(column.length, step + 1);
    const changed = Array.from({ length }, (_, i) => (i === step ? given : (column[i] ?? null)));
    const kept = changed.slice(0, changed.findLastIndex((each) => each !== null) + 1);
    store.updatePart('forecast', { future: { ...future, [name]: kept } });
  }

  const field = { name: 'future', label: `${name} at step ${step + 1}`, hideLabel: true };
  const fallback = sources[step] === 'user' ? '' : used;
  if (categories.length === 0) {
    const given = (column[step] ?? undefined) as number | undefined;
    const handlers = { onChange: change, onClear: () => change(null) };
    return <NumberField {...field} {...handlers} step="any" value={given} placeholder={fallback} />;
  }
  const options = [
    { value: null, label: `(${fallback || 'not given'})` },
    ...categories.map((category) => ({ value: category, label: category })),
  ];
  return <SelectField<Value> {...field} value={column[step] ?? null} options={options} onChange={change} />;
}

/** The covariates of both models, step by step, to be overwritten. */
export function FutureCovariates({ results }: { results: ForecastResult[] }): JSX.Element | null {
  const { store, sections } = useApp();
  const [showsAll, setShowsAll] = useState(false);
  const { model, forecast } = store.settings.value;
  const known = results.flatMap((result) => result.covariates);
  const names = [...new Set([model, forecast.secondModel ?? model].flatMap(covariatesOf))];
  // A series keeps its name, so that row would only widen the others.
  const isIdle = (name: string): boolean =>
    name === store.summary.value?.options.series && names.length > 1 && !forecast.future?.[name]?.length;
  // The table stands without a forecast too, since it may be a value here that the forecast lacks.
  const covariates = names
    .filter((name) => !isIdle(name))
    .map((name) => known.find((covariate) => covariate.name === name) ?? { name, values: [], sources: [] });
  if (covariates.length === 0) return null;
  const resting = store.resting.value.choices.filter(({ setting }) => setting === 'forecast.future');
  const hasGiven = Object.values(forecast.future ?? {}).some((column) => column.length > 0);
  const times =
    results[0]?.timeLabels ??
    Array.from({ length: forecastHorizon(forecast, store.summary.value!) }, (_, h) => `Step ${h + 1}`);
  const shown = showsAll ? times : times.slice(0, FIRST_STEPS);
  const title = 'Covariate values behind the forecast';
  // The forecast's own warning says what is held, and a source in each cell helps only where they differ.
  const sources = new Set(covariates.flatMap((covariate) => covariate.sources));
  const isSaid = sources.has('held') && sections?.includes('forecast') !== false;
  return (
    <Section name="future-covariates" title="Future covariates">
      {sources.size === 1 && !isSaid && <p>{futureCovariatesSentence(covariates)}</p>}
      <div class="table-scroll future-values" tabIndex={0} role="group" aria-label={title}>
        <table class="table" data-table="future-covariates" aria-label={title}>
          <thead>
            <tr>
              {['Covariate', ...shown].map((label, j) => (
                <th key={j} scope="col">
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {covariates.map((covariate) => (
              <tr key={covariate.name}>
                <th scope="row">{covariate.name}</th>
                {shown.map((_, step) => (
                  <td key={step}>
                    <ValueField covariate={covariate} step={step} />
                    {sources.size > 1 && <p class="hint">{SOURCE_NAMES[covariate.sources[step]]}</p>}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div class="row">
        <Control name="future">
          <p class="hint">Enter a value to ask “what if?”. An emptied cell goes back to the value that it showed.</p>
        </Control>
        {!showsAll && times.length > FIRST_STEPS && (
          <Button small onClick={() => setShowsAll(true)}>
            Show all {counted(times.length, 'step')}
          </Button>
        )}
        {hasGiven && (
          <Button name="future" small onClick={() => store.updatePart('forecast', { future: undefined })}>
            Clear my values
          </Button>
        )}
      </div>
      <RestingNote entries={resting} words={choicesWords(resting)} />
    </Section>
  );
}
