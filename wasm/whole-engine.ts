import { loadBinary } from '#binary';
import createCore from '#core';
import { instantiateEngine } from './engine';
import type { SharingEngine } from './sharing/ledger';

/** The page and the command line ask one fit many questions, so theirs remembers the latest fits. */
export async function createSharingEngine({ remembersFits = true } = {}): Promise<SharingEngine> {
  return instantiateEngine(createCore, await loadBinary(), remembersFits);
}
