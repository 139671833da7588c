import { Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../wasm/errors';
import type { ModelSpec } from '../../wasm/types';
import { quoted } from '../../web/analysis/format';
import {
  FAMILIES,
  LAG,
  MODEL_OPTIONS,
  SPLINE_KNOTS,
  type OptionRule,
  type OptionValue,
} from '../../web/analysis/model-options';
import { covariatesOf } from '../../web/analysis/models';
import type { Dataset } from '../../web/data';
import { textKey } from '../../web/data/cells/labels';
import { refusalOf } from './guesses';
import {
  assignment,
  flagName,
  given,
  growingList,
  interaction,
  list,
  positive,
  rankOf,
  real,
  reals,
  repeated,
  whole,
  wholeFrom,
} from './values';

/** As typed: columns and levels still go by the user's words. */
export type ModelFlags = Omit<ModelSpec, 'references' | 'ties' | 'absorbing' | 'dated' | 'interactions' | 'splines'> & {
  reference?: [string, string][];
  ties?: string[];
  absorbing?: string[] | false;
  dated?: string[] | false;
  interact?: string[][];
  spline?: [string, number][];
};

export const MODEL_GROUP = 'Model:';

const PARSERS: Partial<Record<OptionValue, (text: string, earlier: never) => unknown>> = {
  count: positive,
  number: real,
  numbers: reals,
  levels: growingList,
  columns: growingList,
  columnGroups: repeated(list),
  categories: repeated(assignment(String)),
  pairs: repeated(interaction),
  knots: repeated(assignment(wholeFrom(SPLINE_KNOTS[0]!, SPLINE_KNOTS.at(-1)))),
};

function flagOf({ field, value, flag = flagName(field), help, choices }: OptionRule): Option {
  const option = new Option(flag, help);
  if (choices) return option.choices(choices.map(({ word }) => word));
  return PARSERS[value] ? option.argParser(PARSERS[value] as (text: string) => unknown) : option;
}

export function addModelOptions(command: Command): Command {
  command
    .optionsGroup(MODEL_GROUP)
    .option('--order <p>', 'how many lags (default: 1)', whole)
    .addOption(new Option('--family <name>', 'the kind of model; stereotype by default').choices(FAMILIES));
  const options = MODEL_OPTIONS.flatMap((rule) => [flagOf(rule), ...refusalOf(rule.field)]);
  return options.reduce((added, option) => added.addOption(option), command);
}

/** The file's own name for a column that was given by position or in another case. The reader refuses any other. */
export function covariateName(text: string, { summary }: Dataset): string {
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

function referencesOf(pairs: [string, string][], model: ModelSpec, dataset: Dataset): Record<string, string> {
  const references = pairs.map(([text, category]) => {
    const name = covariateIn([model], text, dataset, '--reference');
    if ('levels' in dataset.covariate(name, dataset)) return [name, category] as const;
    throw new InputError(
      `--reference names ${quoted(name)}, which holds numbers. Make it a category with --categorical.`,
    );
  });
  return Object.fromEntries(references);
}

function tiesOf(labels: string[], { levels }: Dataset): number[] {
  const ties = labels.map((label) => rankOf(label, levels, '--ties'));
  if (!ties.includes(levels.length)) return ties;
  throw new InputError(`--ties names ${quoted(levels.at(-1) ?? '')}, the highest level. Name the lower of a pair.`);
}

/** `made` are covariates that the data options made, which join the model unasked. */
export function modelOf(flags: ModelFlags, dataset: Dataset, made: readonly string[] = []): ModelSpec {
  const nameOf = (text: string): string => covariateName(text, dataset);
  const named = (texts: string[]): string[] => [...new Set(texts.map(nameOf))];
  // Dates enter a product or a curve as a number, unless they are in the model as categories.
  const numberOf = (text: string): string => {
    const { options, covariates } = dataset.summary;
    const isTime = [text, nameOf(text)].some((name) => textKey(name) === textKey(options.time ?? ''));
    const isListed = [...(flags.covariates ?? []), ...(options.categorical ?? [])].includes(text);
    return (isTime && !isListed ? covariates.find((each) => each.isTime)?.name : undefined) ?? nameOf(text);
  };
  const valueOf = ({ field, value }: OptionRule): unknown => {
    const typed = (flags as Record<string, unknown>)[field];
    if (typed === undefined || typed === false) return undefined;
    if (value === 'columns') return named(typed as string[]);
    if (value === 'columnGroups') return (typed as string[][]).map(named);
    return typed;
  };
  const ranksOf = (field: 'absorbing' | 'dated'): number[] | undefined =>
    (flags[field] || undefined)?.map((label) => rankOf(label, dataset.levels, flagName(field)));
  const options = Object.fromEntries(MODEL_OPTIONS.map((rule) => [rule.field, valueOf(rule)])) as ModelSpec;
  const covariates = [...new Set([...(options.covariates ?? []), ...made])];
  const model = {
    family: flags.family,
    order: flags.order,
    ...options,
    covariates: covariates.length > 0 ? covariates : undefined,
    ties: flags.ties && tiesOf(flags.ties, dataset),
    absorbing: ranksOf('absorbing'),
    dated: ranksOf('dated'),
    interactions: flags.interact?.map((pair) => pair.map((text) => (text === LAG ? LAG : numberOf(text)))),
    splines: flags.spline && Object.fromEntries(flags.spline.map(([text, knots]) => [numberOf(text), knots])),
  };
  return given({ ...model, references: flags.reference && referencesOf(flags.reference, model, dataset) });
}

export const VERSUS_HELP = `
--versus describes a whole model by the model options, without their dashes and with ";" between them.
A family's name may stand alone:
  --versus cumulative   --versus "order=2; persistence"   --versus "multinomial; covariates=wind,rain"`;

/** Up to the next ";" outside double quotes. As in CSV, a quote opens only at the start of an item. */
const VERSUS_PART = /(?:(?<=[=,:]\s*)"(?:[^"]|"")*"|[^;])+/g;

function unquoted(text: string): string {
  return /^"((?:[^"]|"")*)"$/.exec(text)?.[1]?.replaceAll('""', '"') ?? text;
}

/** Reads "multinomial; order=2" by way of the model options themselves. */
export function versusModel(text: string): ModelFlags {
  const flags = (text.match(VERSUS_PART) ?? [])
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
  const model: ModelFlags = parser.parse(flags, { from: 'user' }).opts();
  return given({ ...model, reference: model.reference?.map(([column, category]) => [column, unquoted(category)]) });
}
