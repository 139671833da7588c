import { InputError } from '../../../wasm/errors';
import { checkColumnCount, checkFileSize, checkRowCount, LIMITS } from '../limits';
import type { Notice, Table, TableOptions } from '../types';
import { counted, quote } from '../wording';
import { readBody } from './body';
import { guessDecimal } from './decimal';
import { textRecords } from './delimited';
import { decodeUnicode } from './encoding';
import { headerNotices } from './header-notices';
import { formatOf, packingOf, refuseBinary, refuseForeignFormat } from './formats';
import { type Frame, guessFrame } from './frame';
import { isBlank, SAMPLE_RECORDS, sampleOf, type Source, startsWithHash } from './records';
import { guessSeparator } from './separator';
import { unwrapped } from './unwrap';

const FIRST_LINES = 12;

/** Refuses too long a file before its cells take up memory. The margin is for titles and comments. */
function checkLineCount(text: string): void {
  if (text.length <= LIMITS.rows) return;
  let lines = 0;
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) if (text[end - 1] !== '\n') lines++;
  checkRowCount(lines - 10_000);
}

/** Refuses an endless line before it is split. The margin is for separators inside quotes. */
function checkLineWidth(text: string, separator: string): void {
  if (separator === '') return;
  for (const line of text.slice(0, 2_000_000).split('\n', SAMPLE_RECORDS)) {
    if (line.length > LIMITS.columns) checkColumnCount(line.split(separator).filter(Boolean).length / 4);
  }
}

async function openText(source: Uint8Array | string, given: TableOptions): Promise<Source> {
  if (typeof source !== 'string') refuseForeignFormat(source);
  const decoded =
    typeof source === 'string'
      ? null
      : (decodeUnicode(source, given.encoding) ?? (await import('./legacy-encoding')).decodeLegacy(source));
  const whole = (decoded?.text ?? (source as string))
    .replace(/\r\r?\n|\r/g, '\n')
    // Byte-order marks also stand where files were joined; DOS ends a file with Ctrl-Z.
    .replaceAll('\ufeff', '')
    .replaceAll('\x1a', '');
  refuseBinary(whole);
  checkLineCount(whole);
  const text = unwrapped(whole);
  if (given.separator !== undefined && (given.separator.length > 1 || /["\r\n]/.test(given.separator))) {
    throw new InputError(`${quote(given.separator)} cannot be the separator. Give one character, such as a semicolon.`);
  }
  // Excel's own way to declare the separator.
  const declared = /^"?sep=([^"\n])"?\n/i.exec(text);
  const separator = given.separator ?? declared?.[1] ?? guessSeparator(text);
  checkLineWidth(text, separator);
  const firstLines = whole.slice(0, 100_000).split('\n', FIRST_LINES);
  return {
    format: 'text',
    records: textRecords(declared ? text.slice(declared[0].length - 1) : text, separator),
    options: { ...(decoded && { encoding: decoded.encoding }), separator },
    sheets: [],
    firstLines: firstLines.map((line) => line.slice(0, 300)),
    notices: decoded?.notices ?? [],
  };
}

function frameNotices(sample: string[][], frame: Frame, given: TableOptions): Notice[] {
  const titles = sample.slice(0, frame.skip).filter((cells) => !isBlank(cells) && !startsWithHash(cells));
  if (given.skip !== undefined || !titles[0]) return [];
  const first = quote(titles[0].join(' ').trim());
  const text = `Left out ${counted(titles.length, 'line')} above the table, starting with ${first}.`;
  return [{ code: 'title-lines', about: 'skip', severity: 'note', text }];
}

/** Of text and sheets, where the table stands has to be guessed. */
function tableOfRecords({ records, ...source }: Source, given: TableOptions): Table {
  const sample = sampleOf(records, (given.skip ?? 0) + SAMPLE_RECORDS);
  const frame = guessFrame(sample, given);
  const body = readBody(records, sample, frame, { separator: source.options.separator, isGuessed: !given.separator });
  if (body.rowNumbers.length === 0 || body.columns.length === 0) {
    const what = source.format === 'workbook' ? `Sheet ${quote(source.options.sheet ?? '')}` : 'The file';
    const cause = sample.every(isBlank) ? 'is empty' : 'has no rows of data under its header or title lines';
    const remedy = source.notices.find(({ code }) => code === 'formulas-without-values')?.text;
    throw new InputError(`${what} ${cause}. ${remedy ?? 'A table needs one row for each time point.'}`);
  }

  const decimal = given.decimal
    ? { mark: given.decimal, notices: [] }
    : guessDecimal(body.columns, source.options.separator);
  const options: TableOptions = { ...source.options, ...frame, decimal: decimal.mark };
  const notices = [
    ...source.notices,
    ...frameNotices(sample, frame, given),
    ...(given.header === undefined ? headerNotices(body.columns, frame) : []),
    ...body.notices,
    ...decimal.notices,
  ];
  return {
    ...body,
    // Copies, so that no substring keeps the file's text in memory.
    ...structuredClone({ ...source, notices }),
    options,
    guessed: (Object.keys(options) as (keyof TableOptions)[]).filter((key) => given[key] === undefined),
    rows: body.rowNumbers.length,
  };
}

async function readOne(input: Uint8Array | string, given: TableOptions): Promise<Table> {
  checkFileSize(input.length);
  if (typeof input === 'string') return tableOfRecords(await openText(input, given), given);
  const packing = packingOf(input);
  const bytes = packing ? await (await import('./packed/unpack')).unpack(input, packing) : input;
  if (packingOf(bytes)) throw new InputError('This file is packed more than once. Unpack it first.');
  const format = formatOf(bytes);
  if (format === 'text') return tableOfRecords(await openText(bytes, given), given);
  if (format !== 'workbook') return (await import('./stored/read-stored')).readStored(bytes, format, given);
  return tableOfRecords(await (await import('./workbook/read-workbook')).openWorkbook(bytes, given.sheet), given);
}

/** Reads a file's bytes, a zip of files, or pasted text. Rejects with `InputError`. All readers but that of text load on demand. */
export async function readTable(input: Uint8Array | string, given: TableOptions = {}): Promise<Table> {
  checkFileSize(input.length);
  const mayBeZip = typeof input !== 'string' && formatOf(input) === 'workbook';
  const files = mayBeZip && (await (await import('./files/zip')).filesIn(input));
  return files ? (await import('./files/read-files')).readFiles(files, given, readOne) : readOne(input, given);
}
