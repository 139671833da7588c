import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, vi } from 'vitest';
import { fromRoot } from '../analysis/support';

export const readJson = (path) => JSON.parse(readFileSync(fromRoot(path), 'utf8'));
export const COMMAND = fromRoot(readJson('package.json').bin.arosm);

const folder = mkdtempSync(join(tmpdir(), 'arosm-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** A path in the folder that commands run in; with `content`, a file there. */
export function scratch(name, content?) {
  if (content !== undefined) writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** Runs the built command. A string stands for its words. */
export function arosm(args, input?) {
  const words = typeof args === 'string' ? args.split(' ') : args;
  return spawnSync(process.execPath, [COMMAND, ...words], { cwd: folder, input, encoding: 'utf8', maxBuffer: 1 << 28 });
}

export function output(args, input?) {
  const { status, stdout, stderr } = arosm(args, input);
  expect(status, stderr).toBe(0);
  return stdout;
}

export function json(args, input?) {
  return JSON.parse(output(typeof args === 'string' ? `${args} --json` : [...args, '--json'], input));
}

/** As `json`, from the source and in this process, which spares Node's start. Paths must be whole. */
export async function jsonInProcess(args: string[]) {
  const { runProgram } = await import('../../../cli/program');
  const [stdout, stderr] = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockReturnValue(true),
  );
  const listeners = process.stdout.listeners('error');
  const { argv } = process;
  process.argv = [process.execPath, COMMAND, ...args, '--json'];
  try {
    await runProgram(pathToFileURL(COMMAND));
    expect(process.exitCode ?? 0, stderr.mock.calls.join('')).toBe(0);
    return JSON.parse(stdout.mock.calls.join(''));
  } finally {
    Object.assign(process, { argv, exitCode: undefined });
    for (const added of process.stdout.listeners('error').slice(listeners.length)) process.stdout.off('error', added);
    vi.restoreAllMocks();
  }
}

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
