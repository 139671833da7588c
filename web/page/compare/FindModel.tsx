import type { JSX } from 'preact';
import { formatNumber, sentences } from '../../analysis/format';
import { modelName } from '../../analysis/models';
import { isOutOfDate, OUT_OF_DATE, searchBacktestSentence, searchSentence } from '../../analysis/results/search';
import type { NamedStep } from '../../analysis/results/types';
import { useApp } from '../state/context';
import { AnswerStatus, Button, Section, useShown } from '../ui';
import { FoundActions, FoundModels } from './FoundModels';
import { useModelList } from './model-list';
import { useSearch } from './useSearch';

function Steps({ from, steps }: { from: string; steps: NamedStep[] }): JSX.Element {
  return (
    <ol class="search-steps" aria-label="Steps of the search" aria-live="polite">
      <li>Start from {from}</li>
      {steps.map(({ label, gain }, i) => (
        <li key={i}>
          {label} <span class="search-gain">BIC {formatNumber(-gain, 'tenths')}</span>
        </li>
      ))}
    </ol>
  );
}

export function FindModel(): JSX.Element | null {
  const { store } = useApp();
  const { searchFrom } = store.settings.value.compare;
  const levels = store.summary.value!.levels.map(({ label }) => label);
  const list = useModelList();
  const search = useSearch();
  const result = search.value;
  const canStart = useShown('search');
  if (!canStart && !searchFrom && !search.cancelled) return null;

  const covered = [searchFrom, result?.model].some((model) => model && list.isCurrent(model));
  return (
    <Section
      name="search"
      title="Is there a better model?"
      lead={
        result &&
        (isOutOfDate(result, store.settings.value.model)
          ? OUT_OF_DATE
          : sentences(searchSentence(result), searchBacktestSentence(result)))
      }
    >
      {!searchFrom && !search.cancelled && (
        <div class="notice note search-offer">
          <p class="notice-text">
            Real series remember, linger and move to their neighbours. The search tries such terms one at a time, keeps
            those that lower BIC, and backtests the result.
          </p>
          <Button name="search" kind="primary" onClick={search.start}>
            Find a model
          </Button>
        </div>
      )}
      {searchFrom && <Steps from={modelName(searchFrom, levels)} steps={result?.steps ?? search.steps} />}
      <AnswerStatus answer={search} label="Searching" />
      <div class="row">
        {result && <FoundActions result={result} />}
        {searchFrom && !search.pending && !covered && (
          <Button name="search" onClick={search.start}>
            Search again from the current model
          </Button>
        )}
        {searchFrom && !search.pending && (
          <Button name="search" kind="quiet" onClick={search.clear}>
            Clear the search
          </Button>
        )}
      </div>
      {result && <FoundModels result={result} />}
    </Section>
  );
}
