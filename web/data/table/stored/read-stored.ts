// Files that state their own columns: those of SPSS, Stata, SAS and R, Parquet, and hypnograms.
import { InputError } from '../../../../wasm/errors';
import { spread } from '../../cells/labels';
import type { Column, Notice, Table, TableOptions } from '../../types';
import { quote, quoteList } from '../../wording';
import { explainingDamage } from '../damage';
import { guessDecimal } from '../decimal';
import type { StoredFormat } from '../formats';
import { chooseSheet } from '../sheets';
import { columnsOf } from './columns';
import { readEdf } from './edf';
import { readHypnogramXml } from './hypnogram-xml';
import { readR } from './r';
import { readSas } from './sas';
import { readSpss } from './spss';
import { readStata } from './stata';
import type { StoredTable } from './stored-table';
import { Strings } from './strings';

type Reader = (bytes: Uint8Array, strings: Strings) => StoredTable[];

const READERS: Record<Exclude<StoredFormat, 'parquet'>, [subject: string, read: Reader]> = {
  spss: ['The SPSS file', readSpss],
  stata: ['The Stata file', readStata],
  sas: ['The SAS transport file', readSas],
  r: ['The R data file', readR],
  edf: ['The EDF file', readEdf],
  xml: ['The hypnogram', readHypnogramXml],
};

const TEXT_OPTIONS = ['separator', 'header', 'skip'] as const;

interface Opened {
  columns: Column[];
  sheet?: string;
  sheets: string[];
  notices: Notice[];
}

async function open(bytes: Uint8Array, format: StoredFormat, strings: Strings, sheet?: string): Promise<Opened> {
  const [subject, read] =
    format === 'parquet'
      ? ['The Parquet file', (await import('../parquet/read-parquet')).readParquet]
      : READERS[format];
  return explainingDamage(subject, 'Copy or save it again, or export the table as CSV.', async () => {
    const tables = read(bytes, strings);
    const named = tables.flatMap(({ name, length = 0, open }) => (name === undefined ? [] : [{ name, length, open }]));
    const sheets = named.map(({ name }) => name);
    const chosen = named.length > 0 ? chooseSheet(named, sheet, `${subject} has no table`) : tables[0];
    const { columns, notices } = await columnsOf(chosen.open());
    if (!columns[0]?.codes.length) {
      const what = sheets.length > 1 ? `Table ${quote(chosen.name!)}` : subject;
      throw new InputError(`${what} is empty. A table needs one row for each time point.`);
    }
    if (sheets.length > 1 && sheet === undefined) {
      const text = `${subject} holds the tables ${quoteList(sheets)}, and ${quote(chosen.name!)} was read.`;
      notices.unshift({ code: 'sheet-chosen', about: 'sheet', severity: 'note', text });
    }
    return { columns, sheet: chosen.name, sheets, notices: [...notices, ...strings.notices()] };
  });
}

function unusedOptionNotices(given: TableOptions): Notice[] {
  return TEXT_OPTIONS.filter((option) => given[option] !== undefined).map((about) => {
    const text = `This file states its own columns, so the setting "${about}" has no effect.`;
    return { code: 'option-not-used', about, severity: 'note', text };
  });
}

export async function readStored(bytes: Uint8Array, format: StoredFormat, given: TableOptions): Promise<Table> {
  const strings = new Strings(given.encoding);
  const asStated = await open(bytes, format, strings, given.sheet);
  const guess = strings.guess();
  const { columns, sheet, sheets, notices } = guess
    ? await open(bytes, format, new Strings(guess.encoding), given.sheet)
    : asStated;
  // True numbers have a point, so only those that were kept as text can leave a doubt.
  const withCommas = columns.filter(({ values }) => spread(values, 2000).some((cell) => cell.includes(',')));
  const decimal = given.decimal ? { mark: given.decimal, notices: [] } : guessDecimal(withCommas);
  const options: TableOptions = {
    encoding: guess?.encoding ?? strings.encoding,
    ...(sheet !== undefined && { sheet }),
    decimal: decimal.mark,
  };
  const rows = columns[0].codes.length;
  return {
    ...{ format, options, sheets, columns, rows },
    guessed: (Object.keys(options) as (keyof TableOptions)[]).filter((key) => given[key] === undefined),
    rowNumbers: new Int32Array(rows).map((_, row) => row + 1),
    firstLines: [],
    skipped: { title: 0, comment: 0, empty: 0, repeatedHeader: 0 },
    notices: [...(guess?.notices ?? []), ...notices, ...unusedOptionNotices(given), ...decimal.notices],
    problem: null,
  };
}
