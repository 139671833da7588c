// The options of a model, as core/model-options.json declares them for the core, the command line and the page.
import declared from '../../core/model-options.json' with { type: 'json' };
import type { Family, LagCoding, ModelSpec, Parameters } from '../../wasm/types';
import { capitalized } from './format';

export const FAMILIES = ['stereotype', 'adjacent', 'multinomial', 'cumulative', 'markov'] as const;

export type ModelOption = Exclude<keyof ModelSpec, 'family' | 'order'>;

export type OptionValue =
  | 'switch'
  | 'count'
  | 'number'
  | 'numbers'
  | 'levels'
  | 'choice'
  | 'columns'
  | 'columnGroups'
  | 'categories'
  | 'pairs'
  | 'knots';

type SlopeName = {
  [Name in keyof Parameters]-?: Parameters[Name] extends number | undefined ? Name : never;
}[keyof Parameters];

interface Choice {
  word: string;
  name: string;
  /** Where fewer than the option's own. */
  families?: Family[];
}

export interface OptionRule {
  field: ModelOption;
  value: OptionValue;
  /** As it stands in a sentence. */
  name: string;
  families: Family[];
  /** At order 0 it is an error, or it does nothing. */
  withoutLags?: 'refused' | 'idle';
  /** The first is the default. */
  choices?: Choice[];
  /** Switches that it turns on. */
  implies?: ModelOption[];
  excludes?: ModelOption[];
  /** It means nothing without one of these. */
  serves?: ModelOption[];
  /** It speaks of how series differ, and so needs several. */
  betweenSeries?: boolean;
  /** It reaches across the parts of a series. */
  ofWholeSeries?: boolean;
  /** `false` where it looks further back than the last level, and so cannot reach across a gap. */
  bridges?: boolean;
  /** For a switch: its slope among given values. */
  parameter?: SlopeName;
  /** Default: the field in kebab case. */
  flag?: string;
  /** For the command line's help, and beside the page's control. */
  help: string;
}

const RULES = declared satisfies Record<ModelOption, unknown> as Record<ModelOption, Omit<OptionRule, 'field'>>;

export function ruleOf(field: ModelOption): OptionRule {
  return { field, ...RULES[field] };
}

export const MODEL_OPTIONS: OptionRule[] = (Object.keys(RULES) as ModelOption[]).map(ruleOf);

export const optionsOf = (value: OptionValue): OptionRule[] => MODEL_OPTIONS.filter((rule) => rule.value === value);

/** The yes/no terms that have one slope, each with the name of that slope. */
export const SLOPED_SWITCHES = MODEL_OPTIONS.flatMap(({ parameter, ...rule }) =>
  parameter ? { ...rule, parameter } : [],
);

/** The range, in steps, within which a half-life is estimated. */
export const HALF_LIFE_RANGE = { min: 0.5, max: 1024 };

export const SPLINE_KNOTS = [3, 4, 5];

/** In an interaction: the last level. */
export const LAG = 'lag';

/** The predictor of `firstValue`. */
export const FIRST_VALUE = 'first value';

export const LAG_CODINGS = RULES.lags.choices!.map(({ word }) => word as LagCoding);

/** "stayByLevel" becomes "stay-by-level": the name of its flag and of its control. */
export function publicName(field: string): string {
  return field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** "Stays by level" */
export function optionLabel({ name }: OptionRule): string {
  return capitalized(name);
}

/** Whether the model gives the option another value than its default. */
export function isSet(model: ModelSpec, field: ModelOption): boolean {
  const value = model[field];
  const { value: kind, choices } = RULES[field];
  if (typeof value === 'object') return Object.keys(value).length > 0;
  return value !== undefined && value !== false && value !== choices?.[0]?.word && !(kind === 'count' && value === 1);
}
