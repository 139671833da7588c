import { useState } from 'preact/hooks';
import type { DataSummary } from '../../data/types';
import { useApp } from '../state/context';
import { carryKeeping, changeKeeping, recall, type KeptModel } from '../state/resting/terms';
import type { ModelEditor } from './editor';

/** A model that is not yet part of the analysis. It is the current one until it is changed, and loses no term. */
export function useDraftModel(): Omit<ModelEditor, 'named'> {
  const { store } = useApp();
  const summary = store.summary.value!;
  const [draft, setDraft] = useState<(KeptModel & { madeOn: DataSummary }) | null>(null);
  const kept = draft ? carryKeeping(draft, draft.madeOn, summary) : { model: store.settings.value.model, resting: [] };
  return {
    model: kept.model,
    summary,
    change: (change) => setDraft({ ...changeKeeping(kept, change, summary), madeOn: summary }),
    earlierScores: recall(kept.resting, summary, ({ scores }) => scores)?.scores,
  };
}
