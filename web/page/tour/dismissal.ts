import { signal } from '@preact/signals';

const KEY = 'arosm-tour-dismissed';

function wasDismissed(): boolean {
  try {
    return localStorage.getItem(KEY) !== null;
  } catch {
    return false;
  }
}

export const isDismissed = signal(wasDismissed());

export function setDismissed(is: boolean): void {
  isDismissed.value = is;
  try {
    if (is) localStorage.setItem(KEY, 'yes');
    else localStorage.removeItem(KEY);
  } catch {
    // A browser that refuses storage shows the path again at the next visit.
  }
}
