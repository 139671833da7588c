// The worker's entry: it answers one request at a time.
import { fitEngine, wholeEngine } from '#engines';
import { InputError } from '../../wasm/errors';
import { PageCrew } from './crew';
import { failureKind, LoadError } from './failure';
import { HeldData } from './held-data';
import { JOBS, type JobContext } from './jobs';
import type { Help, Reply, Request } from './protocol';

const PROGRESS_INTERVAL_MS = 50;

const held = new HeldData();
const crew = new PageCrew(reply);
// It loads while the first file is read. A failure is reported to the first job that needs the engine.
fitEngine().catch(() => undefined);

function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

function reply(message: Reply, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

function loaded<Loaded>(loading: Promise<Loaded>): Promise<Loaded> {
  return loading.catch((error: unknown) => Promise.reject(new LoadError(asError(error).message)));
}

function contextOf({ data }: Request): JobContext {
  let reported = { at: 0, fraction: 0 };
  return {
    crew,
    engine: () => loaded(wholeEngine()),
    fitEngine: () => loaded(fitEngine()),
    summary: async () => (await held.read(data)).summary,
    async dataset() {
      const { dataset, summary } = await held.read(data);
      if (!dataset) throw new InputError(summary.problem?.message);
      return dataset;
    },
    provisional: () => held.read(data).then(({ dataset, provisional }) => dataset ?? provisional ?? null),
    onProgress(fraction) {
      if (fraction < reported.fraction || performance.now() - reported.at < PROGRESS_INTERVAL_MS) return;
      reported = { at: performance.now(), fraction };
      reply({ type: 'progress', fraction });
    },
    onPartial: (value) => reply({ type: 'partial', value }),
  };
}

/** Typed arrays at the top of a result are the job's own copies, so they are moved rather than copied again. */
function buffersOf(result: unknown): Transferable[] {
  const fields: unknown[] = typeof result === 'object' && result ? Object.values(result) : [];
  return fields.flatMap((field) => (ArrayBuffer.isView(field) ? [field.buffer as ArrayBuffer] : []));
}

addEventListener('message', async ({ data: request }: MessageEvent<Request | Help>) => {
  if ('member' in request) return crew.receive(request);
  try {
    if (request.data?.bytes) held.receive(request.data.bytes);
    const value = await JOBS[request.job](contextOf(request), request.input as never);
    reply({ type: 'result', value }, buffersOf(value));
  } catch (thrown) {
    const error = asError(thrown);
    reply({ type: 'failure', kind: failureKind(error), message: error.message });
  }
});
