import type { ComponentProps, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { useApp } from '../state/context';
import type { FileUse } from '../state/files';
import { Button } from '../ui';

type Props = ComponentProps<typeof Button> & { use: FileUse; folder?: boolean; link?: boolean };

/** Asks for files, or for a folder. */
export function FileButton({ use, folder, link, ...button }: Props): JSX.Element {
  const { store } = useApp();
  const input = useRef<HTMLInputElement>(null);
  function onPick(): void {
    const files = [...input.current!.files!];
    if (files.length > 0) void store.openFiles(files, use);
    // So that the same file can be picked again once it has been mended.
    input.current!.value = '';
  }
  const onClick = (): void => input.current!.click();
  return (
    <>
      {link ? (
        <button type="button" class="data-link" onClick={onClick}>
          {button.children}
        </button>
      ) : (
        <Button {...button} onClick={onClick} />
      )}
      <input
        ref={input}
        type="file"
        hidden
        multiple={use !== 'join'}
        {...(folder && { webkitdirectory: true })}
        onChange={onPick}
      />
    </>
  );
}
