// A time column → a number for each row.
import { type DateOrder, isoWeek, isStamp, parseCompact, parseStamp, type Stamp } from '../cells/dates';
import { isMissing, spread, textKey } from '../cells/labels';
import { isNumber, parseNumber } from '../cells/numbers';
import { cellReader, firstRowOf } from '../table/profiles';
import { countsOf, perColumn } from '../table/column';
import { calendarPartNamed } from '../cells/names';
import { OptionError } from '../problem';
import { advance, DAY, HOUR, MINUTE } from '../time-axis';
import type { Column, Notice, Table, TimeAxis } from '../types';
import { pairList, quote } from '../wording';
import { findDateOrder, swapBack, YEAR_FIRST } from './date-order';
import { type TimeUnit, unitNamed } from './units';
import { readVisits } from './visits';

export interface Times extends Pick<TimeAxis, 'kind' | 'precision' | 'clockOnly' | 'beeps'> {
  /** For each row; NaN where it has none. */
  values: Float64Array;
  /** The cells gave their offsets from UTC, so the clock never changes. */
  absolute: boolean;
  /** That of the clock which such times are on. */
  offset?: number;
  /** Of plain numbers, where their cells name it. */
  unit?: TimeUnit;
  /** Where the cells need one. */
  dateOrder?: DateOrder;
  notices: Notice[];
}

const EXCEL_DAY_ZERO = Date.UTC(1899, 11, 30);
const SAMPLE = 5000;

/** NaN where a value is missing; `parse` gives NaN for a cell that is no time, which is an error. */
function parseValues(table: Table, column: Column, parse: (cell: string, code: number) => number): Float64Array {
  const counts = countsOf(column);
  return column.values.toNumbers((cell, code) => {
    if (counts[code] === 0 || isMissing(cell)) return NaN;
    const value = parse(cell, code);
    if (!Number.isNaN(value)) return value;
    throw new OptionError(
      'time',
      `Row ${firstRowOf(table, column, code)} has ${quote(cell)} in the time column ${quote(column.name)}, which cannot ` +
        'be read as a time like the others. Mend it (2024-01-31 13:00 and plain numbers always work), or use no time column.',
    );
  });
}

function byRow({ codes }: Column, values: Float64Array): Float64Array {
  // Where no cell repeats, codes count the rows.
  if (values.length === codes.length && codes.at(-1) === codes.length - 1) return values;
  const result = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) result[row] = values[codes[row]]!;
  return result;
}

export function precisionOf(values: Float64Array): TimeAxis['precision'] {
  const allWhole = (unit: number): boolean => values.every((value) => !(value / unit - Math.floor(value / unit)));
  return allWhole(DAY) ? 'day' : allWhole(MINUTE) ? 'minute' : allWhole(1000) ? 'second' : 'millisecond';
}

export const dates = (values: Float64Array, wholeMonths = false): Times => ({
  kind: 'date',
  precision: wholeMonths ? 'month' : precisionOf(values),
  clockOnly: false,
  absolute: false,
  values,
  notices: [],
});

export const plainNumbers = (values: Float64Array): Times => ({
  kind: 'number',
  precision: 'day',
  clockOnly: false,
  absolute: true,
  values,
  notices: [],
});

/** 930 is half past nine. */
export function sinceMidnightOf(hhmm: number): number {
  const isClock = Number.isInteger(hhmm) && hhmm >= 0 && hhmm <= 2400 && hhmm % 100 < 60;
  return isClock ? Math.floor(hhmm / 100) * HOUR + (hhmm % 100) * MINUTE : NaN;
}

