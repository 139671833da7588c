// Groups and effects as chances, which the site's first load does without.
import { InputError } from '../../wasm/errors';
import type { Engine, Groups, ModelSpec, Progressing, Transitions } from '../../wasm/types';
import { madeNames } from '../data/made';
import type { Dataset, DataSummary } from '../data/types';
import { isFine } from './bridging';
import { hasWord } from './controls';
import { quoted } from './format';
import { controlOf, groupingsOf } from './groupings';
import { changeModel, covariatesOf, partsOf, scoredCovariatesOf } from './models';
import type { EffectsResult, GroupsResult } from './results/types';
import { dataFor, errorsOf, named, runTransitions, type Stepping } from './run';
import { hasGroups, type Settings } from './saved/settings';
import { sum } from './sum';
import { stepUnit, unitOfData, unitsOfData } from './time-span';

export const NO_GROUPING =
  'No column sorts the series into groups. That takes several series, and a column such as a treatment that each ' +
  'keeps throughout.';

const PEOPLE = hasWord('id|pid|subj\\S*|patient\\S*|participant|person|respondent|child|student|user');

function splitParts(split: string[], summary: DataSummary): EffectsResult['parts'] {
  const times = stepUnit(unitsOfData(summary));
  const [within, between] = [
    times.name === 'day' && times.perStep === 1 ? 'On days when' : 'At times when',
    `In ${PEOPLE(summary.options.series ?? '') ? 'people' : 'series'} whose`,
  ];
  return Object.fromEntries(
    split.flatMap((covariate) =>
      partsOf(covariate).map((name, i) => [
        name,
        { covariate, isWithin: i === 0, opening: i === 0 ? within : between },
      ]),
    ),
  );
}

export function runEffects(engine: Engine, dataset: Dataset, settings: Settings, extras?: Progressing): EffectsResult {
  const { model, fit } = settings;
  const { spacing, axis } = dataset.summary;
  const options = { ...model, ...errorsOf(settings), extraStarts: fit.extraStarts, ...extras };
  return {
    ...engine.effects(dataFor(dataset, model), options),
    levels: dataset.levels,
    ...(model.split?.length && { parts: splitParts(model.split, dataset.summary) }),
    ...(isFine(spacing) && { fineStep: axis!.stepText }),
  };
}

/** The rank that splits the observations most evenly. It is blind to the groups, so it picks no flattering level. */
function middleLevel({ levels }: DataSummary): number {
  const counts = levels.map(({ count }) => count);
  const lopsided = counts.map((_, k) => Math.abs(sum(counts.slice(0, k)) - sum(counts.slice(k))));
  return Math.max(2, lopsided.indexOf(Math.min(...lopsided)) + 1);
}

/** What is made from the grouping would keep each series' own value while the grouping is changed. */
function refuseMadeFrom(by: string, model: ModelSpec, { options }: DataSummary): void {
  const names = (options.made ?? []).flatMap((made) => ('column' in made && made.column === by ? madeNames(made) : []));
  const used = names.find((name) => covariatesOf(model).includes(name));
  if (used)
    throw new InputError(`${quoted(used)} is made from ${quoted(by)}. Take it out of the model to compare groups.`);
}

/** `undefined`: the first. */
export function referenceGroupOf(
  dataset: Dataset,
  { model: { references = {} }, groups }: Settings,
  by: string,
): string | undefined {
  return groups.against ?? (Object.hasOwn(references, by) ? references[by] : controlOf(dataset, by));
}

/** By group, where the analysis has groups. */
export function runAllTransitions(engine: Engine, dataset: Dataset, settings: Settings, mends = true): Transitions {
  const by = hasGroups(settings) ? (settings.groups.by ?? groupingsOf(dataset)[0]) : undefined;
  return runTransitions(engine, dataset, settings, {
    by,
    against: by && referenceGroupOf(dataset, settings, by),
    mends,
  });
}

export function runGroups(
  engine: Engine,
  dataset: Dataset,
  settings: Settings,
  { onProgress, onStep }: Stepping<GroupsResult> = {},
): GroupsResult {
  const { summary, levels } = dataset;
  const { model, fit } = settings;
  const { by = groupingsOf(dataset)[0], horizon, seed, level = middleLevel(summary) } = settings.groups;
  if (by === undefined) throw new InputError(NO_GROUPING);
  refuseMadeFrom(by, model, summary);
  const isInModel = covariatesOf(model).includes(by);
  const joined = isInModel ? model : changeModel(model, { covariates: [...scoredCovariatesOf(model), by] });
  const labelled = (groups: Groups): GroupsResult => ({
    ...groups,
    ...named(joined, dataset),
    levels,
    level: Math.min(Math.max(level, 2), levels.length),
    // One in which the horizon is 20 or more, so that a difference is no small fraction of it.
    unit: unitOfData(summary, groups.horizon / 10),
    pooledSteps: isFine(summary.spacing) ? summary.spacing.usualSteps : 1,
  });
  return labelled(
    engine.groups(dataFor(dataset, model, { covariates: [by] }), {
      ...{ ...model, by, horizon, seed, ...errorsOf(settings), extraStarts: fit.extraStarts, onProgress },
      against:
        settings.groups.against ?? (Object.hasOwn(model.references ?? {}, by) ? undefined : controlOf(dataset, by)),
      onStep: onStep && ((early) => onStep(labelled(early))),
    }),
  );
}
