import type { JSX } from 'preact';
import { capitalized } from '../../analysis/format';
import { HALF_LIFE_RANGE, optionLabel, publicName, type OptionRule } from '../../analysis/model-options';
import { changeModel, hasOption } from '../../analysis/models';
import { stepUnit, unitsOfData } from '../../analysis/time-span';
import { CheckField, NumberField } from '../ui';
import type { ModelEditor } from './editor';

export function HalfLifeField({ model, summary, change, named }: ModelEditor): JSX.Element | null {
  if (!hasOption(model, 'halfLife')) return null;
  const { name, perStep } = stepUnit(unitsOfData(summary));
  const inUnit = (steps: number): number => Number((steps * perStep).toPrecision(12));
  return (
    <NumberField
      name={named('half-life')}
      label={`Half-life (${name}s)`}
      hint="Of memory and recurrence. Left empty, it is estimated."
      placeholder="estimated"
      step="any"
      min={inUnit(HALF_LIFE_RANGE.min)}
      max={inUnit(HALF_LIFE_RANGE.max)}
      value={model.halfLife && inUnit(model.halfLife)}
      onChange={(span) => change({ halfLife: span / perStep })}
      onClear={() => change({ halfLife: undefined })}
    />
  );
}

/** A box for each yes/no option among these that applies. */
export function SwitchFields({
  rules,
  model,
  summary,
  change,
  named,
}: ModelEditor & { rules: OptionRule[] }): JSX.Element {
  const whole = changeModel(model);
  // With two levels, a jump is just a change of level.
  const applies = ({ field, value }: OptionRule): boolean =>
    value === 'switch' &&
    hasOption(model, field) &&
    (field !== 'jumps' || summary.levels.length > 2 || Boolean(model.jumps));
  const isBarred = ({ bridges }: OptionRule): boolean => bridges === false && summary.spacing.rule === 'bridge';
  return (
    <>
      {rules.filter(applies).map((rule) => (
        <CheckField
          key={rule.field}
          name={named(publicName(rule.field))}
          label={optionLabel(rule)}
          hint={isBarred(rule) ? 'Not while gaps are bridged: it needs every step seen.' : `${capitalized(rule.help)}.`}
          disabled={isBarred(rule) && !whole[rule.field]}
          checked={Boolean(whole[rule.field])}
          onChange={(isOn) => change({ [rule.field]: isOn })}
        />
      ))}
    </>
  );
}
