import { strToU8, zipSync } from 'fflate';

/** `{ days }` is a number in a date format, or in the format with this code. `{ xml }` is what follows `<c r="…"`. */
export type Cell = string | number | { days: number; format?: string } | { xml: string } | null;

export interface Extras {
  /** XML before the list of sheets. */
  settings?: string;
  hidden?: string[];
  merges?: string[];
  sharedStrings?: string;
  /** Of the parts, in place of xl/. */
  folder?: string;
  /** XML after the rows of each sheet. */
  after?: string;
}

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function cellXml(cell: Cell, address: string, formats: string[]) {
  if (cell === null) return '';
  if (typeof cell === 'string') return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
  if ('xml' in cell) return `<c r="${address}"${cell.xml}</c>`;
  if (cell.format && !formats.includes(cell.format)) formats.push(cell.format);
  return `<c r="${address}" s="${cell.format ? 2 + formats.indexOf(cell.format) : 1}"><v>${cell.days}</v></c>`;
}

function rowXml(cells: Cell[], i: number, formats: string[]) {
  const xml = cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (i + 1), formats)).join('');
  return xml && `<row r="${i + 1}">${xml}</row>`;
}

function stylesXml(formats: string[]) {
  const codes = formats.map(
    (code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code.replaceAll('"', '&quot;')}"/>`,
  );
  const styles = [0, 22, ...formats.map((_, i) => 164 + i)].map((id) => `<xf numFmtId="${id}"/>`);
  return `<styleSheet ${MAIN}><numFmts>${codes.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`;
}

/** The XML parts of a small .xlsx file. A sheet is its rows, or their XML. */
export function workbookParts(sheets: Record<string, Cell[][] | string>, extras: Extras = {}) {
  const { settings = '', hidden = [], merges = [], sharedStrings, folder = 'xl/', after = '' } = extras;
  const names = Object.keys(sheets);
  const entries = names.map(
    (name, i) =>
      `<sheet name="${name}" sheetId="${i + 1}"${hidden.includes(name) ? ' state="hidden"' : ''} r:id="r${i}"/>`,
  );
  const links = names.map(
    (_, i) => `<Relationship Id="r${i}" Type="${RELATIONS}/worksheet" Target="worksheets/s${i}.xml"/>`,
  );
  const parts: Record<string, string> = {
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}">${settings}<sheets>${entries.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
    ...(sharedStrings && { 'xl/sharedStrings.xml': `<sst ${MAIN}>${sharedStrings}</sst>` }),
  };
  const formats: string[] = [];
  const merged = `<mergeCells>${merges.map((range) => `<mergeCell ref="${range}"/>`).join('')}</mergeCells>`;
  const sheetParts = Object.values(sheets).map((rows, i) => {
    const xml = typeof rows === 'string' ? rows : rows.map((cells, row) => rowXml(cells, row, formats)).join('');
    return [`xl/worksheets/s${i}.xml`, `<worksheet ${MAIN}><sheetData>${xml}</sheetData>${merged}${after}</worksheet>`];
  });
  parts['xl/styles.xml'] = stylesXml(formats);
  return Object.fromEntries(
    [...Object.entries(parts), ...sheetParts].map(([path, xml]) => [path.replace('xl/', folder), strToU8(xml)]),
  );
}

export const workbook = (...content: Parameters<typeof workbookParts>) => zipSync(workbookParts(...content));
