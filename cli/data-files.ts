// The FILE arguments and --join → the one file that an analysis holds.
import { existsSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { InputError } from '../wasm/errors';
import { looksLikeAnalysis, type Source } from '../web/analysis/saved/document';
import { checkFileSize } from '../web/data';
import type { Gathered, Gathering } from '../web/data/table/files/gather';
import { readSource } from './files';

/** Each is named by its whole path, of which only what tells them apart is kept. */
export async function readDataFiles(paths: string[]): Promise<Source[]> {
  const files = new Map<string, Source>();
  let size = 0;
  for (const path of paths) {
    const full = resolve(path).split(sep).join('/');
    if (files.has(full)) throw new InputError(`${path} is given twice. Give each file once.`);
    const file = await readSource(path, (bytes) =>
      checkFileSize(size + bytes, size > 0 ? 'The sum of the files' : undefined),
    );
    if (paths.length === 1 && looksLikeAnalysis(file))
      throw new InputError(`${path} is JSON, not a table. If it is a saved analysis, use "arosm run ${path}".`);
    size += file.bytes.length;
    files.set(full, paths.length > 1 && path !== '-' ? { ...file, name: full } : file);
  }
  return [...files.values()];
}

/** `join` is a path, or else the name of one of the files. */
export async function gatherWith(gathering: Gathering, join: string | undefined): Promise<Gathered> {
  const { gather } = await import('../web/data/table/files/gather');
  if (join === undefined) return gather(gathering);
  const inner = existsSync(join) || join === '-' ? null : await gather({ files: gathering.files });
  if (inner && inner.count > 1) return { ...inner, join };
  return gather({ ...gathering, sheet: await readSource(join, checkFileSize) });
}
