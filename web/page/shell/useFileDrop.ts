import { useEffect, useState } from 'preact/hooks';
import { PASTED } from '../share/work-names';
import { useApp } from '../state/context';

function isEditable(target: EventTarget | null): boolean {
  return target instanceof HTMLElement && target.matches('input:not([type=checkbox], [type=radio]), textarea');
}

/** Opens a file dropped, or a table pasted, anywhere in the window. Returns whether a file is being held over it. */
export function useFileDrop(): boolean {
  const { store } = useApp();
  const [isOver, setOver] = useState(false);

  async function openFirst([first, ...others]: File[]): Promise<void> {
    if (!first) return;
    await store.openFile(first);
    store.unopened.value = others.map(({ name }) => name);
  }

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
    void openFirst(files);
  }

  function onPaste({ target, clipboardData }: ClipboardEvent): void {
    if (isEditable(target) || !clipboardData) return;
    // A spreadsheet also puts a picture of the cells on the clipboard, so text comes first.
    const text = clipboardData.getData('text/plain');
    void openFirst(/[\r\n]/.test(text.trim()) ? [new File([text], PASTED)] : [...clipboardData.files]);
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
