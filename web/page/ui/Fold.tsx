import { createContext, type ComponentChildren, type JSX } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import { useApp } from '../state/context';
import { useShown } from './Control';

interface FoldProps {
  title: ComponentChildren;
  /** The control's public name. */
  name?: string;
  /** Opens it whenever this turns true; closing is left to the user. */
  open?: boolean;
  onToggle?: (isOpen: boolean) => void;
  children: ComponentChildren;
}

const IsUnfolded = createContext(true);

export function Fold({ title, name, open = false, onToggle, children }: FoldProps): JSX.Element | null {
  const [isOpen, setOpen] = useState(open);
  useEffect(() => setOpen((was) => was || open), [open]);
  if (!useShown(name)) return null;
  function toggled({ currentTarget }: { currentTarget: HTMLDetailsElement }): void {
    setOpen(currentTarget.open);
    onToggle?.(currentTarget.open);
  }
  return (
    <details class="fold" data-control={name} open={isOpen} onToggle={toggled}>
      <summary>{title}</summary>
      <div class="stack">
        <IsUnfolded.Provider value={isOpen}>{children}</IsUnfolded.Provider>
      </div>
    </details>
  );
}

/** What is neither fetched nor computed while the fold around it is shut. */
export function WhenUnfolded({ children }: Pick<FoldProps, 'children'>): JSX.Element {
  // A fold with nothing in it is not shown.
  return useContext(IsUnfolded) ? <>{children}</> : <span />;
}

/** Results that few will read, folded `when` they are long. A figure shows all that its author picked. */
export function MoreResults({
  title,
  when = true,
  children,
}: Pick<FoldProps, 'title' | 'children'> & { when?: boolean }): JSX.Element {
  return useApp().isEmbedded || !when ? <>{children}</> : <Fold title={title}>{children}</Fold>;
}
