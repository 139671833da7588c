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
  const { workers, onResult } = useApp();
  const run = studyRuns(workers)[name] as unknown as StudyRun<Name>;
  const status = run.status.value;
  const value = run.result.value;
  const isOutdated = value !== undefined && !isSame(value.study, design);
  useAwaiting(status === 'running');

  useLayoutEffect(() => {
    run.watchers++;
    return () => void run.watchers--;
  }, []);

  useLayoutEffect(() => {
    if (status === 'done') onResult?.(name, value);
  }, [status]);

  return {
    value,
    isOutdated,
    pending: status === 'running',
    progress: run.progress,
    error: isSame(run.design, design) ? run.error.value : null,
    cancelled: status === 'cancelled' && isSame(run.design, design),
    cancel: () => run.cancel(),
    retry: () => void run.start(design),
  };
}
