import type { RestingTerm } from '../../analysis/saved/resting';
import { useApp } from '../state/context';
import { termsFor, type ModelName } from '../state/resting/chosen';
import { recall } from '../state/resting/terms';
import type { ModelEditor } from './editor';

/** What the fields of one of the analysis' models need, and the terms that rest beside it. */
export function useKeptModel(of: ModelName): Omit<ModelEditor, 'model' | 'named'> & { terms: RestingTerm[] } {
  const { store } = useApp();
  const summary = store.summary.value!;
  const terms = termsFor(store.resting.value, of);
  return {
    summary,
    terms,
    change: (change) => store.changeModel(change, of),
    earlierScores: recall(terms, summary, ({ family }) => !family)?.scores,
  };
}
