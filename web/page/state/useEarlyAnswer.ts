import { useState } from 'preact/hooks';
import type { JobInput, JobName, JobOutput } from '../../worker/protocol';
import { useLasted } from '../ui/useLasted';
import { useAnswer, type Answer } from './useAnswer';

export interface EarlyAnswer<T, Early> extends Answer<T> {
  /** What the job has sent ahead, while its wait is long enough to be shown. */
  early?: Early;
}

/** As `useAnswer`, for a long job that sends one part of its result ahead. */
export function useEarlyAnswer<Job extends JobName, Early>(
  job: Job,
  input: JobInput<Job> | null,
): EarlyAnswer<JobOutput<Job>, Early> {
  const [early, setEarly] = useState<Early>();
  const answer = useAnswer(job, input, { long: true, onPartials: ([first]) => setEarly(first as Early) });
  return { ...answer, early: useLasted(answer.pending) ? early : undefined };
}
