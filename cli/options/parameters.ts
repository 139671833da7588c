import type { Command } from 'commander';
import { InputError } from '../../wasm/errors';
import type { Parameters } from '../../wasm/types';
import { counted, listed, quoted } from '../../web/analysis/format';
import { playgroundLevels } from '../../web/analysis/lab/playground';
import { SLOPED_SWITCHES } from '../../web/analysis/model-options';
import { DATA_GROUPS } from './data';
import { MODEL_GROUP } from './model';
import { assignment, given, positive, real, reals, repeated } from './values';

export interface ParameterFlags extends Partial<Omit<Parameters, 'covariates'>> {
  gamma?: [string, number][];
  lambda?: [string, number][];
  ownPhi?: [string, number[]][];
  levels?: string[];
}

const PARAMETER_GROUP = 'A model given by its values:';
const USEFUL_WITHOUT_DATA = ['--levels', '--lags', '--half-life'];
/** For an option of a fitted model, the one that gives its values. */
const VALUE_FLAGS = new Map<string, string>([
  ...SLOPED_SWITCHES.map(({ field, parameter }) => [field, `--${parameter}`] as const),
  ['stayByLevel', '--delta-by-level'],
  ['stayCovariates', '--lambda'],
]);

export function addParameterOptions(command: Command): Command {
  command
    .optionsGroup(PARAMETER_GROUP)
    .option('--alpha <0,…>', 'the intercepts, one per level, the first 0', reals)
    .option('--phi <0,…,1>', 'the scores, one per level, rising from 0 to 1', reals)
    .option('--beta <b1,…>', 'the slopes, one per lag ("" for none)', reals);
  for (const { parameter, name } of SLOPED_SWITCHES)
    command.option(`--${parameter} <slope>`, `the slope of ${name}`, real);
  return command
    .option('--delta-by-level <d1,…>', 'in place of --delta, one per level', reals)
    .option('--tau-by-level <t1,…>', 'in place of --tau, one per level', reals)
    .option('--longest-stay <steps>', 'for duration, no stay counts as longer (default: 1000)', positive)
    .option('--earlier-phi <0,…,1>', 'the scores at a knot before the last (repeatable)', repeated(reals))
    .option('--gamma <name=slope>', 'a standard normal covariate (repeatable)', repeated(assignment(real)))
    .option('--lambda <name=slope>', 'such a covariate’s slope on staying (repeatable)', repeated(assignment(real)))
    .option(
      '--own-phi <name=0,…,1>',
      'scores of its own for such a covariate (repeatable)',
      repeated(assignment(reals)),
    );
}

/** A covariate that acts on staying alone has slope 0 along the scores. */
function covariatesOf({ gamma = [], lambda = [], ownPhi = [] }: ParameterFlags): Parameters['covariates'] {
  const hasGamma = (name: string): boolean => gamma.some(([known]) => known === name);
  const stray = ownPhi.find(([name]) => !hasGamma(name));
  if (stray) throw new InputError(`--own-phi names ${quoted(stray[0])}, which has no slope. Give it one with --gamma.`);
  const stayingAlone = [...new Map(lambda).keys()].filter((name) => !hasGamma(name));
  const covariates = [...gamma, ...stayingAlone.map((name) => [name, 0] as const)].map(([name, slope]) =>
    given({ name, gamma: slope, phi: new Map(ownPhi).get(name), lambda: new Map(lambda).get(name) }),
  );
  return covariates.length > 0 ? covariates : undefined;
}

export function parametersOf(flags: ParameterFlags): Parameters {
  const { alpha, phi, beta, lags, earlierPhi, halfLife, deltaByLevel, tauByLevel, longestStay } = flags;
  if (!alpha || !phi || !beta) {
    const absent = Object.entries({ alpha, phi, beta }).flatMap(([name, value]) => (value ? [] : `--${name}`));
    throw new InputError(
      `The model lacks ${listed(absent)}. Give all three, as in --alpha 0,-1,-3 --phi 0,0.5,1 --beta 2.`,
    );
  }
  const slopes = Object.fromEntries(SLOPED_SWITCHES.map(({ parameter }) => [parameter, flags[parameter]]));
  const terms = { ...slopes, halfLife, deltaByLevel, tauByLevel, longestStay };
  return given({ alpha, phi, beta, ...terms, lags, earlierPhi, covariates: covariatesOf(flags) });
}

export function parameterLevels(parameters: Parameters, levels?: string[]): string[] {
  if (levels && levels.length !== parameters.alpha.length) {
    throw new InputError(
      `--levels has ${counted(levels.length, 'label')} and --alpha has ${parameters.alpha.length}. Give one per level.`,
    );
  }
  return playgroundLevels({ parameters, levels });
}

/** For commands that take either a FILE or values: an option of the other way would be ignored, so it is refused. */
export function refuseMixedOptions(command: Command, file: string | undefined, needFile: string[] = []): void {
  const used = command.options.filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli');
  const values = used.find(({ helpGroupHeading }) => helpGroupHeading === PARAMETER_GROUP);
  if (file !== undefined && values) {
    throw new InputError(`${values.long} gives a model by its values, but ${file} would be fitted. Leave one out.`);
  }
  if (file !== undefined) return;
  if (!values) throw new InputError('Give a FILE to fit, or a model’s values with --alpha, --phi and --beta.');
  const misplaced = used.find(
    ({ long = '', helpGroupHeading = '' }) =>
      needFile.includes(long) ||
      ([...DATA_GROUPS, MODEL_GROUP].includes(helpGroupHeading) && !USEFUL_WITHOUT_DATA.includes(long)),
  );
  if (misplaced) {
    const valueFlag = VALUE_FLAGS.get(misplaced.attributeName());
    const remedy = valueFlag ? `Give its value with ${valueFlag}.` : 'Leave it out, or give a FILE.';
    throw new InputError(`${misplaced.long} is for a model fitted to a FILE. ${remedy}`);
  }
}
