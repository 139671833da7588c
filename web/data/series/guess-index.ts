// Guesses the columns that index the rows: time, time of day and series. Together they must tell the rows apart.
import { monthNamed } from '../cells/calendar-words';
import { parseStamp } from '../cells/dates';
import type { Column, SeriesOptions } from '../types';
import { filledDown, groupsOf, MOST_COUNTED, type Profile } from './columns';
import { cellAt, perColumn } from '../table/column';
import {
  type CalendarPart,
  calendarPartNamed,
  isNamedAsTime,
  namesCalendarPart,
  namesClock,
  namesSeries,
  namesTime,
} from './names';

/** `undefined` is still to be guessed. */
export type Index = Record<keyof Pick<SeriesOptions, 'time' | 'clock' | 'series'>, Column | null | undefined>;

/** Files do repeat a few rows. */
const DISTINCT_ENOUGH = 0.9;
const MOST_TRIED = 4;

const hashesOf = perColumn(({ values }): Int32Array => {
  const hashes = new Int32Array(values.length);
  for (let code = 0; code < values.length; code++) {
    const cell = values.at(code);
    let hash = 0x811c9dc5 | 0;
    for (let i = 0; i < cell.length; i++) hash = Math.imul(hash ^ cell.charCodeAt(i), 0x01000193);
    hashes[code] = hash;
  }
  return hashes;
});

/** The share of rows that the columns, taken together, tell apart. Cells are compared by a hash of their text. */
function distinctShare(columns: Column[]): number {
  const keys = new Int32Array(columns[0].codes.length);
  for (const column of columns) {
    const [hashes, { codes }] = [hashesOf(column), column];
    for (let row = 0; row < keys.length; row++) keys[row] = Math.imul(keys[row], 0x9e3779b1) + hashes[codes[row]];
  }
  // Counting the bits that the keys set is linear in the rows, as sorting is not; with 32 bits a row, few keys collide.
  const shift = Math.min(Math.max(Math.clz32(keys.length) - 5, 2), 12);
  const seen = new Int32Array(2 ** (27 - shift));
  let distinct = 0;
  for (let row = 0; row < keys.length; row++) {
    const slot = Math.imul(keys[row] ^ (keys[row] >>> 15), 0x85ebca6b) >>> shift;
    if (!(seen[slot >>> 5] & (1 << slot))) distinct++;
    seen[slot >>> 5] |= 1 << slot;
  }
  return distinct / keys.length;
}

/** The columns that complete a column of years, coarsest first. */
export function guessTimeParts(profiles: Profile[], year: Column): Column[] {
  if (calendarPartNamed(year.name) !== 'year' || !/^[12]\d{3}(?:\.0)?$/.test(cellAt(year, 0))) return [];
  const holdsPart = ({ labels }: Profile): boolean =>
    labels.length > 0 &&
    labels.every((label) => /^[qw]?\d{1,3}(?:\.0)?$/i.test(label) || monthNamed(label.toLowerCase()));
  const find = (part: CalendarPart): Column | undefined =>
    profiles.find((profile) => calendarPartNamed(profile.column.name) === part && holdsPart(profile))?.column;
  const chains: CalendarPart[][] = [['month', 'day', 'hour', 'minute'], ['day', 'hour'], ['week'], ['quarter']];
  // Weeks are finer than months without days.
  const chain = find('week') && !find('day') ? chains[2] : (chains.find(([first]) => find(first)) ?? []);
  const columns = chain.map(find);
  return columns.slice(0, [...columns, undefined].indexOf(undefined)) as Column[];
}

/** Hours, days or weeks that start again within a series: sorting by them would shuffle the rows. */
function startsAgain(time: Column, series: Column | null): boolean {
  if (['year', undefined].includes(calendarPartNamed(time.name))) return false;
  const numbers = time.values.toNumbers(Number);
  const last = new Float64Array(series?.values.length ?? 1).fill(NaN);
  const moves = [0, 0];
  time.codes.forEach((code, row) => {
    const group = series?.codes[row] ?? 0;
    const rise = numbers[code] - last[group];
    if (rise) moves[Number(rise > 0)]++;
    last[group] = numbers[code];
  });
  return Math.min(...moves) > 0 && Math.max(...moves) >= 4 * Math.min(...moves);
}

const holdsClock = ({ kind, labels }: Profile): boolean =>
  kind === 'date' && parseStamp(labels[0], 'dmy')?.clockOnly === true;

