import type { Engine, Progressing, SeriesData } from '../types';
import {
  Ledger,
  Unfinished,
  type Assignment,
  type Contribution,
  type EngineCall,
  type Role,
  type SharingEngine,
  type TaskResult,
  type TaskResults,
} from './ledger';

/** Workers that start when they are first asked. Each member gets one assignment at a time. */
export interface Crew {
  size: number;
  help(member: number, assignment: Assignment): Promise<Contribution>;
  /** A stage that would take this long alone is worth sharing. */
  worthMs?: number;
}

type Telling = Progressing & { onStep?: (step: unknown) => void };

/** An assignment repeats the call's setting up, so it lasts this long at least; and small ones keep all at work. */
const leastAssignmentMs = (rows: number): number => Math.max(100, rows / 100);
const ASSIGNMENTS_WORTH_SHARING = 4;
const ASSIGNMENTS_PER_MEMBER = 12;
/** Progress is told as each assignment ends, which must not take minutes. */
const MOST_TASKS_PER_ASSIGNMENT = 20;
/** Every helper holds a copy of the data, and all results wait in memory. */
const MOST_ROWS_IN_ALL = 600_000;
const MOST_NUMBERS_IN_A_STAGE = 2e7;

/** One call, which this worker makes alone until a stage proves long. The result is the same either way. */
class SharedCall implements Role {
  private readonly results: TaskResults = [];
  private ledger?: Ledger;
  private outcome?: () => unknown;
  private members: number;
  private readonly leastMs: number;
  private readonly worthMs: number;
  private stepsTold = 0;
  private taskBegan = 0;
  /** The stages before a fork, and when it came; until its second run is begun. */
  private forked?: { stages: number; at: number };
  /** That run, which the last member is at. Without results this worker makes it. */
  private aside?: Promise<TaskResults>;
  private isAtJoin = false;
  private timed = { stage: -1, tasks: 0, ms: 0 };

  constructor(
    private readonly engine: SharingEngine,
    private readonly crew: Crew,
    private readonly call: EngineCall,
  ) {
    const rows = (call.subject as Partial<SeriesData> | undefined)?.y?.length ?? 1;
    this.leastMs = leastAssignmentMs(rows);
    this.worthMs = crew.worthMs ?? ASSIGNMENTS_WORTH_SHARING * this.leastMs;
    this.members = Math.min(crew.size, Math.floor(MOST_ROWS_IN_ALL / rows));
  }

  /** Throws `Unfinished` until `finish` has been awaited. */
  answer(): unknown {
    if (!this.outcome && !this.attempt()) throw new Unfinished();
    return this.outcome!();
  }

  async finish(): Promise<void> {
    do await (this.isAtJoin ? this.takeAside() : this.shareStage());
    while (!this.attempt());
  }

  private attempt(): boolean {
    this.ledger = new Ledger(this.results, this);
    try {
      const value = this.engine.callThrough(this.ledger, { ...this.call, options: this.optionsForRepeat() });
      this.outcome = (): unknown => value;
    } catch (error) {
      if (error instanceof Unfinished) return false;
      this.outcome = (): never => {
        throw error;
      };
    }
    this.results.length = 0;
    return true;
  }

  /** Each attempt passes the earlier steps again. */
  private optionsForRepeat(): EngineCall['options'] {
    const { options } = this.call;
    const { onStep } = { ...options } as Telling;
    if (!onStep) return options;
    let steps = 0;
    const tellNew = (step: unknown): void => {
      if (this.ledger!.isInTask) return onStep(step);
      if (++steps <= this.stepsTold) return;
      this.stepsTold = steps;
      onStep(step);
    };
    return { ...options, onStep: tellNew };
  }

  /** Before a stage's first task, the guess is a quarter of the last one's, which was mostly a whole search. */
  private msPerTask(stage: number): number {
    const { tasks, ms } = this.timed;
    return ms / Math.max(1, tasks) / (stage === this.timed.stage ? 1 : 4);
  }

  fork({ stage }: Ledger): boolean {
    if (!this.aside && !this.results[stage + 1]) this.forked = { stages: stage + 1, at: performance.now() };
    return false;
  }

