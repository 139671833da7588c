import { batch, signal } from '@preact/signals';
import type { DependenceSummary, Replicate } from '../../../wasm/types';
import { dependenceTasks, estimatorTasks, studiesOf, type Finished } from '../../analysis/lab/studies';
import type { ResultOf } from '../../analysis/results/sections';
import type { Settings } from '../../analysis/saved/settings';
import { runPool } from '../../worker/pool';
import type { Workers } from '../../worker/workers';
import { isSame } from './editor';

export type StudyName = 'estimatorStudy' | 'dependenceStudy';

/** The least time between two drawings of a study that is under way. */
const REDRAW_MS = 200;

interface Plan<Name extends StudyName, Output> {
  taskCount(study: Settings[Name]): number;
  perform(
    study: Settings[Name],
    signal: AbortSignal,
    onResult: (output: Output, task: number) => void,
  ): Promise<unknown>;
  summarize(study: Settings[Name], finished: Finished<Output>, signal: AbortSignal): Promise<ResultOf[Name]>;
}

/** A study on the pool of workers. It runs on while another view is shown. */
export class StudyRun<Name extends StudyName, Output = unknown> {
  readonly status = signal<'idle' | 'running' | 'done' | 'cancelled' | 'failed'>('idle');
  /** Of the tasks that have finished so far. */
  readonly result = signal<ResultOf[Name] | undefined>(undefined);
  readonly progress = signal<number | null>(null);
  readonly error = signal<Error | null>(null);
  /** What was last started. */
  design?: Settings[Name];
  /** How many views show it. With none, it is summarized only at the end, so as not to hold up the other views. */
  watchers = 0;
  private request?: AbortController;

  constructor(private readonly plan: Plan<Name, Output>) {}

  async start(study: Settings[Name]): Promise<void> {
    this.request?.abort();
    this.design = study;
    const request = (this.request = new AbortController());
    batch(() => {
      this.status.value = 'running';
      this.progress.value = this.error.value = null;
    });
    try {
      await this.fill(study, request.signal);
      this.status.value = 'done';
    } catch (error) {
      if (request.signal.aborted) return;
      request.abort();
      batch(() => {
        this.result.value = undefined;
        this.error.value = error as Error;
        this.status.value = 'failed';
      });
    }
  }

  cancel(): void {
    if (this.status.peek() !== 'running') return;
    this.request?.abort();
    this.status.value = 'cancelled';
  }

  private async fill(study: Settings[Name], signal: AbortSignal): Promise<void> {
    const taskCount = this.plan.taskCount(study);
    const finished: Output[] = [];
    let [done, drawn] = [0, 0];
    const pool = this.plan.perform(study, signal, (output, task) => {
      finished[task] = output;
      this.progress.value = ++done / taskCount;
    });
    // A failure is met in the race below; this keeps it from counting as unhandled before then.
    pool.catch(() => undefined);
    while (drawn < taskCount) {
      await Promise.race([pool, new Promise((resume) => setTimeout(resume, REDRAW_MS))]);
      if (done === drawn || (this.watchers === 0 && done < taskCount)) continue;
      drawn = done;
      const result = await this.plan.summarize(study, [...finished], signal);
      signal.throwIfAborted();
      this.result.value = result;
    }
  }
}

export type StudyRuns = {
  estimatorStudy: StudyRun<'estimatorStudy', Replicate[]>;
  dependenceStudy: StudyRun<'dependenceStudy', DependenceSummary>;
};

function createRuns({ quick: lane, lifetime }: Workers): StudyRuns {
  const runs: StudyRuns = {
    estimatorStudy: new StudyRun({
      taskCount: (study) => estimatorTasks(study).length,
      perform: (study, signal, onResult) => runPool('fitReplicates', estimatorTasks(study), { signal, onResult }),
      summarize: (study, finished, signal) => lane.call('estimatorStudy', { study, finished }, { signal }),
    }),
    dependenceStudy: new StudyRun({
      taskCount: (study) => dependenceTasks(study).length,
      perform: (study, signal, onResult) => runPool('studyDependence', dependenceTasks(study), { signal, onResult }),
      summarize: (study, finished, signal) => lane.call('dependenceStudy', { study, finished }, { signal }),
    }),
  };
  lifetime.addEventListener('abort', () => Object.values(runs).forEach((run) => run.cancel()));
  return runs;
}

const RUNS = new WeakMap<Workers, StudyRuns>();

/** Those of one instance of the page. */
export function studyRuns(workers: Workers): StudyRuns {
  if (!RUNS.has(workers)) RUNS.set(workers, createRuns(workers));
  return RUNS.get(workers)!;
}

/** The results of the studies that have been run to the end, with the designs that the settings hold. */
export function finishedStudies(workers: Workers, settings: Settings): Partial<Pick<ResultOf, StudyName>> {
  const finished = Object.entries(studyRuns(workers)).filter(
    ([name, { status, result }]) =>
      status.peek() === 'done' && isSame(result.peek()?.study, studiesOf(settings)[name as StudyName]),
  );
  return Object.fromEntries(finished.map(([name, { result }]) => [name, result.peek()]));
}