function timeCandidates(profiles: Profile[]): Profile[] {
  const varying = profiles.filter(
    ({ labels, observed, column }) => labels.length > 1 && observed > column.codes.length / 2,
  );
  const dates = varying.filter(({ kind }) => kind === 'date');
  // "Reaction time" or "hours slept" is a measurement: a counter mostly moves one way.
  const counters = varying.filter(
    ({ kind, column }) => kind === 'number' && namesTime(column.name) && isCounter(column),
  );
  const years = profiles.filter(({ column }) => guessTimeParts(profiles, column).length > 0);
  const days = dates.filter((date) => !holdsClock(date));
  return [...new Set([...days, ...years, ...dates, ...counters])].slice(0, MOST_TRIED);
}

function isCounter({ name, values, codes }: Column): boolean {
  if (isNamedAsTime(name)) return true;
  const numbers = Array.from(codes.subarray(0, 2000), (code) => parseFloat(values.at(code).replace(',', '.')));
  const count = (sign: number): number =>
    numbers.filter((value, i) => Math.sign(value - numbers[i - 1]) === sign).length;
  const [rises, falls] = [count(1), count(-1)];
  return Math.max(rises, falls) >= 3 * Math.min(rises, falls);
}

export function seriesCandidates(profiles: Profile[]): Profile[] {
  const possible = profiles.filter(({ kind, labels, column }) => {
    if (
      kind === 'date' ||
      labels.length < (namesSeries(column.name) ? 1 : 2) ||
      namesCalendarPart(column.name) ||
      namesTime(column.name)
    )
      return false;
    if (kind === 'number' && labels.some((label) => /[.,]\d*[1-9]/.test(label))) return false;
    const isFew = labels.length < MOST_COUNTED || namesSeries(column.name);
    // "NA" is no label, but it may be a series.
    const count = isFew ? groupsOf(column).names.length : 0;
    return count > 1 && count <= column.codes.length / 2;
  });
  const named = possible.filter(({ column }) => namesSeries(column.name));
  return [...named, ...possible.filter((profile) => !named.includes(profile))].slice(0, MOST_TRIED);
}

/** Whether each value fills one block of rows. */
export function standsInBlocks(column: Column): boolean {
  const { names, ofValue } = groupsOf(column);
  const { codes } = filledDown(column);
  let blocks = 1;
  for (let row = 1; row < codes.length && blocks <= names.length; row++) {
    if (ofValue[codes[row]] !== ofValue[codes[row - 1]]) blocks++;
  }
  return blocks <= names.length;
}

/** `profiles` are the columns that have no other role. */
export function guessIndex(profiles: Profile[], given: Index): Index {
  const columnsOf = (list: Profile[]): Column[] => list.map(({ column }) => column);
  const choices = (set: Column | null | undefined, found: () => (Column | null)[]): (Column | null)[] =>
    set === undefined ? found() : [set];
  const candidates = given.series === undefined ? columnsOf(seriesCandidates(profiles)) : [];
  const named = candidates.find((column) => namesSeries(column.name) && standsInBlocks(column));
  const seriesChoices = choices(given.series, () => [...new Set([named ?? null, null, ...candidates])]);
  const times = choices(given.time, () => columnsOf(timeCandidates(profiles))).filter((time) => time !== null);
  const clock = profiles.find((p) => holdsClock(p) || (p.kind === 'number' && namesClock(p.column.name)))?.column;
  const isDate = (time: Column): boolean => profiles.find(({ column }) => column === time)?.kind === 'date';

  for (const time of times) {
    const clocks = choices(given.clock, () => (clock && clock !== time && isDate(time) ? [null, clock] : [null]));
    const tries = seriesChoices.flatMap((series) => clocks.map((clock) => ({ time, clock, series })));
    const parts = guessTimeParts(profiles, time);
    const shareOf = (index: Index): number =>
      distinctShare(
        [time, ...parts, index.clock, index.series && filledDown(index.series)].filter((column) => !!column),
      );
    let best = { index: tries[0], share: shareOf(tries[0]) };
    for (const index of tries.slice(1)) {
      // A further column must do much more than set a few repeated rows apart.
      if (best.share >= DISTINCT_ENOUGH) break;
      const share = shareOf(index);
      if (share > best.share + 0.02) best = { index, share };
    }
    if (given.time === undefined && startsAgain(time, best.index.series)) continue;
    if (best.share >= DISTINCT_ENOUGH) return best.index;
    // Rows that are repeated whole, as in a file that was pasted twice, do not speak against the time.
    if (shareOf(tries[0]) >= DISTINCT_ENOUGH * distinctShare([time, ...columnsOf(profiles)]) && profiles.length > 1)
      return tries[0];
  }
  const series =
    given.series === undefined
      ? (named ?? candidates.find(({ name }) => /^(?:id|series)$|[ _]id$/i.test(name)))
      : given.series;
  return { time: given.time ?? null, clock: given.clock ?? null, series: series ?? null };
}
