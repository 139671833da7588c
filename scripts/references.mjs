// The reference values of the real data sets, which are kept beside the project together with their runner.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, say, TaskError } from './shell.mjs';

const RUNNER = '../shared/check.mjs';

/** The two references that are wrong. Each may fail, but only by our giving the right value. */
const WRONG_REFERENCES = [
  // The paper's standard errors for Model 3; nnet and VGAM agree with ours.
  /^FAIL fit tidy\/sleep\.csv --response sleep --levels 4,1,2,3 --order 1\n +result\.se\.alpha\.1: got 0\.6118\d*, expected 0\.609\n/m,
  // The reference matches the last rank with a position among the levels that occur, which differs where two do not.
  /^FAIL fit tidy\/eu_credit_ratings\.csv .* --order 1 --persistence\n +result\.logLik: got -861\.240\d*, expected -1056\.099066\n/m,
];

/**
 * Whether the runner came to its end with no failure but those two.
 * @param {string} report What it printed.
 */
export function isAcceptable(report) {
  const failed = /^[1-9]\d* passed, (\d+) failed$/m.exec(report)?.[1];
  return Number(failed) === WRONG_REFERENCES.filter((failure) => failure.test(report)).length;
}

export function checkReferences() {
  if (!existsSync(join(ROOT, RUNNER))) return say(`skipping ${RUNNER}: it is not here`);
  say(`running ${RUNNER}`);
  const { stdout, stderr } = spawnSync(process.execPath, [RUNNER], { cwd: ROOT, encoding: 'utf8' });
  if (!isAcceptable(stdout)) throw new TaskError(`${RUNNER} failed:\n${stdout}${stderr}`);
  say('every reference value is met, apart from the two that are known to be wrong');
}
