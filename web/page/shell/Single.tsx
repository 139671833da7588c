import type { JSX } from 'preact';
import { ModelPanel } from '../model/ModelPanel';
import { useApp } from '../state/context';
import { CurrentView } from './CurrentView';
import { onHistoryKey } from './history-keys';
import { HistoryButtons } from './HistoryButtons';
import { lazy } from './lazy';
import { ReadStatus } from './ReadStatus';

const DataPanel = lazy(async () => (await import('../data/DataPanel')).DataPanel);

/** One view by itself, under those controls of the side panel that were picked. */
export function Single(): JSX.Element {
  const { store, controls } = useApp();
  const hasModel = store.summary.value?.problem === null && store.settings.value.view !== 'simulate';
  return (
    <div class="single stack" onKeyDown={(event) => onHistoryKey(store, event)}>
      <ReadStatus />
      {controls?.includes('data') && <HistoryButtons />}
      {controls?.includes('data') && <DataPanel />}
      <div class="controls">{hasModel && <ModelPanel />}</div>
      <CurrentView />
    </div>
  );
}
