import { counted, listed, quoted } from '../../analysis/format';
import type { TableReport } from '../../data/types';

export const SEPARATOR_NAMES = new Map([
  [',', 'commas'],
  [';', 'semicolons'],
  ['\t', 'tabs'],
  [' ', 'blanks'],
  ['|', 'bars'],
  ['', 'nothing: one column'],
]);

export const ENCODING_NAMES = new Map([
  ['utf-8', 'UTF-8'],
  ['utf-16le', 'UTF-16'],
  ['utf-16be', 'UTF-16, big-endian'],
  ['windows-1252', 'Western (Windows-1252)'],
  ['macintosh', 'Western (Mac)'],
  ['windows-1250', 'Central European (Windows-1250)'],
  ['iso-8859-2', 'Central European (ISO 8859-2)'],
  ['windows-1257', 'Baltic (Windows-1257)'],
  ['windows-1254', 'Turkish (Windows-1254)'],
  ['windows-1253', 'Greek (Windows-1253)'],
  ['windows-1251', 'Cyrillic (Windows-1251)'],
  ['koi8-r', 'Cyrillic (KOI8-R)'],
  ['ibm866', 'Cyrillic (DOS)'],
  ['windows-1255', 'Hebrew (Windows-1255)'],
  ['windows-1256', 'Arabic (Windows-1256)'],
  ['windows-874', 'Thai (Windows-874)'],
  ['gbk', 'Chinese (GBK)'],
  ['big5', 'Chinese (Big5)'],
  ['shift_jis', 'Japanese (Shift JIS)'],
  ['euc-jp', 'Japanese (EUC-JP)'],
  ['euc-kr', 'Korean (EUC-KR)'],
]);

/** Files that state their own columns. */
const STORED_NAMES: Partial<Record<TableReport['format'], string>> = {
  spss: 'an SPSS file',
  stata: 'a Stata file',
  sas: 'a SAS transport file',
  r: 'an R data file',
  parquet: 'a Parquet file',
  edf: 'an EDF+ file',
  xml: 'an XML hypnogram',
};

/** Whether the table's place in the file is a guess. */
export const hasFrame = (format: TableReport['format']): boolean => !(format in STORED_NAMES);

export function dialectSentence({ format, options, rows, files }: TableReport, columns: number): string {
  const { encoding = 'utf-8', separator = '', sheet = '', header, skip = 0, decimal } = options;
  const size = `${counted(rows, 'row')} and ${counted(columns, 'column')}`;
  if (files)
    return `${size} from ${counted(files.names.length, 'file')}, each read by itself. The column ${quoted(files.column)} names them.`;
  if (!hasFrame(format)) return `${size} from ${sheet && `${quoted(sheet)} in `}${STORED_NAMES[format]}.`;
  const source =
    format === 'workbook' ? `the sheet ${quoted(sheet)}` : `${ENCODING_NAMES.get(encoding) ?? encoding} text`;
  const traits = [
    separator !== '' && `${SEPARATOR_NAMES.get(separator) ?? quoted(separator)} between the cells`,
    decimal === ',' && 'decimal commas',
    header ? 'a header' : 'no header',
    skip > 0 && `${counted(skip, 'line')} above the table`,
  ];
  return `${size} from ${source}, with ${listed(traits.filter((trait) => trait !== false))}.`;
}
