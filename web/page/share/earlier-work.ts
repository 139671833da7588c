// Moves what releases 1 and 2 kept, a record for each tab, into the list of recent work.
import { del, delMany, get, promisifyRequest } from 'idb-keyval';
import { keysFrom, SWITCHED_OFF, type StoredFile, type WorkRecord, type WorkStorage } from './storage';
import { unusedName } from './work-names';

interface TabRecord {
  savedAt: number;
  /** Whether the first is just an example. */
  disposable: boolean;
  /** The analysis on screen, then those that it replaced. */
  analyses: Pick<WorkRecord, 'document' | 'file'>[];
}

/** How the id begins of the work that this tab showed under an earlier release. */
export const earlierIdOfTab = (): string => `${sessionStorage.getItem('arosm-tab')} 0 `;

/** Where there is no room for a second copy of its file, the record points to the first. */
async function moveOne(storage: WorkStorage, record: WorkRecord): Promise<{ leftFile?: string }> {
  const file = record.file && (await get<StoredFile>(record.file.key, storage.earlier));
  try {
    await storage.write(record, 0, file);
    return {};
  } catch {
    await storage.write(record, 0);
    return { leftFile: record.file?.key };
  }
}

/** Nothing is deleted there until all of it is here, and a second attempt adds nothing twice. */
export async function moveEarlierWork(storage: WorkStorage): Promise<void> {
  const keys = await storage.earlier('readonly', (store) => promisifyRequest(store.getAllKeys(keysFrom('tab '))));
  if (!(await storage.isOn())) return;
  if (await get(SWITCHED_OFF, storage.earlier)) return storage.setOn(false);
  const [files, left] = [new Set<string | undefined>(), new Set<string | undefined>()];
  for (const tab of keys as string[]) {
    const { savedAt = 0, disposable, analyses = [] } = (await get<TabRecord>(tab, storage.earlier)) ?? {};
    for (const [i, { document, file }] of analyses.entries()) {
      files.add(file?.key);
      const listed = await storage.list();
      // A new tab took over the whole list of the tab before it.
      const isCopy = i > 0 && listed.some((other) => other.document === document && other.file?.key === file?.key);
      if (isCopy || (i === 0 && disposable)) continue;
      const name = unusedName(file?.name ?? 'Simulation', listed);
      const record = {
        id: `${tab} ${i} ${savedAt}`,
        name,
        about: '',
        usedAt: savedAt - i,
        revision: 1,
        document,
        file,
      };
      left.add((await moveOne(storage, record)).leftFile);
    }
  }
  for (const tab of keys) await del(tab, storage.earlier);
  await delMany(
    [...files].filter((key): key is string => key !== undefined && !left.has(key)),
    storage.earlier,
  );
}