/** Plain numbers, or times written as numbers: YYYYMMDDHH, HHMM, or under a telling name YYYYWW, Excel's days or Unix time. */
function readNumbers(table: Table, column: Column, sample: string[]): Times {
  const parsed = (parse: (cell: string) => number): Float64Array => byRow(column, parseValues(table, column, parse));
  if (column.isCount) return plainNumbers(parsed(Number));
  if (calendarPartNamed(column.name) === 'week' && sample.every((cell) => /^(?:19|20)\d\d[0-5]\d$/.test(cell))) {
    return dates(parsed((cell) => isoWeek(Number(cell.slice(0, 4)), Number(cell.slice(4)))));
  }
  // Unlike a counter with leading zeros, a clock passes 0100 without passing 0060.
  const isClock = sample.every((cell) => cell.length === 4 && !Number.isNaN(sinceMidnightOf(Number(cell))));
  if (isClock && sample.some((cell) => /^0[1-9]/.test(cell)) && sample.some((cell) => !cell.endsWith('00'))) {
    return { ...dates(parsed((cell) => sinceMidnightOf(Number(cell)))), clockOnly: true, absolute: true };
  }
  const compact = sample.filter((cell) => !Number.isNaN(parseCompact(cell)));
  const isLong = sample.every((cell) => cell.length >= 8);
  if (compact.length >= (isLong ? 0.9 : 1) * sample.length) {
    const wholeMonths = compact.every((cell) => cell.length === 6);
    return dates(parsed(parseCompact), wholeMonths);
  }
  const { number } = cellReader(table, column);
  const values = parsed(number);
  const allWithin = (low: number, high: number): boolean => !values.some((value) => value < low || value > high);
  if (/dat[eu]|fecha|日期|дата/i.test(column.name) && allWithin(10_000, 80_000)) {
    return dates(values.map((days) => EXCEL_DAY_ZERO + Math.round((days * DAY) / 1000) * 1000));
  }
  if (/time|stamp|date|unix|^ts$/i.test(column.name)) {
    if (allWithin(5e8, 4e9)) return { ...dates(values.map((seconds) => Math.round(seconds * 1000))), absolute: true };
    if (allWithin(5e11, 4e12)) return { ...dates(values), absolute: true };
  }
  return plainNumbers(values);
}

/** Moves cells with differing offsets onto the first one's clock, unless they keep one local time of day. */
function ontoOneClock(values: Float64Array, offsets: Int32Array): void {
  const first = values.findIndex((value) => !Number.isNaN(value));
  if (values.every((value) => !((value - values[first]) % DAY))) return;
  values.forEach((value, code) => (values[code] = value - offsets[code] + offsets[first]));
}

function readStamps(table: Table, column: Column, sample: string[], given?: DateOrder): Times {
  const needsOrder = sample.some(
    (cell) => (parseStamp(cell, 'dmy') ?? parseStamp(cell, 'mdy') ?? parseStamp(cell, 'ymd'))?.needsOrder,
  );
  const found = needsOrder && !given ? findDateOrder(table, column) : null;
  const order = given ?? found?.order ?? 'dmy';
  const offsets = new Int32Array(column.values.length);
  const bareDates: number[] = [];
  const seen = { first: null as Stamp | null, finerThanMonths: false };
  const values = parseValues(table, column, (cell, code) => {
    const stamp = parseStamp(cell, order);
    seen.first ??= stamp;
    if (!stamp || stamp.clockOnly !== seen.first?.clockOnly) return NaN;
    offsets[code] = stamp.offset;
    if (stamp.finest === 'day') bareDates.push(code);
    seen.finerThanMonths ||= stamp.finest !== 'month';
    return stamp.value;
  });
  const absolute = offsets.some((offset) => offset !== 0) || /(?:[\d ]z|utc|gmt|\+00:?00)$/i.test(sample[0]);
  // Some programs write midnight as a bare date, which is on the clock of the time beside it.
  if (absolute) for (const code of bareDates) offsets[code] = offsets[code - 1] ?? offsets[code + 1];
  if (absolute) ontoOneClock(values, offsets);
  const swapped = needsOrder && sample.some((cell) => YEAR_FIRST.test(cell)) ? swapBack(column, values) : [];
  const times = dates(byRow(column, values), !seen.finerThanMonths);
  const clockOnly = seen.first?.clockOnly ?? false;
  return {
    ...times,
    ...(needsOrder && { dateOrder: order }),
    precision: clockOnly && times.precision === 'day' ? 'minute' : times.precision,
    clockOnly,
    absolute: absolute || clockOnly,
    ...(absolute && { offset: offsets[values.findIndex((value) => !Number.isNaN(value))] }),
    notices: [...(found?.notices ?? []), ...swapped],
  };
}

