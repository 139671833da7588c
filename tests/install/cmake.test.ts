import { availableParallelism } from 'node:os';
import { test } from 'vitest';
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
  cmake('-S', ROOT, '-B', 'core');
  cmake('--build', 'core', '--parallel', String(availableParallelism()));
  cmake('--install', 'core', '--prefix', `${project.folder}/prefix`);

  project.write('user/CMakeLists.txt', CMAKE_LISTS);
  project.write('user/main.cpp', PROGRAM);
  cmake('-S', 'user', '-B', 'user/build', `-DCMAKE_PREFIX_PATH=${project.folder}/prefix`);
  cmake('--build', 'user/build');
  expectLogLikelihood(project.run('user/build/user'));
});
