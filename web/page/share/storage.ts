// Work kept in the browser. Each tab has a record of its own, so that two tabs never overwrite each other.
// Data files are stored apart from the records: changing a setting must not write a large file again.
import { clear, createStore, delMany, get, getMany, keys, set, setMany, type UseStore } from 'idb-keyval';
import { parseAnalysis, serializeAnalysis, type Analysis, type Source } from '../../analysis/saved/document';

export interface Work {
  /** The analysis on screen, then those that it replaced. */
  analyses: Analysis[];
  /** Whether the first is just an example. */
  disposable: boolean;
}

interface TabRecord {
  savedAt: number;
  disposable: boolean;
  /** Each document is a saved analysis without its data, so it is validated and migrated like any other. */
  analyses: { document: string; file?: { name: string; key: string } }[];
}

const TAB = 'tab ';
const FILE = 'file ';
const SWITCHED_OFF = 'switched off';
const MAX_TABS = 5;

const newKey = (prefix: string): string => prefix + crypto.getRandomValues(new Uint32Array(2)).join('-');

const holdsWork = ({ disposable, analyses }: TabRecord): number => Number(!disposable || analyses.length > 1);

/** Every member throws where the browser offers no storage, the constructor included. */
export class WorkStorage {
  private readonly database: UseStore = createStore('arosm', 'work');
  private readonly tab = sessionStorage.getItem('arosm-tab') ?? newKey(TAB);
  private readonly fileKeys = new WeakMap<Source, string>();

  constructor() {
    sessionStorage.setItem('arosm-tab', this.tab);
  }

  async isOn(): Promise<boolean> {
    return !(await get(SWITCHED_OFF, this.database));
  }

  /** Switching off erases the work of every tab. */
  async setOn(isOn: boolean): Promise<void> {
    if (!isOn) await clear(this.database);
    await set(SWITCHED_OFF, !isOn, this.database);
  }

  /** This tab's work or, in a new tab, the latest. */
  async load(): Promise<Work | null> {
    const records = await this.tabRecords(await this.storedKeys());
    const record = (records.find(([key]) => key === this.tab) ?? records[0])?.[1];
    if (!record) return null;
    const analyses = record.analyses.map(async ({ document, file }): Promise<Analysis> => {
      const { settings } = parseAnalysis(document);
      if (!file) return { source: null, settings };
      const source = { name: file.name, bytes: await this.readFile(file.key) };
      this.fileKeys.set(source, file.key);
      return { source, settings };
    });
    return { analyses: await Promise.all(analyses), disposable: record.disposable };
  }

  /** Says whether it was kept: another tab may have switched storage off. */
  async save({ analyses, disposable }: Work): Promise<boolean> {
    const [stored, isOn] = await Promise.all([this.storedKeys(), this.isOn()]);
    if (!isOn) return false;
    const newFiles = new Map<string, Uint8Array>();
    const keep = (source: Source): { name: string; key: string } => {
      const key = this.fileKeys.get(source) ?? newKey(FILE);
      this.fileKeys.set(source, key);
      if (!stored.includes(key)) newFiles.set(key, source.bytes);
      return { name: source.name, key };
    };
    const documents = analyses.map(({ source, settings }) => ({
      document: serializeAnalysis({ source: null, settings }),
      file: source ? keep(source) : undefined,
    }));
    await this.write({ savedAt: Date.now(), disposable, analyses: documents }, [...newFiles]);
    await this.dropUnused();
    return true;
  }

  /** A Blob keeps a large file out of the tab's memory, but WebKit's private windows take only plain bytes. */
  private async write(record: TabRecord, files: [string, Uint8Array][]): Promise<void> {
    const writeWith = (entries: [string, unknown][]): Promise<void> =>
      setMany([...entries, [this.tab, record]], this.database);
    const blobs = files.map(([key, bytes]): [string, Blob] => [key, new Blob([bytes as BlobPart])]);
    await writeWith(blobs).catch(() => writeWith(files));
  }

  private storedKeys(): Promise<string[]> {
    return keys<string>(this.database);
  }

  /** Real work before mere examples, and the latest first. */
  private async tabRecords(stored: string[]): Promise<[string, TabRecord][]> {
    const tabs = stored.filter((key) => key.startsWith(TAB));
    const records = await getMany<TabRecord | undefined>(tabs, this.database);
    return records
      .flatMap((record, i): [string, TabRecord][] => (record ? [[tabs[i]!, record]] : []))
      .sort(([, a], [, b]) => holdsWork(b) - holdsWork(a) || b.savedAt - a.savedAt);
  }

  private async readFile(key: string): Promise<Uint8Array> {
    const file = await get<Uint8Array | Blob>(key, this.database);
    if (!file) throw new Error('Its data file is gone. Open the file again.');
    return file instanceof Blob ? new Uint8Array(await file.arrayBuffer()) : file;
  }

  private async dropUnused(): Promise<void> {
    const stored = await this.storedKeys();
    const kept = (await this.tabRecords(stored)).filter(([key], rank) => rank < MAX_TABS || key === this.tab);
    const used = new Set(kept.flatMap(([key, { analyses }]) => [key, ...analyses.map(({ file }) => file?.key)]));
    const unused = stored.filter((key) => key !== SWITCHED_OFF && !used.has(key));
    await delMany(unused, this.database);
  }
}
