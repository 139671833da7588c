import type { JSX } from 'preact';
import { useApp } from '../state/context';
import { Button } from '../ui';

/** The way back to work that an opened file replaced. */
export function PreviousWork(): JSX.Element {
  const { store } = useApp();
  return (
    <div class="row previous-work">
      {store.previous.value.map((analysis, i) => (
        <Button key={i} kind="quiet" small onClick={() => void store.open(analysis)}>
          <span aria-hidden="true">←</span> Back to {analysis.source?.name ?? 'the simulation'}
        </Button>
      ))}
    </div>
  );
}
