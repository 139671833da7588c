import type { JSX } from 'preact';
import { useApp } from '../state/context';
import { Button } from '../ui';
import { FileButton } from './FileButton';

/** The sheet of participants, and new data under the same choices. */
export function StudyFiles(): JSX.Element {
  const { store } = useApp();
  const { join } = store.summary.value!.table.options;
  return (
    <div class="data-study on-request">
      {join !== undefined && <p class="hint">Sheet of participants: {join}</p>}
      <FileButton small use="join">
        {join === undefined ? 'Join a sheet' : 'Join another sheet'}
      </FileButton>
      {join !== undefined && (
        <Button small onClick={() => void store.openFiles([], 'join')}>
          Remove the sheet
        </Button>
      )}
      <FileButton small use="replace">
        Replace the data
      </FileButton>
    </div>
  );
}
