import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, test } from 'vitest';
import { findProgram } from '../../scripts/find-program.mjs';
import { expectLogLikelihood, ROOT, scratchProject, Y } from './support';

const CMAKE_LISTS = `
  cmake_minimum_required(VERSION 3.16)
  project(user CXX)
  find_package(arosm REQUIRED)
  add_executable(user main.cpp)
  target_link_libraries(user arosm::core)`;

const PROGRAM = `
  #include <arosm/arosm.h>
  #include <cstdio>
  int main() {
    const arosm::Data data{.levels = {"low", "high"}, .y = {${Y}}};
    std::printf("%.6f", arosm::fit(data).logLik);
  }`;

const project = scratchProject();

test('the core installs as a plain CMake library', () => {
  // The set-up installs Ninja, so Make, which is CMake's default, may be absent.
  if (findProgram('ninja')) project.env.CMAKE_GENERATOR = 'Ninja';
  const cmake = (...args: string[]) => project.run('cmake', ...args);
  // Beside build/native, the compiler's commands are the same as there, and CI's cache of objects answers them.
  mkdirSync(join(ROOT, 'build'), { recursive: true });
  const build = mkdtempSync(join(ROOT, 'build/plain-'));
  onTestFinished(() => rmSync(build, { recursive: true, force: true }));
  project.env.CCACHE_BASEDIR = ROOT;
  cmake('-S', ROOT, '-B', build);
  cmake('--build', build, '--parallel', String(availableParallelism()));
  cmake('--install', build, '--prefix', `${project.folder}/prefix`);
  rmSync(build, { recursive: true });

  project.write('user/CMakeLists.txt', CMAKE_LISTS);
  project.write('user/main.cpp', PROGRAM);
  cmake('-S', 'user', '-B', 'user/build', `-DCMAKE_PREFIX_PATH=${project.folder}/prefix`);
  cmake('--build', 'user/build');
  expectLogLikelihood(project.run('user/build/user'));
});
