/* eslint-disable no-control-regex -- file signatures are made of control characters */
import { InputError } from '../../../wasm/errors';
import type { TableReport } from '../types';

export type StoredFormat = Exclude<TableReport['format'], 'text' | 'workbook'>;
export type Packing = 'gzip' | 'bzip2' | 'xz';

/** A file goes by its first bytes, never by its name. */
const FORMATS: [signature: RegExp, format: 'workbook' | StoredFormat][] = [
  [/^PK\x03\x04/, 'workbook'],
  [/^\$FL[23]/, 'spss'],
  [/^<stata_dta>|^[f-s][\x01\x02]\x01/, 'stata'],
  [/^HEADER RECORD\*{7}LIB(?:RARY|V8)/, 'sas'],
  [/^PAR1\x15/, 'parquet'],
  [/^RD[XAB][23]\r?\n[XAB]|^[XB]\n(?:\0{3}[\x02\x03]|[\x02\x03]\0{3})|^A\r?\n[23]\r?\n\d{6}\r?\n\d{6}\r?\n/, 'r'],
  [/^(?:0 {7}|\xffBIOSEMI)[^\n\r]{176}\d{3}[^\n\r]{69}/, 'edf'],
];
const HYPNOGRAM_ROOT = /^[\s\x80-\xff]*(?:<[?!][^>]*>\s*)*<(?:CMPStudyConfig|PSGAnnotation)\b/;

const PACKINGS: [signature: RegExp, packing: Packing][] = [
  [/^\x1f\x8b/, 'gzip'],
  [/^BZh\d(?:1AY&SY|\x17rE8P)/, 'bzip2'],
  [/^\xfd7zXZ/, 'xz'],
];

/** Files that cannot be read, and how to get a table out of them. */
const FOREIGN: [signature: RegExp, what: string, remedy: string][] = [
  [/^.{0,400}SPSSPORT/s, 'a portable SPSS file', 'In SPSS, save it as .sav.'],
  [/^.{8}ENCRYPTEDSAV/s, 'an SPSS file with a password', 'In SPSS, save it without one.'],
  [
    /^\x28\xb5\x2f\xfd/,
    'a file packed with zstd',
    'Unpack it first. If it holds R data, save them again with compress = "gzip".',
  ],
  [
    /^\xd0\xcf\x11\xe0/,
    'an old Excel workbook (.xls), or one with a password',
    'In Excel, choose Save As, and save it as .xlsx or CSV without a password.',
  ],
  [
    /^\0{12}\xc2\xea\x81\x60|^\*\*COMPRESSED\*\*/,
    'a SAS data set or CPORT file',
    'In SAS, write it as .xpt with the XPORT engine, or as CSV.',
  ],
  [/^ARROW1|^SQLite format|^MATLAB \d|^\x89HDF/, 'a binary data file', 'Export the table as CSV.'],
  [/^%PDF-|^\x89PNG|^\xff\xd8\xff|^GIF8[79]a|^\{\\rtf/, 'a document or a picture', 'Save the table as CSV or .xlsx.'],
  [
    /^(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype|html|table)/i,
    'a web page, or XML other than a Compumedics or NSRR hypnogram',
    'Open it in a spreadsheet, and save it as CSV or .xlsx.',
  ],
  [/^(?:\xef\xbb\xbf)?\s*(?:\[\s*)?\{\s*"[^"]*"\s*:/, 'JSON', 'Export the table as CSV.'],
];

const opening = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 512));

const firstMatch = <Name>(start: string, signatures: [RegExp, Name][]): Name | undefined =>
  signatures.find(([signature]) => signature.test(start))?.[1];

export const packingOf = (bytes: Uint8Array): Packing | undefined => firstMatch(opening(bytes), PACKINGS);

export function formatOf(bytes: Uint8Array): TableReport['format'] {
  const start = opening(bytes);
  // Without its zero bytes, UTF-16 reads as ASCII.
  return firstMatch(start, FORMATS) ?? (HYPNOGRAM_ROOT.test(start.replaceAll('\0', '')) ? 'xml' : 'text');
}

export function refuseForeignFormat(bytes: Uint8Array): void {
  const start = opening(bytes);
  const found = FOREIGN.find(([signature]) => signature.test(start));
  if (found) throw new InputError(`This is ${found[1]}, which cannot be read here. ${found[2]}`);
}

export function refuseBinary(text: string): void {
  const start = text.slice(0, 10_000);
  const controls = start.match(/[\0-\x08\x0e-\x19]/g)?.length ?? 0;
  if (controls > Math.max(start.length / 100, 1)) {
    throw new InputError('This file holds binary data, not a table. Save the table as CSV or .xlsx.');
  }
}
