// Guesses the columns that index the rows: time, time of day and series. Together they must tell the rows apart.
import { parseStamp } from '../cells/dates';
import type { Column, SeriesOptions } from '../types';
import { groupsOf, MOST_COUNTED, type Profile } from './columns';
import { namesCalendarPart, namesHour, namesSeries, namesTime } from './names';

/** `undefined` is still to be guessed. */
export type Index = Record<keyof Pick<SeriesOptions, 'time' | 'clock' | 'series'>, Column | null | undefined>;

/** Files do repeat a few rows. */
const DISTINCT_ENOUGH = 0.9;
const MOST_TRIED = 4;

/** The share of rows that the columns, taken together, tell apart. Cells are compared by a hash of their text. */
function distinctShare(columns: Column[]): number {
  const keys = new Float64Array(columns[0].codes.length);
  for (const { values, codes } of columns) {
    const hashes = new Int32Array(values.length);
    values.forEach((cell, code) => {
      let hash = 0x811c9dc5;
      for (let i = 0; i < cell.length; i++) hash = Math.imul(hash ^ cell.charCodeAt(i), 0x01000193);
      hashes[code] = hash;
    });
    for (let row = 0; row < keys.length; row++) keys[row] = Math.imul(keys[row], 0x9e3779b1) + hashes[codes[row]];
  }
  keys.sort();
  return keys.reduce((count, key, i) => count + (key === keys[i - 1] ? 0 : 1), 0) / keys.length;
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
  return [...dates.filter((date) => !holdsClock(date)), ...dates.filter(holdsClock), ...counters].slice(0, MOST_TRIED);
}

function isCounter({ name, values, codes }: Column): boolean {
  if (/^(?:t|time|date|day|step|period|wave|visit|year|week|month|minute|epoch)$/i.test(name)) return true;
  const numbers = Array.from(codes.subarray(0, 2000), (code) => parseFloat(values[code].replace(',', '.')));
  const count = (sign: number): number =>
    numbers.filter((value, i) => Math.sign(value - numbers[i - 1]) === sign).length;
  const [rises, falls] = [count(1), count(-1)];
  return Math.max(rises, falls) >= 3 * Math.min(rises, falls);
}

function seriesCandidates(profiles: Profile[]): Profile[] {
  const possible = profiles.filter(({ kind, labels, column }) => {
    if (kind === 'date' || labels.length < 2 || namesCalendarPart(column.name) || namesTime(column.name)) return false;
    if (kind === 'number' && labels.some((label) => /[.,]\d*[1-9]/.test(label))) return false;
    const isFew = labels.length < MOST_COUNTED || namesSeries(column.name);
    return isFew && groupsOf(column).names.length <= column.codes.length / 2;
  });
  const named = possible.filter(({ column }) => namesSeries(column.name));
  return [...named, ...possible.filter((profile) => !named.includes(profile))].slice(0, MOST_TRIED);
}

/** Whether each value fills one block of rows. */
function standsInBlocks(column: Column): boolean {
  const { names, ofValue } = groupsOf(column);
  const { codes } = column;
  return codes.filter((code, row) => row === 0 || ofValue[code] !== ofValue[codes[row - 1]]).length <= names.length;
}

/** `profiles` are the columns that have no other role. `unusedTime` looks like a time, but repeats too often. */
export function guessIndex(profiles: Profile[], given: Index): Index & { unusedTime?: Column } {
  const columnsOf = (list: Profile[]): Column[] => list.map(({ column }) => column);
  const choices = (set: Column | null | undefined, found: () => (Column | null)[]): (Column | null)[] =>
    set === undefined ? found() : [set];
  const candidates = given.series === undefined ? columnsOf(seriesCandidates(profiles)) : [];
  const named = candidates.find((column) => namesSeries(column.name) && standsInBlocks(column));
  const seriesChoices = choices(given.series, () => [...new Set([named ?? null, null, ...candidates])]);
  const times = choices(given.time, () => columnsOf(timeCandidates(profiles))).filter((time) => time !== null);
  const clock = profiles.find((p) => holdsClock(p) || (p.kind === 'number' && namesHour(p.column.name)))?.column;
  const isDate = (time: Column): boolean => profiles.find(({ column }) => column === time)?.kind !== 'number';

  for (const time of times) {
    const clocks = choices(given.clock, () => (clock && clock !== time && isDate(time) ? [null, clock] : [null]));
    const tries = seriesChoices.flatMap((series) => clocks.map((clock) => ({ time, clock, series })));
    const shareOf = (index: Index): number =>
      distinctShare([index.time, index.clock, index.series].filter((column) => !!column));
    let best = { index: tries[0], share: shareOf(tries[0]) };
    for (const index of tries.slice(1)) {
      // A further column must do much more than set a few repeated rows apart.
      if (best.share >= DISTINCT_ENOUGH) break;
      const share = shareOf(index);
      if (share > best.share + 0.02) best = { index, share };
    }
    if (best.share >= DISTINCT_ENOUGH) return best.index;
    // Rows that are repeated whole, as in a file that was pasted twice, do not speak against the time.
    if (shareOf(tries[0]) >= DISTINCT_ENOUGH * distinctShare([time, ...columnsOf(profiles)]) && profiles.length > 1)
      return tries[0];
  }
  const series =
    given.series === undefined
      ? (named ?? candidates.find(({ name }) => /^(?:id|series)$|[ _]id$/i.test(name)))
      : given.series;
  const unusedTime = given.time === undefined ? times.find(isDate) : undefined;
  return {
    time: given.time ?? null,
    clock: given.clock ?? null,
    series: series ?? null,
    ...(unusedTime && { unusedTime }),
  };
}
