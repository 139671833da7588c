import type { JSX } from 'preact';
import { listed } from '../../analysis/format';
import { useApp } from '../state/context';
import { Button, Notice, Progress } from '../ui';

const MOST_NAMED = 3;

export function UnopenedFiles(): JSX.Element | null {
  const { unopened } = useApp().store;
  const names = unopened.value;
  if (names.length === 0) return null;
  const more = names.length - MOST_NAMED;
  const left = listed(more > 1 ? [...names.slice(0, MOST_NAMED), `${more} more`] : names);
  const dismiss = (
    <Button small onClick={() => (unopened.value = [])}>
      Dismiss
    </Button>
  );
  return (
    <div role="alert">
      <Notice tone="warning" title="One file opens at a time." action={dismiss}>
        {left} {names.length > 1 ? 'were' : 'was'} left out. To analyse them together, put them in one table with a
        column that names the series.
      </Notice>
    </div>
  );
}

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
