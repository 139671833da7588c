import { useLayoutEffect } from 'preact/hooks';
import type { ResultOf } from '../../analysis/results/sections';
import type { Settings } from '../../analysis/saved/settings';
import { useApp } from '../state/context';
import type { Answer } from '../state/useAnswer';
import { useAwaiting } from '../state/useAwaiting';
import { isSame } from './editor';
import { studyRuns, type StudyName, type StudyRun } from './study-run';

export interface Study<Name extends StudyName> extends Answer<ResultOf[Name]> {
  /** The value is that of another design than the one on screen. */
  isOutdated: boolean;
}

/** A study as an answer, which `retry` starts. */
export function useStudy<Name extends StudyName>(name: Name, design: Settings[Name]): Study<Name> {
  const { store, workers, collected, onResult } = useApp();
  const run = studyRuns(workers)[name] as unknown as StudyRun<Name>;
  const status = run.status.value;
  const value = run.result.value;
  const isOutdated = value !== undefined && !isSame(value.study, design);
  const isComplete = status === 'done' && !isOutdated;
  // A report of data does not wait for a study that happens to be running.
  useAwaiting(status === 'running' && !(collected && store.data.peek()));

  useLayoutEffect(() => {
    if (!collected) {
      run.watchers++;
      return () => void run.watchers--;
    }
    // A report without data is about the lab, and has both studies.
    if (store.data.peek() || isComplete || status === 'running') return;
    void run.start(design);
    return () => run.cancel();
  }, []);

  useLayoutEffect(() => {
    if (status === 'done') onResult?.(name, value);
  }, [status]);

  return {
    value: collected && !isComplete ? undefined : value,
    isOutdated,
    pending: status === 'running',
    progress: run.progress,
    error: isSame(run.design, design) ? run.error.value : null,
    cancelled: status === 'cancelled' && isSame(run.design, design),
    cancel: () => run.cancel(),
    retry() {
      store.update({ [name]: design });
      void run.start(design);
    },
  };
}
