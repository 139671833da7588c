import type { JSX } from 'preact';
import { optionLabel, optionsOf, publicName } from '../../analysis/model-options';
import { changeModel, hasOption } from '../../analysis/models';
import { CheckField } from '../ui';
import type { ModelEditor } from './editor';

const asSentence = (text: string): string => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;

/** A box for every yes/no option that the model can take. */
export function SwitchFields({ model, change, named }: ModelEditor): JSX.Element {
  const whole = changeModel(model);
  const rules = optionsOf('switch').filter(({ field }) => hasOption(model, field));
  return (
    <>
      {rules.map((rule) => (
        <CheckField
          key={rule.field}
          name={named(publicName(rule.field))}
          label={optionLabel(rule)}
          hint={asSentence(rule.help)}
          checked={Boolean(whole[rule.field])}
          onChange={(isOn) => change({ [rule.field]: isOn })}
        />
      ))}
    </>
  );
}
