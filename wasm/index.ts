import type { Engine } from './types';
import { createSharingEngine } from './whole-engine';

export { InputError } from './errors';
export type * from './types';

/** Starts an engine with a memory of its own. It needs no options, no files and no cleaning up. */
export function createEngine(): Promise<Engine> {
  return createSharingEngine({ remembersFits: false });
}
