import { loadBinary } from '#binary';
import createCore from '#core';
import { instantiateEngine } from './engine';
import type { Engine } from './types';

export { InputError } from './errors';
export type * from './types';

/** Starts an engine with a memory of its own. It needs no options, no files and no cleaning up. */
export async function createEngine(): Promise<Engine> {
  return instantiateEngine(createCore, await loadBinary());
}
