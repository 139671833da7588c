import type { Command } from 'commander';
import { createEngine, type Covariate, type Simulation } from '../../wasm';
import { parametersFromFit } from '../../web/analysis/lab/from-fit';
import { simulationCsv } from '../../web/analysis/lab/playground';
import { covariatesOf } from '../../web/analysis/models';
import { warned } from '../../web/analysis/notices';
import { dataFor, runChain, runFit } from '../../web/analysis/run';
import type { Cell } from '../../web/analysis/table';
import { addFileOptions, FILE_HELP, openFile, type FileFlags, type OpenFile } from '../data-command';
import {
  addParameterOptions,
  parameterLevels,
  parametersOf,
  refuseMixedOptions,
  type ParameterFlags,
} from '../options/parameters';
import { positive, whole } from '../options/values';
import { printJson, printNotices } from '../output/print';

interface Flags extends FileFlags, ParameterFlags {
  length?: number;
  seed?: number;
}

const DEFAULT_LENGTH = 500;
const HELD_NOTICE = {
  code: 'conditions-held',
  text: 'With --length, covariates are held at their means and moving scores at their last knot.',
};

function print(simulation: Simulation, levels: string[], flags: Flags, columns: Record<string, Cell[]>): void {
  printNotices(simulation.notices);
  if (flags.json) printJson({ ...simulation, levels });
  else process.stdout.write(simulationCsv({ y: simulation.y, covariates: columns }, levels));
}

async function simulateValues(flags: Flags): Promise<void> {
  const { length = DEFAULT_LENGTH, seed } = flags;
  const parameters = parametersOf(flags);
  const levels = parameterLevels(parameters, flags.levels);
  const simulation = (await createEngine()).simulate(parameters, { length, seed });
  print(simulation, levels, flags, simulation.covariates);
}

function cellsOf(column: Covariate): Cell[] {
  if (!('codes' in column)) return Array.from<Cell>(column);
  return Array.from(column.codes, (code) => column.levels[(code ?? 0) - 1] ?? null);
}

/** What a refit needs beside the response: series, time steps where some are absent, and covariates. */
function designColumns({ dataset, model }: OpenFile): Record<string, Cell[]> {
  const { seriesNames, tally } = dataset.summary;
  const { starts, steps } = dataset;
  const columns = covariatesOf(model).map((name): [string, Cell[]] => [
    name,
    cellsOf(dataset.covariate(name, dataset)),
  ]);
  const series = seriesNames.flatMap((name, s) => Array<string>(starts[s + 1]! - starts[s]!).fill(name));
  return Object.fromEntries([
    ...(seriesNames.length > 1 ? [['series', series] as const] : []),
    ...(tally?.absent ? [['step', Array.from(steps)] as const] : []),
    ...columns,
  ]);
}

async function simulateFile(paths: string[], flags: Flags): Promise<void> {
  const file = await openFile(paths, flags);
  const { engine, dataset, model } = file;
  const { length, seed } = flags;
  const settings = file.settings({});
  const notices = [...file.notices];
  let simulation: Simulation;
  if (length === undefined) {
    simulation = engine.simulate(dataFor(dataset, model), { ...model, seed });
  } else {
    const chain = covariatesOf(model).length > 0 ? runChain(engine, dataset, settings) : undefined;
    const parameters = parametersFromFit(runFit(engine, dataset, settings), chain);
    if (chain || (model.scoreKnots ?? 1) > 1) notices.push(HELD_NOTICE);
    simulation = engine.simulate(parameters, { length, seed });
  }
  await file.save(settings);
  const columns = length === undefined ? designColumns(file) : {};
  print({ ...simulation, ...warned([...notices, ...simulation.notices]) }, dataset.levels, flags, columns);
}

export function addSimulate(program: Command): void {
  const command = program
    .command('simulate')
    .description('draw a series, as CSV, from given values or from a model fitted to a file')
    .argument('[file...]', `${FILE_HELP}; or give the model's values`)
    .option('--length <T>', `steps (default: ${DEFAULT_LENGTH}, or the file's own rows, gaps and covariates)`, positive)
    .option('--seed <S>', 'of the draws (default: 1)', whole);
  addFileOptions(addParameterOptions(command)).action((paths: string[], flags: Flags) => {
    refuseMixedOptions(command, paths[0], ['--save']);
    return paths.length === 0 ? simulateValues(flags) : simulateFile(paths, flags);
  });
}
