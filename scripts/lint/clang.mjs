import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { configureCore, JOBS } from '../build/core.mjs';
import { filesUnder } from '../files.mjs';
import { outputOf, ROOT, run, say, TaskError } from '../shell.mjs';

const cppFiles = () => filesUnder(['core', 'wasm', 'tests', 'bench']).filter((file) => /\.(cpp|h)$/.test(file));

/** @param {string[]} flags */
export function clangFormat(flags) {
  run('clang-format', [...flags, ...cppFiles()]);
}

/**
 * Where clang-tidy finds a file's compile command. The bindings' lacks what em++ adds by itself.
 * @param {string} file
 */
function compileFlags(file) {
  if (!file.startsWith('wasm')) return ['-p', 'build/native'];
  const sysroot = /--sysroot=\S+/.exec(outputOf('em++', ['--cflags']) ?? '')?.[0];
  if (!sysroot) throw new TaskError('"em++ --cflags" names no sysroot. Check that Emscripten works.');
  const flags = ['--target=wasm32-unknown-emscripten', sysroot, '-iwithsysroot/include/compat'];
  return ['-p', 'build/wasm', ...flags.map((flag) => `--extra-arg=${flag}`)];
}

/** On every source file, and through them on every header. */
export async function clangTidy() {
  configureCore('native');
  configureCore('wasm');
  const waiting = cppFiles().filter((file) => file.endsWith('.cpp'));
  say(`clang-tidy on ${waiting.length} files`);
  const failed = [];

  async function work() {
    for (let file = waiting.pop(); file; file = waiting.pop()) {
      const args = [...compileFlags(file), '--quiet', file];
      try {
        await promisify(execFile)('clang-tidy', args, { cwd: ROOT });
      } catch (error) {
        console.error(error.stdout || error.message);
        failed.push(file);
      }
    }
  }
  await Promise.all(Array.from({ length: Number(JOBS) }, work));
  if (failed.length > 0) throw new TaskError(`clang-tidy objects to ${failed.join(', ')}.`);
}
