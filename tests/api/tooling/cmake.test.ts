import { spawnSync } from 'node:child_process';
import { lstatSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findProgram } from '../../../scripts/find-program.mjs';

/** Configures a project of these files that includes one of cmake/, and gives the value of a variable after it. */
function configure(module: string, settings: string[], variable: string, files: Record<string, string> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'arosm-cmake-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const lists = `
    cmake_minimum_required(VERSION 3.21)
    project(probe NONE)
    ${settings.map((setting) => `set(${setting} CACHE STRING "")`).join('\n')}
    include([[${resolve('cmake', module)}]])
    file(WRITE value.txt "\${${variable}}")`;
  for (const [file, text] of Object.entries({ ...files, 'CMakeLists.txt': lists })) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
  const generator = findProgram('ninja') ? ['-G', 'Ninja'] : [];
  const { status, stderr } = spawnSync('cmake', ['-S', '.', '-B', 'build', ...generator], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect(status, stderr).toBe(0);
  return readFileSync(join(folder, 'value.txt'), 'utf8').split(';');
}

test('the headers of LBFGS++ are copied whole and alone, with no symbolic link', () => {
  const files = { 'lib/LBFGSB.h': 'solver', 'lib/LBFGSpp/Param.h': 'part', 'lib/stdio.h': 'the host’s' };
  const settings = ['AROSM_EIGEN_DIR eigen', 'AROSM_LBFGS_DIR ${PROJECT_SOURCE_DIR}/lib'];
  const [, headers] = configure('dependencies.cmake', settings, 'AROSM_DEPENDENCY_INCLUDES', files);
  expect(lstatSync(join(headers, 'LBFGSB.h')).isFile()).toBe(true);
  expect(lstatSync(join(headers, 'LBFGSpp')).isDirectory()).toBe(true);
  expect(readFileSync(join(headers, 'LBFGSpp/Param.h'), 'utf8')).toBe('part');
  expect(lstatSync(join(headers, 'stdio.h'), { throwIfNoEntry: false })).toBeUndefined();
});

test.each([
  ['3.1.6', ['-sTOTAL_STACK=5242880']],
  ['3.1.26', ['-sTOTAL_STACK=5242880']],
  ['3.1.27', ['-sSTACK_SIZE=5242880']],
  ['3.1.74', ['-sSTACK_SIZE=5242880']],
  ['4.0.0', ['-sWASM_LEGACY_EXCEPTIONS=1', '-sSTACK_SIZE=5242880']],
  ['6.0.1', ['-sWASM_LEGACY_EXCEPTIONS=1', '-sSTACK_SIZE=5242880']],
  ['6.0.3', ['-sWASM_LEGACY_EXCEPTIONS=1', '-sSTACK_SIZE=5242880']],
  ['6.0.2', ['-sWASM_LEGACY_EXCEPTIONS=1', '-sSTACK_SIZE=5242880', '-sGROWABLE_ARRAYBUFFERS=0']],
  ['7.0.1', ['-sWASM_LEGACY_EXCEPTIONS=1', '-sSTACK_SIZE=5242880']],
])('Emscripten %s is given its settings by the names that it knows', (version, expected) => {
  const options = configure('emscripten.cmake', [`EMSCRIPTEN_VERSION ${version}`], 'AROSM_WASM_LINK_OPTIONS');
  expect(options.filter((option) => /STACK|LEGACY|GROWABLE/.test(option))).toEqual(expected);
  expect(options).toContain('-sINCOMING_MODULE_JS_API=wasmBinary,locateFile');
});
