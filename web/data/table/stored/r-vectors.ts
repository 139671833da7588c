// An R vector → the cells of a column, by its class: factors, dates and times, and haven's labelled values.
import { checkRowCount } from '../../limits';
import { DAY } from '../../time-axis';
import { dateText, dateTimeText, durationText, numberText } from '../cell-text';
import { Damage } from '../damage';
import type { RValue } from './r-value';
import type { Variable } from './stored-table';
import { labelsByCell } from './value-labels';
import { instantText } from './zones';

export interface RColumn extends Omit<Variable, 'name'> {
  length: number;
  cell(row: number): string;
  /** Its times are shown in UTC for want of a zone. */
  lacksZone?: boolean;
}

type Numbers = RValue & { kind: 'number' | 'logical' };

function elements<Element>({ length, at }: { length: number; at(position: number): Element }): Element[] {
  checkRowCount(length);
  return Array.from({ length }, (_, i) => at(i));
}

/** A short vector's elements as text; none for anything else. */
export function texts(value?: RValue): string[] {
  if (value?.kind === 'text') return elements(value);
  return value?.kind === 'number' ? elements(value).map(numberText) : [];
}

export const textsOf = (value: RValue, attribute: string): string[] => texts(value.attributes?.get(attribute));

export function numbersOf(value: RValue, attribute: string): number[] {
  const found = value.attributes?.get(attribute);
  return found?.kind === 'number' ? elements(found) : [];
}

function factor(value: Numbers): RColumn {
  const labels = textsOf(value, 'levels');
  const cell = (row: number): string => {
    const code = value.at(row);
    const label = Number.isNaN(code) ? '' : labels[code - 1];
    if (label === undefined) throw new Damage(`row ${row + 1} of a factor has no level`);
    return label;
  };
  return { length: value.length, cell, levels: [...new Set(labels)].filter((label) => label !== '') };
}

/** Seconds from 1970. Without a zone, R would use the computer's, and results would differ between computers. */
export function instants(value: Numbers): RColumn {
  const { text, lacksZone } = instantText(textsOf(value, 'tzone')[0] ?? '');
  return { length: value.length, cell: (row) => text(1000 * value.at(row)), lacksZone };
}

/** `POSIXlt` is a list of seconds, minutes, hours, days, months from 0 and years from 1900. */
function calendarParts(items: RValue[]): RColumn | null {
  const parts = items.slice(0, 6).filter((item): item is Numbers => item.kind === 'number');
  if (parts.length < 6 || parts.some(({ length }) => length !== parts[0].length)) return null;
  const cell = (row: number): string => {
    const [second, minute, hour, day, month, year] = parts.map((part) => part.at(row));
    return dateTimeText(Date.UTC(1900 + year, month, day, hour, minute) + 1000 * second);
  };
  return { length: parts[0].length, cell };
}

/** An `integer64` keeps its bits in a real. */
function asInteger64(real: number): string {
  const [integer] = new BigInt64Array(Float64Array.of(real).buffer);
  return integer === -(2n ** 63n) ? '' : String(integer);
}

function numberWriter(value: Numbers, is: (...classes: string[]) => boolean): (number: number) => string {
  if (value.kind === 'logical') return (flag) => (Number.isNaN(flag) ? '' : flag ? 'TRUE' : 'FALSE');
  if (is('Date', 'yearweek', 'yearmonth', 'yearquarter')) return (days) => dateText(days * DAY);
  if (is('hms', 'ITime')) return (seconds) => durationText(1000 * seconds);
  if (is('integer64')) return asInteger64;
  const [unit = 'secs'] = is('difftime') ? textsOf(value, 'units') : [];
  // A bare length is taken for seconds.
  return unit === 'secs' ? numberText : (number) => numberText(number).replace(/.+/, (text) => `${text} ${unit}`);
}

/** Value labels and declared missing values, as haven keeps them, or `read.spss`. */
function labelled(value: RValue, column: RColumn): RColumn {
  const codes = value.attributes?.get('labels') ?? value.attributes?.get('value.labels');
  const missing = new Set(textsOf(value, 'na_values'));
  const [low, high] = numbersOf(value, 'na_range');
  if (!codes && missing.size === 0 && low === undefined) return column;
  const unlessMissing = (cell: string): string =>
    missing.has(cell) || (Number(cell) >= low && Number(cell) <= high) ? '' : cell;
  const names = codes ? textsOf(codes, 'names') : [];
  return {
    ...column,
    labels: labelsByCell(texts(codes).map((code, i) => [unlessMissing(code), names[i] ?? ''])),
    cell: (row) => unlessMissing(column.cell(row)),
  };
}

/** `null` for what has no single value in each row. */
export function columnOf(value: RValue): RColumn | null {
  // A `zoo` keeps the class of its values aside.
  const classes = [...textsOf(value, 'class'), ...textsOf(value, 'oclass')];
  const is = (...names: string[]): boolean => names.some((name) => classes.includes(name));
  if (value.kind === 'list') return is('POSIXlt') ? calendarParts(value.items) : null;
  if (value.kind === 'text') return labelled(value, { length: value.length, cell: value.at });
  // lubridate's periods and intervals keep most of their value in attributes.
  if ((value.kind !== 'number' && value.kind !== 'logical') || is('Period', 'Interval')) return null;
  if (is('factor')) return factor(value);
  if (is('POSIXct')) return instants(value);
  const write = numberWriter(value, is);
  return labelled(value, { length: value.length, cell: (row) => write(value.at(row)) });
}
