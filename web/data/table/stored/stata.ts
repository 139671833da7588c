// Stata data sets (.dta), from Stata 6 on.
import { beforeZero, ByteReader } from '../byte-reader';
import { asTyped, numberText } from '../cell-text';
import { isWide, longStringKey, readStataLayout, type StataLayout, type StataVariable } from './stata-layout';
import { stataTimeText } from './stata-times';
import type { StoredTable } from './stored-table';
import type { Strings } from './strings';
import { checkLabelCount, labelsByCell } from './value-labels';

/** The largest values of each type stand for "." and, from format 113 on, for ".a" to ".z". */
const missingCodeCount = (release: number): number => (release < 113 ? 1 : 27);

/** Reads the next number; NaN for a missing one. */
function numberReader(input: ByteReader, { type, width }: StataVariable, release: number): () => number {
  const below = (limit: number, value: number): number => (value < limit ? value : NaN);
  if (type === 'double') return () => below(2 ** 1023, input.float64());
  if (type === 'float') return () => asTyped(below(2 ** 127, input.view.getFloat32(input.skip(4), input.littleEndian)));
  const firstMissing = 2 ** (8 * width - 1) - missingCodeCount(release);
  const unusedBits = 32 - 8 * width;
  return () => below(firstMissing, (input.unsigned(width) << unusedBits) >> unusedBits);
}

/** A cell names the variable and the row in which its text first stood; zeros stand for no text. */
function longStringReader(input: ByteReader, { release, longStrings }: StataLayout, strings: Strings): () => string {
  const texts = new Map([[longStringKey(0, 0), '']]);
  for (const [key, bytes] of longStrings) texts.set(key, strings.decode(beforeZero(bytes)));
  // Of the eight bytes, so many are the variable's. In the wide formats, haven takes two where Stata takes three.
  let splits = release === 117 ? [4] : isWide(release) ? [3, 2] : [2];
  return () => {
    const start = input.position;
    for (const split of splits) {
      input.position = start;
      const text = texts.get(longStringKey(input.unsigned(split), input.unsigned(8 - split)));
      if (text) splits = [split];
      if (text !== undefined) return text;
    }
    throw input.damage('a long string is lacking');
  };
}

export function readStata(bytes: Uint8Array, strings: Strings): StoredTable[] {
  const input = new ByteReader(bytes);
  const layout = readStataLayout(input);
  const { release, rowCount } = layout;
  if (release >= 118) strings.declare('utf-8');
  // An alias is a view of another file's variable, and has no values here.
  const stored = layout.variables.filter(({ type }) => type !== 'alias');
  checkLabelCount(stored.reduce((sum, { labels }) => sum + labels.length, 0));
  const nextLongString = longStringReader(input, layout, strings);
  const labelTexts = new Map<Uint8Array, string>();
  const labelText = (label: Uint8Array): string =>
    labelTexts.get(label) ?? labelTexts.set(label, strings.decode(beforeZero(label))).get(label)!;

  const variables = stored.map((variable) => {
    const name = strings.decode(variable.name);
    if (variable.type === 'strL') return { name, nextCell: nextLongString };
    if (variable.type === 'str')
      return { name, nextCell: () => strings.decode(beforeZero(input.take(variable.width))) };
    const [nextNumber, text] = [numberReader(input, variable, release), stataTimeText(variable.format) ?? numberText];
    const ofValues = variable.labels.filter(([code]) => code < 2 ** 31 - missingCodeCount(release));
    const labels = labelsByCell(ofValues.map(([code, label]) => [text(code), labelText(label)]));
    // Business days and generic periods are counted by a calendar that is not in the file.
    const isCount = /^%-?t[bg]/.test(variable.format);
    return { name, labels, isCount, nextCell: () => text(nextNumber()) };
  });

  function rows(visit: (cells: string[]) => void): void {
    input.position = layout.data;
    for (let row = 0; row < rowCount; row++) visit(variables.map(({ nextCell }) => nextCell()));
  }
  return [{ open: () => ({ variables, rowCount, rows }) }];
}
