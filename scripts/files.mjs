import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './shell.mjs';

/**
 * Every file at or below these paths, relative to the project's root, in a fixed order.
 * @param {string[]} paths
 * @returns {string[]}
 */
export function filesUnder(paths) {
  return paths.flatMap((path) => {
    const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
    if (!stats?.isDirectory()) return stats ? [path] : [];
    const names = readdirSync(join(ROOT, path)).sort();
    return filesUnder(names.map((name) => join(path, name)));
  });
}

/** @param {string[]} paths */
function fingerprint(paths) {
  const hash = createHash('sha256');
  for (const file of filesUnder(paths)) hash.update(`${file}\0`).update(readFileSync(join(ROOT, file)));
  return hash.digest('hex');
}

/**
 * Calls `make` unless the inputs and the outputs are as its last successful call left them.
 * @param {{ name: string, inputs: string[], outputs: string[] }} step
 * @param {() => void} make
 */
export function whenChanged({ name, inputs, outputs }, make) {
  const stamp = join(ROOT, 'build/stamps', name);
  const before = fingerprint(inputs);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === before + fingerprint(outputs)) return;
  rmSync(stamp, { force: true });
  make();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, before + fingerprint(outputs));
}
