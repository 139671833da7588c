import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import { useShown } from './Control';
import { Field, FieldGroup, FieldNotes, type FieldProps } from './Field';

export interface Choice<T> {
  value: T;
  label: string;
  disabled?: boolean;
}

interface ChoiceProps<T> extends FieldProps {
  value: T;
  options: readonly Choice<T>[];
  onChange: (value: T) => void;
}

/** Values of any type; they are told apart by identity. */
export function SelectField<T>({ value, options, onChange, ...field }: ChoiceProps<T>): JSX.Element {
  return (
    <Field {...field}>
      {(input) => (
        <select
          {...input}
          value={String(options.findIndex((option) => option.value === value))}
          onChange={(event) => onChange(options[event.currentTarget.selectedIndex]!.value)}
        >
          {options.map((option, i) => (
            <option key={i} value={String(i)} disabled={option.disabled}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** A few short choices, all in view. */
export function Segmented<T>({ value, options, onChange, ...field }: ChoiceProps<T>): JSX.Element {
  const group = useId();
  return (
    <FieldGroup {...field}>
      <div class="segments">
        {options.map((option, i) => (
          <label key={i}>
            <input
              type="radio"
              name={group}
              checked={option.value === value}
              disabled={option.disabled}
              onChange={() => onChange(option.value)}
            />
            {option.label}
          </label>
        ))}
      </div>
    </FieldGroup>
  );
}

interface CheckProps extends FieldProps {
  /** For screen readers, where the label alone is that of another box too. It starts with the label. */
  spokenLabel?: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}

export function CheckField(props: CheckProps): JSX.Element | null {
  const { label, spokenLabel, name, hint, error, disabled, checked, onChange } = props;
  const id = useId();
  if (!useShown(name)) return null;
  return (
    <div class="field check" data-control={name}>
      <label>
        <input
          type="checkbox"
          checked={checked}
          disabled={disabled}
          aria-label={spokenLabel}
          aria-describedby={id}
          onChange={(event) => onChange(event.currentTarget.checked)}
        />
        {label}
      </label>
      <FieldNotes id={id} hint={hint} error={error} />
    </div>
  );
}
