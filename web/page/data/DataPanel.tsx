import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { lazy } from '../shell/lazy';
import { useApp } from '../state/context';
import { readingWords } from '../state/resting/words';
import { Fold, RestingNote } from '../ui';
import { LevelChain, readingCaveats, rolesText } from './ReadingSummary';
import { Remarks } from './Remarks';
import { isSettled } from './settled';
import { SourcePicker } from './SourcePicker';
import { StudyFiles } from './StudyFiles';
import { useReading } from './useReading';

const ReadingControls = lazy(async () => (await import('./ReadingControls')).ReadingControls);

/** A summary that opens into the controls: on request, or by itself where the user must decide something. */
function FoldedReading(): JSX.Element {
  const { summary } = useReading();
  const { readings } = useApp().store.resting.value;
  // An order that no answer offers is stated in the list of levels.
  const needsControls = !isSettled(summary) || summary.questions[0]?.about === 'levels';
  const [isOpen, setOpen] = useState(needsControls);
  const caveats = readingCaveats(summary);
  const title = (
    <>
      <span class="fold-name">{rolesText(summary)}</span> <span class="fold-action">{isOpen ? 'Done' : 'Change'}</span>
    </>
  );
  return (
    <div class="data-reading" data-open={isOpen} onPointerEnter={ReadingControls.preload}>
      <Fold title={title} open={needsControls} onToggle={setOpen}>
        {isOpen ? <ReadingControls /> : <span />}
      </Fold>
      {summary.problem === null && <LevelChain summary={summary} />}
      {!isOpen && caveats && <p class="hint on-request">{caveats}</p>}
      {!isOpen && <Remarks about={() => true} />}
      <RestingNote entries={readings} words={readings.map((reading) => readingWords(reading, summary.options))} />
    </div>
  );
}

export function DataPanel(): JSX.Element {
  const { store, isEmbedded } = useApp();
  const data = store.data.value;
  const Reading = isEmbedded ? ReadingControls : FoldedReading;
  return (
    <>
      <SourcePicker />
      {data && !isEmbedded && !data.source.vetted && <StudyFiles />}
      {data && <Reading key={data.source} />}
    </>
  );
}
