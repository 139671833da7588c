import { calendarDay, type DateOrder, isStamp, parseStamp } from '../cells/dates';
import { spreadPositions } from '../cells/labels';
import { firstRowOf } from '../table/profiles';
import { question, Unanswered } from '../problem';
import { DAY } from '../time-axis';
import type { Column, Notice, Table } from '../types';
import { DATE_ORDER_NAMES, quote } from '../wording';

const ORDERS: DateOrder[] = ['dmy', 'mdy', 'ymd'];
export const YEAR_FIRST = /^\d{4}\D/;

interface Trial {
  order: DateOrder;
  values: number[];
  failures: number;
  span: number;
}

function tryOrder(cells: string[], order: DateOrder): Trial {
  const values = cells.map((cell) => parseStamp(cell, order)?.value ?? NaN);
  const read = values.filter((value) => !Number.isNaN(value));
  const span = read.reduce((a, b) => Math.max(a, b), -Infinity) - read.reduce((a, b) => Math.min(a, b), Infinity);
  return { order, values, failures: values.length - read.length, span };
}

/** The order of day, month and year that the cells prove. Where they prove none, the user is asked. */
export function findDateOrder(table: Table, column: Column): { order: DateOrder; notices: Notice[] } {
  const codes = spreadPositions(column.values.length, 5000).filter((code) => isStamp(column.values.at(code)));
  const cells = codes.map((code) => column.values.at(code));
  const trials = ORDERS.map((order) => tryOrder(cells, order));
  const fewest = Math.min(...trials.map(({ failures }) => failures));
  let possible = trials.filter(({ failures }) => failures === fewest);

  // Taking days for two-digit years scatters a series over decades.
  const shortest = Math.min(...possible.map(({ span }) => span));
  if (possible.some(({ order }) => order === 'ymd')) {
    const compact = possible.filter(({ span }) => span <= 3 * shortest);
    const isYearFirst = compact.some(({ order }) => order === 'ymd');
    possible = isYearFirst ? compact : possible.filter(({ order }) => order !== 'ymd');
  }
  const [first, ...others] = possible as [Trial, ...Trial[]];
  const differing = cells.findIndex((_, i) => others.some(({ values }) => !Object.is(values[i], first.values[i])));
  if (differing < 0) return { order: first.order, notices: [] };

  const cell = quote(cells[differing]);
  if (first.order === 'dmy' && /^\d\d?\.\d\d?\.\d{4}/.test(cells[differing])) {
    const text = `Dates such as ${cell} were read as day.month.year, as is usual with dots.`;
    return { order: 'dmy', notices: [{ code: 'day-first-assumed', about: 'dateOrder', severity: 'note', text }] };
  }
  const text =
    `Day and month cannot be told apart in column ${quote(column.name)}, as in ${cell} in row ` +
    `${firstRowOf(table, column, codes[differing])}. Set the date order: ${possible.map(({ order }) => order).join(' or ')}.`;
  const answers = possible.map(({ order }) => ({ label: DATE_ORDER_NAMES[order], change: { dateOrder: order } }));
  throw new Unanswered(question('date-order-unknown', 'dateOrder', text, answers));
}

/**
 * A spreadsheet that is set to another country converts just those dates that it can read, up to the 12th of each month,
 * and swaps their day and month. They are swapped back where that halves the path of time through the rows.
 */
export function swapBack({ name, values: cells, codes }: Column, times: Float64Array): Notice[] {
  const unswapped = times.map((time, code) => {
    if (!YEAR_FIRST.test(cells.at(code))) return time;
    const date = new Date(time);
    return calendarDay(date.getUTCFullYear(), date.getUTCDate(), date.getUTCMonth() + 1) + (((time % DAY) + DAY) % DAY);
  });
  const pathOf = (values: Float64Array): number =>
    codes.reduce((sum, code, row) => sum + (Math.abs(values[code] - values[codes[row - 1]]) || 0), 0);
  const isPossible = unswapped.every((time, code) => Number.isNaN(time) === Number.isNaN(times[code]));
  if (!isPossible || !(2 * pathOf(unswapped) < pathOf(times))) return [];
  const example = cells.at(times.findIndex((time, code) => Math.abs(time - unswapped[code]) > 0));
  times.set(unswapped);
  const text = `Dates such as ${quote(example)} in column ${quote(name)} fit the others only with day and month swapped, as a spreadsheet leaves them. They were swapped back.`;
  return [{ code: 'mixed-date-spellings', about: 'time', severity: 'warning', text }];
}
