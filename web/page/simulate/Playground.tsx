import type { JSX } from 'preact';
import type { Parameters } from '../../../wasm/types';
import { playgroundLevels } from '../../analysis/lab/playground';
import { chainSentence } from '../../analysis/results/chain';
import { playgroundSentence } from '../../analysis/results/studies';
import { useApp } from '../state/context';
import { Answered, Section, Warnings } from '../ui';
import { ModelOptions } from './ModelOptions';
import { Rulers, Sliders } from './ParameterControls';
import { PlaygroundActions } from './PlaygroundActions';
import { ChainCharts, PathChart } from './PlaygroundCharts';
import { PlaygroundFields } from './PlaygroundFields';
import { usePlayground } from './usePlayground';

export function Playground(): JSX.Element {
  const { store } = useApp();
  const { playground } = store.settings.value;
  const { parameters, move, settle, answer } = usePlayground();
  const result = answer.value;
  const levels = playgroundLevels(playground);
  const moving = { parameters, levels, change: move };
  const editor = {
    parameters,
    levels,
    change: (to: Parameters): void => store.updatePart('playground', { parameters: to }),
  };
  return (
    <Section
      name="playground"
      title="Playground"
      lead={<span>{result ? playgroundSentence(result) : 'A model to play with.'}</span>}
    >
      <PlaygroundFields {...editor} />
      <div class="stack" onFocusOut={settle} onPointerUp={settle}>
        <Rulers {...moving} />
        <div class="workbench">
          <Sliders {...moving} />
          <Answered answer={answer} label="Simulating">
            {(value) => <PathChart result={value} />}
          </Answered>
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
