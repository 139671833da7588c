import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useShown } from './Control';

interface FoldProps {
  title: ComponentChildren;
  /** The control's public name. */
  name?: string;
  /** Opens it whenever this turns true; closing is left to the user. */
  open?: boolean;
  children: ComponentChildren;
}

export function Fold({ title, name, open = false, children }: FoldProps): JSX.Element | null {
  const [isOpen, setOpen] = useState(open);
  useEffect(() => setOpen((was) => was || open), [open]);
  if (!useShown(name)) return null;
  return (
    <details class="fold" data-control={name} open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{title}</summary>
      <div class="stack">{children}</div>
    </details>
  );
}
