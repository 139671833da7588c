// SPSS system files (.sav, .zsav).
import { beforeZero, ByteReader, byteText } from '../byte-reader';
import { dateText, dateTimeText, durationText, numberText } from '../cell-text';
import { Damage } from '../damage';
import { caseReader, SYSTEM_MISSING } from './spss-cases';
import {
  byShortName,
  type Dictionary,
  longStringLabels,
  longStringMissing,
  type RawLabel,
  readDictionary,
  SLOT,
  type SpssVariable,
} from './spss-dictionary';
import type { StoredTable, Variable } from './stored-table';
import type { Strings } from './strings';
import { checkLabelCount, labelsByCell } from './value-labels';

const EXTENSION = { machine: 3, longNames: 13, longWidths: 14, encoding: 20, stringLabels: 21, stringMissing: 22 };
const FORMAT_TYPES = { date: [20, 23, 24, 28, 29, 30, 38, 39], dateTime: [22, 41], duration: [21, 25, 40] };
/** Dates are seconds from the eve of the Gregorian calendar. */
const DAY_ZERO = Date.UTC(1582, 9, 14);
/** A string over 255 bytes is one variable for every 252 of them, although each holds 255 in its 256. */
const SEGMENT = { counted: 252, held: 255, room: 256 };

interface Field extends Variable {
  cell(row: ByteReader): string;
}

function numberCell(
  { formatType, missingRange: [low, high] = [NaN, NaN] }: SpssVariable,
  missing: number[],
): (value: number) => string {
  const is = (kind: keyof typeof FORMAT_TYPES): boolean => FORMAT_TYPES[kind].includes(formatType);
  const [isDuration, calendarText] = [is('duration'), is('date') ? dateText : is('dateTime') ? dateTimeText : null];
  return (value: number): string => {
    if (value === SYSTEM_MISSING || missing.includes(value) || (value >= low && value <= high)) return '';
    if (calendarText) return calendarText(DAY_ZERO + 1000 * value);
    return isDuration ? durationText(1000 * value) : numberText(value);
  };
}

function joinedSegments(row: Uint8Array, start: number, width: number): Uint8Array {
  if (width <= SEGMENT.held) return row.subarray(start, start + width);
  const joined = new Uint8Array(width);
  for (let done = 0, from = start; done < width; done += SEGMENT.held, from += SEGMENT.room) {
    joined.set(row.subarray(from, from + Math.min(SEGMENT.held, width - done)), done);
  }
  return joined;
}

function fieldsOf({ variables, extensions }: Dictionary, littleEndian: boolean, strings: Strings): Field[] {
  const readerOf = (bytes: Uint8Array = new Uint8Array()): ByteReader => new ByteReader(bytes, littleEndian);
  const [longName, longWidth] = [EXTENSION.longNames, EXTENSION.longWidths].map((kind) =>
    byShortName(extensions.get(kind)),
  );
  const stringLabels = longStringLabels(readerOf(extensions.get(EXTENSION.stringLabels)));
  const stringMissing = longStringMissing(readerOf(extensions.get(EXTENSION.stringMissing)));
  const text = (bytes: Uint8Array): string => strings.decode(beforeZero(bytes));
  const number = (bytes: Uint8Array): number => readerOf(bytes).float64();
  let labelCount = 0;

  function labelsOf(raw: RawLabel[], cell: (value: Uint8Array) => string): Map<string, string> {
    checkLabelCount((labelCount += raw.length));
    return labelsByCell(raw.map(([value, label]) => [cell(value), text(label)]));
  }

  function numberField(variable: SpssVariable): Omit<Field, 'name'> {
    const cell = numberCell(variable, variable.missing.map(number));
    return {
      labels: labelsOf(variable.labels, (value) => cell(number(value))),
      cell: ({ view }) => cell(view.getFloat64(SLOT * variable.firstSlot, littleEndian)),
    };
  }

  function stringField(variable: SpssVariable, key: string, width: number): Omit<Field, 'name'> {
    const missing = (stringMissing.get(key) ?? variable.missing).map(text);
    const cell = (bytes: Uint8Array): string => {
      const value = text(bytes);
      return missing.includes(value) ? '' : value;
    };
    return {
      labels: labelsOf(stringLabels.get(key) ?? variable.labels, cell),
      cell: ({ bytes }) => cell(joinedSegments(bytes, SLOT * variable.firstSlot, width)),
    };
  }

  const fields: Field[] = [];
  for (let i = 0; i < variables.length;) {
    const variable = variables[i];
    const name = longName(variable) ?? variable.shortName;
    const width = Number(byteText(longWidth(variable) ?? new Uint8Array())) || variable.width;
    const segments = variables.slice(i, (i += width > SEGMENT.held ? Math.ceil(width / SEGMENT.counted) : 1));
    const isWhole = i <= variables.length && segments.slice(0, -1).every((segment) => segment.width === SEGMENT.held);
    if (!isWhole || (segments.length === 1 && width !== variable.width)) throw new Damage('a string has another width');
    const key = byteText(name).trim().toUpperCase();
    fields.push({ name: text(name), ...(width === 0 ? numberField(variable) : stringField(variable, key, width)) });
  }
  return fields;
}

function declareEncoding({ extensions }: Dictionary, littleEndian: boolean, strings: Strings): void {
  const [name, machine] = [extensions.get(EXTENSION.encoding), extensions.get(EXTENSION.machine)];
  if (name) strings.declare(byteText(name));
  if (machine?.length === 32) strings.declare(String(new ByteReader(machine).view.getInt32(28, littleEndian)));
}

export function readSpss(bytes: Uint8Array, strings: Strings): StoredTable[] {
  // The header's first number is 2 or 3, which shows the order of bytes.
  const input = new ByteReader(bytes, bytes[64] !== 0);
  input.skip(72);
  const [compression, , declaredCases] = input.list(3, () => input.int32());
  const bias = input.float64();
  input.skip(84);
  const dictionary = readDictionary(input);
  declareEncoding(dictionary, input.littleEndian, strings);
  const variables = fieldsOf(dictionary, input.littleEndian, strings);
  const rowCount = Math.max(declaredCases, 0);

  function rows(visit: (cells: string[]) => void): void {
    const nextCase = caseReader(input, compression, bias);
    const row = new ByteReader(new Uint8Array(SLOT * dictionary.slots), input.littleEndian);
    let count = 0;
    for (; count < (rowCount || Infinity) && nextCase(row); count++) visit(variables.map(({ cell }) => cell(row)));
    if (count < rowCount) throw new Damage(`it ends after ${count} of its ${rowCount} cases`);
  }
  return [{ open: () => ({ variables, rowCount, rows }) }];
}
