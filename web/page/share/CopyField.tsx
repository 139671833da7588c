import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Button, Field } from '../ui';

interface CopyFieldProps {
  /** A noun, such as "Link". */
  label: string;
  text: string;
  rows: number;
}

/** A text to take away. Where the clipboard is out of reach, it is selected for the user to copy. */
export function CopyField({ label, text, rows }: CopyFieldProps): JSX.Element {
  const area = useRef<HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState<{ text: string; message: string } | null>(null);

  async function copy(): Promise<void> {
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
      <Field label={label}>
        {(input) => <textarea {...input} ref={area} class="share-text" rows={rows} value={text} readOnly />}
      </Field>
      <div class="row">
        <Button kind="primary" onClick={() => void copy()}>
          Copy the {label.toLowerCase()}
        </Button>
        <span class="hint" role="status">
          {outcome?.text === text && outcome.message}
        </span>
      </div>
    </div>
  );
}
