import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { scratch } from '../scratch';

const PROBE = 'for (p in c("VGAM", "nnet", "ordinal")) find.package(p)';

export const hasR = spawnSync('Rscript', ['-e', PROBE]).status === 0;
if (!hasR) console.warn('Skipping the R scripts: Rscript with VGAM, nnet and ordinal is not installed.');

export function rscript(script: string) {
  const { status, stdout, stderr } = spawnSync('Rscript', [scratch('script.R', script)], { encoding: 'utf8' });
  return { status, stdout, stderr };
}

/** Sources the script for each line of input, and answers with a status. No variable or attached package is kept. */
const SESSION = `local({
  options(warn = 1)
  requests <- file("stdin", "r")
  attached <- search()
  while (length(readLines(requests, 1))) {
    messages <- file("stderr.txt", "w")
    sink("stdout.txt")
    sink(messages, type = "message")
    failed <- inherits(try(source("script.R", print.eval = TRUE)), "try-error")
    sink(type = "message")
    sink()
    close(messages)
    rm(list = ls(globalenv(), all.names = TRUE), envir = globalenv())
    for (name in setdiff(search(), attached)) detach(name, character.only = TRUE)
    writeLines(if (failed) "1" else "0")
    flush(stdout())
  }
})`;

/** One R for many scripts, as loading its packages takes longer than most of their fits. */
export function startR() {
  const r = spawn('Rscript', [scratch('session.R', SESSION)], {
    cwd: scratch('.'),
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const ending = once(r, 'exit');
  const answers = createInterface(r.stdout)[Symbol.asyncIterator]();
  const written = (name: string) => readFileSync(scratch(name), 'utf8');
  return {
    /** Gives what `rscript` gives. */
    async source(script: string) {
      scratch('script.R', script);
      r.stdin.write('\n');
      const status = Number((await answers.next()).value);
      return { status, stdout: written('stdout.txt'), stderr: written('stderr.txt') };
    },
    async stop() {
      r.kill();
      await ending;
    },
  };
}
