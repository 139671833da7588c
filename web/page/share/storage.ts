// The analyses kept in this browser. Only the user deletes one.
// Data files are stored apart from the records: changing a setting must not write a large file again.
import { clear, createStore, get, promisifyRequest, set, type UseStore } from 'idb-keyval';

export interface WorkRecord {
  id: string;
  name: string;
  /** Its response and model, in words. */
  about: string;
  usedAt: number;
  /** Counts its changes, so that a tab never writes over one that it has not seen. */
  revision: number;
  /** A saved analysis without its data, so it is validated and migrated like any other. */
  document: string;
  file?: { name: string; key: string };
}

/** `overtaken`: the record is not at the revision that the writer knows. */
export type Written = 'written' | 'overtaken' | 'off';

export type StoredFile = Blob | Uint8Array;

const WORK = 'work ';
export const SWITCHED_OFF = 'switched off';

export const newKey = (prefix = ''): string => prefix + crypto.getRandomValues(new Uint32Array(2)).join('-');

export const keysFrom = (prefix: string): IDBKeyRange => IDBKeyRange.bound(prefix, `${prefix}\uffff`);

const recordsIn = (store: IDBObjectStore): Promise<WorkRecord[]> => promisifyRequest(store.getAll(keysFrom(WORK)));

const recordIn = (store: IDBObjectStore, id: string): Promise<WorkRecord | undefined> =>
  promisifyRequest(store.get(WORK + id));

/** Every member throws where the browser offers no storage, the constructor included. */
export class WorkStorage {
  /** Of releases 1 and 2. One of those that is still open deletes whatever it does not know there. */
  readonly earlier: UseStore = createStore('arosm', 'work');
  private readonly database: UseStore = createStore('arosm-recent', 'work');

  async isOn(): Promise<boolean> {
    return !(await get(SWITCHED_OFF, this.database));
  }

  /** Switching off erases all work. */
  async setOn(isOn: boolean): Promise<void> {
    for (const database of [this.earlier, this.database]) {
      if (!isOn) await clear(database);
      await set(SWITCHED_OFF, !isOn, database);
    }
  }

  list(): Promise<WorkRecord[]> {
    return this.database('readonly', recordsIn);
  }

  read(id: string): Promise<WorkRecord | undefined> {
    return get(WORK + id, this.database);
  }

  async readFile(key: string): Promise<Uint8Array> {
    const file = (await get<StoredFile>(key, this.database)) ?? (await get<StoredFile>(key, this.earlier));
    if (!file) throw new Error('Its data file is gone. Open the file again.');
    return file instanceof Blob ? new Uint8Array(await file.arrayBuffer()) : file;
  }

  /** Writes over the revision `known`, or where there is no record. A stored record keeps its name. */
  async write(record: WorkRecord, known: number, file?: StoredFile): Promise<Written> {
    const writeWith = (content?: () => StoredFile): Promise<Written> =>
      this.atomically(async (store) => {
        if (await promisifyRequest(store.get(SWITCHED_OFF))) return 'off';
        const stored = await recordIn(store, record.id);
        if (stored && stored.revision !== known) return 'overtaken';
        const key = record.file?.key;
        if (content && key && !(await promisifyRequest(store.count(key)))) store.put(content(), key);
        store.put({ ...record, name: stored?.name ?? record.name }, WORK + record.id);
        // A sheet of participants makes the work's file another.
        const last = stored?.file?.key;
        if (last && last !== key && !(await recordsIn(store)).some(({ file }) => file?.key === last))
          store.delete(last);
        return 'written';
      });
    if (!file) return writeWith();
    // A Blob keeps a large file out of the tab's memory, but WebKit's private windows take only plain bytes.
    return writeWith(() => new Blob([file as BlobPart])).catch(() => writeWith(() => file));
  }

  rename(id: string, name: string): Promise<void> {
    return this.atomically(async (store) => {
      const stored = await recordIn(store, id);
      if (stored) store.put({ ...stored, name }, WORK + id);
    });
  }

  /** Its data file goes too, unless another record uses it. */
  async remove(id: string): Promise<void> {
    const unused = await this.atomically(async (store) => {
      const key = (await recordIn(store, id))?.file?.key;
      store.delete(WORK + id);
      if (!key || (await recordsIn(store)).some(({ file }) => file?.key === key)) return undefined;
      store.delete(key);
      return key;
    });
    if (unused) await this.earlier('readwrite', (store) => promisifyRequest(store.delete(unused)));
  }

  private atomically<Result>(steps: (store: IDBObjectStore) => Promise<Result>): Promise<Result> {
    return this.database('readwrite', async (store) => {
      const [result] = await Promise.all([steps(store), promisifyRequest(store.transaction)]);
      return result;
    });
  }
}
