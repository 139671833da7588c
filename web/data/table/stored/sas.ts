// SAS transport files (.xpt) of versions 5 and 8: records of 80 bytes, after SAS's technical note TS-140.
import { DAY } from '../../time-axis';
import { beforeZero, ByteReader, byteText } from '../byte-reader';
import { dateText, dateTimeText, durationText, numberText } from '../cell-text';
import { Damage } from '../damage';
import type { StoredTable } from './stored-table';
import type { Strings } from './strings';

const RECORD = 80;
const BLANK = 32;
const DAY_ZERO = Date.UTC(1960, 0, 1);

/** Only its format makes a number a time: seconds or days from 1960, or seconds from midnight. */
const TIME_FORMATS: [RegExp, (value: number) => string][] = [
  [
    /^(?:DATETIME|DATEAMPM|DT|MDYAMPM|NLDATM|EURDFDT|(?:[EB]|IS)8601(?:D[TNXZ]|LX))/,
    (seconds) => dateTimeText(DAY_ZERO + 1000 * seconds),
  ],
  [/^(?:TIME|TOD|HHMM|HOUR|MMSS|NLTIM|(?:[EB]|IS)8601[TL])/, (seconds) => durationText(1000 * seconds)],
  [
    /^(?:DATE|DDMMYY|MMDDYY|MMYY|MONYY|YY|YEAR|WEEKDAT|WORDDAT|JULIAN|NLDATE|EURDF|(?:[EB]|IS)8601DA)/,
    (days) => dateText(DAY_ZERO + days * DAY),
  ],
];

/** IBM's hexadecimal float, ± 0.fraction × 16^(exponent − 64). A letter, dot or dash before zeros is a missing value. */
function ibmNumber(bytes: Uint8Array): number {
  let fraction = 0;
  for (let i = bytes.length - 1; i > 0; i--) fraction = (fraction + bytes[i]) / 256;
  if (fraction === 0) return bytes[0] & 127 ? NaN : 0;
  return (bytes[0] & 128 ? -1 : 1) * fraction * 16 ** ((bytes[0] & 127) - 64);
}

/** The position of the next header whose kind starts so, or the file's end. */
function nextHeader({ bytes, position }: ByteReader, kind: string): number {
  const opening = `HEADER RECORD*******${kind}`;
  let at = RECORD * Math.ceil(position / RECORD);
  for (; at < bytes.length; at += RECORD) {
    if (bytes[at] === opening.charCodeAt(0) && byteText(bytes.subarray(at, at + opening.length)) === opening) break;
  }
  return Math.min(at, bytes.length);
}

function header(input: ByteReader, kind: string): string {
  input.position = nextHeader(input, kind);
  if (input.remaining === 0) throw new Damage('the description of its columns is incomplete');
  return input.text(RECORD);
}

interface Field {
  name: string;
  start: number;
  end: number;
  cell(bytes: Uint8Array): string;
}

function readField(bytes: Uint8Array, hasLongNames: boolean, text: Field['cell']): Field {
  const { view } = new ByteReader(bytes);
  const [isNumber, start] = [view.getInt16(0) === 1, view.getUint32(84)];
  const format = byteText(bytes.subarray(56, 64)).toUpperCase();
  const write = TIME_FORMATS.find(([names]) => names.test(format))?.[1] ?? numberText;
  return {
    name: (hasLongNames && text(bytes.subarray(88, 120))) || text(bytes.subarray(8, 16)),
    start,
    end: start + view.getUint16(4),
    cell: isNumber ? (number) => write(ibmNumber(number)) : text,
  };
}

/** The file does not count its rows, and blanks fill the last record. */
function countRows(data: Uint8Array, width: number): number {
  const filled = data.findLastIndex((byte) => byte !== BLANK) + 1;
  const count = Math.ceil(Math.max(filled, data.length - RECORD + 1) / width);
  if (data.length % RECORD > 0 || !(count * width <= data.length)) throw new Damage('its last row breaks off');
  return count;
}

function readMember(input: ByteReader, text: Field['cell']): StoredTable {
  const opening = header(input, 'MEMB');
  const [hasLongNames, fieldSize] = [opening.includes('MEMBV8'), opening.includes('0136') ? 136 : 140];
  header(input, 'DSC');
  const name = text(input.take(RECORD).subarray(8, hasLongNames ? 40 : 16));
  const fieldCount = Number(header(input, 'NAM').slice(48, 58));
  const fields = input.list(fieldCount, () => readField(input.take(fieldSize), hasLongNames, text));
  const width = fields.reduce((sum, { start, end }) => sum + end - start, 0);
  if (width === 0 || fields.some(({ end }) => end > width)) throw new Damage('its columns do not fit its rows');
  header(input, 'OBS');
  const data = input.take(nextHeader(input, 'MEMB') - input.position);
  const rowCount = countRows(data, width);
  function rows(visit: (cells: string[]) => void): void {
    for (let at = 0; at < rowCount * width; at += width) {
      visit(fields.map(({ start, end, cell }) => cell(data.subarray(at + start, at + end))));
    }
  }
  return { name, length: rowCount, open: () => ({ variables: fields, rowCount, rows }) };
}

export function readSas(bytes: Uint8Array, strings: Strings): StoredTable[] {
  const input = new ByteReader(bytes);
  const tables: StoredTable[] = [];
  while (input.remaining > 0) tables.push(readMember(input, (field) => strings.decode(beforeZero(field))));
  return tables;
}
