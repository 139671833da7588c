// The reference values of the real data sets, which are kept beside the project together with their runner.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run, say } from './shell.mjs';

const RUNNER = '../shared/check.mjs';
const PLACEBOS = '../shared/placebo.mjs';
const SUITES = [
  'paper',
  'chains',
  'real',
  'hard',
  'files',
  'inputs',
  'shapes',
  'dynamics',
  'search',
  'panels',
  'time',
  'answers',
  'studies',
];

export function checkReferences() {
  if (!existsSync(join(ROOT, RUNNER))) return say(`skipping ${RUNNER}: it is not here`);
  say(`running ${RUNNER}`);
  run(process.execPath, [RUNNER, ...SUITES]);
  say(`running ${PLACEBOS}`);
  run(process.execPath, [PLACEBOS]);
}
