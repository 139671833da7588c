import type { Command } from 'commander';
import { createEngine, InputError, type ErrorOptions } from '../../wasm';
import { runParameterChain } from '../../web/analysis/lab/playground';
import { FIRST_VALUE } from '../../web/analysis/model-options';
import { sectionsOf } from '../../web/analysis/results/sections';
import { runChain } from '../../web/analysis/run';
import { runAll } from '../../web/analysis/run-all';
import type { Length } from '../../web/data/time/units';
import { addFileOptions, covariateReader, FILE_HELP, openFile, type FileFlags } from '../data-command';
import { addErrorOptions, errorSettingsOf } from '../options/errors';
import {
  addParameterOptions,
  parameterLevels,
  parametersOf,
  refuseMixedOptions,
  type ParameterFlags,
} from '../options/parameters';
import { span, stepsInUnit } from '../options/span';
import { assignment, covariateValue, positive, real, repeated } from '../options/values';
import { printResult } from '../output/print';

interface Flags extends FileFlags, ParameterFlags, ErrorOptions {
  over?: Length;
  maxLag?: number;
  at?: [string, string][];
  atTime?: number;
}

async function chainOfFile(paths: string[], flags: Flags): Promise<void> {
  const file = await openFile(paths, flags);
  const { maxLag, atTime } = flags;
  if (atTime !== undefined && (file.model.scoreKnots ?? 1) === 1) {
    throw new InputError('--at-time is for scores that move over time. Add --score-knots, or leave it out.');
  }
  const values = (flags.at ?? []).map(([column, text]) => {
    if (file.model.firstValue && column === FIRST_VALUE) return [column, covariateValue(text, false, '--at')] as const;
    const { name, read } = covariateReader(file.dataset, [file.model], column, '--at');
    return [name, read(text)] as const;
  });
  const over = stepsInUnit(flags.over, file.dataset.summary, '--over');
  const settings = file.settings({
    fit: errorSettingsOf(flags),
    chain: { maxLag, atTime, over, at: Object.fromEntries(values) },
  });
  const chain = runChain(file.engine, file.dataset, settings);
  await file.finish(settings, { chain }, chain, () =>
    runAll(file.engine, file.dataset, settings, { parts: ['transitions'] }),
  );
}

async function chainOfValues(flags: Flags): Promise<void> {
  const parameters = parametersOf(flags);
  const levels = parameterLevels(parameters, flags.levels);
  if (flags.over?.unit)
    throw new InputError('--over has a unit, but given values have no times. Give a number of steps.');
  const chain = runParameterChain(await createEngine(), parameters, levels, {
    maxLag: flags.maxLag,
    over: flags.over?.size,
  });
  printResult({ json: chain, sections: () => sectionsOf({ chain }) }, flags);
}

export function addChain(program: Command): void {
  const command = program
    .command('chain')
    .description('the Markov chain that a model implies: transitions, long run and κ')
    .argument('[file...]', `${FILE_HELP}; or give the model's values`)
    .option('--over <span>', 'also the transitions across this span, in the unit of the times or such as 5years', span)
    .option('--max-lag <H>', 'the longest lag of κ and ρ (default: 20)', positive)
    .option('--at <name=value>', 'hold a covariate here, not at its mean (repeatable)', repeated(assignment(String)))
    .option('--at-time <step>', 'take moving scores at this time step (default: the last)', real);
  addFileOptions(addParameterOptions(addErrorOptions(command))).action((paths: string[], flags: Flags) => {
    refuseMixedOptions(command, paths[0], ['--at', '--at-time', '--save', '--errors', '--cluster']);
    return paths.length === 0 ? chainOfValues(flags) : chainOfFile(paths, flags);
  });
}
