import { type DateOrder, isStamp, parseStamp } from '../cells/dates';
import { spreadPositions } from '../cells/labels';
import { firstRowOf } from '../table/profiles';
import { question, Unanswered } from '../problem';
import type { Column, Notice, Table } from '../types';
import { DATE_ORDER_NAMES, quote } from '../wording';

const ORDERS: DateOrder[] = ['dmy', 'mdy', 'ymd'];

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
