import type { JSX } from 'preact';
import { counted } from '../../analysis/format';
import { wholeScope } from '../../analysis/publish/scope';
import { useApp } from '../state/context';
import { Button, Notice } from '../ui';
import { isPublicAddress } from './address';
import { CopyField } from './CopyField';
import { saveAnalysis } from './files';
import { OutgoingList } from './OutgoingList';
import { useFragment } from './useFragment';
import { useOutgoing } from './useOutgoing';

/** Mail and chat programs may cut a longer link short. */
const SAFE_LENGTH = 2000;

export function LinkPanel(): JSX.Element {
  const outgoing = useOutgoing(wholeScope(useApp().store.settings.value));
  const { analysis } = outgoing;
  const fragment = useFragment(analysis);
  const address = location.href.split('#')[0];
  const link = typeof fragment === 'string' ? `${address}#${fragment}` : null;
  const save = (
    <Button disabled={!analysis} onClick={() => saveAnalysis(analysis!)}>
      Download as a file
    </Button>
  );
  return (
    <>
      <p>The link itself holds what is listed here, for anyone who has it. Nothing is uploaded.</p>
      <OutgoingList outgoing={outgoing} offersFile />
      {fragment instanceof Error ? (
        <Notice tone="warning" action={save}>
          {fragment.message}
        </Notice>
      ) : (
        <CopyField label="Link" text={link} rows={3} actions={save} />
      )}
      {!isPublicAddress(address) && (
        <p class="hint">
          This address leads to your own computer. Others can add the part from “#” on to the address of their arosm.
        </p>
      )}
      {link && link.length > SAFE_LENGTH && (
        <p class="hint">
          It has {counted(link.length, 'character')}. If a mail or chat program cuts it short, send it as a file.
        </p>
      )}
    </>
  );
}
