import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ESLint } from 'eslint';
import { describe, expect, onTestFinished, test } from 'vitest';

/** A copy of the scripts, on a machine whose only programs are these shell scripts. */
function bareMachine(programs: Record<string, string> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'arosm-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync('scripts', join(folder, 'scripts'), { recursive: true });
  const PATH = join(folder, 'bin');
  mkdirSync(PATH);
  for (const [name, body] of Object.entries(programs)) {
    writeFileSync(join(PATH, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  }
  function task(name: string, user = 0) {
    const asUser = `data:text/javascript,process.getuid = () => ${user}`;
    const args = ['--import', asUser, 'scripts/tasks.mjs', name];
    return spawnSync(process.execPath, args, { cwd: folder, env: { PATH }, encoding: 'utf8' });
  }
  return { folder, task };
}

test('without apt, one message names all that is missing', () => {
  const { status, stderr } = bareMachine({ cmake: '', make: '' }).task('test');
  expect(status).toBe(1);
  expect(stderr.match(/arosm:/g)).toHaveLength(1);
  expect(stderr.match(/(?<= - )\w+/g)).toEqual(['Emscripten', 'a', 'Chromium']);
});

describe.skipIf(process.platform === 'win32')('with apt', () => {
  const APT = {
    ninja: '',
    env: 'shift; exec "$@"',
    'apt-cache': 'echo "Candidate: 1.0"',
    'apt-get': 'echo "apt-get $*" >&2',
  };
  const WITH_SUDO = { ...APT, sudo: 'echo "sudo ran"; exec "$@"' };

  test.each([
    ['build', 0, ''],
    ['build', 1000, 'sudo ran\nsudo ran\n'],
    ['prepare', 0, ''],
  ])('%s by user %i says what it installs before it does', (name, user, sudoLog) => {
    const { stdout, stderr } = bareMachine(WITH_SUDO).task(name, user);
    const [first, second, third] = stderr.split('\n');
    expect(first).toMatch(/^arosm: installing with apt.*: emscripten cmake/);
    expect(second).toMatch(/^apt-get update/);
    expect(third).toMatch(/^apt-get install .* emscripten cmake/);
    expect(stdout).toBe(sudoLog);
  });

  test('an optional package that apt does not offer is no reason to call it', () => {
    const present = { emcmake: '', cmake: '', 'c++': '', chromium: '', npm: 'echo "npm ran" >&2; exit 1' };
    const { stdout, stderr } = bareMachine({ ...WITH_SUDO, ...present, 'apt-cache': '' }).task('test', 1000);
    expect(stderr).toContain('npm ran');
    expect(stdout + stderr).not.toMatch(/sudo|apt/);
  });

  test.each([
    ['prepare', WITH_SUDO, /^ {2}sudo sh -c 'apt-get update && apt-get install .* emscripten cmake.*'$/],
    ['build', APT, /^ {2}apt-get update && apt-get install .* emscripten cmake/],
  ])('%s without root runs nothing, and gives the one command', (name, programs, command) => {
    const { status, stdout, stderr } = bareMachine(programs).task(name, 1000);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr.trimEnd().split('\n')).toEqual([
      expect.stringContaining('needs root'),
      expect.stringMatching(command),
    ]);
  });
});

test('a step runs again only if its inputs or outputs changed, or it failed', async () => {
  const { folder } = bareMachine();
  const { whenChanged } = await import(pathToFileURL(join(folder, 'scripts/files.mjs')).href);
  const write = (file: string, text: string) => writeFileSync(join(folder, file), text);
  const step = { name: 'copy', inputs: ['in'], outputs: ['out'] };
  function runs() {
    let hasRun = false;
    whenChanged(step, () => ((hasRun = true), write('out', 'made')));
    return hasRun;
  }
  write('in', 'one');
  expect([runs(), runs()]).toEqual([true, false]);
  write('in', 'two');
  expect([runs(), runs()]).toEqual([true, false]);
  rmSync(join(folder, 'out'));
  expect(() => whenChanged(step, () => (write('out', 'made'), JSON.parse('')))).toThrow();
  expect([runs(), runs()]).toEqual([true, false]);
});

test.each([
  [0, '', null],
  [1, '', 'The task side failed'],
  [0, 'the work failed', 'the work failed'],
])('a task alongside that ends with %i, beside %j, is awaited and shown', (code, workError, failure) => {
  const { folder } = bareMachine();
  writeFileSync(join(folder, 'scripts/tasks.mjs'), `console.log('from the side'); process.exitCode = ${code};`);
  const program = `
    import { alongside } from './scripts/alongside.mjs';
    await alongside('side', () => { if ('${workError}') throw new Error('${workError}'); });`;
  const args = ['--input-type=module', '--eval', program];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  expect(stderr).toContain('from the side');
  expect(status).toBe(failure ? 1 : 0);
  if (failure) expect(stderr).toContain(`Error: ${failure}`);
});

test.each([
  ['web/data/x.ts', "export * from '../page/ui';", 1],
  ['web/data/table/x.ts', "import '../series/reader';", 1],
  ['web/data/series/x.ts', "import '../guess/sample';", 0],
  ['wasm/x.ts', "await import('../web/data');", 1],
  ['cli/x.ts', "import '../web/worker/jobs';", 1],
  ['web/page/ui/x.ts', "import '../../data';", 0],
])('the linter holds the direction of imports: %s, %s', async (filePath, code, faults) => {
  const [{ messages }] = await new ESLint().lintText(code, { filePath });
  expect(messages.filter(({ ruleId }) => ruleId?.endsWith('-direction'))).toHaveLength(faults);
});

test.each([
  ["import '../levels/order';", 1],
  ["import './../limits';", 1],
  ["export * from '../cells/dates';", 1],
  ["await import('../guess/signs');", 1],
  ["import type { Table } from '../types'; import './names';", 0],
])('the linter keeps live rules out of the guesses of version 1: %s', async (code, faults) => {
  const [{ messages }] = await new ESLint().lintText(code, { filePath: 'web/data/version-1/x.ts' });
  expect(messages.filter(({ message }) => message.includes('frozen'))).toHaveLength(faults);
});

test('the lock file holds no download addresses', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"');
});
