import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { useApp } from '../state/context';
import { Button, CheckField, FieldGroup, Notice, Segmented, TextField } from '../ui';
import { isPublicAddress } from './address';
import { CopyField } from './CopyField';
import { analysisFileName, saveAnalysis } from './files';
import { controlsOnScreen, sectionsOnScreen, type Piece } from './on-screen';
import { elementSnippet, frameSnippet } from './snippet';
import { useFragment } from './useFragment';

/** A longer snippet is a burden to an editor, so its analysis goes into a file. */
const MAX_INLINE_CHARACTERS = 60_000;

const FORMS = [
  { value: 'element', label: 'Web page or Quarto' },
  { value: 'frame', label: 'Moodle or Canvas' },
];

/** The one-file app is not part of a site, so it cannot know where one is hosted. */
const ownAddress = (): string => (import.meta.env.MODE === 'single' ? 'arosm/' : new URL('.', location.href).href);

interface PicksProps {
  label: string;
  pieces: Piece[];
  picked: string[];
  onChange: (picked: string[]) => void;
}

function Picks({ label, pieces, picked, onChange }: PicksProps): JSX.Element | null {
  if (pieces.length === 0) return null;
  const names = pieces.map(({ name }) => name);
  const pick = (name: string, isPicked: boolean): void =>
    onChange(names.filter((other) => (other === name ? isPicked : picked.includes(other))));
  return (
    <FieldGroup label={label}>
      <div class="share-picks">
        {pieces.map(({ name, label }) => (
          <CheckField key={name} label={label} checked={picked.includes(name)} onChange={(is) => pick(name, is)} />
        ))}
      </div>
    </FieldGroup>
  );
}

export function EmbedPanel(): JSX.Element {
  const analysis = useApp().store.analysis.value;
  const offered = useMemo(() => ({ sections: sectionsOnScreen(), controls: controlsOnScreen() }), []);
  const [sections, setSections] = useState(offered.sections.map(({ name }) => name));
  const [controls, setControls] = useState<string[]>([]);
  const [form, setForm] = useState('element');
  const [address, setAddress] = useState(ownAddress);

  const fragment = useFragment(analysis);
  const isInline = typeof fragment === 'string' && fragment.length <= MAX_INLINE_CHARACTERS;
  const snippet = (form === 'element' ? elementSnippet : frameSnippet)({
    address,
    src: isInline ? `#${fragment}` : analysisFileName(analysis),
    view: analysis.settings.view,
    controls,
    sections: sections.length < offered.sections.length ? sections : undefined,
  });

  return (
    <>
      <Picks
        label="Show"
        pieces={offered.sections}
        picked={sections}
        onChange={(picked) => setSections(picked.length > 0 ? picked : [...sections])}
      />
      <Picks label="Controls for the reader" pieces={offered.controls} picked={controls} onChange={setControls} />
      <Segmented label="Where it will go" value={form} options={FORMS} onChange={setForm} />
      <TextField
        label="Address of the hosted arosm"
        value={address}
        onChange={setAddress}
        hint={!isPublicAddress(address) && 'For others to see it, put dist/site on a web server and give its address.'}
      />
      {!isInline && (
        <Notice tone="warning" action={<Button onClick={() => saveAnalysis(analysis)}>Save to a file</Button>}>
          The data are too large for a snippet. Save the analysis, and put the file beside{' '}
          {form === 'element' ? 'your page' : 'embed.html'}. Every reader can download it.
        </Notice>
      )}
      <CopyField label="Snippet" text={snippet} rows={4} />
      {isInline && analysis.source && <p class="hint">The snippet contains the data: every reader can see them all.</p>}
    </>
  );
}
