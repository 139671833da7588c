import { InputError } from '../../wasm/errors';

/** After a failure of any kind but `input`, the worker's memory cannot be trusted. */
export type FailureKind = 'input' | 'load' | 'memory' | 'crash';

const MESSAGES: Record<Exclude<FailureKind, 'input'>, (detail: string) => string> = {
  load: (detail) => `The engine could not be loaded (${detail}). Check the connection and try again.`,
  memory: () => 'The browser ran out of memory. Try a simpler model or fewer rows.',
  crash: (detail) => `The computation stopped unexpectedly (${detail}).`,
};

export function failureError(kind: FailureKind, detail: string): Error {
  if (kind === 'input') return new InputError(detail);
  return new Error(`${MESSAGES[kind](detail.replace(/\.$/, ''))} Your analysis is intact.`);
}

export class LoadError extends Error {}

export function failureKind(error: Error): FailureKind {
  if (error instanceof InputError) return 'input';
  if (/out of memory|\bOOM\b|bad_alloc|allocat|enlarge memory/i.test(error.message)) return 'memory';
  return error instanceof LoadError ? 'load' : 'crash';
}
