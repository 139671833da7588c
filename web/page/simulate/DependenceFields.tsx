import type { JSX } from 'preact';
import type { DependenceStudy } from '../../analysis/lab/studies';
import { useApp } from '../state/context';
import { Button, Fold, NumberField, SeedField } from '../ui';
import { NumbersField, scoresProblem } from './NumbersField';

const MAX_SCENARIOS = 5;
const MAX_MATRICES = 6;

export function DependenceFields(): JSX.Element {
  const { store } = useApp();
  const { dependenceStudy: design, playground } = store.settings.value;
  const { alpha, scenarios } = design;
  const change = (fields: Partial<DependenceStudy>): void => store.updatePart('dependenceStudy', fields);
  const slopeField = (field: 'betaFrom' | 'betaTo' | 'betaStep', label: string): JSX.Element => (
    <NumberField label={label} value={design[field]} step="any" onChange={(value) => change({ [field]: value })} />
  );
  const countField = (field: 'length' | 'samples', label: string, max: number): JSX.Element => (
    <NumberField label={label} value={design[field]} min={2} max={max} onChange={(n) => change({ [field]: n })} />
  );
  return (
    <Fold name="study-design" title="Design of the study">
      <div class="controls">
        <NumbersField
          label="Intercepts α"
          values={alpha}
          validate={(values) =>
            values.length === alpha.length && values[0] === 0
              ? null
              : `Give ${alpha.length} intercepts, the first of them 0. For other levels, take the playground’s values.`
          }
          onChange={(values) => change({ alpha: values })}
        />
        {scenarios.map((phi, i) => (
          <NumbersField
            key={i}
            label={`Scores of scenario ${i + 1}`}
            values={phi}
            validate={(values) => scoresProblem(values, alpha.length)}
            onChange={(values) => change({ scenarios: scenarios.with(i, values) })}
          />
        ))}
      </div>
      <div class="row">
        <Button
          small
          disabled={scenarios.length >= MAX_SCENARIOS}
          onClick={() => change({ scenarios: [...scenarios, scenarios.at(-1) ?? []] })}
        >
          Add a scenario
        </Button>
        <Button small disabled={scenarios.length < 2} onClick={() => change({ scenarios: scenarios.slice(0, -1) })}>
          Remove the last
        </Button>
        <Button
          small
          onClick={() => change({ alpha: playground.parameters.alpha, scenarios: [playground.parameters.phi] })}
        >
          Take the playground’s α and φ
        </Button>
      </div>
      <div class="controls">
        {slopeField('betaFrom', 'β from')}
        {slopeField('betaTo', 'β to')}
        {slopeField('betaStep', 'β by')}
        {countField('length', 'Length T', 1_000_000)}
        {countField('samples', 'Samples', 100_000)}
        <SeedField seed={design.seed} onChange={change} />
        <NumbersField
          label="Matrices at β"
          values={design.matrixBetas}
          validate={(values) => (values.length <= MAX_MATRICES ? null : `Give up to ${MAX_MATRICES} slopes.`)}
          onChange={(matrixBetas) => change({ matrixBetas })}
        />
      </div>
    </Fold>
  );
}
