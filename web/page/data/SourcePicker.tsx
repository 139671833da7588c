import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { counted } from '../../analysis/format';
import { EXAMPLES, textOf } from '../../data/examples';
import { PASTED } from '../share/work-names';
import { useApp } from '../state/context';
import { analysisOfExample, exampleOf } from '../state/examples';
import { Badge, Button, Field } from '../ui';
import { FileButton } from './FileButton';

function CurrentSource(): JSX.Element | null {
  const data = useApp().store.data.value;
  if (!data) return null;
  const { source, summary } = data;
  const example = exampleOf(source);
  const { files } = summary.table;
  const inFiles = files && !source.name.endsWith(' files') ? `${counted(files.names.length, 'file')}, ` : '';
  const size = `${inFiles}${counted(summary.table.rows, 'row')}, ${counted(summary.columns.length, 'column')}`;
  return (
    <div class="data-source">
      <strong>{example?.title ?? source.name}</strong> {example?.simulated && <Badge>Simulated</Badge>}
      {/* The opening example has its path instead. */}
      {example && example !== EXAMPLES[0] && <p class="hint on-request">{example.teaches}</p>}
      <p class="hint data-credit on-request">{example?.credit ?? size}</p>
    </div>
  );
}

/** For where a table cannot be pasted on the page itself, as on a phone. */
function PasteBox({ onDone }: { onDone: () => void }): JSX.Element {
  const { store } = useApp();
  const [text, setText] = useState('');
  const open = async (): Promise<void> => {
    if (await store.openFiles([new File([text], PASTED)])) onDone();
  };
  return (
    <>
      <Field label="Cells from a spreadsheet, or one value per line">
        {(input) => <textarea {...input} rows={5} wrap="off" onInput={(event) => setText(event.currentTarget.value)} />}
      </Field>
      <Button kind="primary" disabled={text.trim() === ''} onClick={() => void open()}>
        Read the table
      </Button>
    </>
  );
}

function ExampleList({ onDone }: { onDone: () => void }): JSX.Element {
  const { store } = useApp();
  return (
    <div class="data-examples">
      {EXAMPLES.map((example) => (
        <button
          key={example.id}
          type="button"
          onClick={() =>
            void store
              .open(async () => analysisOfExample(example, await textOf(example)), { disposable: true })
              .then(onDone)
          }
        >
          <strong>{example.title}</strong>
          <span class="hint">{example.teaches}</span>
        </button>
      ))}
    </div>
  );
}

export function SourcePicker(): JSX.Element {
  const { isEmbedded } = useApp();
  const [shown, setShown] = useState<'paste' | 'examples' | null>(null);
  const buttons = useRef<HTMLDivElement>(null);

  function close(): void {
    buttons.current?.querySelector<HTMLElement>('[aria-expanded=true]')?.focus();
    setShown(null);
  }
  const toggle = (part: 'paste' | 'examples', label: string): JSX.Element => (
    <Button aria-expanded={shown === part} onClick={() => setShown(shown === part ? null : part)}>
      {label}
    </Button>
  );

  return (
    <>
      <div ref={buttons} class="data-open on-request">
        <FileButton kind="primary" use="open">
          Open a file
        </FileButton>
        {toggle('paste', 'Paste')}
        {toggle('examples', 'Examples')}
        {/* An embedded view takes no drops. */}
        {!isEmbedded && (
          <p class="hint">
            Or drop files or{' '}
            <FileButton link folder use="open">
              a folder
            </FileButton>
            : CSV, Excel, SPSS…
          </p>
        )}
      </div>
      {shown && (
        <div class="stack on-request">
          {shown === 'paste' ? <PasteBox onDone={close} /> : <ExampleList onDone={close} />}
        </div>
      )}
      <CurrentSource />
    </>
  );
}
