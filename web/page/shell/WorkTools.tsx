import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { Dialog } from '../share/Dialog';
import { saveAnalysis } from '../share/files';
import { KeeperContext } from '../share/keeper';
import { useApp } from '../state/context';
import { Button, Notice } from '../ui';
import { Guarded } from './Guarded';
import { HistoryButtons } from './HistoryButtons';
import { lazy } from './lazy';

const RecentList = lazy(async () => (await import('./RecentList')).RecentList);

function RecentButton(): JSX.Element {
  // A dialog reports its closing a frame late, so each opening has a key of its own.
  const [opening, setOpening] = useState<symbol | null>(null);
  const close = (): void => setOpening((now) => (now === opening ? null : now));
  return (
    <>
      <Button kind="quiet" small aria-haspopup="dialog" onClick={() => setOpening(Symbol())}>
        Recent work
      </Button>
      {opening && (
        <Dialog key={opening} title="Recent work" onClose={close}>
          <Guarded>
            <RecentList />
          </Guarded>
        </Dialog>
      )}
    </>
  );
}

/** The ways back: to earlier work, and through the changes. */
export function WorkTools(): JSX.Element {
  return (
    <div class="work-tools">
      <RecentButton />
      <HistoryButtons />
    </div>
  );
}

/** Says so where the browser has refused some work. */
export function StorageNotice(): JSX.Element | null {
  const { store } = useApp();
  const keeper = useContext(KeeperContext)!;
  if (keeper.state.value !== 'failed') return null;
  const save = (
    <Button kind="primary" small onClick={() => saveAnalysis(store.whole.peek())}>
      Save to a file
    </Button>
  );
  return (
    <Notice tone="error" title="This browser’s storage is full, or refuses more." action={save}>
      Work marked “Not kept” under Recent work will be gone once this tab closes. Save it, or delete other work there.
    </Notice>
  );
}

/** One click back to the work that an opened file replaced. */
export function PreviousWork(): JSX.Element | null {
  const keeper = useContext(KeeperContext)!;
  const latest = keeper.recent.value.find(({ id }) => id !== keeper.currentId.value);
  if (!latest) return null;
  return (
    <div class="previous-work on-request">
      <Button kind="quiet" small onClick={() => void keeper.open(latest.id)}>
        <span aria-hidden="true">←</span> Back to {latest.name}
      </Button>
    </div>
  );
}
