import type { JSX } from 'preact';
import { useApp } from '../state/context';
import { Button } from '../ui';

const ARROW = 'M6.5 3.5 3 7l3.5 3.5M3.5 7H11a4 4 0 0 1 0 8H8';

/** They stay focusable when there is nothing to take back, so that the focus is not lost at the last step. */
export function HistoryButtons(): JSX.Element {
  const { store } = useApp();
  const { past, future } = store.history;
  const button = (label: string, keys: string, steps: number, onClick: () => void): JSX.Element => (
    <Button kind="quiet" aria-label={label} title={`${label} (${keys})`} aria-disabled={steps === 0} onClick={onClick}>
      <svg width="18" height="18" viewBox="0 0 18 18" aria-hidden="true">
        <path d={ARROW} />
      </svg>
    </Button>
  );
  return (
    <div class="history-buttons">
      {button('Undo', 'Ctrl or ⌘ + Z', past.value.length, () => store.undo())}
      {button('Redo', 'Ctrl or ⌘ + Shift + Z', future.value.length, () => store.redo())}
    </div>
  );
}
