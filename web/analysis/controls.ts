// The category that others are set against, where its label says so.
import type { ModelSpec } from '../../wasm/types';
import { wordsIn } from '../data/cells/names';
import type { DataSummary } from '../data/types';
import { covariatesOf } from './models';

export const hasWord = (list: string): ((text: string) => boolean) => {
  const pattern = new RegExp(`(?:^| )(?:${list})(?: |$)`, 'iu');
  return (text) => pattern.test(wordsIn(text).join(' '));
};

export const isControl = hasWord(
  'placebo|plac|pbo|control|ctrl|sham|vehicle|usual|standard|soc|tau|wait\\S*|untreated|unexposed|healthy|reference|' +
    'comparator|kontroll\\S*|témoin|对照\\S*|安慰剂\\S*',
);
const isAbsence = hasWord('no|non|none|not|false|without|nein');

/** The label that marks the group to compare with. */
export const controlAmong = (labels: readonly string[]): string | undefined =>
  labels.find(isControl) ?? labels.find(isAbsence);

/** Covariates that are new to a panel's model are set against their control, as in Groups. */
export function withControls(
  model: ModelSpec,
  { covariates, seriesNames }: DataSummary,
  before: ModelSpec = {},
): ModelSpec {
  const isNew = (name: string): boolean => covariatesOf(model).includes(name) && !covariatesOf(before).includes(name);
  const controls = covariates.flatMap(({ name, categories }) => {
    const control = seriesNames.length > 1 && isNew(name) && controlAmong(categories);
    return control && control !== categories[0] ? [[name, control] as const] : [];
  });
  return controls.length > 0
    ? { ...model, references: { ...Object.fromEntries(controls), ...model.references } }
    : model;
}

/** The engine refuses more groups than this that are single series. */
export const MAX_LONE_SERIES = 4;

export const mayHaveGroups = ({ seriesNames }: DataSummary): boolean => seriesNames.length > MAX_LONE_SERIES;
