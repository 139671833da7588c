// The settings of an extract: they name nothing that it lacks, and go by its labels.
import type { ModelSpec } from '../../../wasm/types';
import { traitOf } from '../../data/series/traits';
import type { Dataset } from '../../data/types';
import { controlOf, groupingsOf, questionOf } from '../groupings';
import { FIRST_VALUE } from '../model-options';
import { covariatesOf, partsOf } from '../models';
import type { Settings } from '../saved/settings';
import { settingsWithin, type Scope } from './scope';

/** As in the plot of all series. */
const MOST_BANDS = 12;

/** In place of a label that the data lack, so that the choice is refused as it was, and does not become another. */
const UNKNOWN = '?';

type Value = number | string | null;

export interface Labels {
  /** The published label of a category. `undefined` where the extract lacks it. A number stays as it is. */
  category(covariate: string, label: string): string | undefined;
  series(name: string): string | undefined;
}

function statedOverview(dataset: Dataset, { overview, model }: Settings): Settings['overview'] {
  const { covariates, options, seriesNames } = dataset.summary;
  const traitsAmong = (names: (string | null | undefined)[]): { name: string; values: Float64Array }[] =>
    covariates.flatMap(({ name, made, isTime }) =>
      names.includes(name) && !made && !isTime && name !== options.series && seriesNames.length > 1
        ? (traitOf(dataset, name) ?? [])
        : [],
    );
  const splitters = traitsAmong(overview.split === undefined ? covariatesOf(model) : [overview.split]);
  const split = splitters.find(({ values }) => new Set(values).size > 1 && new Set(values).size <= MOST_BANDS);
  return { ...overview, split: split?.name ?? null, orderColumn: traitsAmong([overview.orderColumn])[0]?.name };
}

function statedGroups(dataset: Dataset, { groups, model, view }: Settings): Settings['groups'] {
  const { by = view === 'fit' ? questionOf(dataset, model).by : groupingsOf(dataset)[0] } = groups;
  if (by === undefined) return { ...groups, against: undefined };
  const control = Object.hasOwn(model.references ?? {}, by) ? undefined : controlOf(dataset, by);
  return { ...groups, by, against: groups.against ?? control };
}

/** The settings in scope. What follows from columns or labels that will not be there is stated. */
export function statedSettings(dataset: Dataset, settings: Settings, scope: Scope): Settings {
  return {
    ...settingsWithin(settings, scope),
    ...(scope.includes('overview') && { overview: statedOverview(dataset, settings) }),
    ...(scope.includes('groups') && { groups: statedGroups(dataset, settings) }),
  };
}

const present = <T>(items: (T | null | undefined)[]): T[] =>
  items.filter((item) => item !== undefined && item !== null);

export function covariatesInUse({ model, compare, forecast, backtest, overview, groups }: Settings): string[] {
  const rivals = [...(compare.models ?? []), compare.searchFrom, forecast.secondModel, ...(backtest.models ?? [])];
  const ofModels = [model, ...present(rivals)].flatMap(covariatesOf);
  return [...new Set([...ofModels, ...present([overview.split, overview.orderColumn, groups.by])])];
}

/** Without the values of other covariates, which are kept from earlier models. */
function valuesOf<Given, Published>(
  names: string[],
  values: Record<string, Given> | undefined,
  publish: (name: string, value: Given) => Published,
): Record<string, Published> | undefined {
  const own = Object.entries(values ?? {}).filter(([name]) => names.includes(name));
  const entries = own.map(([name, value]) => [name, publish(name, value)]).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function relabelledSettings(settings: Settings, levels: string[], labels: Labels): Settings {
  const { model, chain, compare, effects, forecast, backtest, groups } = settings;
  const covariates = covariatesInUse(settings);
  const labelOf = (name: string, label: string): string | undefined =>
    covariates.includes(name) ? labels.category(name, label) : levels.find((level) => level === label);
  const valueOf = <T extends Value>(name: string, value: T): T | string =>
    typeof value === 'string' ? (labelOf(name, value) ?? UNKNOWN) : value;

  /** A reference that does not occur is passed over by the engine too. */
  function relabelled({ references, ...rest }: ModelSpec): ModelSpec {
    const kept = valuesOf(covariatesOf(rest), references, labelOf) as ModelSpec['references'];
    return kept ? { ...rest, references: kept } : rest;
  }

  const { secondModel, series, future } = forecast;
  const { predictor = '', to } = effects;
  const { by, against } = groups;
  const predictors = [...covariatesOf(model), ...(model.split ?? []).flatMap(partsOf), FIRST_VALUE];
  const hasPredictor = predictors.includes(predictor) || /^lag \d+$/.test(predictor);
  const ofForecasts = [model, secondModel ?? {}].flatMap(covariatesOf);
  return {
    ...settings,
    model: relabelled(model),
    chain: { ...chain, at: valuesOf(predictors, chain.at, valueOf) },
    effects: hasPredictor ? { predictor, to: to && labelOf(predictor, to) } : {},
    compare: {
      ...compare,
      models: compare.models?.map(relabelled),
      searchFrom: compare.searchFrom && relabelled(compare.searchFrom),
    },
    forecast: {
      ...forecast,
      series: series && (labels.series(series) ?? UNKNOWN),
      future: valuesOf(ofForecasts, future, (name, values) => values.map((value) => valueOf(name, value))),
      secondModel: secondModel && relabelled(secondModel),
    },
    backtest: { ...backtest, models: backtest.models?.map(relabelled) },
    groups: { ...groups, against: by && against && valueOf(by, against) },
  };
}
