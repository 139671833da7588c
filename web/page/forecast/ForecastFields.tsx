import type { JSX } from 'preact';
import type { ModelSpec } from '../../../wasm/types';
import { endsOf } from '../../analysis/guessed-model';
import { forecastHorizon } from '../../analysis/horizons';
import { changeModel, hasOption } from '../../analysis/models';
import type { Settings } from '../../analysis/saved/settings';
import { ModelFields } from '../model/ModelFields';
import { useKeptModel } from '../model/useKeptModel';
import { useApp } from '../state/context';
import { recall } from '../state/resting/terms';
import { termWords } from '../state/resting/words';
import { CheckField, Control, NumberField, RestingNote, SeedField, SelectField } from '../ui';
import { SpanField } from '../ui/SpanField';

const MAX_HORIZON = 1000;
const MAX_PATHS = 1_000_000;
const SAMPLE_PATHS = 20;
const REFITS = 200;

/** The rival that most often tells: the same model with persistence switched, or else the AR-OSM. */
function rivalOf(model: ModelSpec): ModelSpec {
  if (hasOption(model, 'persistence')) return changeModel(model, { persistence: !model.persistence });
  return changeModel(model, { family: 'stereotype', order: model.order || 1 });
}

export function ForecastFields(): JSX.Element {
  const { store } = useApp();
  const { model, forecast } = store.settings.value;
  // A saved analysis may name a part of a series.
  const seriesNames = [
    ...new Set([...store.summary.value!.seriesNames, ...(forecast.series ? [forecast.series] : [])]),
  ];
  const { terms, summary } = useKeptModel('secondModel');
  const secondModel = (): ModelSpec =>
    changeModel(recall(terms, summary, ({ family }) => family) ?? rivalOf(model), endsOf(model));
  const change = (fields: Partial<Settings['forecast']>): void => store.updatePart('forecast', fields);
  return (
    <>
      <div class="controls">
        {seriesNames.length > 1 && (
          <SelectField
            name="series"
            label="Series"
            value={forecast.series ?? seriesNames[0]}
            options={seriesNames.map((value) => ({ value, label: value }))}
            onChange={(series) => change({ series })}
          />
        )}
        <SpanField
          name="horizon"
          label={(unit) => `${unit} ahead`}
          value={forecast.horizon}
          automatic={forecastHorizon(forecast, summary)}
          min={1}
          max={MAX_HORIZON}
          onChange={(horizon) => change({ horizon })}
          onClear={() => change({ horizon: undefined })}
        />
        <SpanField
          name="holdout"
          label={(unit) => `${unit} held out`}
          value={forecast.holdout}
          min={0}
          max={MAX_HORIZON}
          onChange={(holdout) => change({ holdout })}
        />
        <NumberField
          name="paths"
          label="Paths"
          value={forecast.paths}
          min={1}
          max={MAX_PATHS}
          onChange={(paths) => change({ paths })}
        />
        <SeedField seed={forecast.seed} onChange={change} />
      </div>
      <div class="controls">
        <CheckField
          name="sample-paths"
          label="Sample paths"
          checked={forecast.samplePaths > 0}
          onChange={(isOn) => change({ samplePaths: isOn ? SAMPLE_PATHS : 0 })}
        />
        <CheckField
          name="uncertainty"
          label="Parameter uncertainty"
          checked={forecast.uncertainty > 0}
          onChange={(isOn) => change({ uncertainty: isOn ? REFITS : 0 })}
        />
        <CheckField
          name="second-model"
          label="A second model"
          checked={forecast.secondModel !== undefined}
          onChange={(isOn) => change({ secondModel: isOn ? secondModel() : undefined })}
        />
      </div>
    </>
  );
}

export function SecondModel(): JSX.Element | null {
  const { store } = useApp();
  const { secondModel } = store.settings.value.forecast;
  const { terms, ...editor } = useKeptModel('secondModel');
  if (!secondModel) return null;
  return (
    <Control name="second-model">
      <div class="stack add-model" role="group" aria-label="The second model">
        <h3>The second model</h3>
        <ModelFields {...editor} model={secondModel} named={() => undefined} />
        <RestingNote entries={terms} words={terms.map(termWords)} />
      </div>
    </Control>
  );
}
