import type { JSX } from 'preact';
import { useContext, useRef, useState } from 'preact/hooks';
import { counted } from '../../analysis/format';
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
  const [isAsking, setAsking] = useState(false);
  if (!keeper || state === 'unavailable') {
    return (
      <Notice>
        This page has no storage here, so a reload starts afresh. Save your work to a file or, where the page around
        this one forbids downloads, copy a link from Share.
      </Notice>
    );
  }
  const others = keeper.recent.value.filter(({ id, isStored }) => isStored && id !== keeper.currentId.value).length;
  const answers = (
    <>
      <Button small onClick={() => void keeper.setOn(false).then(() => setAsking(false))}>
        Erase all
      </Button>
      <Button small onClick={() => setAsking(false)}>
        Keep
      </Button>
    </>
  );
  return (
    <>
      <CheckField
        label="Keep my work in this browser"
        checked={state !== 'off' && !isAsking}
        hint={HINTS[state]}
        error={
          state === 'failed' ? 'The browser refused the last change, perhaps for lack of room. Save a file.' : null
        }
        onChange={(isOn) => (others > 0 && state !== 'off' ? setAsking(!isOn) : void keeper.setOn(isOn))}
      />
      {isAsking && (
        <Notice tone="error" action={answers}>
          This also erases {counted(others, 'other analysis', 'other analyses')} under Recent work, for good.
        </Notice>
      )}
    </>
  );
}

export function SavePanel(): JSX.Element {
  const { store } = useApp();
  const picker = useRef<HTMLInputElement>(null);

  function openPicked(input: HTMLInputElement): void {
    const file = input.files?.[0];
    if (!file) return;
    void store.openFiles([file]);
    input.closest('dialog')?.close();
  }

  return (
    <>
      <p>
        One file holds the whole analysis: the data, how they were read, the levels, the models and the seeds. Open it
        here, or get the same numbers with <code>arosm run</code>.
      </p>
      <div class="row">
        <Button kind="primary" onClick={() => saveAnalysis(store.whole.peek())}>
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
