// How workers share one call of the engine: core/include/arosm/sharing.h has the idea.
import type { Engine } from '../types';

export type TaskResult = Float64Array[];
/** [stage][task], as far as they are known. */
export type TaskResults = (TaskResult | undefined)[][];

/** Thrown by a call that stops at a stage whose other tasks are not known yet. */
export class Unfinished extends Error {}

/** What one worker does of a call. */
export interface Role {
  isMine(ledger: Ledger): boolean;
  keeps?(result: TaskResult, ledger: Ledger): boolean;
  /** As in the core: whether it does only the second of two runs of stages, and whether it may go on to that. */
  fork?(ledger: Ledger): boolean;
  join?(ledger: Ledger): boolean;
}

/** The core calls `turnOf` for every task in order, and `record` after each that it was given. */
export class Ledger {
  stage = -1;
  task = 0;
  count = 0;
  /** What a task tells is told once, by its worker. Every worker and every attempt passes all else. */
  isInTask = false;

  constructor(
    private readonly results: TaskResults,
    private readonly role: Role,
  ) {}

  turnOf(task: number, count: number): TaskResult | boolean {
    if (task === 0) this.results[++this.stage] ??= [];
    [this.task, this.count] = [task, count];
    return this.results[this.stage]![task] ?? (this.isInTask = this.role.isMine(this));
  }

  record(result: TaskResult): void {
    this.isInTask = false;
    if (this.role.keeps?.(result, this) ?? true) this.results[this.stage]![this.task] = result;
  }

  fork(): boolean {
    return this.role.fork?.(this) ?? false;
  }

  join(): boolean {
    return this.role.join?.(this) ?? true;
  }
}

export interface EngineCall {
  method: keyof Engine;
  subject: unknown;
  options?: Record<string, unknown>;
}

export interface SharingEngine extends Engine {
  callThrough(ledger: Ledger, call: EngineCall): unknown;
}

/** It holds no functions, so it can be posted. */
export interface Assignment extends EngineCall {
  known: TaskResults;
  /** Of the stage that follows those that are known. Without them: the whole second run of the fork that follows. */
  tasks?: { first: number; end: number };
  reportsProgress: boolean;
  reportsSteps: boolean;
}

export interface Contribution {
  /** Of the stages after those that were known. */
  results: TaskResults;
  /** Of the whole call, at the last of these tasks. */
  progress: number;
  /** Those that these tasks told. */
  steps: unknown[];
}

/** A helper's side. */
export function contribute(engine: SharingEngine, assignment: Assignment): Contribution {
  const { known, tasks } = assignment;
  const results = [...known];
  const ledger = new Ledger(results, {
    isMine: ({ stage, task }) => !tasks || (stage === known.length && task >= tasks.first && task < tasks.end),
    fork: () => !tasks,
  });
  let progress = 0;
  const onProgress = assignment.reportsProgress ? (fraction: number): number => (progress = fraction) : undefined;
  const steps: unknown[] = [];
  const onStep = assignment.reportsSteps ? (step: unknown): unknown => ledger.isInTask && steps.push(step) : undefined;
  try {
    engine.callThrough(ledger, { ...assignment, options: { ...assignment.options, onProgress, onStep } });
  } catch (error) {
    if (!(error instanceof Unfinished)) throw error;
  }
  return { results: results.slice(known.length), progress, steps };
}
