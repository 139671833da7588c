// What the files that the user gives lead to: new work, other data under the same choices, or another sheet.
import { InputError } from '../../../wasm/errors';
import { GUESSED_OPTIONS } from '../../analysis/guessed-model';
import { settingsForNewData } from '../../analysis/replace-data';
import { looksLikeAnalysis, parseAnalysis, type Source } from '../../analysis/saved/document';
import { defaultSettings } from '../../analysis/saved/settings';
import { checkFileSize } from '../../data/limits';
import type { Gathered, Gathering } from '../../data/table/files/gather';
import { isLitter } from '../../data/table/files/names';
import { withReading } from './resting/chosen';
import { withFirstGuesses } from './resting/guesses';
import type { Opening, State } from './work';

/** An entry is a dropped folder. */
export type Picked = File | FileSystemEntry;

/** `join` with no file removes the sheet. */
export type FileUse = 'open' | 'replace' | 'join';

type Gather = (input: Gathering) => Promise<Gathered>;

async function filesUnder(picked: Picked): Promise<[path: string, file: File][]> {
  if (picked instanceof File) return [[picked.webkitRelativePath || picked.name, picked]];
  if (picked.isFile) {
    const file = await new Promise<File>((resolve, reject) => (picked as FileSystemFileEntry).file(resolve, reject));
    return [[picked.fullPath.slice(1), file]];
  }
  const [reader, entries] = [(picked as FileSystemDirectoryEntry).createReader(), [] as FileSystemEntry[]];
  // A folder's entries come a hundred at a time.
  for (let more = true; more;) {
    const next = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    more = entries.length < entries.push(...next);
  }
  return (await Promise.all(entries.map(filesUnder))).flat();
}

async function loaded(picked: Picked[]): Promise<Source[]> {
  const all = (await Promise.all(picked.map(filesUnder))).flat();
  // The folder that the user chose is no litter, whatever its name.
  const files = all.filter(([path]) => all.length === 1 || !isLitter(path.slice(path.indexOf('/') + 1)));
  const size = files.reduce((sum, [, file]) => sum + file.size, 0);
  checkFileSize(size, files.length > 1 ? 'The sum of the files' : undefined);
  return Promise.all(files.map(async ([name, file]) => ({ name, bytes: new Uint8Array(await file.arrayBuffer()) })));
}

async function opened(files: Source[], gather: Gather): Promise<Opening> {
  const work = { disposable: false, edits: 0 };
  if (files.length === 1 && looksLikeAnalysis(files[0])) return { work, analysis: parseAnalysis(files[0].bytes) };
  const source = files.length === 1 ? files[0] : (await gather({ files })).source;
  const settings = defaultSettings({ guessed: [...GUESSED_OPTIONS] });
  return { work, analysis: { source, settings }, settle: withFirstGuesses };
}

/** It is new work, so that recent work keeps the last month's too. */
async function replaced(files: Source[], { data, settings, resting }: State, gather: Gather): Promise<Opening> {
  if (files.length === 1 && looksLikeAnalysis(files[0]))
    throw new InputError('This is a saved analysis, not data. Choose a data file, or open it with "Open a file".');
  const { source, summary } = data!;
  const member = summary.table.options.join;
  const gathered = await gather({ files, sheet: member === undefined ? undefined : { ...source, member } });
  return {
    work: { disposable: false, edits: 0 },
    analysis: { source: gathered.source, settings: settingsForNewData(settings, summary, gathered), resting },
    settle: (chosen, read) => withReading(chosen, summary, read),
  };
}

async function joined([sheet]: Source[], { data, settings, resting, work }: State, gather: Gather): Promise<Opening> {
  const { source, summary } = data!;
  const gathered = await gather({ files: [source], dropped: summary.table.options.join, sheet });
  const table = {
    ...settings.table,
    join: gathered.join,
    guessed: settings.table.guessed?.filter((key) => key !== 'join'),
  };
  return {
    work,
    analysis: { source: { ...gathered.source, name: source.name }, settings: { ...settings, table }, resting },
    settle(chosen, read) {
      work.edits++;
      return withReading(chosen, summary, read);
    },
  };
}

export async function openingOf(picked: Picked[], use: FileUse, state: State, gather: Gather): Promise<Opening> {
  const files = await loaded(picked);
  return use === 'open' ? opened(files, gather) : (use === 'replace' ? replaced : joined)(files, state, gather);
}
