import type { MaybeNumber, Progressing, Warned } from './data';
import type { EffectKind, ErrorMethod, ErrorOptions, Estimate, FitSummary, ModelSpec } from './fit';

export interface EffectsOptions extends ModelSpec, ErrorOptions, Progressing {
  extraStarts?: number;
}

/** A number, a category, or the label of a level. */
export type EffectValue = number | string;

/** The mean chance of each level, had every row this value. */
export interface EffectPoint {
  value: EffectValue;
  chances: Estimate[];
}

/** The mean change in the chance of each level, and of it or any higher, as the predictor goes between two values. */
export interface EffectChange {
  from: EffectValue;
  to: EffectValue;
  chances: Estimate[];
  atOrAbove: Estimate[];
}

/** Another predictor that one interacts with, and the one's changes had every row each of its values. */
export interface Moderator {
  name: string;
  kind: EffectKind;
  at: { value: EffectValue; changes: EffectChange[] }[];
}

/** Of a predictor as the user knows it, through all of its columns. */
export interface Effect {
  name: string;
  kind: EffectKind;
  /** The fit's coefficients that it acts through, under the part of the model that each belongs to. */
  coefficients: Record<string, string[]>;
  /** Each category against the reference; for a number or a rank, its first to its third quartile. */
  changes: EffectChange[];
  /** A series effect has three points: `low`, `typical` and `high` are the 10th, 50th and 90th percentile. */
  curve: EffectPoint[];
  moderators: Moderator[];
}

/** One step ahead, over the rows that count. */
export interface Effects extends Warned {
  fit: FitSummary;
  effects: Effect[];
  errorMethod: ErrorMethod;
}

export interface GroupsOptions extends EffectsOptions {
  /** The covariate that groups the series. It joins the model, as categories, if it is not in it. */
  by: string;
  /** The group that the others are set against. Default: the model's reference category, else the first. */
  against?: string;
  /** Default: to the end of the longest series. */
  horizon?: number;

  /** Where the model is no finite chain. Default 1. */
  seed?: number;
  /** Called once, with all but the model's intervals: `contrasts` and each `atOrAbove` are still empty. */
  onStep?: (groups: Groups) => void;
}

/** Tables are [step][level], from step 1. */
export interface GroupOutcome {
  /** The chance of each level, had every series been in this group. */
  occupancy: number[][];
  /** The expected steps at each level, and at or above it. */
  steps: number[];
  atOrAbove: Estimate[];
  /** The series that are in it: how many, how many are seen or absorbed at each step, and their shares. */
  series: number;
  seen: number[];
  observed: MaybeNumber[][];
  /** Those shares, summed over the steps that have any. */
  observedSteps: number[];
  /** Over `checkedSteps`: those that its own series spent at or above each level, and that the model expects of them. */
  observedAtOrAbove: Estimate[];
  modelledAtOrAbove: number[];
}

/** A group less the reference, in steps. */
export interface GroupContrast {
  group: string;
  atOrAbove: Estimate[];
  /** The steps at which a series of this group is expected to stand higher than one of the reference, less lower. */
  benefit: Estimate;
}

export interface Groups extends Warned {
  fit: FitSummary;
  /** The scores of the lags; empty in a family without scores. */
  phi: number[];
  by: string;
  /** The keys of `groups`, in order. */
  values: string[];
  reference: string;
  horizon: number;
  /** Those that were run forward. */
  series: number;
  groups: Record<string, GroupOutcome>;
  contrasts: GroupContrast[];
  /** The steps, from 1, at which half of every group's series were seen, and the contrasts of the shares at those. */
  checkedSteps: number[];
  observedContrasts: GroupContrast[];
  /** Whose numbers lead: the data's, where the model misses them or has no finite slope for the groups. */
  basis: 'model' | 'observed';
  /** Per group; 0 where the result is exact. */
  paths: number;
  /** The largest Monte Carlo standard error of any estimate, in steps. The intervals include it. */
  simulationError: number;
  errorMethod: ErrorMethod;
}
