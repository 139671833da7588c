import { useEffect, useState } from 'preact/hooks';
import { PASTED } from '../share/work-names';
import { useApp } from '../state/context';

function isEditable(target: EventTarget | null): boolean {
  return target instanceof HTMLElement && target.matches('input:not([type=checkbox], [type=radio]), textarea');
}

/** Opens files dropped, or a table pasted, anywhere in the window. Returns whether a file is being held over it. */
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
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    // The browser lets go of a folder's entry once the event is over.
    const entries = [...event.dataTransfer!.items]
      .filter(({ kind }) => kind === 'file')
      .map((item) => item.webkitGetAsEntry());
    void store.openFiles(files.map((file, i) => (entries[i]?.isDirectory ? entries[i] : file)));
  }

  function onPaste({ target, clipboardData }: ClipboardEvent): void {
    if (isEditable(target) || !clipboardData) return;
    // A spreadsheet also puts a picture of the cells on the clipboard, so text comes first.
    const text = clipboardData.getData('text/plain');
    const files = /[\r\n]/.test(text.trim()) ? [new File([text], PASTED)] : [...clipboardData.files];
    if (files.length > 0) void store.openFiles(files);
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
