import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import { useShown } from './Control';

export interface FieldProps {
  label: string;
  /** The control's public name. Without one it is always shown. */
  name?: string;
  hint?: ComponentChildren;
  error?: string | null;
  disabled?: boolean;
  /** Keeps the label for screen readers alone. */
  hideLabel?: boolean;
}

export interface InputAttributes {
  id: string;
  disabled?: boolean;
  'aria-describedby': string;
  'aria-invalid': boolean;
}

export function FieldNotes({ id, hint, error }: Pick<FieldProps, 'hint' | 'error'> & { id: string }): JSX.Element {
  return (
    <div id={id} hidden={!hint && !error}>
      {error && (
        <p class="field-error" role="alert">
          {error}
        </p>
      )}
      {hint && <p class="hint">{hint}</p>}
    </div>
  );
}

/** A label, hint and error around any input. Spread the given attributes on that input. */
export function Field(props: FieldProps & { children: (input: InputAttributes) => JSX.Element }): JSX.Element | null {
  const { label, name, hint, error, disabled, hideLabel, children } = props;
  const id = useId();
  if (!useShown(name)) return null;
  return (
    <div class="field" data-control={name}>
      <label class={hideLabel ? 'visually-hidden' : 'field-label'} for={id}>
        {label}
      </label>
      {children({ id, disabled, 'aria-describedby': `${id}-notes`, 'aria-invalid': Boolean(error) })}
      <FieldNotes id={`${id}-notes`} hint={hint} error={error} />
    </div>
  );
}

/** As `Field`, for several inputs under one label. */
export function FieldGroup(props: FieldProps & { children: ComponentChildren }): JSX.Element | null {
  const { label, name, hint, error, disabled, hideLabel, children } = props;
  const id = useId();
  if (!useShown(name)) return null;
  return (
    <fieldset class="field" data-control={name} disabled={disabled} aria-describedby={id}>
      <legend class={hideLabel ? 'visually-hidden' : 'field-label'}>{label}</legend>
      {children}
      <FieldNotes id={id} hint={hint} error={error} />
    </fieldset>
  );
}
