import type { JSX } from 'preact';
import type { ModelSpec } from '../../../wasm/types';
import { quoted } from '../../analysis/format';
import { isLongName, isSameModel } from '../../analysis/models';
import { compareSentence } from '../../analysis/results/compare';
import type { CompareResult } from '../../analysis/results/types';
import { useApp } from '../state/context';
import { errorsInput } from '../state/errors-input';
import { useEarlyAnswer } from '../state/useEarlyAnswer';
import { Answered, Button, LastAnswer, Section } from '../ui';
import { AddModel } from './AddModel';
import { FindModel } from './FindModel';
import { useModelList } from './model-list';
import { NestedTests } from './NestedTests';
import { OrderSearch } from './OrderSearch';
import { Ranking } from './Ranking';
import { withShortNames } from './useShortNames';

/** It calls the rivals what the table below calls them. */
function leadOf(result: CompareResult, current: ModelSpec): string {
  const models = withShortNames(result.models, current, result.levels).map((entry, i) => {
    if (entry.name !== result.models[i].name) return { ...entry, name: quoted(entry.name) };
    const isCurrent = isSameModel(entry.model, current);
    return isCurrent && isLongName(entry.name) ? { ...entry, name: 'the current model' } : entry;
  });
  return compareSentence({ ...result, models });
}

export function CompareView(): JSX.Element {
  const settings = useApp().store.settings.value;
  const { model } = settings;
  const list = useModelList();
  const answer = useEarlyAnswer<'compare', string>('compare', {
    compare: { models: list.models },
    ...errorsInput(settings),
  });
  const result = answer.value;
  return (
    <>
      <FindModel />
      <Section
        name="ranking"
        title="Which of these models is best?"
        lead={result && leadOf(result, model)}
        isStale={answer.pending}
      >
        <Answered answer={answer} label="Fitting the models" soFar={answer.early}>
          {(value) => <Ranking result={value} />}
        </Answered>
        <div class="row">
          {!list.has(model) && (
            <Button name="models" kind="primary" onClick={() => list.add(model)}>
              Add the current model
            </Button>
          )}
          {!list.isLadder && (
            <Button name="models" onClick={list.reset}>
              Start again from the current model
            </Button>
          )}
        </div>
        <AddModel />
      </Section>
      <LastAnswer isStale={answer.pending}>
        {result && <NestedTests result={result} isCurrent={!answer.pending} />}
      </LastAnswer>
      <OrderSearch />
    </>
  );
}
