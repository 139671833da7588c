import { mkdir, readFile, stat, writeFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { InputError } from '../wasm/errors';
import type { Source } from '../web/analysis/saved/document';

const REASONS = new Map(
  Object.entries({
    ENOENT: 'there is no such file',
    EISDIR: 'it is a folder',
    ENOTDIR: 'a part of the path is no folder',
    EEXIST: 'a part of the path is no folder',
    EACCES: 'permission is denied',
    EROFS: 'the disk is read-only',
    ENOSPC: 'the disk is full',
  }),
);

function fileError(action: string, path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`Cannot ${action} ${path}: ${REASONS.get(code) ?? message}. Check the path.`);
}

async function readStandardInput(checkSize: (bytes: number) => void): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    checkSize((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** "-" is standard input. `checkSize` may refuse the file before it is loaded. */
export async function readSource(path: string, checkSize: (bytes: number) => void): Promise<Source> {
  try {
    if (path === '-') return { name: 'standard input', bytes: await readStandardInput(checkSize) };
    checkSize((await stat(path)).size);
    return { name: basename(path), bytes: await readFile(path) };
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** Makes the folder where need be. The command's own `inputs` are never overwritten. */
export async function writeText(path: string, text: string, inputs: string[]): Promise<void> {
  const [target, ...originals] = await Promise.all([path, ...inputs].map((each) => stat(each).catch(() => null)));
  if (target?.isFile() && originals.some((original) => target.ino === original?.ino && target.dev === original.dev)) {
    throw new InputError(`${path} is the file being read, and would be lost. Choose another name.`);
  }
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text);
  } catch (error) {
    throw fileError('write', path, error);
  }
}
