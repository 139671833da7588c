import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

let folder: string | undefined;

/** A path in a folder of the test file's own; with `content`, a file there. */
export function scratch(name: string, content?: string | Uint8Array) {
  folder ??= mkdtempSync(join(tmpdir(), 'arosm-test-'));
  if (content !== undefined) writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export function removeScratch() {
  if (folder) rmSync(folder, { recursive: true });
  folder = undefined;
}
