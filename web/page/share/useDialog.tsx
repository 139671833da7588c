import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Guarded } from '../shell/Guarded';
import { Dialog } from './Dialog';

/** A dialog reports its closing a frame late, when the next may be open already. So each opening has a key of its own. */
interface Opening {
  title: string;
  content: ComponentChildren;
  key: symbol;
}

/** The dialog to render, if one is open, and a way to open one. */
export function useDialog(): [JSX.Element | null, (title: string, content: ComponentChildren) => void] {
  const [open, setOpen] = useState<Opening | null>(null);
  const dialog = open && (
    <Dialog key={open.key} title={open.title} onClose={() => setOpen((now) => (now === open ? null : now))}>
      <Guarded>{open.content}</Guarded>
    </Dialog>
  );
  return [dialog, (title, content) => setOpen({ title, content, key: Symbol() })];
}
