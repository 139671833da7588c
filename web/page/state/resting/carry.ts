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
  // In new data, a level may stand for other values than before.
  const found = position < 0 && to.options.replaced ? levels.findIndex(({ label }) => label === level.label) : position;
  return found < 0 ? undefined : found + 1;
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

/** The ranks of the earlier levels, where new data have brought further ones between or beside them. */
function ranksAmongMore(from: Scale | undefined, to: DataSummary): number[] | undefined {
  if (!from || !to.options.replaced || from.levels.length >= to.levels.length) return undefined;
  const ranks = carryRanks(
    from.levels.map((_, k) => k + 1),
    from,
    to,
  );
  return ranks?.every((rank, k) => k === 0 || rank > ranks[k - 1]) ? ranks : undefined;
}

/** A new level lies evenly between its neighbours, or a mean step beyond the end. The ends stay at 0 and 1. */
function scoresAmongMore(scores: number[], ranks: number[], { levels }: DataSummary): number[] {
  const [first, last] = [ranks[0], ranks.at(-1)!];
  const spread = levels.map((_, k) => {
    const above = ranks.findIndex((rank) => rank > k + 1);
    if (above <= 0) return (k + 1 - first) / (last - first);
    const share = (k + 1 - ranks[above - 1]) / (ranks[above] - ranks[above - 1]);
    return scores[above - 1] + share * (scores[above] - scores[above - 1]);
  });
  return spread.map((score) => Number(((score - spread[0]) / (spread.at(-1)! - spread[0])).toFixed(14)));
}

/** Reversed levels keep their distances: φ′ₖ = 1 − φ₍q₊₁₋ₖ₎. The rounding undoes that of the subtraction. */
function carryScores(scores: number[], from: Scale | undefined, to: DataSummary): number[] | undefined {
  const direction = directionOf(from, to);
  if (direction === 'reversed') return scores.map((score) => Number((1 - score).toFixed(14))).reverse();
  const ranks = ranksAmongMore(from, to);
  return ranks ? scoresAmongMore(scores, ranks, to) : direction && scores;
}

/** A tie joins a rank to the next, so the two must still be neighbours. */
function carryTies(ties: number[], from: Scale | undefined, to: DataSummary): number[] | undefined {
  const pairs = ties.map((rank) => carryRanks([rank, rank + 1], from, to));
  const areNeighbours = pairs.every((pair) => pair && Math.abs(pair[0] - pair[1]) === 1);
  const ranks = ranksAmongMore(from, to);
  // A new level between two tied ones shares their score.
  if (ranks)
    return ties.flatMap((tie) => Array.from({ length: ranks[tie] - ranks[tie - 1] }, (_, i) => ranks[tie - 1] + i));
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
  const direction = ranksAmongMore(from, to) ? 'same' : directionOf(from, to);
  return direction && (direction === 'same' ? carried : { ...carried, moves: model.moves === 'up' ? 'down' : 'up' });
}
