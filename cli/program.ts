import { Command, CommanderError } from 'commander';
import { version } from '../package.json';
import { InputError } from '../wasm/errors';
import { addChain } from './commands/chain';
import { addCheck } from './commands/check';
import { addCompare } from './commands/compare';
import { addDescribe, addKappa } from './commands/describe';
import { addFit } from './commands/fit';
import { addBacktest, addForecast } from './commands/forecast';
import { addGroups } from './commands/groups';
import { addPower } from './commands/power';
import { addRun } from './commands/run';
import { addSearch } from './commands/search';
import { addServe } from './commands/serve';
import { addSimulate } from './commands/simulate';
import { addStudy } from './commands/study';
import { addTransitions } from './commands/transitions';
import { clearProgress } from './output/progress';
import { forTerminal } from './output/text';
import { startThreadsFrom } from './threads';

const EXIT_FAULT = 1;
const EXIT_BAD_INPUT = 2;

const EXAMPLES = `
Examples:
  arosm serve
  arosm kappa sleep.csv --response sleep --levels 4,1,2,3
  arosm fit air.csv --response level --time date --covariates no2,o3
  arosm simulate --alpha 0,-2,-5 --phi 0,0.6,1 --beta 2.5 --length 500 | arosm fit -

"arosm COMMAND --help" lists a command's options.`;

function createProgram(entry: URL): Command {
  const program = new Command('arosm')
    .description('Ordinal time series: dependence, the autoregressive ordered stereotype model and forecasts.')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(forTerminal(text.replace(/^error:/, 'arosm:'))) })
    .addHelpText('after', EXAMPLES);
  addServe(program, entry);
  for (const add of [
    addDescribe,
    addKappa,
    addTransitions,
    addFit,
    addChain,
    addCompare,
    addSearch,
    addCheck,
    addForecast,
    addBacktest,
    addGroups,
    addPower,
  ]) {
    add(program);
  }
  addSimulate(program);
  addStudy(program);
  addRun(program);
  return program;
}

/** `entry` is the address of the built command. */
export async function runProgram(entry: URL): Promise<void> {
  startThreadsFrom(entry);
  // A reader such as `head` may stop before the output does.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : EXIT_FAULT));
  try {
    await createProgram(entry).parseAsync();
  } catch (error) {
    clearProgress();
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
      return;
    }
    const isInput = error instanceof InputError;
    const message = error instanceof Error ? error.message : String(error);
    process.stderr.write(forTerminal(`arosm: ${isInput ? '' : 'could not finish: '}${message}\n`));
    process.exitCode = isInput ? EXIT_BAD_INPUT : EXIT_FAULT;
  }
}
