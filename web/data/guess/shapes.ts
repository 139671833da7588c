// Rows that are not one time step each: whole stays, and events between the steps.
import { isMissing } from '../cells/labels';
import type { Profile } from '../table/profiles';
import { attempt } from '../problem';
import { commonest } from '../table/records';
import { DAY } from '../time-axis';
import type { Times } from '../time/read-times';
import { endsByColumn, endsByLength, type StayEnds } from '../time/stay-ends';
import { type TimeUnit, withUnitOf } from '../time/units';
import type { Column, SeriesOptions } from '../types';
import { columnsOf, type Index } from './index-roles';
import { medianOf, type Pairs, risesOf, type Sample, shareOf } from './sample';

type StayOptions = Pick<SeriesOptions, 'stayLength' | 'stayEnd' | 'stayUnit'>;

const MOST_TRIED = 12;
const FEWEST_STAYS = 4;
const LIKELY_UNITS: (TimeUnit | undefined)[] = [undefined, 'second', 'minute', 'millisecond', 'hour', 'day'];

/** Most stays end where the next begins, or one tick before, and they differ in length as epochs do not. */
function joinsUp({ before, after }: Pairs, times: Times, { endOf, about }: StayEnds): boolean {
  const lengths = before.map((row) => endOf(row, times.values[row]) - times.values[row]);
  const breaks = lengths.map((length, i) => {
    const rest = times.values[after[i]] - times.values[before[i]] - length;
    return times.clockOnly ? rest % DAY : rest;
  });
  const [length, usualBreak] = [medianOf(lengths), medianOf(breaks)];
  const tick = about === 'stayEnd' && usualBreak > 0 && usualBreak <= length / 2 ? usualBreak : 0;
  const joined = lengths.filter((_, i) => Math.abs(breaks[i] - tick) <= length / 1000);
  const usual = medianOf(joined);
  // A counter from 0 can happen to equal the rises, but few stays last no time.
  if (shareOf(lengths, (own) => own === 0) >= 0.25) return false;
  return length > 0 && joined.length >= 0.6 * lengths.length && shareOf(joined, (own) => own !== usual) >= 0.2;
}

/** The column, whatever its name, that says how long each row lasts. */
export function findStays(sample: Sample, profiles: Profile[], index: Index): StayOptions | null {
  const found = sample.timesOf(index);
  if (!found || index.beep) return null;
  const pairs = sample.pairs(index, found, found.clockOnly ? 'file' : 'time');
  const rises = risesOf(pairs, found.values);
  const usual = medianOf(rises);
  // Months and years differ a little in length, but are steps all the same.
  if (rises.length < FEWEST_STAYS || shareOf(rises, (rise) => Math.abs(rise - usual) <= usual / 8) > 0.85) return null;
  const times = withUnitOf(found, index.time!.name);
  const others = profiles.filter(({ column, labels }) => labels.length > 1 && !columnsOf(index).includes(column));
  for (const { column, kind } of others.filter(({ labels }) => /\d/.test(labels[0])).slice(0, MOST_TRIED)) {
    const fits = (ends: () => StayEnds): boolean => attempt(() => joinsUp(pairs, times, ends())) === true;
    const part = sample.of(column);
    if (kind === times.kind && fits(() => endsByColumn(sample.table, part, times))) return { stayEnd: column.name };
    const unit = LIKELY_UNITS.findIndex((given) => fits(() => endsByLength(sample.table, part, times, given)));
    if (unit >= 0) return { stayLength: column.name, ...(unit > 0 && { stayUnit: LIKELY_UNITS[unit] }) };
  }
  return null;
}

/** For each label, the rows without which their neighbours would be at most a step apart, and all its rows. */
function spareRows(codes: Int32Array, runs: number[][], times: Float64Array, step: number): Map<number, number[]> {
  const tallies = new Map<number, number[]>();
  for (const rows of runs) {
    for (let first = 0, end = 0; first < rows.length; first = end) {
      const code = codes[rows[first]];
      while (codes[rows[end]] === code) end++;
      const [before, after] = [times[rows[first - 1]], times[rows[end]]];
      // At the end of a series, a row is spare within the step of its only neighbour.
      const isSpare = after - before <= step || (end === rows.length && times[rows[end - 1]] - before < step);
      const [spare, all] = tallies.get(code) ?? [0, 0];
      tallies.set(code, [spare + (isSpare ? end - first : 0), all + end - first]);
    }
  }
  return tallies;
}

/** Responses whose rows fall between the steps of the others, or share a step with one, as arousals do among epochs. */
export function findEvents(sample: Sample, index: Index, response: Column): string[] {
  const times = sample.timesOf(index);
  const { codes, values } = sample.of(response);
  if (!times || index.beep || values.length > 200) return [];
  const pairs = sample.pairs(index, times);
  const all = risesOf(pairs, times.values);
  const step = commonest(all.filter(Boolean));
  if (all.filter((rise) => rise === step).length < Math.max(FEWEST_STAYS, all.length / 20)) return [];
  const runOf = new Map<number, number[]>();
  pairs.before.forEach((row, i) => {
    const run = runOf.get(row) ?? [row];
    runOf.delete(row);
    run.push(pairs.after[i]);
    runOf.set(pairs.after[i], run);
  });

  // Between two events a stage looks spare too, so the plainest event goes first.
  let [runs, count] = [[...runOf.values()], 0];
  const events: number[] = [];
  for (;;) {
    const tallies = [...spareRows(codes, runs, times.values, step)];
    const [event] = tallies
      .filter(
        ([code, [spare, rows]]) => spare >= 0.7 * rows && !isMissing(values.at(code)) && /\p{L}/u.test(values.at(code)),
      )
      .sort(([, a], [, b]) => b[0] / (b[1] + 1) - a[0] / (a[1] + 1));
    if (!event || tallies.length <= 2) break;
    events.push(event[0]);
    count += event[1][1];
    runs = runs.map((rows) => rows.filter((row) => codes[row] !== event[0]));
  }
  const rises = runs.flatMap((rows) => rows.slice(1).map((row, i) => times.values[row] - times.values[rows[i]]));
  // Two answers at one time are a conflict, unless one label keeps turning up so.
  const isPlain = count >= 5 || !all.includes(0);
  return isPlain && shareOf(rises, (rise) => Math.abs(rise - step) <= step / 4) >= 0.8
    ? events.sort((a, b) => a - b).map((code) => values.at(code))
    : [];
}
