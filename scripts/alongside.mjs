import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readFileSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { join } from 'node:path';
import { ROOT, say, TaskError } from './shell.mjs';

/**
 * Does the work while a task of tasks.mjs runs on the processor time that it leaves. Both come to their end, and either
 * can fail the whole. The task's output is shown afterwards.
 * @param {string} task
 * @param {() => void | Promise<void>} work
 */
export async function alongside(task, work) {
  const log = join(ROOT, 'build/logs', `${task.replace(':', '-')}.log`);
  mkdirSync(join(ROOT, 'build/logs'), { recursive: true });
  const output = openSync(log, 'w');
  say(`running ${task} alongside, into ${log}`);
  const child = spawn(process.execPath, ['scripts/tasks.mjs', task], { cwd: ROOT, stdio: ['ignore', output, output] });
  closeSync(output);
  setPriority(child.pid, constants.priority.PRIORITY_LOW);
  const ending = once(child, 'exit');
  try {
    await work();
  } finally {
    say(`waiting for ${task}`);
    await ending;
    process.stderr.write(readFileSync(log));
  }
  if (child.exitCode !== 0) throw new TaskError(`The task ${task} failed: its output is above.`);
}
