// The columns that sort the series into groups, the likeliest to be the question first.
import type { ModelSpec } from '../../wasm/types';
import { traitOf } from '../data/series/traits';
import type { Dataset } from '../data/types';
import { controlAmong, hasWord, isControl, MAX_LONE_SERIES, mayHaveGroups } from './controls';
import { covariatesOf, familyOf } from './models';

/** The engine refuses more. */
const MAX_GROUPS = 12;

const namesTreatment = hasWord(
  'treat\\S*|trt\\S*|tx|rx|arm|drug|dose|therap\\S*|interven\\S*|regimen|medication|random\\S*|alloc\\S*|assign\\S*|' +
    'cond|condition|expos\\S*|placebo|active|behandlung|traitement|tratamiento|\\S*治疗\\S*',
);
const namesGroup = hasWord('group|grp|gruppe|groupe|grupo|gruppo|groep|cohort|\\S*组\\S*');
const namesTrait = hasWord('sex|gender|geschlecht|sexe|sexo|male|female|age|cent(?:er|re)|site|batch|stratum|base\\S*');

/** The labels that occur; `null` where a series changes its value, or the values do not make groups. */
function labelsOf(dataset: Dataset, name: string): string[] | null {
  const trait = traitOf(dataset, name);
  if (!trait) return null;
  const ofSeries = trait.values.filter((value) => !Number.isNaN(value));
  const distinct = [...new Set(ofSeries)].sort((a, b) => a - b);
  const most = Math.min(MAX_GROUPS, Math.max(MAX_LONE_SERIES, ofSeries.length / 2));
  if (distinct.length < 2 || distinct.length > most) return null;
  return distinct.map((value) => trait.categories[value - 1] ?? String(value));
}

export const controlOf = (dataset: Dataset, name: string): string | undefined =>
  controlAmong(labelsOf(dataset, name) ?? []);

/** It goes by names and labels alone, never by which column shows the largest difference. */
function weightedGroupings(dataset: Dataset): { name: string; weight: number; count: number }[] {
  const { covariates, columns, options, seriesNames } = dataset.summary;
  if (seriesNames.length < 2) return [];
  // Codes for missing values may count among a column's distinct cells.
  const isFew = (name: string): boolean =>
    columns.every((column) => column.name !== name || column.distinct <= 2 * MAX_GROUPS);
  return covariates
    .filter(({ name, made }) => !made && isFew(name))
    .flatMap(({ name }) => {
      const labels = labelsOf(dataset, name);
      if (!labels) return [];
      const weight =
        4 * Number(labels.some(isControl)) +
        3 * Number(namesTreatment(name)) +
        2 * Number(namesGroup(name)) -
        2 * Number(namesTrait(name)) -
        9 * Number(name === options.series);
      return { name, weight, count: labels.length };
    })
    .sort((a, b) => b.weight - a.weight);
}

export const groupingsOf = (dataset: Dataset): string[] => weightedGroupings(dataset).map(({ name }) => name);

/** A grouping that nobody asked about is spoken of only where a sentence or two can do it. */
const FEW_GROUPS = 3;

export interface Question {
  by?: string;
  /** It was chosen, is in the model, or is named like a treatment or a group. */
  isMain: boolean;
}

/** The grouping whose answer comes before the fit's. */
export function questionOf(dataset: Dataset, model: ModelSpec, chosen?: string): Question {
  if (!mayHaveGroups(dataset.summary) || familyOf(model) === 'markov') return { isMain: false };
  const groupings = weightedGroupings(dataset);
  const main = groupings.find(({ name, weight }) => weight > 0 || covariatesOf(model).includes(name));
  return {
    by: chosen ?? (main ?? groupings.find(({ count }) => count <= FEW_GROUPS))?.name,
    isMain: (chosen ?? main) !== undefined,
  };
}
