// The files that a user gives → the one file that an analysis holds.
import { zipSync } from 'fflate';
import { InputError } from '../../../../wasm/errors';
import { checkFileSize } from '../../limits';
import { counted } from '../../wording';
import { baseName, commonFolder, isLitter } from './names';
import { filesIn, type NamedFile } from './zip';

export interface Gathering {
  files: NamedFile[];
  /** Of the files inside, one that is no longer wanted. */
  dropped?: string;
  /** The sheet of participants. With `member`, it is that file within this zip. */
  sheet?: NamedFile & { member?: string };
}

export interface Gathered {
  source: NamedFile;
  /** The sheet's name within it. */
  join?: string;
  /** Besides the sheet. */
  count: number;
}

/** Past this, packing would keep the user waiting. */
const MOST_BYTES_DEFLATED = 20_000_000;
/** The same files give the same bytes. */
const PACKED_AT = new Date(2000, 0);

function zipOf(files: NamedFile[]): Uint8Array {
  const size = files.reduce((sum, { bytes }) => sum + bytes.length, 0);
  checkFileSize(size, 'The sum of the files');
  const entries = Object.fromEntries(files.map(({ name, bytes }) => [name, bytes]));
  return zipSync(entries, { level: size > MOST_BYTES_DEFLATED ? 0 : 1, mtime: PACKED_AT });
}

/** Files that are picked one by one come without their folders, so two may have one name. */
function withOwnNames(files: NamedFile[]): NamedFile[] {
  const taken = new Set<string>();
  return files.map((file) => {
    let { name } = file;
    for (let count = 2; taken.has(name); count++) name = file.name.replace(/(\.[^./]*)?$/, ` (${count})$1`);
    taken.add(name);
    return { ...file, name };
  });
}

async function unpacked(files: NamedFile[]): Promise<NamedFile[]> {
  const all: NamedFile[] = [];
  for (const file of files) {
    const folder = files.length > 1 ? `${file.name.replace(/\.zip$/i, '')}/` : '';
    all.push(...((await filesIn(file.bytes))?.map((inner) => ({ ...inner, name: folder + inner.name })) ?? [file]));
  }
  return all;
}

export async function gather({ files, dropped, sheet }: Gathering): Promise<Gathered> {
  const folder = commonFolder(files.map(({ name }) => name));
  const given = files
    .map((file) => ({ ...file, name: file.name.slice(folder.length).normalize() }))
    .filter(({ name }) => files.length === 1 || !isLitter(name));
  let data = (await unpacked(given)).filter(({ name }) => name !== dropped);
  if (data.length === 0) throw new InputError('There are no data files here. Choose other files.');

  let participants: NamedFile | undefined = sheet && { name: baseName(sheet.name), bytes: sheet.bytes };
  if (sheet?.member !== undefined) {
    // New data may bring the sheet's next edition with them.
    const isSheet = ({ name }: NamedFile): boolean => baseName(name) === baseName(sheet.member!);
    const edition = data.length > 1 ? data.find(isSheet) : undefined;
    participants = edition ?? (await filesIn(sheet.bytes))!.find(({ name }) => name === sheet.member);
  }
  const isCopy = ({ bytes }: NamedFile): boolean =>
    bytes.length === participants?.bytes.length && bytes.every((byte, i) => byte === participants.bytes[i]);
  if (!data.every(isCopy)) data = data.filter((file) => !isCopy(file));

  const name = given.length === 1 ? given[0].name : baseName(folder.slice(0, -1)) || counted(data.length, 'file');
  const count = data.length;
  if (!participants && count === 1) return { source: { name, bytes: data[0].bytes }, count };
  const all = withOwnNames(participants ? [...data, participants] : data);
  return { source: { name, bytes: zipOf(all) }, join: participants && all.at(-1)!.name, count };
}