/** Visits, by the numbers in their labels or else in the order that the file declares. */
function readLabels(table: Table, column: Column): Times | null {
  if (column.values.length > SAMPLE) return null;
  const counts = countsOf(column);
  const cells = spread(column.values, SAMPLE).filter((cell, code) => counts[code] > 0 && !isMissing(cell));
  if (cells.every(isNumber) || spread(cells, 20).some(isStamp)) return null;
  const declared = column.declared?.levels;
  const labels = declared ?? [...new Map(cells.map((cell) => [textKey(cell), cell])).values()];
  const visits = readVisits(labels) ?? (declared && { times: declared.map((_, i) => i + 1), unit: undefined });
  if (!visits) return null;
  const timeOf = new Map(labels.map((label, i) => [textKey(label), visits.times[i]]));
  const values = parseValues(table, column, (cell) => timeOf.get(textKey(cell)) ?? NaN);
  const text = `The labels in ${quote(column.name)} were read as these times: ${pairList(labels, visits.times)}.`;
  const notices: Notice[] = [{ code: 'visit-labels', about: 'time', severity: 'note', text }];
  return { ...plainNumbers(byRow(column, values)), unit: visits.unit, notices };
}

/** Such as "3800 hours", in a column with too many of them to be visits. */
function readLengths(table: Table, column: Column, sample: string[]): Times | null {
  const word = /^-?[\d.]+ ?(\p{L}+)$/u.exec(sample[0])?.[1] ?? '';
  const unit = unitNamed(word);
  if (!unit || !sample.every((cell) => cell.endsWith(word))) return null;
  const values = parseValues(table, column, (cell) => parseNumber(cell.replace(word, '').trim()));
  return { ...plainNumbers(byRow(column, values)), unit };
}

/** The first and the last time that a user's text names: a day, a month or a year counts to its end. NaN where it names none. */
export function spanOf(text: string, { kind, clockOnly, dateOrder }: Omit<Times, 'values'>): number[] {
  const [cell, isYear] = [text.trim(), /^\d{4}$/.test(text.trim())];
  if (kind !== 'date') return [parseNumber(cell), parseNumber(cell)];
  const stamp = parseStamp(isYear ? `${cell}-01` : cell, dateOrder ?? 'ymd');
  if (stamp?.clockOnly !== clockOnly) return [NaN, NaN];
  const { value, finest } = stamp;
  if (finest === 'month') return [value, advance({ size: isYear ? 12 : 1, unit: 'month' }, value, 1) - 1];
  return [value, finest === 'day' ? value + DAY - 1 : value];
}

/** Labels count 1, 2, 3, … in the user's order. */
export function readVisitOrder(table: Table, column: Column, visits: string[]): Times {
  const places = new Map(visits.map((label, i) => [textKey(label), i + 1]));
  const values = parseValues(table, column, (cell, code) => {
    if (places.has(textKey(cell))) return places.get(textKey(cell))!;
    const found = `Row ${firstRowOf(table, column, code)} has ${quote(cell)} in column ${quote(column.name)}`;
    throw new OptionError('visits', `${found}, which the order of visits lacks. Add it, or filter its rows out.`);
  });
  return plainNumbers(byRow(column, values));
}

const timesByOrder = perColumn(() => new Map<DateOrder | undefined, Times>());

export function readTimes(table: Table, column: Column, order?: DateOrder): Times {
  const known = timesByOrder(column).get(order);
  if (known) return known;
  const sample = spread(column.values, SAMPLE).filter((cell) => !isMissing(cell));
  if (sample.length === 0)
    throw new OptionError('time', `The time column ${quote(column.name)} is empty. Choose another.`);
  // "01.2020" is a month, although it reads as a number.
  const isDottedMonth = sample.every((cell) => /^\d\d\.(?:19|20)\d\d$/.test(cell));
  const isNumeric = !isDottedMonth && sample.filter(isNumber).length > sample.length / 2;
  const times =
    readLabels(table, column) ??
    readLengths(table, column, sample) ??
    (isNumeric ? readNumbers(table, column, sample) : readStamps(table, column, sample, order));
  timesByOrder(column).set(order, times);
  return times;
}
