import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { expect, vi } from 'vitest';
import { runProgram } from '../../../cli/program';
import { fromRoot } from '../analysis/support';
import { scratch } from '../scratch';

export { scratch };

export const readJson = (path) => JSON.parse(readFileSync(fromRoot(path), 'utf8'));
export const COMMAND = fromRoot(readJson('package.json').bin.arosm);

const wordsOf = (args) => (typeof args === 'string' ? args.split(' ') : args);

/** Runs the built command in the scratch folder. A string stands for its words. */
export function builtArosm(args, input?) {
  const options = { cwd: scratch('.'), input, encoding: 'utf8', maxBuffer: 1 << 28 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...wordsOf(args)], options);
  return { status, stdout, stderr };
}

/** As `builtArosm`, from the source and in this process: most commands take less time than Node's start. */
export async function arosm(args, input = '') {
  const [stdout, stderr] = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockReturnValue(true),
  );
  vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from(Buffer.from(input)) as never);
  const listeners = process.stdout.listeners('error');
  const [argv, folder] = [process.argv, process.cwd()];
  process.argv = [process.execPath, COMMAND, ...wordsOf(args)];
  process.chdir(scratch('.'));
  try {
    await runProgram(pathToFileURL(COMMAND));
    return { status: process.exitCode ?? 0, stdout: stdout.mock.calls.join(''), stderr: stderr.mock.calls.join('') };
  } finally {
    process.chdir(folder);
    Object.assign(process, { argv, exitCode: undefined });
    for (const added of process.stdout.listeners('error').slice(listeners.length)) process.stdout.off('error', added);
    vi.restoreAllMocks();
  }
}

export async function output(args, input?) {
  const { status, stdout, stderr } = await arosm(args, input);
  expect(status, stderr).toBe(0);
  return stdout;
}

export const json = async (args, input?) => JSON.parse(await output([...wordsOf(args), '--json'], input));

/** Every value in `expected` is in `actual`, and numbers are within the tolerance. */
export function expectClose(actual, expected, tolerance, path = 'result') {
  if (typeof expected === 'number') {
    expect(actual, path).toBeTypeOf('number');
    expect(Math.abs(actual - expected), `${path} is ${actual}, not ${expected}`).toBeLessThanOrEqual(tolerance);
  } else if (expected === null || typeof expected !== 'object') {
    expect(actual, path).toBe(expected);
  } else {
    if (Array.isArray(expected)) expect(actual, path).toHaveLength(expected.length);
    for (const [key, value] of Object.entries(expected)) expectClose(actual[key], value, tolerance, `${path}.${key}`);
  }
}
