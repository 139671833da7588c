// The columns that sort the series into groups, the likeliest to be the question first.
import { wordsIn } from '../data/cells/names';
import { traitOf } from '../data/series/traits';
import type { Dataset } from '../data/types';

/** The engine refuses more groups, and more than this many that are single series. */
const MAX_GROUPS = 12;
const MAX_LONE_SERIES = 4;

const hasWord = (list: string): ((text: string) => boolean) => {
  const pattern = new RegExp(`(?:^| )(?:${list})(?: |$)`, 'iu');
  return (text) => pattern.test(wordsIn(text).join(' '));
};

const namesTreatment = hasWord(
  'treat\\S*|trt\\S*|tx|rx|arm|drug|dose|therap\\S*|interven\\S*|regimen|medication|random\\S*|alloc\\S*|assign\\S*|' +
    'cond|condition|expos\\S*|placebo|active|behandlung|traitement|tratamiento|\\S*治疗\\S*',
);
const namesGroup = hasWord('group|grp|gruppe|groupe|grupo|gruppo|groep|cohort|\\S*组\\S*');
const namesTrait = hasWord('sex|gender|geschlecht|sexe|sexo|male|female|age|cent(?:er|re)|site|batch|stratum|base\\S*');

const isControl = hasWord(
  'placebo|plac|pbo|control|ctrl|sham|vehicle|usual|standard|soc|tau|wait\\S*|untreated|unexposed|healthy|reference|' +
    'comparator|kontroll\\S*|témoin|对照\\S*|安慰剂\\S*',
);
const isAbsence = hasWord('no|non|none|not|false|without|nein');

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

/** The group whose label marks it as the one to compare with. */
export function controlOf(dataset: Dataset, name: string): string | undefined {
  const labels = labelsOf(dataset, name) ?? [];
  return labels.find(isControl) ?? labels.find(isAbsence);
}

/** It goes by names and labels alone, never by which column shows the largest difference. */
export function groupingsOf(dataset: Dataset): string[] {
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
      return { name, weight };
    })
    .sort((a, b) => b.weight - a.weight)
    .map(({ name }) => name);
}
