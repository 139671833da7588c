import type { JSX } from 'preact';
import { useContext, useRef } from 'preact/hooks';
import { useApp } from '../state/context';
import { Button, CheckField, Notice } from '../ui';
import { saveAnalysis } from './files';
import { KeeperContext } from './keeper';

const HINTS = {
  on: 'Your data and settings come back after a reload. Untick to erase them from this browser.',
  off: 'Nothing is stored in this browser: a reload starts afresh.',
  failed: 'Untick to erase what was stored before.',
};

function KeepField(): JSX.Element {
  const keeper = useContext(KeeperContext);
  const state = keeper?.state.value ?? 'unavailable';
  if (!keeper || state === 'unavailable') {
    return (
      <Notice>
        This page has no storage here, so a reload starts afresh. Save your work to a file or, where the page around
        this one forbids downloads, copy a link from Share.
      </Notice>
    );
  }
  return (
    <CheckField
      label="Keep my work in this browser"
      checked={state !== 'off'}
      hint={HINTS[state]}
      error={state === 'failed' ? 'The browser refused the last change, perhaps for lack of room. Save a file.' : null}
      onChange={(isOn) => void keeper.setOn(isOn)}
    />
  );
}

export function SavePanel(): JSX.Element {
  const { store } = useApp();
  const picker = useRef<HTMLInputElement>(null);

  function openPicked(input: HTMLInputElement): void {
    const file = input.files?.[0];
    if (!file) return;
    void store.openFile(file);
    input.closest('dialog')?.close();
  }

  return (
    <>
      <p>
        One file holds the whole analysis: the data, how they were read, the levels, the models and the seeds. Open it
        here, or get the same numbers with <code>arosm run</code>.
      </p>
      <div class="row">
        <Button kind="primary" onClick={() => saveAnalysis(store.analysis.peek())}>
          Save to a file
        </Button>
        <Button onClick={() => picker.current!.click()}>Open a saved analysis</Button>
        <input ref={picker} type="file" accept=".json" hidden onChange={(event) => openPicked(event.currentTarget)} />
      </div>
      <hr />
      <KeepField />
    </>
  );
}
