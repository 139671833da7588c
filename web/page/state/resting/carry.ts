// Carries ranks and models from one reading of the data to another. `undefined`: it has no meaning there.
import type { ModelSpec } from '../../../../wasm/types';
import { isSet, MODEL_OPTIONS } from '../../../analysis/model-options';
import { covariatesOf } from '../../../analysis/models';
import type { Scale } from '../../../analysis/saved/resting';
import type { DataSummary } from '../../../data/types';
import { isSame } from '../same';

export function scaleOf({ options, levels, problem }: DataSummary): Scale {
  return {
    response: options.response,
    levels: problem ? [] : levels.map(({ label, sources }) => ({ label, sources })),
  };
}

/** A level is the file's values that it stands for, whatever its label. An unseen one has only its label. */
export function carryRank(rank: number, from: Scale | undefined, to: DataSummary): number | undefined {
  const { response, levels } = scaleOf(to);
  const level = from?.levels[rank - 1];
  if (!level || from.response !== response) return undefined;
  const position = levels.findIndex(({ label, sources }) =>
    sources.length > 0 && level.sources.length > 0 ? isSame(sources, level.sources) : label === level.label,
  );
  return position < 0 ? undefined : position + 1;
}

export function carryRanks(ranks: number[], from: Scale | undefined, to: DataSummary): number[] | undefined {
  const carried = ranks.map((rank) => carryRank(rank, from, to));
  return carried.every((rank) => rank !== undefined) ? carried : undefined;
}

/** Whether the data have the same levels, in the same order or in reverse. */
export function directionOf(from: Scale | undefined, to: DataSummary): 'same' | 'reversed' | undefined {
  if (from?.levels.length !== to.levels.length) return undefined;
  const ranks = from.levels.map((_, k) => k + 1);
  const carried = carryRanks(ranks, from, to);
  return isSame(carried, ranks) ? 'same' : isSame(carried, ranks.reverse()) ? 'reversed' : undefined;
}

/** Reversed levels keep their distances: φ′ₖ = 1 − φ₍q₊₁₋ₖ₎. The rounding undoes that of the subtraction. */
function carryScores(scores: number[], from: Scale | undefined, to: DataSummary): number[] | undefined {
  const direction = directionOf(from, to);
  if (direction === 'reversed') return scores.map((score) => Number((1 - score).toFixed(14))).reverse();
  return direction && scores;
}

/** A tie joins a rank to the next, so the two must still be neighbours. */
function carryTies(ties: number[], from: Scale | undefined, to: DataSummary): number[] | undefined {
  const pairs = ties.map((rank) => carryRanks([rank, rank + 1], from, to));
  const areNeighbours = pairs.every((pair) => pair && Math.abs(pair[0] - pair[1]) === 1);
  return areNeighbours ? pairs.map((pair) => Math.min(...pair!)) : undefined;
}

const BY_RANK = { scores: carryScores, ties: carryTies, absorbing: carryRanks, dated: carryRanks };
const RANKED_OPTIONS = Object.keys(BY_RANK) as (keyof typeof BY_RANK)[];

export const goesByRank = (model: ModelSpec): boolean =>
  [...RANKED_OPTIONS, 'moves' as const].some((field) => isSet(model, field));

/** The ends stay at 0 and 1, so one gap must stay open. */
export const hasTooManyTies = ({ ties = [] }: ModelSpec, { levels }: DataSummary): boolean =>
  ties.length > Math.max(levels.length - 2, 0);

/** Empty for a number, and `undefined` for what is no covariate. */
export const categoriesOf = ({ covariates }: DataSummary, name: string): string[] | undefined =>
  covariates.find((covariate) => covariate.name === name)?.categories;

function hasColumnsFor(model: ModelSpec, data: DataSummary): boolean {
  const needsSeveral = MODEL_OPTIONS.some(({ field, betweenSeries }) => betweenSeries && isSet(model, field));
  return (
    covariatesOf(model).every((name) => categoriesOf(data, name)) &&
    Object.keys(model.splines ?? {}).every((name) => categoriesOf(data, name)?.length === 0) &&
    Object.entries(model.references ?? {}).every(([name, category]) => categoriesOf(data, name)?.includes(category)) &&
    (!needsSeveral || data.seriesNames.length > 1)
  );
}

/** The whole of a model, or of a part of one. */
export function carryModel(model: ModelSpec, from: Scale | undefined, to: DataSummary): ModelSpec | undefined {
  if (!hasColumnsFor(model, to) || hasTooManyTies(model, to)) return undefined;
  const carried = { ...model };
  for (const field of RANKED_OPTIONS.filter((option) => isSet(model, option))) {
    carried[field] = BY_RANK[field](model[field]!, from, to);
    if (!carried[field]) return undefined;
  }
  if (!isSet(model, 'moves')) return carried;
  const direction = directionOf(from, to);
  return direction && (direction === 'same' ? carried : { ...carried, moves: model.moves === 'up' ? 'down' : 'up' });
}
