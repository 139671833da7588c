import type { JSX } from 'preact';
import { TERM_SWITCHES, type Term } from '../../analysis/lab/terms';
import { optionLabel, publicName, ruleOf } from '../../analysis/model-options';
import { modelOfParameters } from '../../analysis/models';
import { parameterLabel } from '../../analysis/results/playground';
import { CheckField } from '../ui';
import type { ParameterEditor } from './editor';

/** A box for each yes/no term. Its sliders come and go with it. */
export function TermFields({ parameters, change }: ParameterEditor): JSX.Element {
  const model = modelOfParameters(parameters);
  return (
    <div class="controls">
      {(Object.keys(TERM_SWITCHES) as Term[]).map((term) => {
        const rule = ruleOf(term);
        return (
          <CheckField
            key={term}
            name={publicName(term)}
            label={rule.parameter ? `${optionLabel(rule)} ${parameterLabel(rule.parameter)}` : optionLabel(rule)}
            disabled={model.order === 0}
            checked={Boolean(model[term])}
            onChange={(isOn) => change(TERM_SWITCHES[term](parameters, isOn))}
          />
        );
      })}
    </div>
  );
}
