// The records before an SPSS file's cases. Texts stay bytes, since the encoding is among the last things stated.
import { checkColumnCount } from '../../limits';
import { type ByteReader, byteText } from '../byte-reader';
import { checkLabelCount } from './value-labels';

/** A case is a row of slots. A number takes one, and a string as many as it fills. */
export const SLOT = 8;

/** A value, as the bytes that a case would hold, and its label. */
export type RawLabel = [value: Uint8Array, label: Uint8Array];

export interface SpssVariable {
  shortName: Uint8Array;
  /** In bytes; 0 for a number. */
  width: number;
  firstSlot: number;
  formatType: number;
  missing: Uint8Array[];
  missingRange?: [low: number, high: number];
  /** Variables can share a list. */
  labels: RawLabel[];
}

export interface Dictionary {
  variables: SpssVariable[];
  slots: number;
  /** The contents of the extension records, by subtype. */
  extensions: Map<number, Uint8Array>;
}

const RECORD = { variable: 2, labels: 3, labelledVariables: 4, document: 6, extension: 7, end: 999 };
const CONTINUED_STRING = -1;
const DOCUMENT_LINE = 80;

function readVariable(input: ByteReader, firstSlot: number): SpssVariable {
  const [width, hasLabel, missingCount, printFormat] = input.list(5, () => input.int32());
  if (width < CONTINUED_STRING || width > 255 || Math.abs(missingCount) > 3)
    throw input.damage('a variable is impossible');
  const shortName = input.take(8);
  if (hasLabel) input.skip(4 * Math.ceil(input.int32() / 4));
  // A negative count says that the first two values are the ends of a range.
  const missingRange: SpssVariable['missingRange'] = missingCount < 0 ? [input.float64(), input.float64()] : undefined;
  const missing = input.list(Math.abs(missingCount) - (missingRange ? 2 : 0), () => input.take(SLOT));
  return { shortName, width, firstSlot, formatType: (printFormat >> 16) & 255, missing, missingRange, labels: [] };
}

/** Gives the number of labels. */
function readLabels(input: ByteReader, bySlot: Map<number, SpssVariable>): number {
  const labels = input.list(input.int32(), (i): RawLabel => {
    checkLabelCount(i);
    const [value, length] = [input.take(SLOT), input.uint8()];
    const label = input.take(length);
    input.skip(-(length + 1) & 7);
    return [value, label];
  });
  if (input.int32() !== RECORD.labelledVariables) throw input.damage('labels belong to no variable');
  for (let count = input.int32(); count > 0; count--) {
    const variable = bySlot.get(input.int32() - 1);
    if (!variable) throw input.damage('labels belong to no variable');
    variable.labels = labels;
  }
  return labels.length;
}

export function readDictionary(input: ByteReader): Dictionary {
  const bySlot = new Map<number, SpssVariable>();
  const extensions = new Map<number, Uint8Array>();
  let [slots, slotsNeeded, labelCount] = [0, 0, 0];
  for (let record = input.int32(); record !== RECORD.end; record = input.int32()) {
    if (record === RECORD.variable) {
      const variable = readVariable(input, slots);
      const isWithinString = slots++ < slotsNeeded;
      if (isWithinString !== (variable.width === CONTINUED_STRING)) throw input.damage('a string has another width');
      if (isWithinString) continue;
      bySlot.set(variable.firstSlot, variable);
      slotsNeeded += Math.ceil(variable.width / SLOT) || 1;
      // The margin is for long strings, which count once for each of their segments.
      checkColumnCount(bySlot.size / 10);
    } else if (record === RECORD.labels) checkLabelCount((labelCount += readLabels(input, bySlot)));
    else if (record === RECORD.document) input.skip(DOCUMENT_LINE * input.int32());
    else if (record === RECORD.extension)
      extensions.set(input.int32() & 255, input.take(input.int32() * input.int32()));
    else throw input.damage('a record is of no known kind');
  }
  if (slots === 0 || slots !== slotsNeeded) throw input.damage('a variable is lacking');
  input.skip(4);
  return { variables: [...bySlot.values()], slots, extensions };
}

/** Pairs such as "Q1=mood_today". The short names stay undecoded, as they may end in half a letter. */
export function byShortName(record: Uint8Array = new Uint8Array()): (variable: SpssVariable) => Uint8Array | undefined {
  const values = new Map<string, Uint8Array>();
  const key = (name: string): string => name.replace(/[ \0]+$/, '').toUpperCase();
  for (const { 0: pair, 1: name, index } of byteText(record).matchAll(/([^\t=\0]{1,8})=[^\t\0]*/g)) {
    values.set(key(name), record.subarray(index + name.length + 1, index + pair.length));
  }
  return ({ shortName }) => values.get(key(byteText(shortName)));
}

const counted = (input: ByteReader): Uint8Array => input.take(input.int32());

/** Strings of more than one slot have their labels and missing values in records of their own, by long name. */
function byLongName<Entry>(input: ByteReader, read: () => Entry): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  while (input.remaining > 0) checkColumnCount(entries.set(byteText(counted(input)).toUpperCase(), read()).size);
  return entries;
}

export function longStringLabels(input: ByteReader): Map<string, RawLabel[]> {
  let total = 0;
  return byLongName(input, () => {
    input.skip(4);
    return input.list(input.int32(), (): RawLabel => {
      checkLabelCount(++total);
      return [counted(input), counted(input)];
    });
  });
}

export function longStringMissing(input: ByteReader): Map<string, Uint8Array[]> {
  return byLongName(input, () => {
    const [count, length] = [input.uint8(), input.int32()];
    return input.list(count, (i) => {
      // Some writers repeat the length before each value.
      if (i > 0 && input.int32() !== length) input.position -= 4;
      return input.take(length);
    });
  });
}
