// A time that is spread over several columns.
import { calendarDay, isoWeek } from '../cells/dates';
import { monthNamed } from '../cells/calendar-words';
import { isMissing } from '../cells/labels';
import { parseNumber } from '../cells/numbers';
import { cellAt } from '../table/column';
import { calendarPartNamed } from '../cells/names';
import { OptionError } from '../problem';
import { DAY, HOUR, MINUTE } from '../time-axis';
import type { Column, Table } from '../types';
import { quote, quoteList } from '../wording';
import { dates, precisionOf, readTimes, sinceMidnightOf, type Times } from './read-times';
import { rowName } from '../table/row-names';

/** Adds a second column's time of day, whole hours or HHMM to dates. */
export function withClock(table: Table, times: Times, clock: Column): Times {
  const { kind, clockOnly, values: given } = readTimes(table, clock);
  const isHours = !given.some((hour) => hour < 0 || hour > 24);
  const extra = kind === 'number' ? given.map((value) => (isHours ? value * HOUR : sinceMidnightOf(value))) : given;
  const isClock = clockOnly || (kind === 'number' && !extra.some((value, row) => Number.isNaN(value) && given[row]));
  if (times.kind !== 'date' || times.clockOnly || !isClock) {
    throw new OptionError(
      'clock',
      `Column ${quote(clock.name)} cannot be added to the time: it must hold times of day or hours, and the time column dates.`,
    );
  }
  const values = times.values.map((value, row) => value + extra[row]);
  return { ...times, values, precision: precisionOf(values) };
}

/** `parts` begin with the year. NaN where the calendar has no such time. */
const BY_SECOND_PART: Record<string, (parts: number[]) => number> = {
  month: ([year, month, day = 1, hour = 0, minute = 0]) =>
    hour >= 0 && hour <= 24 && minute >= 0 && minute < 60
      ? calendarDay(year, month, day) + hour * HOUR + minute * MINUTE
      : NaN,
  quarter: ([year, quarter]) => calendarDay(year, 3 * quarter - 2, 1),
  week: ([year, week]) => isoWeek(year, week),
  day: ([year, day, hour = 0]) =>
    day >= 1 && day <= 366 ? calendarDay(year, 1, 1) + (day - 1) * DAY + hour * HOUR : NaN,
};

function wholeNumberIn(cell: string): number {
  const value = parseNumber(cell.replace(/^[qw]/i, ''));
  return Number.isInteger(value) ? value : (monthNamed(cell.toLowerCase().replace('.', '')) ?? NaN);
}

/** Years with a month, day, hour and minute; or, as the second column's name tells, a quarter, week or day of the year. */
export function fromParts(table: Table, year: Column, parts: Column[]): Times {
  const columns = [year, ...parts];
  const second = calendarPartNamed(parts[0].name) ?? 'month';
  const timeOf = BY_SECOND_PART[second] ?? BY_SECOND_PART.month;
  const numbers = columns.map(({ values }) => values.toNumbers(wholeNumberIn));
  const values = new Float64Array(table.rows).map((_, row) => {
    const time = timeOf(columns.map(({ codes }, i) => numbers[i][codes[row]]));
    if (!Number.isNaN(time)) return time;
    const cells = columns.map((column) => cellAt(column, row));
    if (cells.some(isMissing)) return NaN;
    throw new OptionError(
      'time',
      `Row ${rowName(table, row)} has ${quoteList(cells)} in the columns ${quoteList(columns.map(({ name }) => name))}, ` +
        'which is no date. Mend it, or use no time column.',
    );
  });
  return dates(values, parts.length === 1 && ['month', 'quarter'].includes(second));
}
