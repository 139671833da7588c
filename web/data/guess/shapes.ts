// Rows that are not one time step each: whole stays, and events between the steps.
import { isMissing } from '../cells/labels';
import type { Profile } from '../table/profiles';
import { attempt } from '../problem';
import { cellAt } from '../table/column';
import { DAY } from '../time-axis';
import type { Times } from '../time/read-times';
import { endsByColumn, endsByLength, type StayEnds } from '../time/stay-ends';
import { type TimeUnit, withUnitOf } from '../time/units';
import type { Column, SeriesOptions } from '../types';
import { columnsOf, evenShare, type Index, medianOf, type Pairs, risesOf, type Sample, shareOf } from './sample';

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

/** Responses whose rows fall between the steps of the others, or share a step with one, as arousals do among epochs. */
export function findEvents(sample: Sample, index: Index, response: Column): string[] {
  const times = sample.timesOf(index);
  const part = sample.of(response);
  if (!times || index.beep || part.values.length > 200) return [];
  const pairs = sample.pairs(index, times);
  const rises = risesOf(pairs, times.values);
  const step = medianOf(rises);
  if (!(step > 0) || evenShare(rises) < 0.5) return [];

  const [before, after] = [new Map<number, number>(), new Map<number, number>()];
  pairs.after.forEach((row, i) => {
    before.set(row, pairs.before[i]);
    after.set(pairs.before[i], row);
  });
  const distance = (row: number, other: number): number => Math.abs(times.values[row] - times.values[other]);
  // Without the row, its neighbours are at most a step apart.
  const isSpare = (row: number): boolean =>
    before.has(row) && after.has(row) && distance(before.get(row)!, after.get(row)!) <= step;
  const rowsOf = Array.from({ length: part.values.length }, (): number[] => []);
  part.codes.forEach((code, row) => rowsOf[code].push(row));
  const isEvent = (rows: number[]): boolean => {
    const label = rows.length > 0 ? cellAt(part, rows[0]) : '';
    return !isMissing(label) && /\p{L}/u.test(label) && shareOf(rows, isSpare) >= 0.7;
  };
  const events = rowsOf.filter(isEvent);
  // Two answers at one time are a conflict, unless one label keeps turning up so.
  const isBetween = (row: number): boolean =>
    isSpare(row) && [before, after].every((side) => distance(row, side.get(row)!) > 0);
  const isPlain = events.flat().some(isBetween) || events.flat().length >= 5;
  const remaining = rowsOf.filter((rows) => rows.length > 0).length - events.length;
  return isPlain && remaining >= 2 ? events.map((rows) => cellAt(part, rows[0])) : [];
}
