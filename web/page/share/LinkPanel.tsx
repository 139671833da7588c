import type { JSX } from 'preact';
import { counted } from '../../analysis/format';
import { useApp } from '../state/context';
import { Button, Notice } from '../ui';
import { isPublicAddress } from './address';
import { CopyField } from './CopyField';
import { saveAnalysis } from './files';
import { useFragment } from './useFragment';

/** Mail and chat programs may cut a longer link short. */
const SAFE_LENGTH = 2000;

export function LinkPanel(): JSX.Element {
  const analysis = useApp().store.analysis.value;
  const fragment = useFragment(analysis);
  if (typeof fragment !== 'string') {
    const save = <Button onClick={() => saveAnalysis(analysis)}>Save to a file</Button>;
    return (
      <Notice tone="warning" action={save}>
        {fragment.message}
      </Notice>
    );
  }
  const link = `${location.href.split('#')[0]}#${fragment}`;
  return (
    <>
      {analysis.source && (
        <Notice tone="warning" title="The link contains the data.">
          Anyone who has it can read the whole of {analysis.source.name}, unused columns included. Nothing is uploaded.
        </Notice>
      )}
      <CopyField label="Link" text={link} rows={3} />
      {!isPublicAddress(link) && (
        <p class="hint">
          This address leads to your own computer. Others can add the part from “#” on to the address of their arosm.
        </p>
      )}
      {link.length > SAFE_LENGTH && (
        <p class="hint">
          It has {counted(link.length, 'character')}. If a mail or chat program cuts it short, send the saved file.
        </p>
      )}
    </>
  );
}
