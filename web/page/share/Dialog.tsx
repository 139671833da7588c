import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from '../ui';

interface DialogProps {
  title: string;
  onClose: () => void;
  children: ComponentChildren;
}

/** Modal while mounted. The browser holds the focus inside, closes it on Escape and hands the focus back. */
export function Dialog({ title, onClose, children }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => dialog.current!.showModal(), []);
  const close = (): void => dialog.current!.close();
  return (
    <dialog
      ref={dialog}
      class="share-dialog"
      aria-labelledby={titleId}
      onClose={onClose}
      onPointerDown={({ target }) => target === dialog.current && close()}
    >
      <div class="share-body">
        <div class="share-heading">
          <h2 id={titleId}>{title}</h2>
          <Button kind="quiet" onClick={close}>
            Close
          </Button>
        </div>
        {children}
      </div>
    </dialog>
  );
}
