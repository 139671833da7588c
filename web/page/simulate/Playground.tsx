import type { JSX } from 'preact';
import type { Parameters } from '../../../wasm/types';
import { playgroundLevels } from '../../analysis/lab/playground';
import { chainSentence } from '../../analysis/results/chain';
import { playgroundSentence } from '../../analysis/results/studies';
import { useApp } from '../state/context';
import { useAnswer } from '../state/useAnswer';
import { AnswerStatus, Section, Warnings } from '../ui';
import { ModelOptions } from './ModelOptions';
import { Rulers, Sliders } from './ParameterControls';
import { PlaygroundActions } from './PlaygroundActions';
import { ChainCharts, PathChart } from './PlaygroundCharts';
import { PlaygroundFields } from './PlaygroundFields';

export function Playground(): JSX.Element {
  const { store, sections } = useApp();
  const { playground } = store.settings.value;
  const isAsked = sections?.includes('playground') ?? true;
  const answer = useAnswer('playground', isAsked ? playground : null, { usesData: false });
  const result = answer.value;
  const editor = {
    parameters: playground.parameters,
    levels: playgroundLevels(playground),
    change: (parameters: Parameters): void => store.updatePart('playground', { parameters }),
  };
  return (
    <Section name="playground" title="Playground" lead={result ? playgroundSentence(result) : 'A model to play with.'}>
      <PlaygroundFields {...editor} />
      <Rulers {...editor} />
      <div class="workbench">
        <Sliders {...editor} />
        <div class="stack">
          <AnswerStatus answer={answer} label="Simulating" />
          <div class="answer" aria-busy={answer.pending}>
            {result && <PathChart result={result} />}
          </div>
        </div>
      </div>
      <div class="answer" aria-busy={answer.pending}>
        {result && <ChainCharts result={result} />}
      </div>
      <PlaygroundActions />
      <ModelOptions {...editor} />
      {result && <p class="hint">{chainSentence(result.chain)}</p>}
      {result && <Warnings warnings={[...result.simulation.warnings, ...result.chain.warnings]} />}
    </Section>
  );
}
