import type { JSX } from 'preact';
import { useApp } from '../state/context';
import { Button, Notice, Progress } from '../ui';

/** Progress in reading a file, or why it was refused. */
export function ReadStatus(): JSX.Element | null {
  const { store } = useApp();
  const error = store.readError.value;
  if (store.isReading.value) {
    return <Progress label="Reading the data" fraction={null} onCancel={() => store.cancelReading()} />;
  }
  if (!error) return null;
  const dismiss = (
    <Button small onClick={() => (store.readError.value = null)}>
      Dismiss
    </Button>
  );
  return (
    <Notice tone="error" action={dismiss}>
      {error.message}
    </Notice>
  );
}
