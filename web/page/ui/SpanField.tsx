import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { exactSpan, inUnit, stepUnit, unitLabel } from '../../analysis/time-span';
import { useUnits } from '../state/useUnits';
import type { FieldProps } from './Field';
import { NumberField } from './inputs';

/** All numbers count steps. */
interface SpanProps extends Omit<FieldProps, 'label'> {
  /** From the unit's plural, such as "Weeks". */
  label: (unit: string) => string;
  value: number | undefined;
  /** What an empty field stands for. */
  automatic?: number;
  min: number;
  max: number;
  onChange: (steps: number) => void;
  onClear?: () => void;
}

/** A number of steps, typed in the data's unit of time. */
export function SpanField({ label, value, automatic, min, max, onChange, ...field }: SpanProps): JSX.Element {
  const units = useUnits();
  const unit = stepUnit(units);
  const [typed, setTyped] = useState<number>();
  const stepsIn = (span: number): number => Math.round(span / unit.perStep);
  // What is being typed stays, although it is no whole number of steps.
  const shown =
    value === undefined ? value : typed !== undefined && stepsIn(typed) === value ? typed : inUnit(value, unit);
  return (
    <NumberField
      {...field}
      label={label(unitLabel(unit))}
      hint={value !== undefined && shown !== inUnit(value, unit) && `Rounded to ${exactSpan(value, units)}.`}
      value={shown}
      placeholder={automatic === undefined ? '' : String(inUnit(automatic, unit))}
      min={inUnit(min, unit)}
      max={inUnit(max, unit)}
      step={unit.perStep === 1 ? 1 : 'any'}
      onChange={(span) => {
        setTyped(span);
        onChange(stepsIn(span));
      }}
    />
  );
}
