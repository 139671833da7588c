import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { formatNumber } from '../../analysis/format';
import { useApp } from '../state/context';
import { Field, type FieldProps } from './Field';

interface Bounds {
  min?: number;
  max?: number;
  /** Default 1: whole numbers. Any other step allows any number. */
  step?: number | 'any';
}

interface NumberProps extends FieldProps, Bounds {
  value: number | undefined;
  onChange: (value: number) => void;
  /** Where given, the field may be left empty. */
  onClear?: () => void;
  placeholder?: string;
}

function requirement({ min, max, step = 1 }: Bounds): string {
  const from = min === undefined ? '' : ` from ${formatNumber(min, 'plain')}`;
  const to = max === undefined ? '' : ` ${from ? 'to' : 'up to'} ${formatNumber(max, 'plain')}`;
  return `Enter a ${step === 1 ? 'whole ' : ''}number${from}${to}.`;
}

function isAllowed(value: number, { min = -Infinity, max = Infinity, step = 1 }: Bounds): boolean {
  return Number.isFinite(value) && value >= min && value <= max && (step !== 1 || Number.isInteger(value));
}

/** Reports each valid number as it is typed. Anything else stays in the field, with what is wrong beside it. */
export function NumberField(props: NumberProps): JSX.Element {
  const { value, onChange, onClear, placeholder, min, max, step, ...field } = props;
  const [draft, setDraft] = useState<{ text: string; value: number | undefined; valid: boolean } | null>(null);
  const { history } = useApp().store;
  const identity = useRef(null);
  useEffect(() => setDraft((old) => (old?.value === value ? old : null)), [value]);

  function onInput({ value: text, valueAsNumber, validity }: HTMLInputElement): void {
    if (isAllowed(valueAsNumber, props)) {
      setDraft({ text, value: valueAsNumber, valid: true });
      onChange(valueAsNumber);
    } else if (onClear && text === '' && !validity.badInput) {
      setDraft({ text, value: undefined, valid: true });
      onClear();
    } else setDraft({ text, value, valid: false });
  }

  return (
    <Field {...field} error={draft?.valid === false && draft.text !== '' ? requirement(props) : field.error}>
      {(input) => (
        <input
          {...input}
          {...{ min, max, step, placeholder }}
          type="number"
          // As text: a number never equals what the field holds, so it would be written at every render.
          value={draft?.text ?? String(value ?? '')}
          onInput={(event) => history.typing(identity, () => onInput(event.currentTarget))}
          onBlur={() => setDraft((old) => (old?.valid || old?.text === '' ? null : old))}
        />
      )}
    </Field>
  );
}

interface TextProps extends FieldProps {
  value: string;
  /** Called on Enter and on leaving the field. */
  onChange: (value: string) => void;
  /** Says what is wrong with a text, which is then kept in the field and not reported. */
  validate?: (value: string) => string | null;
  placeholder?: string;
}

export function TextField({ value, onChange, validate, placeholder, ...field }: TextProps): JSX.Element {
  const [draft, setDraft] = useState<string | null>(null);
  const [problem, setProblem] = useState<string | null>(null);
  useEffect(() => {
    setDraft(null);
    setProblem(null);
  }, [value]);

  function commit(text: string): void {
    const found = validate?.(text) ?? null;
    setProblem(found);
    if (found) return;
    setDraft(null);
    onChange(text);
  }

  return (
    <Field {...field} error={problem ?? field.error}>
      {(input) => (
        <input
          {...input}
          type="text"
          data-committed={draft === null}
          value={draft ?? value}
          placeholder={placeholder}
          onInput={(event) => setDraft(event.currentTarget.value)}
          onChange={(event) => commit(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}
