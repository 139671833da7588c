import type { JSX } from 'preact';
import type { LagCoding } from '../../../wasm/types';
import {
  withCovariate,
  withCovariateCount,
  withKnotCount,
  withLagCoding,
  withStayCovariate,
} from '../../analysis/lab/edits';
import { hasDynamics, hasStays, modelOfParameters } from '../../analysis/models';
import { useApp } from '../state/context';
import { CheckField, Fold, NumberField, Segmented } from '../ui';
import type { ParameterEditor } from './editor';
import { NumbersField, scoresProblem } from './NumbersField';
import { TermFields } from './TermFields';
import { useResizing } from './useResizing';

const MAX_KNOTS = 6;
const MAX_COVARIATES = 6;

const LAG_CODINGS: { value: LagCoding; label: string }[] = [
  { value: 'rank', label: 'Rank' },
  { value: 'score', label: 'Score' },
  { value: 'factor', label: 'Category' },
];

/** The options that go beyond the paper. */
export function ModelOptions(editor: ParameterEditor): JSX.Element {
  const { parameters, levels, change } = editor;
  const resizing = useResizing(editor);
  const { beta, lags = 'rank', earlierPhi = [], covariates = [] } = parameters;
  const fields = (
    <>
      <TermFields {...editor} />
      <div class="controls">
        <Segmented
          name="lags"
          label="Past levels enter by"
          disabled={beta.length === 0}
          value={lags}
          options={LAG_CODINGS}
          onChange={(coding) => change(withLagCoding(parameters, coding))}
        />
        <NumberField
          name="score-knots"
          label="Knots of the scores"
          value={earlierPhi.length + 1}
          min={1}
          max={MAX_KNOTS}
          onChange={resizing(withKnotCount)}
        />
        <NumberField
          name="covariates"
          label="Covariates"
          value={covariates.length}
          min={0}
          max={MAX_COVARIATES}
          onChange={resizing(withCovariateCount)}
        />
        <NumbersField
          name="exact-scores"
          label="Scores, typed"
          values={parameters.phi}
          validate={(phi) => scoresProblem(phi, levels.length)}
          onChange={(phi) => change({ ...parameters, phi })}
        />
      </div>
      <div class="controls">
        {covariates.map(({ name, phi }, i) => (
          <CheckField
            key={name}
            name="own-scores"
            label={`Own scores for ${name}`}
            checked={phi !== undefined}
            onChange={(isOn) => change(withCovariate(parameters, i, { phi: isOn ? parameters.phi : undefined }))}
          />
        ))}
        {beta.length > 0 &&
          covariates.map(({ name, lambda }, i) => (
            <CheckField
              key={`staying ${name}`}
              name="stay-covariates"
              label={`${name} acts on staying`}
              checked={lambda !== undefined}
              onChange={(isOn) => change(withStayCovariate(parameters, i, isOn))}
            />
          ))}
      </div>
    </>
  );
  // An author who picks a control wants it in view.
  if (useApp().controls) return fields;
  const model = modelOfParameters(parameters);
  const isInUse = hasStays(model) || hasDynamics(model) || lags !== 'rank' || earlierPhi.length + covariates.length > 0;
  return (
    <Fold title="Beyond the paper: memory, stays, jumps, lag coding, drift and covariates" open={isInUse}>
      {fields}
      <p class="hint">
        With two or more knots the scores drift over the sample, and each knot has a ruler. Covariates are drawn as
        independent standard normals. The transitions, the long run and the implied κ are those of the last knot, with
        the covariates at 0.
      </p>
    </Fold>
  );
}
