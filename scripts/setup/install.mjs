import { delimiter, join } from 'node:path';
import { whenChanged } from '../files.mjs';
import { findProgram } from '../find-program.mjs';
import { outputOf, run, say, TaskError } from '../shell.mjs';

/** @typedef {import('./requirements.mjs').Requirement} Requirement */

const isRoot = () => process.getuid?.() === 0;

/** @param {string[]} args */
function aptGet(args) {
  const command = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', ...args];
  const [program, ...rest] = isRoot() ? command : ['sudo', ...command];
  run(program, rest);
}

/** @param {string} name */
const aptOffers = (name) => /Candidate: (?!\(none\))/.test(outputOf('apt-cache', ['policy', name]) ?? '');

/**
 * @param {Requirement[]} missing
 * @param {boolean} maySudo
 */
function installWithApt(missing, maySudo) {
  const names = missing.map(({ apt }) => apt[0]).join(' ');
  const hasSudo = Boolean(findProgram('sudo'));
  // Ubuntu lacks some optional packages, and must not ask for them on every run.
  if (missing.every(({ optional, apt }) => optional && !apt.some(aptOffers))) return;
  if (!isRoot() && !(maySudo && hasSudo)) {
    if (missing.every(({ optional }) => optional)) return;
    const command = `apt-get update && apt-get install --no-install-recommends ${names}`;
    const remedy = hasSudo
      ? `this, then try again:\n  sudo sh -c '${command}'`
      : `this as root, then try again:\n  ${command}`;
    throw new TaskError(`Packages are missing, and installing them needs root. Run ${remedy}`);
  }
  say(`installing with apt${isRoot() ? '' : ' (through sudo)'}: ${names}`);
  try {
    aptGet(['update', '-qq']);
  } catch {
    say('some package lists could not be updated; going on with those at hand');
  }
  const offered = missing.flatMap(({ apt }) => apt.find(aptOffers) ?? []);
  if (offered.length > 0) aptGet(['install', '-y', '-qq', '--no-install-recommends', ...offered]);
}

/** An emsdk that is installed but not activated in this shell. */
function useEmsdk() {
  const { EMSDK, PATH } = process.env;
  if (EMSDK && !findProgram('emcmake')) process.env.PATH = join(EMSDK, 'upstream/emscripten') + delimiter + PATH;
}

/**
 * Installs what is missing where there is apt. Elsewhere, one message names all of it.
 * @param {Requirement[]} requirements
 * @param {{ maySudo: boolean }} options
 */
export function installSystemPackages(requirements, { maySudo }) {
  useEmsdk();
  const missing = requirements.filter(({ isPresent }) => !isPresent());
  if (missing.length > 0 && findProgram('apt-get')) installWithApt(missing, maySudo);
  const lacking = missing.filter(({ optional, isPresent }) => !optional && !isPresent());
  if (lacking.length > 0) {
    const list = lacking.map(({ name }) => `\n  - ${name}`).join('');
    throw new TaskError(`Please install the following, then run this command again:${list}`);
  }
}

export function installNpmPackages() {
  const step = { name: 'npm', inputs: ['package-lock.json'], outputs: ['node_modules/.package-lock.json'] };
  whenChanged(step, () => {
    say('installing the npm packages');
    // Settings of an outer `npm pack --dry-run` or `npm install --global` reach this one through the environment.
    const local = ['--include=dev', '--dry-run=false', '--global=false'];
    run('npm', ['install', ...local, '--ignore-scripts', '--no-audit', '--no-fund'], { stdio: ['ignore', 2, 2] });
  });
}
