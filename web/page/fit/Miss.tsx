import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Transitions } from '../../../wasm/types';
import { missSentence } from '../../analysis/results/transitions';
import { useApp } from '../state/context';
import { errorsInput } from '../state/errors-input';
import { useAnswer, type Answer } from '../state/useAnswer';
import { useUnits } from '../state/useUnits';
import { Button, Notice } from '../ui';

/** Where the model plainly misses what the data did, with the change that mends it. */
export function Miss({ answer: { value, pending } }: { answer: Answer<Transitions> }): JSX.Element | null {
  const { store } = useApp();
  const units = useUnits();
  const settings = store.settings.value;
  const mending = useAnswer(
    'remedy',
    value?.miss && !pending ? { model: settings.model, ...errorsInput(settings) } : null,
    { long: true },
  );
  // The last button keeps its place while the next is sought.
  const isSought = pending || mending.pending;
  const last = useRef(mending.value);
  if (!isSought) last.current = mending.value;
  if (!value?.miss) return null;
  const remedy = last.current?.remedy;
  const action = remedy && (
    <Button name="next-step" small disabled={isSought} onClick={() => store.changeModel(remedy.change)}>
      {remedy.label}
    </Button>
  );
  return (
    <Notice tone="warning" action={action}>
      {missSentence(value, units)}
    </Notice>
  );
}
