import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { figureScope } from '../../analysis/publish/scope';
import { useApp } from '../state/context';
import { Button, Notice, Segmented, TextField } from '../ui';
import { isPublicAddress } from './address';
import { CopyField } from './CopyField';
import { figureFileName, saveAnalysis } from './files';
import { controlsOnScreen, isOfModel, sectionsOnScreen } from './on-screen';
import { OutgoingList } from './OutgoingList';
import { Picks } from './Picks';
import { elementSnippet, frameSnippet } from './snippet';
import { useFragment } from './useFragment';
import { useOutgoing } from './useOutgoing';

/** A longer snippet is a burden to an editor, so its analysis goes into a file. */
const MAX_INLINE_CHARACTERS = 60_000;

/** With these, the reader chooses among the columns that were published. */
const COLUMN_CONTROLS = ['covariates', 'stay-covariates', 'interactions', 'group-by', 'row-order'];

const FORMS = [
  { value: 'element', label: 'Web page or Quarto' },
  { value: 'frame', label: 'Moodle or Canvas' },
];

/** The one-file app is not part of a site, so it cannot know where one is hosted. */
const ownAddress = (): string => (import.meta.env.MODE === 'single' ? 'arosm/' : new URL('.', location.href).href);

/** Quarto copies a file into its website only where a document names it. */
function FileAdvice({ form, name }: { form: string; name: string }): JSX.Element {
  if (form !== 'element') return <>Download them, and put the file beside embed.html.</>;
  return (
    <>
      Download them, and put the file beside your page. In Quarto, add this line to the page’s header:{' '}
      <code class="share-line">resources: ["{name}"]</code>
    </>
  );
}

export function EmbedPanel(): JSX.Element {
  const { view } = useApp().store.settings.value;
  const offered = useMemo(() => ({ sections: sectionsOnScreen(), controls: controlsOnScreen() }), []);
  const [sections, setSections] = useState(offered.sections.map(({ name }) => name));
  const [controls, setControls] = useState<string[]>([]);
  const [form, setForm] = useState('element');
  const [address, setAddress] = useState(ownAddress);

  const hasModelControls = view === 'simulate' ? controls.includes('from-fit') : controls.some(isOfModel);
  const outgoing = useOutgoing(figureScope({ view, sections, hasModelControls }));
  const { analysis } = outgoing;
  const fragment = useFragment(analysis);
  const isInline = typeof fragment === 'string' && fragment.length <= MAX_INLINE_CHARACTERS;
  const snippet =
    analysis &&
    (form === 'element' ? elementSnippet : frameSnippet)({
      address,
      src: isInline ? `#${fragment}` : figureFileName(analysis),
      view,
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
      <OutgoingList
        outgoing={outgoing}
        offersFile
        invitesColumns={controls.some((name) => COLUMN_CONTROLS.includes(name))}
      />
      <Segmented label="Where it will go" value={form} options={FORMS} onChange={setForm} />
      <TextField
        label="Address of the hosted arosm"
        value={address}
        onChange={setAddress}
        hint={!isPublicAddress(address) && 'For others to see it, put dist/site on a web server and give its address.'}
      />
      {analysis && !isInline && (
        <Notice
          action={<Button onClick={() => saveAnalysis(analysis, figureFileName(analysis))}>Download the data</Button>}
        >
          The data are too large for a snippet. <FileAdvice form={form} name={figureFileName(analysis)} />
        </Notice>
      )}
      <CopyField label="Snippet" text={snippet} rows={4} />
    </>
  );
}
