import { Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../wasm/errors';
import type { ModelSpec } from '../../wasm/types';
import { quoted } from '../../web/analysis/format';
import { covariatesOf } from '../../web/analysis/models';
import { FAMILIES, LAG_CODINGS } from '../../web/analysis/saved/schemas';
import type { Dataset } from '../../web/data';
import { textKey } from '../../web/data/cells/labels';
import { assignment, given, growingList, list, positive, rankOf, reals, repeated, whole } from './values';

export interface ModelFlags extends Omit<ModelSpec, 'references' | 'ties'> {
  reference?: [string, string][];
  /** Labels. */
  ties?: string[];
}

export const MODEL_GROUP = 'Model:';

export function addModelOptions(command: Command): Command {
  return command
    .optionsGroup(MODEL_GROUP)
    .option('--order <p>', 'how many lags (default: 1)', whole)
    .option('--covariates <a,b>', 'columns to use as predictors', growingList)
    .addOption(new Option('--family <name>', 'the kind of model; stereotype by default').choices(FAMILIES))
    .option('--scores <0,…,1>', 'fix the scores, one per level', reals)
    .option('--ties <a,b>', 'levels that each share their score with the next higher one', growingList)
    .option('--persistence', 'add a parameter for staying at the same level')
    .addOption(new Option('--lags <coding>', 'how a past level enters; rank by default').choices(LAG_CODINGS))
    .option('--own-scores <a,b>', 'covariates with scores of their own (once per group)', repeated(list))
    .option('--score-knots <K>', 'let the scores move between K knots in time', positive)
    .option('--reference <column=category>', 'a reference category (repeatable)', repeated(assignment(String)));
}

/** The file's own name for a column that was given by position or in another case. The reader refuses any other. */
function covariateName(text: string, { summary }: Dataset): string {
  const names = summary.covariates.map(({ name }) => name);
  if (names.includes(text)) return text;
  const atPosition = /^\d+$/.test(text) ? summary.columns[Number(text) - 1]?.name : undefined;
  return names.find((name) => textKey(name) === textKey(text)) ?? atPosition ?? text;
}

/** The name of a covariate that an option speaks of, which one of the models must have. */
export function covariateIn(models: ModelSpec[], text: string, dataset: Dataset, flag: string): string {
  const name = covariateName(text, dataset);
  if (models.flatMap(covariatesOf).includes(name)) return name;
  throw new InputError(`${flag} names ${quoted(name)}, which is not in the model. Add it with --covariates.`);
}

/** `made` are covariates that the data options made, which join the model unasked. */
export function modelOf(flags: ModelFlags, dataset: Dataset, made: readonly string[] = []): ModelSpec {
  const { family, order, scores, persistence, lags, scoreKnots } = flags;
  const { levels } = dataset;
  const named = (texts: string[]): string[] => texts.map((text) => covariateName(text, dataset));
  const covariates = [...new Set([...named(flags.covariates ?? []), ...made])];
  const ownScores = flags.ownScores?.map(named);
  const references = flags.reference?.map(([text, category]): [string, string] => {
    const name = covariateIn([{ covariates, ownScores }], text, dataset, '--reference');
    if ('levels' in dataset.covariate(name, dataset)) return [name, category];
    throw new InputError(
      `--reference names ${quoted(name)}, which holds numbers. Make it a category with --categorical.`,
    );
  });
  const ties = flags.ties?.map((label) => rankOf(label, levels, '--ties'));
  if (ties?.includes(levels.length)) {
    throw new InputError(`--ties names ${quoted(levels.at(-1) ?? '')}, the highest level. Name the lower of a pair.`);
  }
  return given({
    ...{ family, order, scores, ties, persistence, lags, ownScores, scoreKnots },
    covariates: covariates.length > 0 ? covariates : undefined,
    references: references && Object.fromEntries(references),
  });
}

export const VERSUS_HELP = `
--versus describes a whole model by the model options, without their dashes and with ";" between them.
A family's name may stand alone:
  --versus cumulative   --versus "order=2; persistence"   --versus "multinomial; covariates=wind,rain"`;

/** Reads "multinomial; order=2" by way of the model options themselves. */
export function versusModel(text: string): ModelFlags {
  const flags = text
    .split(';')
    .map((part) => part.trim().replace(/\s*=\s*/, '='))
    .filter(Boolean)
    .map((part) => (FAMILIES.some((family) => family === part) ? `--family=${part}` : `--${part}`));
  const parser = addModelOptions(new Command())
    .helpOption(false)
    .configureOutput({ outputError: () => {} });
  parser.exitOverride(({ message }) => {
    const reason = message.replace(/^error: /, '').replace(/\s+/g, ' ');
    throw new InvalidArgumentError(`In it: ${reason}. Write it like "cumulative; order=2; covariates=a,b".`);
  });
  return parser.parse(flags, { from: 'user' }).opts();
}
