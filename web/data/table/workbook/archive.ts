// An .xlsx file is a zip archive of XML parts. SheetJS would unpack it with neither checksums nor a limit.
import { CFB } from '@e965/xlsx';
import { Uint8ArrayReader, ZipReader } from '@zip.js/zip.js/lib/zip-core-custom.js';
import { InputError } from '../../../../wasm/errors';
import { checkFileSize } from '../../limits';
import { Damage } from '../damage';
import { Output } from '../packed/output';

const OTHER_SPREADSHEET = /^content\.xml$|^META-INF\/manifest\.xml$|workbook\.bin$|\.iwa$/;

function refuseOtherArchives(names: string[]): void {
  if (names.some((name) => OTHER_SPREADSHEET.test(name))) {
    throw new InputError('This spreadsheet is not in the .xlsx format. Save it as .xlsx or CSV.');
  }
  if (!names.some((name) => /(?:workbook|sheet)[^/]*\.xml$/i.test(name))) {
    throw new InputError('This is a document or an archive, not a workbook. Open the table itself, as CSV or .xlsx.');
  }
}

/**
 * SheetJS makes a cell for each one that a link covers, cuts a character's number, as of an emoji, to 16 bits, and
 * refuses a workbook that names no namespace.
 */
const harmless = (xml: string): string =>
  xml
    .replace(
      /<workbook(?=[ >])(?![^>]*\sxmlns=)/,
      '$& xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"',
    )
    .replace(/<(?:\w+:)?hyperlink [^<>]*>/g, '')
    .replace(/&#(\d{5,}|x[\da-f]{5,});/gi, (_, code: string) => String.fromCodePoint(Number(`0${code}`)));

const TYPES_PART = '[Content_Types].xml';
const USUAL_TYPES = Object.entries({ workbook: 'sheet.main', styles: 'styles', sharedStrings: 'sharedStrings' });

/** SheetJS finds the parts by their declared types alone, which some writers leave out. What is declared comes first. */
function withUsualTypes(declared: string, names: string[]): string {
  const usual = USUAL_TYPES.flatMap(([part, type]) =>
    names
      .filter((name) => name.split('/').at(-1) === `${part}.xml`)
      .map(
        (name) =>
          `<Override PartName="/${name}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`,
      ),
  );
  return `${declared}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${usual.join('')}</Types>`;
}

/** More than fit into 200 MB as spreadsheets write them. SheetJS spends some 200 bytes on each, even on an empty one. */
const MOST_STORED_CELLS = 8_000_000;

function countCells(xml: string): number {
  let count = 0;
  for (const cell = /<(?:\w+:)?c[ >]/g; cell.test(xml);) count++;
  return count;
}

function checkStoredCells(count: number): void {
  if (count <= MOST_STORED_CELLS) return;
  throw new InputError(
    `The workbook stores more than ${MOST_STORED_CELLS / 1e6} million cells, which is the limit. Delete what you do not need, or save it as CSV.`,
  );
}

const damage = (what: string) => (error: unknown) =>
  Promise.reject(error instanceof InputError ? error : new Damage(what));

/** The XML parts, in the container that SheetJS takes. */
export async function openArchive(bytes: Uint8Array): Promise<unknown> {
  const zip = new ZipReader(new Uint8ArrayReader(bytes), { useWebWorkers: false, checkSignature: true });
  const entries = await zip.getEntries().catch(damage('its directory, at the end of the file, is lacking or broken'));
  const names = entries.map(({ filename }) => filename);
  refuseOtherArchives(names);
  const parts = entries.filter(({ filename }) => /\.(?:xml|rels)$/i.test(filename));
  checkFileSize(
    parts.reduce((sum, part) => sum + part.uncompressedSize, 0),
    'Unpacked, the workbook',
  );
  const [archive, output] = [CFB.utils.cfb_new(), new Output()];
  const add = (name: string, content: Uint8Array): void => CFB.utils.cfb_add(archive, name, content, { unsafe: true });
  let [cells, types] = [0, ''];
  for (const part of parts) {
    if (part.directory) continue;
    const sink = new WritableStream({ write: (piece) => output.append(piece) });
    await part.getData(sink).catch(damage(`its part ${part.filename} fails its checksum`));
    const content = output.take();
    const xml = new TextDecoder().decode(content);
    checkStoredCells((cells += countCells(xml)));
    const mended = harmless(xml);
    if (part.filename === TYPES_PART) types = xml;
    else add(part.filename, mended === xml ? content : new TextEncoder().encode(mended));
  }
  add(TYPES_PART, new TextEncoder().encode(withUsualTypes(types, names)));
  return archive;
}
