import type { JSX } from 'preact';
import { withCovariate } from '../../analysis/lab/edits';
import { HALF_LIFE_RANGE, SLOPED_SWITCHES } from '../../analysis/model-options';
import { modelOfParameters } from '../../analysis/models';
import { parameterLabel } from '../../analysis/results/playground';
import { NumberField } from '../ui';
import type { ParameterEditor } from './editor';
import { shownValue, SliderGroup, type Slider } from './SliderGroup';

const BY_LEVEL = [
  { field: 'deltaByLevel', parameter: 'delta', name: 'persistence' },
  { field: 'tauByLevel', parameter: 'tau', name: 'duration' },
] as const;

const [LEAST, MOST] = [Math.log2(HALF_LIFE_RANGE.min), Math.log2(HALF_LIFE_RANGE.max)];

function termSliders({ parameters, levels, change }: ParameterEditor): Slider[] {
  const shared = SLOPED_SWITCHES.flatMap(({ parameter, name }): Slider[] => {
    const value = parameters[parameter];
    const onChange = (moved: number): void => change({ ...parameters, [parameter]: moved });
    return value === undefined ? [] : [{ symbol: parameterLabel(parameter), meaning: name, value, onChange }];
  });
  const byLevel = BY_LEVEL.flatMap(({ field, parameter, name }) =>
    (parameters[field] ?? []).map((value, k, values): Slider => ({
      symbol: parameterLabel(`${parameter}${k + 1}`),
      meaning: `${name} at level ${levels[k]}`,
      rank: k + 1,
      value,
      onChange: (moved) => change({ ...parameters, [field]: values.with(k, moved) }),
    })),
  );
  const staying = (parameters.covariates ?? []).flatMap(({ name, lambda }, i) =>
    lambda === undefined ? [] : [{ name, value: lambda, i }],
  );
  const ofCovariates = staying.map(({ name, value, i }, j): Slider => ({
    symbol: parameterLabel(`lambda${j + 1}`),
    meaning: `${name} on staying`,
    value,
    onChange: (moved) => change(withCovariate(parameters, i, { lambda: moved })),
  }));
  return [...shared, ...byLevel, ...ofCovariates];
}

/** Equal distances double it. */
function HalfLifeSlider({ value, onChange }: Pick<Slider, 'value' | 'onChange'>): JSX.Element {
  const position = Math.log2(value);
  return (
    <div class="slider" title="half-life, in steps">
      <span aria-hidden="true">H</span>
      <input
        type="range"
        class="from-least"
        aria-label="H, half-life"
        aria-valuetext={`${shownValue(value)} steps`}
        min={LEAST}
        max={MOST}
        step={0.25}
        value={String(position)}
        style={{ '--tint': 'var(--accent)', '--from': '0%', '--to': `${(100 * (position - LEAST)) / (MOST - LEAST)}%` }}
        onInput={({ currentTarget }) => onChange(Number((2 ** currentTarget.valueAsNumber).toPrecision(4)))}
      />
      <NumberField
        label="Value of H, half-life"
        hideLabel
        value={shownValue(value)}
        step="any"
        {...HALF_LIFE_RANGE}
        onChange={onChange}
      />
    </div>
  );
}

/** On a scale of their own, since they are often far smaller than the slope of a lag. */
export function TermSliders(editor: ParameterEditor): JSX.Element | null {
  const { parameters, levels, change } = editor;
  const sliders = termSliders(editor);
  if (sliders.length === 0) return null;
  const model = modelOfParameters(parameters);
  const key = [
    ...SLOPED_SWITCHES.flatMap(({ field, parameter, name }) =>
      model[field] ? `${parameterLabel(parameter)} ${name}` : [],
    ),
    ...(model.stayCovariates ? ['λ covariates of staying'] : []),
    ...(parameters.halfLife === undefined ? [] : ['H half-life in steps']),
  ];
  return (
    <SliderGroup control="slopes" label="Terms beyond the lags" sliders={sliders} levelCount={levels.length}>
      {parameters.halfLife !== undefined && (
        <HalfLifeSlider value={parameters.halfLife} onChange={(halfLife) => change({ ...parameters, halfLife })} />
      )}
      <p class="hint">{key.join(', ')}.</p>
    </SliderGroup>
  );
}
