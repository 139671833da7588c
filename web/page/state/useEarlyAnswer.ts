import { useState } from 'preact/hooks';
import type { JobInput, JobName, JobOutput } from '../../worker/protocol';
import { useLasted } from '../ui/useLasted';
import { useAnswer, type Answer } from './useAnswer';

export interface EarlyAnswer<T, Early> extends Answer<T> {
  /** The latest that the job has sent ahead, while its wait is long enough to be shown. */
  early?: Early;
}

/** As `useAnswer`, for a long job that sends a part of its result ahead. */
export function useEarlyAnswer<Job extends JobName, Early>(
  job: Job,
  input: JobInput<Job> | null,
): EarlyAnswer<JobOutput<Job>, Early> {
  const [early, setEarly] = useState<Early>();
  const answer = useAnswer(job, input, { long: true, onPartials: (pieces) => setEarly(pieces.at(-1) as Early) });
  return { ...answer, early: useLasted(answer.pending) ? early : undefined };
}
