// What the npm scripts do: `node scripts/tasks.mjs TASK`. It runs before any package is installed, so it imports none.
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { alongside } from './alongside.mjs';
import { buildBundles } from './build/bundles.mjs';
import { buildCore, configureCore, JOBS, shareCompiledObjects } from './build/core.mjs';
import { clangFormat, clangTidy } from './lint/clang.mjs';
import { checkReferences } from './references.mjs';
import { installNpmPackages, installSystemPackages } from './setup/install.mjs';
import {
  CCACHE,
  FIREFOX,
  FOR_BROWSER,
  FOR_BUILD,
  FOR_LATEX,
  FOR_LINT,
  FOR_NATIVE,
  FOR_R,
  FOR_WEBKIT,
  MSM,
} from './setup/requirements.mjs';
import { ROOT, run, runTool, say, TaskError } from './shell.mjs';

const [taskName, ...taskArguments] = process.argv.slice(2);

/** @param {import('./setup/requirements.mjs').Requirement[]} more What is needed besides the build's own tools. */
function setUpSystem(...more) {
  // npm runs `prepare` unasked and hides its output, so the user could not see what sudo is for.
  installSystemPackages([...FOR_BUILD, ...more], { maySudo: taskName !== 'prepare' });
}

/** @type {typeof setUpSystem} */
function setUp(...more) {
  setUpSystem(...more);
  installNpmPackages();
}

function build() {
  buildCore('wasm');
  buildBundles();
}

/** @param {'native' | 'sanitize'} configuration */
function testCore(configuration) {
  buildCore(configuration);
  const flags = ['--output-on-failure', '--no-tests=error', '--parallel', JOBS];
  run('ctest', ['--test-dir', `build/${configuration}`, ...flags]);
}

function lintText() {
  runTool('prettier', ['--check', '.']);
  runTool('eslint', ['--max-warnings', '0', '.']);
  runTool('tsc', []);
  clangFormat(['--dry-run', '--Werror']);
}

/** @param {string[]} browserOptions */
async function test(...browserOptions) {
  await alongside('test:native', () => {
    installNpmPackages();
    build();
  });
  runTool('vitest', ['run', '--project', 'api']);
  runTool('playwright', ['test', ...browserOptions]);
}

/** npm also calls `prepare` after a plain install in the checkout, which should not start a compiler. */
function isPlainInstall() {
  const { npm_command: command, INIT_CWD: folder = ROOT } = process.env;
  return ['install', 'ci'].includes(command ?? '') && realpathSync(folder) === realpathSync(ROOT);
}

/** @type {Record<string, () => void | Promise<void>>} */
const TASKS = {
  async start() {
    setUp();
    build();
    // In this process, so that stopping `npm start` stops the server.
    const cli = join(ROOT, 'dist/cli/arosm.js');
    process.argv = [process.execPath, cli, 'serve', ...taskArguments];
    await import(pathToFileURL(cli).href);
  },
  dev() {
    setUp();
    buildCore('wasm');
    runTool('vite', taskArguments);
  },
  build() {
    setUp();
    build();
  },
  prepare() {
    if (!isPlainInstall()) TASKS.build();
  },
  async test() {
    setUpSystem(...FOR_NATIVE, ...FOR_BROWSER);
    await test('--project', 'chromium');
  },
  'test:native': () => testCore('native'),
  async lint() {
    setUp(...FOR_NATIVE, ...FOR_LINT);
    lintText();
    await clangTidy();
  },
  format() {
    setUp(...FOR_LINT);
    runTool('prettier', ['--write', '--list-different', '.']);
    clangFormat(['-i']);
  },
  bench() {
    setUp(...FOR_BROWSER, ...FOR_R, MSM);
    build();
    run(process.execPath, ['bench/run.mjs', ...taskArguments]);
  },
  async ci() {
    setUp(...FOR_NATIVE, ...FOR_LINT, ...FOR_R, ...FOR_LATEX, ...FOR_BROWSER, FIREFOX, ...FOR_WEBKIT, CCACHE);
    lintText();
    shareCompiledObjects();
    // Both sides need this, and must not write it at once.
    configureCore('wasm');
    await alongside('ci:core', async () => {
      await test();
      checkReferences();
      runTool('vitest', ['run', '--project', 'install']);
    });
  },
  async 'ci:core'() {
    testCore('sanitize');
    await clangTidy();
  },
};

try {
  if (!Object.hasOwn(TASKS, taskName)) throw new TaskError(`Name a task: ${Object.keys(TASKS).join(', ')}.`);
  await TASKS[taskName]();
} catch (error) {
  if (!(error instanceof TaskError)) throw error;
  say(error.message);
  process.exitCode = 1;
}
