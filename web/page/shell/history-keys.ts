import type { Store } from '../state/store';

/** Text that is still being typed has the browser's own undo. */
const KEEPS_ITS_KEYS = 'textarea, input[type=text]:not([data-committed=true]), dialog *';

/** Ctrl or ⌘ with Z undoes. With Shift too, or with Y, it redoes. */
export function onHistoryKey(store: Store, event: KeyboardEvent): void {
  const { ctrlKey, metaKey, altKey, shiftKey, key, code, target } = event;
  if (!(ctrlKey || metaKey) || altKey || (target instanceof Element && target.matches(KEEPS_ITS_KEYS))) return;
  // A keyboard without Latin letters has the shortcuts in their usual places.
  const letter = /^\P{ASCII}$/u.test(key) ? code.replace('Key', '').toLowerCase() : key.toLowerCase();
  if (letter !== 'z' && !(letter === 'y' && ctrlKey)) return;
  event.preventDefault();
  if (letter === 'z' && !shiftKey) store.undo();
  else store.redo();
}
