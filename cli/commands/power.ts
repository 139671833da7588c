import type { Command } from 'commander';
import { InputError } from '../../wasm/errors';
import type { ErrorOptions } from '../../wasm/types';
import { createSharingEngine } from '../../wasm/whole-engine';
import { sectionsOf } from '../../web/analysis/results/sections';
import { runPlaygroundPower, runPower } from '../../web/analysis/run-power';
import { defaultSettings, type Trial } from '../../web/analysis/saved/settings';
import type { Length } from '../../web/data/time/units';
import { addFileOptions, FILE_HELP, openFile, type FileFlags } from '../data-command';
import { addErrorOptions, errorSettingsOf } from '../options/errors';
import { addParameterOptions, parametersOf, refuseMixedOptions, type ParameterFlags } from '../options/parameters';
import { span, SPAN_HELP, stepsIn } from '../options/span';
import { listOf, positive, real, whole } from '../options/values';
import { printResult } from '../output/print';
import { progress } from '../output/progress';
import { shareAmongThreads } from '../threads';
import { groupingOf } from './groups';

interface Flags extends FileFlags, ParameterFlags, ErrorOptions, Partial<Omit<Trial, 'horizon'>> {
  by?: string;
  against?: string;
  horizon?: Length;
}

const trialOf = ({ sizes, effect, samples, seed }: Flags, horizon?: number): Partial<Trial> => ({
  sizes,
  effect,
  samples,
  seed,
  horizon,
});

async function powerOfPilot(paths: string[], flags: Flags): Promise<void> {
  const file = await openFile(paths, flags);
  const settings = file.settings({
    view: 'groups',
    fit: errorSettingsOf(flags),
    groups: { by: groupingOf(flags, file.dataset), against: flags.against },
    power: trialOf(flags, stepsIn(flags.horizon, file.dataset.summary, '--horizon')),
  });
  const bar = progress('Simulating the trials');
  const power = await file.share((engine) => runPower(engine, file.dataset, settings, bar));
  await file.finish(settings, { power }, power);
}

async function powerOfValues(flags: Flags): Promise<void> {
  const { effect, horizon } = flags;
  if (effect === undefined || !horizon || horizon.unit)
    throw new InputError('A trial from given values needs --effect, and --horizon in steps.');
  const settings = defaultSettings({
    playground: { parameters: parametersOf(flags) },
    playgroundPower: trialOf(flags, horizon.size),
  });
  const bar = progress('Simulating the trials');
  const playgroundPower = await shareAmongThreads(await createSharingEngine(), flags, (engine) =>
    runPlaygroundPower(engine, settings, bar),
  );
  printResult({ json: playgroundPower, sections: () => sectionsOf({ playgroundPower }) }, flags);
}

export function addPower(program: Command): void {
  const command = program
    .command('power')
    .description('the power of a two-arm trial at several sizes, simulated from a pilot')
    .argument('[file...]', `${FILE_HELP}; or give the model's values`)
    .option('--by <column>', 'the column with the pilot’s two arms')
    .option('--against <value>', 'the control arm (default: a placebo or control, else the first)')
    .option('--sizes <a,b>', 'patients in both arms together (default: 50,100,200,400)', listOf(positive))
    .option('--effect <B>', 'the arm’s slope, against the control (default: the pilot’s)', real)
    .option('--horizon <H>', `${SPAN_HELP} (default: as in the pilot)`, span)
    .option('--samples <N>', 'trials of each size (default: 1000)', positive)
    .option('--seed <S>', 'of the trials (default: 1)', whole);
  addFileOptions(addParameterOptions(addErrorOptions(command)), { threads: true }).action(
    (paths: string[], flags: Flags) => {
      refuseMixedOptions(command, paths[0], ['--by', '--against', '--save', '--errors', '--cluster']);
      return paths.length === 0 ? powerOfValues(flags) : powerOfPilot(paths, flags);
    },
  );
}
