import type { JSX } from 'preact';
import { useApp } from '../state/context';
import { CurrentView } from './CurrentView';
import { ReadStatus } from './ReadStatus';
import { slot } from './slots';

const DataPanel = slot('data', 'DataPanel');
const ModelPanel = slot('model', 'ModelPanel');

/** One view by itself, under those controls of the side panel that were picked. */
export function Single(): JSX.Element {
  const { store, controls } = useApp();
  const hasModel = store.summary.value?.problem === null && store.settings.value.view !== 'simulate';
  return (
    <div class="single stack">
      <ReadStatus />
      {controls?.includes('data') && <DataPanel />}
      <div class="controls">{hasModel && <ModelPanel />}</div>
      <CurrentView />
    </div>
  );
}
