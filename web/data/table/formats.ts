/* eslint-disable no-control-regex -- file signatures are made of control characters */
import { InputError } from '../../../wasm/errors';

const FROM_R = 'In R, load it and run write.csv(x, "data.csv", row.names = FALSE).';

/** What the first bytes of a file give away, and how to get a table out of it. */
const FOREIGN: [signature: RegExp, what: string, remedy: string][] = [
  [/^\$FL[23]|^.{0,400}SPSSPORT/s, 'an SPSS file', 'In SPSS, choose File > Export > CSV Data.'],
  [/^<stata_dta>|^[n-s][\x01\x02]\x01\0/, 'a Stata file', 'In Stata, run: export delimited using data.csv'],
  [/^RD[XAB][23]\n|^X\n\0\0\0[\x02\x03]|^A\n[23]\n\d{6}\n/, 'an R data file', FROM_R],
  [
    /^\x1f\x8b|^BZh\d1AY|^\xfd7zXZ/,
    'a compressed file, as R data files (.rds, .RData) are',
    `${FROM_R} If it is a packed table, unpack it first.`,
  ],
  [
    /^\xd0\xcf\x11\xe0/,
    'an old Excel workbook (.xls), or one with a password',
    'In Excel, choose Save As, and save it as .xlsx or CSV without a password.',
  ],
  [/^\0{12}\xc2\xea\x81\x60|^HEADER RECORD\*{7}/, 'a SAS file', 'In SAS, run PROC EXPORT with DBMS=CSV.'],
  [/^PAR1\x15|^ARROW1|^SQLite format|^MATLAB \d|^\x89HDF/, 'a binary data file', 'Export the table as CSV.'],
  [/^%PDF-|^\x89PNG|^\xff\xd8\xff|^GIF8[79]a|^\{\\rtf/, 'a document or a picture', 'Save the table as CSV or .xlsx.'],
  [
    /^(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype|html|table)/i,
    'a web page or XML',
    'Open it in a spreadsheet, and save it as CSV or .xlsx.',
  ],
  [/^(?:\xef\xbb\xbf)?\s*(?:\[\s*)?\{\s*"[^"]*"\s*:/, 'JSON', 'Export the table as CSV.'],
];

const opening = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 512));

export function isZip(bytes: Uint8Array): boolean {
  return opening(bytes).startsWith('PK\x03\x04');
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
