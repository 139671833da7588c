import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, expect } from 'vitest';
import { findProgram } from '../../scripts/find-program.mjs';
import { CSV, LOG_LIKELIHOOD } from '../browser/hosting/series';

export const ROOT = resolve('.');
export const Y = CSV.split('\n').slice(1).map(Number);

/** A user's shell knows nothing of the npm script or the test runner that started this. */
const userEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD$|NODE_ENV$|VITEST)/.test(name)),
);

/** A folder outside the checkout, removed after the tests of the calling file. */
export function scratchProject() {
  const folder = mkdtempSync(join(tmpdir(), 'arosm-install-'));
  const env = { ...userEnvironment };
  afterAll(() => rmSync(folder, { recursive: true }));

  return {
    folder,
    env,
    write(file: string, content: string) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), content);
    },
    run(program: string, ...args: string[]) {
      try {
        return execFileSync(program, args, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' });
      } catch (error) {
        throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
      }
    },
    /** Leaves only these programs on PATH. */
    allowOnly(...programs: string[]) {
      env.PATH = join(folder, '.path');
      mkdirSync(env.PATH);
      for (const name of programs) symlinkSync(findProgram(name)!, join(env.PATH, name));
    },
    /** Runs a server for as long as `use` takes, which gets the address that it prints. */
    async serving([program, ...args]: string[], use: (url: string) => Promise<void>) {
      const server = spawn(program, args, { cwd: folder, env: { ...env, NO_COLOR: '1' }, detached: true });
      const url = await new Promise<string>((found, reject) => {
        server.stdout.on('data', (text) => String(text).replace(/http:\/\/\S+\//, (match) => (found(match), match)));
        server.on('exit', (code) => reject(new Error(`${args.join(' ')} ended with ${code}`)));
      });
      try {
        await use(url);
      } finally {
        process.kill(-server.pid!);
      }
    },
  };
}

export type Project = ReturnType<typeof scratchProject>;

export function expectLogLikelihood(value: unknown) {
  expect(Number(value)).toBeCloseTo(LOG_LIKELIHOOD[1], 4);
}
