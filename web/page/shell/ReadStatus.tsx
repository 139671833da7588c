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
  const action =
    error.name === 'InputError' ? (
      <Button small onClick={() => (store.readError.value = null)}>
        Dismiss
      </Button>
    ) : (
      <Button small onClick={() => store.retryReading()}>
        Try again
      </Button>
    );
  return (
    <Notice tone="error" action={action}>
      {error.message}
    </Notice>
  );
}
