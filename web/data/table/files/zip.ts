// Several files travel as one zip, so that saving, undo and the worker need know of only one.
import { Uint8ArrayReader, ZipReader } from '@zip.js/zip.js/lib/zip-core-custom.js';
import { InputError } from '../../../../wasm/errors';
import { checkFileSize } from '../../limits';
import { packingOf, formatOf } from '../formats';
import { Output } from '../packed/output';
import { isLitter } from './names';

export interface NamedFile {
  /** With its folders, divided by "/". */
  name: string;
  bytes: Uint8Array;
  /** It failed its checksum in a zip, and so has no bytes. */
  isDamaged?: boolean;
}

const OFFICE_PART =
  /^(?:\[Content_Types\]\.xml|content\.xml|META-INF\/manifest\.xml)$|(?:^|\/)workbook\.(?:xml|bin)$|\.iwa$/i;

/** The files in a zip, and in zips directly within it. `null` for any other file, such as a workbook. */
export async function filesIn(bytes: Uint8Array, output = new Output(), isInner = false): Promise<NamedFile[] | null> {
  if (packingOf(bytes) || formatOf(bytes) !== 'workbook') return null;
  const zip = new ZipReader(new Uint8ArrayReader(bytes), { useWebWorkers: false, checkSignature: true });
  const entries = await zip.getEntries().catch(() => null);
  if (!entries || entries.some(({ filename }) => OFFICE_PART.test(filename))) return null;
  checkFileSize(
    entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0),
    'Unpacked, the zip',
  );
  const files: NamedFile[] = [];
  for (const entry of entries) {
    const name = entry.filename.replaceAll('\\', '/').normalize();
    if (entry.directory || name.endsWith('/') || isLitter(name)) continue;
    if (entry.encrypted) throw new InputError('This zip has a password. Unpack it, and open the files inside.');
    const isDamaged = await entry.getData(new WritableStream({ write: (piece) => output.append(piece) })).then(
      () => false,
      (error: unknown) => (error instanceof InputError ? Promise.reject(error) : true),
    );
    const content = output.take();
    const inner = isInner || isDamaged ? null : await filesIn(content, output, true);
    if (inner) files.push(...inner.map((file) => ({ ...file, name: `${name}/${file.name}` })));
    else files.push(isDamaged ? { name, bytes: new Uint8Array(), isDamaged } : { name, bytes: content });
  }
  return files;
}
