import type { JSX } from 'preact';
import type { CovariateFuture, ModelSpec } from '../../../wasm/types';
import { listed } from '../../analysis/format';
import { backtestHorizon } from '../../analysis/horizons';
import { backtestModels } from '../../analysis/ladder';
import { distinctModels, isSameModel, modelKey, modelName } from '../../analysis/models';
import type { Settings } from '../../analysis/saved/settings';
import { useModelList } from '../compare/model-list';
import { useApp } from '../state/context';
import { Button, CheckField, FieldGroup, Fold, NumberField, Segmented } from '../ui';
import { SpanField } from '../ui/SpanField';

/** The forecast's models and those of the Compare view, to tick. */
function ModelChoice(): JSX.Element {
  const { store } = useApp();
  const { model, forecast, backtest } = store.settings.value;
  const levels = store.summary.value!.levels.map(({ label }) => label);
  const forecasting = distinctModels([model, forecast.secondModel ?? model]);
  const chosen = backtestModels(store.settings.value);
  const offered = distinctModels([...forecasting, ...useModelList().models, ...chosen]);
  const isChosen = (candidate: ModelSpec): boolean => chosen.some((other) => isSameModel(other, candidate));
  const choose = (models?: ModelSpec[]): void => store.updatePart('backtest', { models });
  return (
    <FieldGroup label="Models" hint="Those of the forecast and of the Compare view. The current one is always scored.">
      {offered.map((candidate) => (
        <CheckField
          key={modelKey(candidate)}
          label={modelName(candidate, levels)}
          checked={isChosen(candidate)}
          disabled={isSameModel(candidate, model)}
          onChange={(isOn) => choose(offered.filter((other) => (other === candidate ? isOn : isChosen(other))))}
        />
      ))}
      {backtest.models && (
        <div>
          <Button small onClick={() => choose(undefined)}>
            Follow the forecast’s models
          </Button>
        </div>
      )}
    </FieldGroup>
  );
}

/** Offered only where it changes what some forecast is told. */
export function FutureChoice({ unforeseen }: { unforeseen: string[] }): JSX.Element | null {
  const { store } = useApp();
  if (unforeseen.length === 0) return null;
  return (
    <Segmented<CovariateFuture>
      name="backtest-future"
      label={`The future of ${listed(unforeseen)}`}
      value={store.settings.value.backtest.future}
      options={[
        { value: 'held', label: 'Held at the last value' },
        { value: 'known', label: 'Known' },
      ]}
      onChange={(future) => store.updatePart('backtest', { future })}
    />
  );
}

export function BacktestFields(): JSX.Element {
  const { store } = useApp();
  const { backtest } = store.settings.value;
  const { horizon, training, refits, origins } = backtest;
  const change = (fields: Partial<Settings['backtest']>): void => store.updatePart('backtest', fields);
  return (
    <Fold name="backtest-design" title="Models and design of the backtest">
      <ModelChoice />
      <div class="controls">
        <SpanField
          label={(unit) => `Longest horizon (${unit.toLowerCase()})`}
          value={horizon ?? backtestHorizon(backtest, store.summary.value!)}
          min={1}
          max={100}
          onChange={(n) => change({ horizon: n })}
        />
        <NumberField
          label="First fit sees (%)"
          value={Math.round(100 * training)}
          min={1}
          max={99}
          onChange={(percent) => change({ training: percent / 100 })}
        />
        <NumberField label="Refits" value={refits} min={1} max={10_000} onChange={(n) => change({ refits: n })} />
        <NumberField
          label="Origins, at most"
          value={origins}
          min={1}
          max={1_000_000}
          onChange={(n) => change({ origins: n })}
        />
      </div>
    </Fold>
  );
}
