import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Parameters } from '../../../wasm/types';
import { CASE_1, CASE_1_ORDER_1, CASE_1_ORDER_2 } from '../../analysis/lab/presets';
import { studiesOf, type EstimatorStudy } from '../../analysis/lab/studies';
import { estimatorSentence } from '../../analysis/results/estimator-study';
import { useApp } from '../state/context';
import { NumberField, Section, SeedField, SelectField, type Choice } from '../ui';
import { isSame } from './editor';
import { EstimatorResults } from './EstimatorResults';
import { NumbersField } from './NumbersField';
import { StudyBar } from './StudyBar';
import { useStudy } from './useStudy';

const LENGTHS = { least: 10, most: 1_000_000, count: 8 };
const MAX_SAMPLES = 100_000;
const QUESTION =
  'How long a series do I need? Draw many samples from known values, fit each, and see how near the estimates come.';

const NAMED_MODELS: Choice<Parameters[]>[] = [
  { value: CASE_1.models, label: 'The paper’s, orders 1 and 2' },
  { value: [CASE_1_ORDER_1], label: 'The paper’s AR-OSM(1)' },
  { value: [CASE_1_ORDER_2], label: 'The paper’s AR-OSM(2)' },
  { value: [], label: 'The playground’s' },
];

function lengthsProblem(lengths: number[]): string | null {
  const { least, most, count } = LENGTHS;
  const isValid = lengths.length <= count && lengths.every((n) => Number.isInteger(n) && n >= least && n <= most);
  return isValid ? null : `Give up to ${count} whole numbers from ${least} to ${most}, such as 100, 500, 1000.`;
}

export function EstimatorStudySection(): JSX.Element {
  const { store } = useApp();
  const settings = store.settings.value;
  const { models } = settings.estimatorStudy;
  const design = studiesOf(settings).estimatorStudy;
  const study = useStudy('estimatorStudy', design);
  const result = study.value;
  const change = (fields: Partial<EstimatorStudy>): void => store.updatePart('estimatorStudy', fields);
  const named = NAMED_MODELS.find(({ value }) => isSame(value, models));
  const options = named ? NAMED_MODELS : [...NAMED_MODELS, { value: models, label: 'As saved' }];
  // Kept, so that a drag in the playground does not lay out these tables again.
  const results = useMemo(() => result && <EstimatorResults result={result} />, [result]);
  return (
    <Section
      name="estimator-study"
      title="Study of the estimators"
      lead={result && !study.pending ? estimatorSentence(result) : QUESTION}
    >
      <div class="controls">
        <SelectField
          name="study-design"
          label="True values"
          value={named?.value ?? models}
          options={options}
          onChange={(chosen) => change({ models: chosen })}
        />
        <NumbersField
          name="study-design"
          label="Lengths T"
          values={design.lengths}
          validate={lengthsProblem}
          onChange={(lengths) => change({ lengths: [...new Set(lengths)].sort((a, b) => a - b) })}
        />
        <NumberField
          name="study-design"
          label="Samples"
          value={design.samples}
          min={2}
          max={MAX_SAMPLES}
          onChange={(samples) => change({ samples })}
        />
        <SeedField seed={design.seed} onChange={change} />
      </div>
      <StudyBar
        study={study}
        paperName="Case 1"
        onReset={isSame(design, { ...design, ...CASE_1 }) ? undefined : () => change(CASE_1)}
      />
      {results}
    </Section>
  );
}
