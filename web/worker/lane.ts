import type { Progressing } from '../../wasm/types';
import type { Source } from '../analysis/saved/document';
import { failureError, type FailureKind } from './failure';
import type { DataRecipe, Help, JobInput, JobName, JobOutput, Reply, Request } from './protocol';
import { spawnWorker } from './spawn';

interface CallOptions extends Progressing {
  data?: DataRecipe;
  signal?: AbortSignal;
  /** Lets the calls that are waiting with it go first. */
  yields?: boolean;
  /** Gets each piece of the result that the job sends ahead. */
  onPartial?: (value: unknown) => void;
}

interface Call extends CallOptions {
  job: JobName;
  input: unknown;
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

/**
 * One worker and its queue. The worker starts when first needed, and again after it has crashed or been ended.
 * An aborted call rejects at once. If it is running, it has `patienceMs` to end by itself, which spares a restart.
 */
export class Lane {
  private worker?: Worker;
  private heldSource?: Source;
  private running?: Call;
  private queue: Call[] = [];
  /** They share the running call, and end with it. */
  private helpers: Lane[] = [];
  private endTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly patienceMs: number) {}

  call<Job extends JobName>(job: Job, input: JobInput<Job>, options: CallOptions = {}): Promise<JobOutput<Job>> {
    const { signal } = options;
    const settled = new AbortController();
    return new Promise<JobOutput<Job>>((resolve, reject) => {
      signal?.throwIfAborted();
      const call: Call = { job, input, ...options, resolve, reject };
      signal?.addEventListener('abort', () => this.abort(call), { signal: settled.signal });
      this.queue.push(call);
      if (call.yields) queueMicrotask(() => this.startNext());
      else this.startNext();
    }).finally(() => settled.abort());
  }

  /** Starts the worker, which begins to load the engine. A failure is left for the first real call to report. */
  warmUp(): void {
    this.call('ready', {}).catch(() => undefined);
  }

  /** Ends the worker and every call. */
  dispose(): void {
    const calls = [this.running, ...this.queue];
    this.queue = [];
    this.endWorker();
    for (const call of calls) call?.reject(new DOMException('The worker was closed.', 'AbortError'));
  }

  private abort(call: Call): void {
    call.reject(call.signal?.reason);
    this.queue = this.queue.filter((other) => other !== call);
    if (call === this.running) this.endTimer = setTimeout(() => this.endWorker(), this.patienceMs);
  }

  private startNext(): void {
    if (this.running) return;
    this.running = this.queue.find(({ yields }) => !yields) ?? this.queue[0];
    this.queue = this.queue.filter((call) => call !== this.running);
    if (!this.running) return;
    const { job, input, data } = this.running;
    try {
      this.worker ??= this.startWorker();
      // Moving a copy holds up the page less than having the bytes cloned.
      const bytes = data?.source === this.heldSource ? undefined : data?.source.bytes.slice();
      const vetted = data?.source.vetted;
      const isVetted = !!vetted && vetted.table === data.table && vetted.series === data.series;
      const request: Request = {
        job,
        input,
        data: data && { bytes, table: data.table, series: data.series, isVetted },
      };
      this.worker.postMessage(request, bytes ? [bytes.buffer] : []);
      this.heldSource = data?.source ?? this.heldSource;
    } catch (error) {
      this.fail(this.worker ? 'crash' : 'load', (error as Error).message);
    }
  }

  private startWorker(): Worker {
    const worker = spawnWorker();
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    worker.onmessageerror = () => this.fail('crash', 'its answer could not be read');
    worker.onerror = (event) => {
      event.preventDefault();
      // A script that cannot be fetched gives a bare event, without a message.
      if (event.message) this.fail('crash', event.message);
      else this.fail('load', 'its script did not arrive');
    };
    return worker;
  }

  private receive(reply: Reply): void {
    if (reply.type === 'failure') this.fail(reply.kind, reply.message);
    else if (reply.type === 'help') void this.help(reply);
    else if (reply.type === 'result') {
      this.running?.resolve(reply.value);
      this.release();
    } else if (!this.running?.signal?.aborted) {
      if (reply.type === 'partial') this.running?.onPartial?.(reply.value);
      else this.running?.onProgress?.(reply.fraction);
    }
  }

  private async help({ member, assignment }: Extract<Reply, { type: 'help' }>): Promise<void> {
    const call = this.running;
    const helper = (this.helpers[member] ??= new Lane(0));
    const contribution = await helper.call('contribute', assignment, { signal: call?.signal }).catch(() => undefined);
    if (call === this.running && !call?.signal?.aborted)
      this.worker?.postMessage({ member, contribution } satisfies Help);
  }

  private fail(kind: FailureKind, detail: string): void {
    this.running?.reject(failureError(kind, detail));
    if (kind === 'input') this.release();
    else this.endWorker();
  }

  private endWorker(): void {
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.worker = this.heldSource = undefined;
    this.release();
  }

  private release(): void {
    clearTimeout(this.endTimer);
    for (const helper of this.helpers.splice(0)) helper?.dispose();
    this.running = undefined;
    this.startNext();
  }
}
