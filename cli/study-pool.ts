import { once } from 'node:events';
import { parentPort, Worker } from 'node:worker_threads';
import { createEngine, InputError, type Engine, type Progressing, type ReplicateOptions } from '../wasm';

type Method = 'fitReplicates' | 'studyDependence';
type Outcome<M extends Method> = ReturnType<Engine[M]>;
type Reply<M extends Method> = { outcome: Outcome<M> } | { problem: string };

interface Request {
  method: Method;
  task: ReplicateOptions;
}

/** A worker's side. Any error but bad input ends the worker, and reaches the pool as its `error` event. */
export async function serveStudyTasks(): Promise<void> {
  const engine = await createEngine();
  parentPort?.on('message', ({ method, task }: Request) => {
    try {
      parentPort?.postMessage({ outcome: engine[method](task) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      parentPort?.postMessage({ problem: error.message });
    }
  });
}

/** Outcomes stand in the order of the tasks, whichever worker took each. */
export async function runOnWorkers<M extends Method>(
  method: M,
  tasks: ReplicateOptions[],
  { entry, workers, onProgress }: Progressing & { entry: URL; workers: number },
): Promise<Outcome<M>[]> {
  const pool = Array.from({ length: Math.min(workers, tasks.length) }, () => new Worker(entry));
  const outcomes: Outcome<M>[] = [];
  const waiting = tasks.entries();
  let done = 0;
  async function work(worker: Worker): Promise<void> {
    for (const [position, task] of waiting) {
      worker.postMessage({ method, task } satisfies Request);
      const [reply] = (await once(worker, 'message')) as [Reply<M>];
      if ('problem' in reply) throw new InputError(reply.problem);
      outcomes[position] = reply.outcome;
      done += 1;
      onProgress?.(done / tasks.length);
    }
  }
  try {
    await Promise.all(pool.map(work));
    return outcomes;
  } finally {
    await Promise.all(pool.map((worker) => worker.terminate()));
  }
}
