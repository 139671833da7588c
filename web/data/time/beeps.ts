// A diary's days and beeps → one time, on which each night is an absent step.
import { isMissing, spread } from '../cells/labels';
import { parseNumber } from '../cells/numbers';
import { OptionError } from '../series/problem';
import { DAY } from '../time-axis';
import type { Column, Table } from '../types';
import { quote } from '../wording';
import type { Times } from './read-times';
import { readVisits } from './visits';

const MOST_BEEPS = 1000;

/** Words such as "morning" count in the order in which they usually stand within a day. */
function placesInDay({ codes }: Column, cells: string[], dayOf: (row: number) => number): number[] {
  const [sums, counts] = [new Float64Array(cells.length), new Float64Array(cells.length)];
  for (let row = 0, place = 0; row < codes.length; row++) {
    place = dayOf(row) === dayOf(row - 1) ? place + 1 : 0;
    sums[codes[row]] += place;
    counts[codes[row]]++;
  }
  const used = [...cells.keys()].filter((code) => counts[code] > 0 && !isMissing(cells[code]));
  used.sort((a, b) => sums[a] / counts[a] - sums[b] / counts[b]);
  return cells.map((_, code) => used.indexOf(code) + 1 || NaN);
}

/** For each of the column's values. */
function beepNumbers(beep: Column, dayOf: (row: number) => number): number[] {
  const cells = spread(beep.values, MOST_BEEPS);
  const labels = cells.filter((cell) => !isMissing(cell));
  if (labels.some((label) => /^\d+(?:[.,]\d+)?$/.test(label))) {
    return cells.map((cell) => (isMissing(cell) ? NaN : Number.isInteger(parseNumber(cell)) ? parseNumber(cell) : 0.5));
  }
  const numbers = readVisits(labels)?.times;
  if (numbers) return cells.map((cell) => numbers[labels.indexOf(cell)] ?? NaN);
  const declared = beep.declared?.levels;
  return declared ? cells.map((cell) => declared.indexOf(cell) + 1 || NaN) : placesInDay(beep, cells, dayOf);
}

export function withBeeps(table: Table, days: Times, beep: Column): Times {
  const dayLength = days.kind === 'date' ? DAY : 1;
  const dayOf = (row: number): number => Math.floor(days.values[row] / dayLength);
  const numbers = beep.values.length <= MOST_BEEPS ? beepNumbers(beep, dayOf) : [];
  const known = numbers.filter((number) => !Number.isNaN(number));
  const [first, last] = [Math.min(...known), Math.max(...known)];
  if (days.clockOnly || known.length === 0 || !known.every(Number.isInteger) || last - first >= MOST_BEEPS) {
    throw new OptionError(
      'beep',
      `Column ${quote(beep.name)} cannot be the beep: it must count 1, 2, 3, … within each day, and the time column the days.`,
    );
  }
  const count = last - first + 1;
  const values = new Float64Array(table.rows).map(
    (_, row) => (dayOf(row) + (numbers[beep.codes[row]] - first) / (count + 1)) * dayLength,
  );
  return { ...days, values, precision: 'day', absolute: true, beeps: { first, count } };
}
