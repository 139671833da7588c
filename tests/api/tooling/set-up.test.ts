import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ESLint } from 'eslint';
import { expect, onTestFinished, test } from 'vitest';
import { isAcceptable } from '../../../scripts/references.mjs';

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
  const task = (name: string) =>
    spawnSync(process.execPath, ['scripts/tasks.mjs', name], { cwd: folder, env: { PATH }, encoding: 'utf8' });
  return { folder, task };
}

test('without apt, one message names all that is missing', () => {
  const { status, stderr } = bareMachine({ cmake: '', make: '' }).task('test');
  expect(status).toBe(1);
  expect(stderr.match(/arosm:/g)).toHaveLength(1);
  expect(stderr.match(/(?<= - )\w+/g)).toEqual(['Emscripten', 'a', 'Chromium']);
});

test.skipIf(process.platform === 'win32')('with apt, it says what it installs before it does', () => {
  const { stderr } = bareMachine({
    ninja: '',
    sudo: 'exec "$@"',
    env: 'shift; exec "$@"',
    'apt-cache': 'echo "Candidate: 1.0"',
    'apt-get': 'echo "apt-get $*" >&2',
  }).task('build');
  const [first, second, third] = stderr.split('\n');
  expect(first).toMatch(/^arosm: installing with apt.*: emscripten cmake/);
  expect(second).toMatch(/^apt-get update/);
  expect(third).toMatch(/^apt-get install .* emscripten cmake/);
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
  ['web/data/x.ts', "export * from '../page/ui';", 1],
  ['wasm/x.ts', "await import('../web/data');", 1],
  ['cli/x.ts', "import '../web/worker/jobs';", 1],
  ['web/page/ui/x.ts', "import '../../data';", 0],
])('the linter holds the direction of imports: %s, %s', async (filePath, code, faults) => {
  const [{ messages }] = await new ESLint().lintText(code, { filePath });
  expect(messages.filter(({ ruleId }) => ruleId === 'arosm/import-direction')).toHaveLength(faults);
});

test('CI passes over the two wrong references, and over nothing else', () => {
  const errors =
    'FAIL fit tidy/sleep.csv --response sleep --levels 4,1,2,3 --order 1\n' +
    '     result.se.alpha.1: got 0.6118279994216084, expected 0.609\n';
  const peak =
    'FAIL fit tidy/eu_credit_ratings.csv --response rating --order 1 --persistence\n' +
    '     result.logLik: got -861.2408108274069, expected -1056.099066\n';
  const other = 'FAIL hard fit 3\n     logLik -20, best known -19\n';
  expect(isAcceptable(`${errors}${peak}129 passed, 2 failed\n`)).toBe(true);
  expect(isAcceptable('131 passed, 0 failed\n')).toBe(true);
  expect(isAcceptable(`${errors}${peak}${other}128 passed, 3 failed\n`)).toBe(false);
  expect(isAcceptable(`${errors}${other}129 passed, 2 failed\n`)).toBe(false);
  expect(isAcceptable(`${errors}${peak.replace('861.2', '870.2')}129 passed, 2 failed\n`)).toBe(false);
  expect(isAcceptable(errors + peak)).toBe(false);
  expect(isAcceptable('0 passed, 0 failed\n')).toBe(false);
});

test('the lock file holds no download addresses', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"');
});
