import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { PowerPoint } from '../../../wasm/types';
import { powerSentence } from '../../analysis/results/power';
import { TrialPlan } from '../groups/TrialPlan';
import { useApp } from '../state/context';
import { useAnswer } from '../state/useAnswer';
import { Section } from '../ui';

const START = { effect: 0.3, horizon: 10 };

/** With the playground's values as the control arm. */
export function PlaygroundTrial(): JSX.Element | null {
  const { store, sections, isEmbedded } = useApp();
  const { playground, playgroundPower } = store.settings.value;
  const [points, setPoints] = useState<unknown[]>([]);
  const isAsked = playgroundPower && sections?.includes('playground-power') !== false;
  const input = { playground: { parameters: playground.parameters, length: 1, seed: 1 }, playgroundPower };
  const answer = useAnswer('playgroundPower', isAsked ? input : null, {
    long: true,
    usesData: false,
    onPartials: setPoints,
  });
  if (isEmbedded && !playgroundPower && !sections) return null;
  return (
    <Section
      name="playground-power"
      title="A trial from these values"
      lead={!answer.pending && answer.value && powerSentence(answer.value)}
    >
      <TrialPlan part="playgroundPower" answer={answer} points={points as PowerPoint[]} start={START} />
    </Section>
  );
}
