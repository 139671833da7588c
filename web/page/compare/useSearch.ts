import { useSignal } from '@preact/signals';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { NamedStep, SearchResult } from '../../analysis/results/types';
import { useApp } from '../state/context';
import type { Answer } from '../state/useAnswer';
import { useAwaiting } from '../state/useAwaiting';
import { searchRun, type SearchRun } from './search-run';

export interface SearchAnswer extends Answer<SearchResult> {
  /** Those taken so far. */
  steps: NamedStep[];
  /** Starts from the current model. */
  start: () => void;
  /** Takes the search out of the analysis. */
  clear: () => void;
}

export function useSearch(): SearchAnswer {
  const app = useApp();
  const { store, sections, onResult } = app;
  const { model, compare } = store.settings.value;
  const isAsked = compare.searchFrom !== undefined && sections?.includes('search') !== false;
  const [latest, setLatest] = useState<SearchRun | null>(null);
  const [cancelled, setCancelled] = useState(false);
  const noProgress = useSignal(null);
  useLayoutEffect(() => setLatest(isAsked ? searchRun(app) : null), [store.data.value, compare.searchFrom]);

  const run = latest?.isWantedBy(store) ? latest : null;
  const value = run?.result.value;
  const error = run?.error.value ?? null;
  const pending = isAsked && !value && !error;
  useAwaiting(pending);
  useLayoutEffect(() => {
    if (value) onResult?.('search', value);
  }, [value]);

  const clear = (): void => store.updatePart('compare', { searchFrom: undefined });

  function start(): void {
    setCancelled(false);
    store.updatePart('compare', { searchFrom: model });
  }

  return {
    value,
    pending,
    error,
    steps: run?.steps.value ?? [],
    progress: run?.progress ?? noProgress,
    cancelled: cancelled && !isAsked,
    start,
    clear,
    retry: () => (run ? void run.perform() : start()),
    cancel() {
      setCancelled(true);
      clear();
    },
  };
}
