// A diary's days and beeps → one time, on which each night is an absent step.
import { isMissing, spread } from '../cells/labels';
import { parseNumber } from '../cells/numbers';
import { isAlphabetical } from '../levels/propose';
import { OptionError, question } from '../problem';
import { DAY } from '../time-axis';
import type { Column, Notice, Table } from '../types';
import { quote, quoteList } from '../wording';
import { readVisitOrder, type Times } from './read-times';
import { likelyOrders, readVisits, visitAnswers } from './visits';

const MOST_BEEPS = 1000;

const PARTS_OF_DAY = ['morning', 'noon', 'midday', 'afternoon', 'evening', 'night'];

/** The words in the order in which they usually stand within a day. */
function inOrderOfRows({ codes }: Column, cells: string[], dayOf: (row: number) => number): string[] {
  const [sums, counts] = [new Float64Array(cells.length), new Float64Array(cells.length)];
  for (let row = 0, place = 0; row < codes.length; row++) {
    place = dayOf(row) === dayOf(row - 1) ? place + 1 : 0;
    sums[codes[row]] += place;
    counts[codes[row]]++;
  }
  const used = [...cells.keys()].filter((code) => counts[code] > 0 && !isMissing(cells[code]));
  return used.sort((a, b) => sums[a] / counts[a] - sums[b] / counts[b]).map((code) => cells[code]);
}

function inOrderOfDay(labels: string[]): string[] | undefined {
  const placeOf = (label: string): number => PARTS_OF_DAY.indexOf(label.toLowerCase());
  return labels.every((label) => placeOf(label) >= 0) ? labels.toSorted((a, b) => placeOf(a) - placeOf(b)) : undefined;
}

/** A number for each of the column's values. */
function beepNumbers(beep: Column, dayOf: (row: number) => number): { numbers: number[]; notices?: Notice[] } {
  if (beep.values.length > MOST_BEEPS) return { numbers: [] };
  const cells = spread(beep.values, MOST_BEEPS);
  const labels = cells.filter((cell) => !isMissing(cell));
  if (labels.some((label) => /^\d+(?:[.,]\d+)?$/.test(label))) {
    const whole = (number: number): number => (Number.isInteger(number) ? number : 0.5);
    return { numbers: cells.map((cell) => (isMissing(cell) ? NaN : whole(parseNumber(cell)))) };
  }
  const visits = readVisits(labels)?.times;
  if (visits) return { numbers: cells.map((cell) => visits[labels.indexOf(cell)] ?? NaN) };
  const declared = beep.declared?.levels;
  const known = declared && !isAlphabetical(declared) ? declared : inOrderOfDay(labels);
  const order = known ?? inOrderOfRows(beep, cells, dayOf);
  const numbers = cells.map((cell) => order.indexOf(cell) + 1 || NaN);
  if (known) return { numbers };
  const text = `The beeps in column ${quote(beep.name)} count in the order of their rows: ${quoteList(order)}.`;
  const isNewestFirst = dayOf(0) > dayOf(beep.codes.length - 1);
  if (!isAlphabetical(order) && !isNewestFirst)
    return { numbers, notices: [{ code: 'beep-order-guessed', about: 'visits', severity: 'note', text }] };
  // The rows may have been sorted by the alphabet, or backwards.
  const answers = visitAnswers(likelyOrders(order));
  return { numbers, notices: [question('beep-order-guessed', 'visits', `${text} Which order has a day?`, answers)] };
}

function inGivenOrder(table: Table, beep: Column, order: string[]): ReturnType<typeof beepNumbers> {
  const numbers = new Array<number>(beep.values.length).fill(NaN);
  readVisitOrder(table, beep, order).values.forEach((place, row) => (numbers[beep.codes[row]] = place));
  return { numbers };
}

export function withBeeps(table: Table, days: Times, beep: Column, order?: string[]): Times {
  const dayLength = days.kind === 'date' ? DAY : 1;
  const dayOf = (row: number): number => Math.floor(days.values[row] / dayLength);
  const { numbers, notices = [] } = order ? inGivenOrder(table, beep, order) : beepNumbers(beep, dayOf);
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
  return {
    ...days,
    values,
    precision: 'day',
    absolute: true,
    beeps: { first, count },
    notices: [...days.notices, ...notices],
  };
}
