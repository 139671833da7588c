import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { listed } from '../../analysis/format';
import { useApp } from '../state/context';
import { Button } from './Button';

const MOST_NAMED = 8;

interface RestingProps<Entry> {
  /** Entries of `store.resting`. */
  entries: Entry[];
  /** For each entry. One without words is not mentioned. */
  words: (string | undefined)[];
}

/** Says what the user chose that does not apply now. A figure has no room for it. */
export function RestingNote<Entry extends object>(props: RestingProps<Entry>): JSX.Element | null {
  const { store, isEmbedded } = useApp();
  // What rests is settled only once the data have been read.
  const settled = useRef(props);
  if (!store.isReading.value) settled.current = props;
  const { entries, words } = settled.current;
  const names = [...new Set(words.filter((each) => each !== undefined))];
  if (isEmbedded || names.length === 0) return null;
  const more = names.length - MOST_NAMED;
  const text = listed(more > 1 ? [...names.slice(0, MOST_NAMED), `${more} more`] : names);
  const forget = (): void => store.forget(entries.filter((_, i) => words[i]));
  return (
    <div class="resting on-request" role="status">
      <p>
        <strong>Resting until {names.length > 1 ? 'they apply' : 'it applies'} again:</strong> {text}.
      </p>
      <Button kind="quiet" small aria-label={`Forget ${text}`} onClick={forget}>
        Forget
      </Button>
    </div>
  );
}
