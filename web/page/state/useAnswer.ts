import { useSignal, type ReadonlySignal } from '@preact/signals';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { JobInput, JobName, JobOutput } from '../../worker/protocol';
import { answerKey } from './cache';
import { useApp } from './context';
import { useAwaiting } from './useAwaiting';

/** A second worker would read and hold a larger table again, so its long work queues behind the quick work. */
const MAX_ROWS_HELD_TWICE = 100_000;

export interface Answer<T> {
  /** While `pending`, the last value for the same file, if any: draw it from its own levels and model. */
  value: T | undefined;
  pending: boolean;
  /** 0 to 1, or `null` before the first report. */
  progress: ReadonlySignal<number | null>;
  error: Error | null;
  cancelled: boolean;
  cancel: () => void;
  retry: () => void;
}

interface AnswerOptions {
  /** It may take over a second: run it where it holds up nothing else. */
  long?: boolean;
  /** It waits for the other jobs of its worker, as a long one does. */
  yields?: boolean;
  /** `false` for a job that needs no data. */
  usesData?: boolean;
  /** Gets all the pieces that the job has sent ahead, and none as it starts. */
  onPartials?: (pieces: unknown[]) => void;
}

interface Outcome<T> {
  /** The request that it belongs to. */
  request: AbortController;
  value?: T;
  error?: Error;
  cancelled?: boolean;
}

/** Runs a job of the worker whenever its input or the data change. A `null` input asks nothing. */
export function useAnswer<Job extends JobName>(
  job: Job,
  input: JobInput<Job> | null,
  { long = false, yields = long, usesData = true, onPartials }: AnswerOptions = {},
): Answer<JobOutput<Job>> {
  const { store, workers, answers, onResult } = useApp();
  const data = store.data.value;
  const isAsked = input !== null && (!usesData || data?.summary.problem === null);
  const key = answerKey(job, input);
  const [attempt, setAttempt] = useState(0);
  const request = useMemo(() => new AbortController(), [key, data, attempt]);
  const [latest, setLatest] = useState<Outcome<JobOutput<Job>> | null>(null);
  const progress = useSignal<number | null>(null);

  const cached = useMemo(() => answers.get(data, key) as JobOutput<Job> | undefined, [request]);
  const outcome = latest?.request === request ? latest : cached && { request, value: cached };
  const pending = isAsked && !outcome;

  useLayoutEffect(() => {
    if (!isAsked || cached) return;
    const { signal } = request;
    progress.value = null;
    const onProgress = (fraction: number): void => void (progress.value = fraction);
    let pieces: unknown[] = [];
    onPartials?.(pieces);
    const onPartial = (piece: unknown): void => onPartials?.((pieces = [...pieces, piece]));
    const isLarge = usesData && data!.summary.table.rows > MAX_ROWS_HELD_TWICE;
    const lane = long && !isLarge ? workers.long : workers.quick;
    lane.call(job, input, { data: usesData ? data! : undefined, signal, onProgress, onPartial, yields }).then(
      (value) => {
        if (signal.aborted) return;
        answers.set(data, key, value);
        setLatest({ request, value });
      },
      (error: Error) => signal.aborted || setLatest({ request, error }),
    );
    return () => request.abort();
  }, [request]);

  useAwaiting(pending);

  useLayoutEffect(() => {
    if (outcome?.value) onResult?.(job, outcome.value);
  }, [outcome?.value]);

  const shown = useRef<{ source: unknown; value?: JobOutput<Job> }>({ source: null });
  if (!pending) shown.current = { source: data?.source, value: outcome?.value };
  const isSameFile = !usesData || shown.current.source === data?.source;

  return {
    value: isSameFile ? shown.current.value : undefined,
    pending,
    progress,
    error: latest?.request === request ? (latest.error ?? null) : null,
    cancelled: latest?.request === request && Boolean(latest.cancelled),
    cancel() {
      request.abort();
      setLatest({ request, cancelled: true });
    },
    retry: () => setAttempt((count) => count + 1),
  };
}
