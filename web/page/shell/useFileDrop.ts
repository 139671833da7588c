import { useEffect, useState } from 'preact/hooks';
import { useApp } from '../state/context';

function isEditable(target: EventTarget | null): boolean {
  return target instanceof HTMLElement && target.matches('input:not([type=checkbox], [type=radio]), textarea');
}

/** Opens a file dropped, or a table pasted, anywhere in the window. Returns whether a file is being held over it. */
export function useFileDrop(): boolean {
  const { store } = useApp();
  const [isOver, setOver] = useState(false);

  function onDragOver(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    setOver(true);
  }

  function onDrop(event: DragEvent): void {
    setOver(false);
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    void store.openFile(file);
  }

  function onPaste({ target, clipboardData }: ClipboardEvent): void {
    if (isEditable(target) || !clipboardData) return;
    // A spreadsheet also puts a picture of the cells on the clipboard, so text comes first.
    const text = clipboardData.getData('text/plain');
    const file = /[\r\n]/.test(text.trim()) ? new File([text], 'Pasted table') : clipboardData.files[0];
    if (file) void store.openFile(file);
  }

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener('dragover', onDragOver, { signal });
    addEventListener('dragleave', ({ relatedTarget }) => relatedTarget || setOver(false), { signal });
    addEventListener('drop', onDrop, { signal });
    addEventListener('paste', onPaste, { signal });
    return () => listening.abort();
  }, []);
  return isOver;
}
