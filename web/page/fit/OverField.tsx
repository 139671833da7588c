import type { JSX } from 'preact';
import { useApp } from '../state/context';
import { SpanField } from '../ui/SpanField';

const MOST_STEPS = 1e9;

export function OverField(): JSX.Element {
  const { store } = useApp();
  return (
    <SpanField
      name="span"
      label={(unit) => `Over a span, in ${unit.toLowerCase()}`}
      value={store.settings.value.chain.over}
      min={1}
      max={MOST_STEPS}
      onChange={(over) => store.updatePart('chain', { over })}
      onClear={() => store.updatePart('chain', { over: undefined })}
    />
  );
}
