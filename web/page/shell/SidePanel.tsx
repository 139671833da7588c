import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { DataPanel } from '../data/DataPanel';
import { isSettled } from '../data/settled';
import { ModelPanel } from '../model/ModelPanel';
import { useApp } from '../state/context';
import { Button } from '../ui';
import { Guarded } from './Guarded';
import { ReadStatus } from './ReadStatus';
import { PreviousWork, StorageNotice, WorkTools } from './WorkTools';

/** On a narrow screen it lies above the results, shut but for the name of the data and the order of the levels. */
export function SidePanel(): JSX.Element {
  const { store } = useApp();
  const data = store.data.value;
  const needsUser = data ? !isSettled(data.summary) : !store.isReading.value;
  const [isOpen, setOpen] = useState(needsUser);
  const panel = useRef<HTMLElement>(null);

  // New data show their results first. The button that opened them goes out of sight, so the focus moves.
  useLayoutEffect(() => {
    const hadFocus = isOpen && panel.current!.contains(document.activeElement);
    if (hadFocus && !needsUser) panel.current!.querySelector<HTMLElement>('.panel-toggle button')!.focus();
    setOpen(needsUser);
  }, [data?.source]);
  useLayoutEffect(() => setOpen((was) => was || needsUser), [needsUser]);

  return (
    <aside ref={panel} class="panel" data-open={isOpen} aria-label="Data and model">
      <div class="panel-toggle">
        <Button aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          Data and model
        </Button>
      </div>
      <WorkTools />
      <section class="stack">
        <h2 class="panel-title on-request">Data</h2>
        <ReadStatus />
        <StorageNotice />
        <PreviousWork />
        <Guarded>
          <DataPanel />
        </Guarded>
      </section>
      {data?.summary.problem === null && (
        <section class="stack on-request">
          <h2 class="panel-title">Model</h2>
          <Guarded>
            <ModelPanel />
          </Guarded>
        </section>
      )}
    </aside>
  );
}
