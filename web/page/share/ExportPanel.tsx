import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { wholeScope } from '../../analysis/publish/scope';
import { useApp } from '../state/context';
import { Button, Notice, Progress } from '../ui';
import { exportReport, exportRScript, type ExportTask } from './exports';
import { OutgoingList } from './OutgoingList';
import { useOutgoing } from './useOutgoing';

interface ExportProps {
  /** A noun, such as "report". */
  what: string;
  write: (task: ExportTask) => Promise<void>;
  disabled: boolean;
  children: ComponentChildren;
}

/** Cancelling, or closing the dialog, stops the work. */
function Export({ what, write, disabled, children }: ExportProps): JSX.Element {
  const [running, setRunning] = useState<AbortController | null>(null);
  const [fraction, setFraction] = useState<number | null>(null);
  const [error, setError] = useState<Error | null>(null);
  useEffect(() => () => running?.abort(), [running]);

  async function start(): Promise<void> {
    if (running) return;
    const task = new AbortController();
    setRunning(task);
    setFraction(null);
    setError(null);
    try {
      await write({ signal: task.signal, onProgress: setFraction });
    } catch (failure) {
      if (!task.signal.aborted) setError(failure as Error);
    }
    setRunning(null);
  }

  return (
    <div class="stack">
      <p>{children}</p>
      <div class="row">
        <Button kind="primary" disabled={disabled} onClick={() => void start()}>
          Download the {what}
        </Button>
      </div>
      {running && <Progress label={`Writing the ${what}`} fraction={fraction} onCancel={() => running.abort()} />}
      {error && <Notice tone="error">{error.message}</Notice>}
    </div>
  );
}

export function ExportPanel(): JSX.Element {
  const app = useApp();
  const outgoing = useOutgoing(wholeScope(app.store.settings.value));
  const { analysis, title } = outgoing;
  return (
    <>
      <OutgoingList outgoing={outgoing} />
      <Export what="report" write={(task) => exportReport(app, analysis!, title, task)} disabled={!analysis}>
        <strong>A report</strong> of the whole analysis in one HTML file that prints well: every chart and table, a
        methods paragraph and the citations.
      </Export>
      <hr />
      <Export what="R script" write={(task) => exportRScript(app, analysis!, title, task)} disabled={!analysis?.source}>
        <strong>An R script</strong> that refits this model with VGAM, nnet or ordinal where they can, so that anyone
        can confirm it. It holds the model’s columns.
      </Export>
      <hr />
      <p class="hint">
        Each table downloads as CSV or LaTeX, and each chart as PNG or SVG, from the buttons beside it.
      </p>
    </>
  );
}