  join(): boolean {
    this.forked = undefined;
    this.isAtJoin = this.aside !== undefined;
    return !this.isAtJoin;
  }

  /** The second run of a fork is given away once the first has proved long. */
  private setAsideWhenDue(): void {
    if (!this.forked || this.members < 2 || performance.now() - this.forked.at < this.worthMs) return;
    this.aside = this.crew.help(this.members - 1, this.assignment(this.forked.stages)).then(
      ({ results }) => results,
      () => [],
    );
    this.forked = undefined;
  }

  private async takeAside(): Promise<void> {
    this.results.push(...(await this.aside!));
    [this.aside, this.isAtJoin] = [undefined, false];
  }

  private assignment(stages: number, tasks?: Assignment['tasks']): Assignment {
    const { onProgress, onStep, ...options } = { ...this.call.options } as Telling;
    const known = this.results.slice(0, stages);
    return { ...this.call, options, known, tasks, reportsProgress: Boolean(onProgress), reportsSteps: Boolean(onStep) };
  }

  isMine({ stage, task, count }: Ledger): boolean {
    this.setAsideWhenDue();
    this.taskBegan = performance.now();
    if (task > 0 && this.members > 1 && !this.results[stage]![task - 1]) return false;
    const left = count - task;
    return this.members < 2 || left < 2 || left * this.msPerTask(stage) < this.worthMs;
  }

  keeps(result: TaskResult, { stage, count }: Ledger): boolean {
    if (stage !== this.timed.stage) this.timed = { stage, tasks: 0, ms: 0 };
    this.timed.tasks += 1;
    this.timed.ms += performance.now() - this.taskBegan;
    if (count * result.reduce((sum, { length }) => sum + length, 0) > MOST_NUMBERS_IN_A_STAGE) this.members = 1;
    return this.members > 1 || this.aside !== undefined;
  }

  /** Where a helper fails, this worker does the rest, and so meets any bad input in the usual order. */
  private async shareStage(): Promise<void> {
    const { stage, count } = this.ledger!;
    const { onProgress, onStep } = { ...this.call.options } as Telling;
    const results = this.results[stage]!;
    let next = results.length;
    const wanted = Math.max(
      Math.min(count / (ASSIGNMENTS_PER_MEMBER * this.members), MOST_TASKS_PER_ASSIGNMENT),
      this.leastMs / this.msPerTask(stage),
    );
    const size = Math.ceil(Math.min(wanted, (count - next) / this.members));
    const employ = async (member: number): Promise<void> => {
      while (next < count && this.members > 1) {
        const [first, end] = [next, Math.min(count, (next += size))];
        const assignment = this.assignment(stage, { first, end });
        const contribution = await this.crew.help(member, assignment).catch(() => void (this.members = 1));
        for (let task = first; contribution && task < end; task++) results[task] = contribution.results[0][task];
        for (const step of contribution?.steps ?? []) onStep?.(step);
        if (contribution) onProgress?.(contribution.progress);
      }
    };
    const last = this.members - 1;
    const others = Promise.all(Array.from({ length: last }, (_, member) => employ(member)));
    if (this.aside) await Promise.race([this.aside, others]);
    await Promise.all([others, employ(last)]);
  }
}

/**
 * Runs `work` with an engine whose long calls are shared with the crew. The work starts anew after each such call,
 * and its earlier calls then answer at once; so it must make the same calls each time. Progress may fall back.
 */
export async function inParallel<Result>(
  engine: SharingEngine,
  crew: Crew,
  work: (engine: Engine) => Result,
): Promise<Result> {
  const calls: SharedCall[] = [];
  let made = 0;
  const methods = (Object.keys(engine) as (keyof Engine)[]).map((method) => [
    method,
    (subject: unknown, options?: EngineCall['options']): unknown =>
      (calls[made++] ??= new SharedCall(engine, crew, { method, subject, options })).answer(),
  ]);
  for (; ; made = 0) {
    try {
      return work(Object.fromEntries(methods) as Engine);
    } catch (error) {
      if (!(error instanceof Unfinished)) throw error;
      await calls.at(-1)!.finish();
    }
  }
}
