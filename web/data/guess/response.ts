// The response is the column that varies within the series, and depends on its own past as an ordered scale does.
import { parseNumber } from '../cells/numbers';
import { closenessOf, countMoves, roughOrder } from '../levels/moves';
import type { ProposedOrder } from '../levels/order';
import { proposeFromLabels } from '../levels/propose';
import { trackedOrder } from './tracked-order';
import { LIMITS } from '../limits';
import { cellReader, type Profile } from '../table/profiles';
import { namesBackground, namesCalendarPart, namesExtent, namesResponse, namesSeries, namesTime } from '../cells/names';
import { OptionError } from '../problem';
import type { Column, Guessing } from '../types';
import { quoteList } from '../wording';
import type { Index } from './index-roles';
import { type Pairs, type Sample, shareOf, weighed } from './sample';
import { couldBeResponse } from './signs';

const MOST_TRIED = 60;
/** What a telling name is worth. A lead of less is no strong evidence. */
export const NAME_WEIGHT = 2.5;
export const MOST_USUAL_LEVELS = 12;
/** Colours, addresses and whole sentences. */
const NO_LABEL = /^(?:#|0x)?[\da-f]{6,8}$|^rgba?\(|^\(?\d+, ?\d+, ?\d+\)?$|\/\/|\.(?:png|svg|gif|jpg)$|.{60}/i;

interface Candidate {
  profile: Profile;
  /** For each row of the sample, a position in the labels' order from 1; 0 is missing. */
  ranks: Int32Array;
  /** How well the labels read as levels. */
  legibility: number;
  levels: number;
  isOrderKnown: boolean;
}

export type Ranked = Candidate & { merit: number };

/** Words that have an order are best, then other words, whole numbers, colours and fractions. */
function legibilityOf({ labels, basis, scale, strays }: ProposedOrder): number {
  if (basis === 'numeric') return labels.every((label) => Number.isInteger(parseNumber(label))) ? 0.5 : -2;
  if (shareOf(labels, (label) => NO_LABEL.test(label)) > 0.5) return -1;
  if (scale === 'alert') return 0.75;
  return labels.length > 2 && (basis !== 'natural' || strays.length > 0) ? 2 : 1;
}

function candidateOf(sample: Sample, profile: Profile): Candidate {
  const { column, labels } = profile;
  const proposed = proposeFromLabels(labels, column.declared?.levels);
  const { basis, strays, labels: order } = proposed;
  const part = sample.of(column);
  const { key } = cellReader(sample.table, part);
  const rankOf = new Map(order.map((label, i) => [key(label), strays.includes(label) ? 0 : i + 1]));
  const ofValue = part.values.toNumbers((cell) => rankOf.get(key(cell)) ?? 0);
  const isOrderKnown = basis !== 'natural' || strays.length > 0;
  return {
    profile,
    ranks: part.codes.map((code) => ofValue[code]),
    levels: order.length,
    legibility: legibilityOf(proposed),
    isOrderKnown,
  };
}

/** Weekdays, hours and the like: each value is all but always followed by one other, in a ring. */
function goesRound(moves: number[][]): boolean {
  const exits = moves.map((row, from) => row.filter((_, to) => to !== from)).filter((row) => row.some(Boolean));
  const total = exits.flat().reduce((sum, count) => sum + count, 0);
  const usual = exits.reduce((sum, row) => sum + Math.max(...row), 0);
  return exits.length > 2 && exits.length === moves.length && total > 2 * exits.length && usual >= 0.95 * total;
}

/** Every series passes through the values once, and in one order. */
function isInEverySeries(moves: number[][], series: number): boolean {
  const counts = moves.flatMap((row, from) => row.filter((count, to) => count > 0 && to !== from));
  return counts.length === moves.length - 1 && counts.every((count) => count === series);
}

/** A factor of the design, such as a depth or a phase: each value lasts as long every time that it comes. */
function keepsTimetable(ranks: Int32Array, { before, after }: Pairs, levels: number): boolean {
  const ages = new Int32Array(ranks.length).fill(1);
  const lengths = Array.from({ length: levels + 1 }, (): number[] => []);
  after.forEach((row, i) => {
    if (ranks[row] === ranks[before[i]]) ages[row] = ages[before[i]] + 1;
    else lengths[ranks[before[i]]].push(ages[before[i]]);
  });
  const repeats = lengths.slice(1).flatMap((own) => own.slice(1).map((length, i) => length > 2 && length === own[i]));
  return repeats.length >= 3 && shareOf(repeats, Boolean) >= 0.8;
}

/** The weights only rank the columns of one table. */
function merit(candidate: Candidate, pairs: Pairs, isTracked: () => boolean): number {
  const { profile, ranks, legibility, isOrderKnown } = candidate;
  const { column, labels, observed } = profile;
  const latest = ranks.slice();
  const moves = countMoves(candidate.levels, (visit) =>
    // A column that is seldom filled is judged by its last value.
    pairs.after.forEach((row, i) => {
      visit(latest[pairs.before[i]], ranks[row]);
      latest[row] ||= latest[pairs.before[i]];
    }),
  );
  const changes = moves.reduce((sum, row, from) => sum + row.reduce((a, b) => a + b) - row[from], 0);
  if (changes === 0) return -100;
  const { dependence, closeness } = closenessOf(moves, isOrderKnown ? [...moves.keys()] : roughOrder(moves));
  const isNamed = namesResponse(column.name);
  const hasOtherName = [namesBackground, namesCalendarPart, namesTime, namesSeries, namesExtent].some((names) =>
    names(column.name),
  );
  return weighed(
    [isNamed, NAME_WEIGHT],
    [!isNamed && hasOtherName, -3],
    [legibility, 1],
    [!isOrderKnown && isTracked(), 1],
    [Math.min(dependence, 0.7), 3],
    [closeness, 2],
    [labels.length >= 3 && labels.length <= MOST_USUAL_LEVELS, 1.5],
    [labels.length > 25, -1],
    // Each value in one block, as the name of a series is; or in one of each series, as that of a part.
    [changes < labels.length || isInEverySeries(moves, ranks.length - pairs.after.length), -5],
    [!isNamed && (goesRound(moves) || keepsTimetable(ranks, pairs, candidate.levels)), -5],
    [labels.length > observed / 3, -2],
    [observed < column.codes.length / 2, -1.5],
  );
}

/** Whether the level of one column tells that of the other. */
export function determines({ ranks: from }: Candidate, { ranks: to }: Candidate): boolean {
  const partner = new Map<number, number>();
  const rows = [...from.keys()].filter((row) => from[row] > 0 && to[row] > 0);
  for (const row of rows) if (!partner.has(from[row])) partner.set(from[row], to[row]);
  return shareOf(rows, (row) => partner.get(from[row]) === to[row]) >= 0.99;
}

/** The best first. */
export function rankedResponses(sample: Sample, profiles: Profile[], index: Index): Ranked[] {
  const tried = profiles
    .filter(couldBeResponse)
    .filter(({ column }, i) => i < MOST_TRIED || namesResponse(column.name))
    .slice(0, 2 * MOST_TRIED);
  const pairs = sample.pairs(index, sample.timesOf(index));
  // An index beside its class shows an order; any labels may have codes.
  const measures = profiles.filter(({ labels }) => labels.length > LIMITS.levels);
  return tried
    .map((profile) => {
      const candidate = candidateOf(sample, profile);
      const isTracked = (): boolean => trackedOrder(sample, measures, candidate.ranks, candidate.levels) !== null;
      return { ...candidate, merit: merit(candidate, pairs, isTracked) };
    })
    .sort((a, b) => b.merit - a.merit);
}

const namesOf = (profiles: Profile[]): string =>
  quoteList(
    profiles.map(({ column }) => column.name),
    30,
  );

/** Where no column has a few recurring levels. Reading the levels of this one then tells what is wrong with it. */
function likeliestOtherColumn(profiles: Profile[], guessing: Guessing): Column {
  const others = profiles.filter(({ kind, column }) => kind !== 'empty' && kind !== 'date' && !namesTime(column.name));
  const numeric = guessing === 'freely' ? others.findLast(({ kind }) => kind === 'number') : undefined;
  const only = profiles.length === 1 ? profiles[0] : others.length === 1 ? others[0] : numeric;
  if (only) return only.column;
  throw new OptionError(
    'response',
    `No column holds 2 to ${LIMITS.levels} recurring levels. Name the response` +
      (profiles.length > 0 ? ` among ${namesOf(profiles)}.` : ' in a table with a column for it.'),
  );
}

/** `profiles` are the columns that have no other role. */
export function guessResponse(sample: Sample, profiles: Profile[], index: Index, guessing: Guessing): Column {
  const possible = profiles.filter(couldBeResponse);
  if (possible.length <= 1) return possible[0]?.column ?? likeliestOtherColumn(profiles, guessing);
  if (guessing === 'cautiously') {
    throw new OptionError('response', `Several columns could be the response: ${namesOf(possible)}. Name one.`);
  }
  const [best, ...others] = rankedResponses(sample, profiles, index);
  const twins = others.filter(
    (other) => other.legibility > best.legibility && determines(best, other) && determines(other, best),
  );
  return twins.reduce((a, b) => (b.legibility > a.legibility ? b : a), best).profile.column;
}
