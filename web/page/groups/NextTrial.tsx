import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { PowerPoint } from '../../../wasm/types';
import { powerSentence } from '../../analysis/results/power';
import { useApp } from '../state/context';
import { useAnswer } from '../state/useAnswer';
import { useUnits } from '../state/useUnits';
import { Section } from '../ui';
import { powerInput } from './power-input';
import { TrialPlan } from './TrialPlan';

/** With these data as the pilot. */
export function NextTrial(): JSX.Element | null {
  const { store, sections, isEmbedded } = useApp();
  const settings = store.settings.value;
  const units = useUnits();
  const [points, setPoints] = useState<unknown[]>([]);
  const isAsked = settings.power && sections?.includes('power') !== false;
  const answer = useAnswer('power', isAsked ? powerInput(settings) : null, { long: true, onPartials: setPoints });
  if (isEmbedded && !settings.power && !sections) return null;
  return (
    <Section
      name="power"
      title="How large must the next trial be?"
      lead={!answer.pending && answer.value && powerSentence(answer.value, units)}
    >
      <TrialPlan part="power" answer={answer} points={points as PowerPoint[]} />
    </Section>
  );
}
