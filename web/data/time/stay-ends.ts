// A column of lengths or of ends → when each stay ends.
import { parseStamp } from '../cells/dates';
import { isMissing } from '../cells/labels';
import { cellReader, firstRowOf } from '../table/profiles';
import { OptionError } from '../problem';
import { countsOf } from '../table/column';
import { advance, DAY, MINUTE } from '../time-axis';
import type { Column, Table } from '../types';
import { quote } from '../wording';
import { readTimes, type Times } from './read-times';
import { isCalendarUnit, type Length, parseLength, type TimeUnit, UNIT_SIZES, unitInName } from './units';

export interface StayEnds {
  column: Column;
  about: 'stayLength' | 'stayEnd';
  /** That of the plain times which the lengths add up to. */
  unit?: TimeUnit;
  /** NaN where the row does not say. */
  endOf(row: number, start: number): number;
}

/** "5:30" is hours and minutes, unless the lengths are said to be seconds. */
function lengthIn(cell: string, bareUnit?: TimeUnit): Length | null {
  const clock = /^(\d+):(\d\d)$/.exec(cell);
  if (clock && bareUnit === 'second')
    return { size: Number(clock[1]) * MINUTE + Number(clock[2]) * 1000, unit: 'second' };
  const stamp = cell.includes(':') ? parseStamp(cell, 'dmy') : null;
  return stamp?.clockOnly ? { size: stamp.value, unit: 'second' } : parseLength(cell);
}

/** Plain times and bare lengths are in one unit, unless each has its own. Beside a `given` unit, such times are seconds. */
export function endsByLength(
  table: Table,
  column: Column,
  times: Pick<Times, 'kind' | 'unit'>,
  given?: TimeUnit,
): StayEnds {
  const named = given ?? unitInName(column.name);
  const bareUnit = named ?? times.unit ?? 'second';
  const unit = times.unit ?? (given ? 'second' : bareUnit);
  const timeSize = times.kind === 'date' ? 1 : UNIT_SIZES[unit];
  const [{ number }, counts] = [cellReader(table, column), countsOf(column)];
  const inMonths = new Uint8Array(column.values.length);
  const lengths = column.values.toNumbers((cell, code) => {
    if (counts[code] === 0 || isMissing(cell)) return NaN;
    const length = /[\p{L}:]/u.test(cell) ? lengthIn(cell, named) : { size: number(cell) };
    if (!length || Number.isNaN(length.size)) {
      throw new OptionError(
        'stayLength',
        `Row ${firstRowOf(table, column, code)} has ${quote(cell)} in column ${quote(column.name)}, which is no length ` +
          'of time. Mend it: 90, 5 min and 00:01:30 all work.',
      );
    }
    const size = length.unit ? length.size : length.size * UNIT_SIZES[bareUnit];
    inMonths[code] = Number(times.kind === 'date' && isCalendarUnit(length.unit ?? bareUnit));
    return size / (inMonths[code] ? UNIT_SIZES.month : timeSize);
  });
  const endOf = (row: number, start: number): number => {
    const code = column.codes[row];
    return advance({ size: 1, unit: inMonths[code] ? 'month' : 'value' }, start, lengths[code]);
  };
  return { column, about: 'stayLength', unit, endOf };
}

/** An end that is a time of day alone is the next such time. */
export function endsByColumn(table: Table, column: Column, times: Times): StayEnds {
  const ends = readTimes(table, column, times.dateOrder);
  if (ends.kind !== times.kind || (times.clockOnly && !ends.clockOnly)) {
    throw new OptionError(
      'stayEnd',
      `Column ${quote(column.name)} cannot be the end of a stay: it must hold times of the same kind as the time column.`,
    );
  }
  const shift = times.offset !== undefined && ends.offset !== undefined ? times.offset - ends.offset : 0;
  const endOf = (row: number, start: number): number =>
    ends.clockOnly ? start + ((((ends.values[row] - start) % DAY) + DAY) % DAY) : ends.values[row] + shift;
  return { column, about: 'stayEnd', endOf };
}
