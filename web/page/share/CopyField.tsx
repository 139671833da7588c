import type { ComponentChildren, JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Button, Field } from '../ui';

interface CopyFieldProps {
  /** A noun, such as "Link". */
  label: string;
  /** `null` while it is being made. */
  text: string | null;
  rows: number;
  /** Further buttons. */
  actions?: ComponentChildren;
}

/** A text to take away. Where the clipboard is out of reach, it is selected for the user to copy. */
export function CopyField({ label, text, rows, actions }: CopyFieldProps): JSX.Element {
  const area = useRef<HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState<{ text: string; message: string } | null>(null);

  async function copy(text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome({ text, message: 'Copied.' });
    } catch {
      area.current!.select();
      setOutcome({ text, message: 'It is selected: press Ctrl+C, or ⌘C, to copy it.' });
    }
  }

  return (
    <div class="stack">
      <Field label={text === null ? 'Not ready yet' : label}>
        {(input) => <textarea {...input} ref={area} class="share-text" rows={rows} value={text ?? ''} readOnly />}
      </Field>
      <div class="row">
        <Button kind="primary" disabled={text === null} onClick={() => void copy(text!)}>
          Copy the {label.toLowerCase()}
        </Button>
        {actions}
        <span class="hint" role="status">
          {outcome?.text === text && outcome?.message}
        </span>
      </div>
    </div>
  );
}
