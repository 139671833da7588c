// What a column, or a few together, show of their role.
import { monthNamed } from '../cells/calendar-words';
import { parseStamp } from '../cells/dates';
import { LIMITS } from '../limits';
import { filledDown, groupCount, groupsOf, MOST_COUNTED, type Profile } from '../table/profiles';
import { type CalendarPart, calendarPartNamed, namesCalendarPart, namesSeries, namesTime } from '../cells/names';
import { cellAt, perColumn } from '../table/column';
import type { Column } from '../types';

/** A few values, which recur. */
export function couldBeResponse({ kind, labels, observed }: Profile): boolean {
  return kind !== 'date' && labels.length >= 2 && labels.length <= LIMITS.levels && labels.length < observed;
}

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
export function distinctShare(columns: Column[]): number {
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
export function startsAgain(time: Column, series: Column | null): boolean {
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

export const holdsClock = ({ kind, labels }: Profile): boolean =>
  kind === 'date' && parseStamp(labels[0], 'dmy')?.clockOnly === true;

/** Those that are named as series come first. */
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
    const count = isFew ? groupCount(column) : 0;
    return count > 1 && count <= column.codes.length / 2;
  });
  const named = possible.filter(({ column }) => namesSeries(column.name));
  return [...named, ...possible.filter((profile) => !named.includes(profile))];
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
