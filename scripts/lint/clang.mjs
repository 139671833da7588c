import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { configureCore, JOBS } from '../build/core.mjs';
import { filesUnder } from '../files.mjs';
import { ROOT, run, say, TaskError } from '../shell.mjs';

const cppFiles = () => filesUnder(['core', 'wasm', 'tests', 'bench']).filter((file) => /\.(cpp|h)$/.test(file));

/** @param {string[]} flags */
export function clangFormat(flags) {
  run('clang-format', [...flags, ...cppFiles()]);
}

export async function clangTidy() {
  configureCore('native');
  const waiting = filesUnder(['core']).filter((file) => file.endsWith('.cpp'));
  say(`clang-tidy on ${waiting.length} files`);
  const failed = [];

  async function work() {
    for (let file = waiting.pop(); file; file = waiting.pop()) {
      try {
        await promisify(execFile)('clang-tidy', ['-p', 'build/native', '--quiet', file], { cwd: ROOT });
      } catch (error) {
        console.error(error.stdout || error.message);
        failed.push(file);
      }
    }
  }
  await Promise.all(Array.from({ length: Number(JOBS) }, work));
  if (failed.length > 0) throw new TaskError(`clang-tidy objects to ${failed.join(', ')}.`);
}
