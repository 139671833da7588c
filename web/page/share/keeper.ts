import { computed, effect, signal, untracked } from '@preact/signals';
import { createContext } from 'preact';
import type { Analysis, Source } from '../../analysis/saved/document';
import { serializeAnalysis } from '../../analysis/saved/serialize';
import { exampleOf } from '../state/examples';
import type { Store } from '../state/store';
import type { Work } from '../state/work';
import { Claims } from './claims';
import { moveEarlierWork } from './earlier-work';
import { newKey, WorkStorage, type WorkRecord } from './storage';
import { aboutText, startingName, unusedName } from './work-names';

/** A browser that has not opened its database by now is taken to have none. A busy machine can need many seconds. */
const PATIENCE_MS = 20_000;

/** `failed`: a write was refused, most likely for lack of room. */
export type Keeping = 'on' | 'off' | 'failed' | 'unavailable';

export interface RecentWork extends Pick<WorkRecord, 'id' | 'name' | 'about' | 'usedAt'> {
  /** False where this tab alone has its last changes. */
  isStored: boolean;
}

/** What this tab knows of a work that it has opened. */
interface Held {
  work: Work;
  id: string;
  name: string;
  /** Of its record; 0 before there is one. */
  revision: number;
  /** The work's count of edits at that revision. */
  storedEdits?: number;
}

interface Unstored {
  analysis: Analysis;
  edits: number;
  usedAt: number;
}

/** The list of recent work. It is in the browser's storage where there is some and the user has not said no. */
export class Keeper {
  readonly state = signal<Keeping>('unavailable');
  /** Of the work on screen, unless that is an unchanged example. */
  readonly currentId = signal<string | undefined>(undefined);
  private readonly records = signal<readonly WorkRecord[]>([]);
  /** Work stays here until it is written, so a refusal loses nothing. */
  private readonly unstored = signal<ReadonlyMap<Held, Unstored>>(new Map());

  /** The latest first. */
  readonly recent = computed<RecentWork[]>(() => {
    const own = [...this.unstored.value].map(([{ id, name, storedEdits }, { analysis, edits, usedAt }]) => ({
      ...{ id, name, usedAt },
      about: aboutText(analysis),
      isStored: edits === storedEdits,
    }));
    const others = this.records.value.filter(({ id }) => !own.some((other) => other.id === id));
    return [...own, ...others.map((record) => ({ ...record, isStored: true }))].sort((a, b) => b.usedAt - a.usedAt);
  });

  private storage?: WorkStorage;
  private readonly claims = new Claims();
  private readonly held = new Map<Work, Held>();
  private readonly fileKeys = new WeakMap<Source, string>();
  private queue: Promise<unknown> = Promise.resolve();
  private waitingSave?: Promise<boolean>;
  private tasksUnderWay = 0;

  constructor(private readonly store: Store) {
    effect(() => {
      const [work, analysis] = [store.work.value, store.whole.value];
      untracked(() => this.note(work, analysis));
    });
  }

  /** Whether leaving now would lose work that the user expects to be kept. */
  get isBehind(): boolean {
    const isWaiting = this.tasksUnderWay > 0 || (this.store.isReading.peek() && this.store.isWorthKeeping);
    return this.state.peek() === 'failed' || (this.state.peek() === 'on' && isWaiting);
  }

  /** Rejects if there is work from before that cannot be listed. */
  async start(): Promise<void> {
    try {
      const storage = new WorkStorage();
      const tooSlow = new Promise<never>((_resolve, reject) => setTimeout(reject, PATIENCE_MS));
      await Promise.race([storage.isOn(), tooSlow]);
      this.storage = storage;
    } catch {
      return;
    }
    await moveEarlierWork(this.storage).finally(() => this.save());
  }

  /** Writes what is waiting and reads the list again. Says whether all is kept. Calls that pile up become one. */
  save(): Promise<boolean> {
    return (this.waitingSave ??= this.inTurn(async () => void (this.waitingSave = undefined)));
  }

  setOn(isOn: boolean): Promise<boolean> {
    return this.inTurn(async (storage) => {
      await storage?.setOn(isOn);
      for (const held of this.held.values()) Object.assign(held, { revision: 0, storedEdits: undefined });
      this.note(this.store.work.peek(), this.store.whole.peek());
    });
  }

  async load(id: string): Promise<{ analysis: Analysis; held: Held }> {
    const waiting = [...this.unstored.peek()].find(([held]) => held.id === id);
    if (waiting) return { held: waiting[0], analysis: waiting[1].analysis };
    const record = await this.storage?.read(id);
    if (!record) throw new Error('This work has been deleted.');
    const { document, file, name, revision } = record;
    const analysis = (await import('../../analysis/saved/document')).parseAnalysis(document);
    const source = file ? { name: file.name, bytes: await this.storage!.readFile(file.key) } : null;
    if (source) this.fileKeys.set(source, file!.key);
    // Undo may lead back to an earlier opening, which must know of the changes made in this one.
    const known = [...this.held.values()].find((held) => held.id === id && held.revision === revision);
    const held = known ?? { work: { disposable: false, edits: 0 }, id, name, revision, storedEdits: 0 };
    this.held.set(held.work, held);
    return { analysis: { ...analysis, source }, held };
  }

  /** Never rejects: see the store's `readError`. */
  open(id: string): Promise<boolean> {
    return this.store.resume(async () => {
      const { analysis, held } = await this.load(id);
      return { analysis, work: held.work };
    });
  }

  rename(id: string, name: string): Promise<boolean> {
    for (const held of this.held.values()) if (held.id === id) held.name = name;
    this.unstored.value = new Map(this.unstored.peek());
    return this.inTurn(async (storage) => storage?.rename(id, name));
  }

  /** For work that is not on screen. */
  remove(id: string): Promise<boolean> {
    return this.inTurn(async (storage) => {
      await storage?.remove(id);
      for (const held of [...this.held.values()].filter((each) => each.id === id)) {
        this.held.delete(held.work);
        this.setUnstored(held, undefined);
      }
    });
  }

  private setUnstored(held: Held, unstored?: Unstored): void {
    const others = [...this.unstored.peek()].filter(([other]) => other !== held);
    this.unstored.value = new Map(unstored ? [...others, [held, unstored]] : others);
  }

  private note(work: Work, analysis: Analysis): void {
    if (this.store.isWorthKeeping && !this.held.has(work)) {
      const name = unusedName(startingName(analysis), this.recent.peek());
      this.held.set(work, { work, id: newKey(), name, revision: 0 });
      // Else the browser may clear its storage to make room for other sites.
      const isOwnFile = analysis.source && !exampleOf(analysis.source);
      if (isOwnFile && this.state.peek() === 'on') navigator.storage?.persist().catch(() => undefined);
    }
    const held = this.held.get(work);
    const isLeaving = this.currentId.peek() !== undefined;
    this.currentId.value = held?.id;
    if (held) this.setUnstored(held, { analysis, edits: work.edits, usedAt: Date.now() });
    if (held || isLeaving) void this.save();
  }

  /** Work that another tab has open, or has changed, is kept as a copy. A mere change of view is not worth one. */
  private async write(storage: WorkStorage, held: Held, unstored: Unstored): Promise<void> {
    const { analysis, edits, usedAt } = unstored;
    const { source } = analysis;
    const isEdited = edits !== held.storedEdits;
    const isListed = this.records.peek().some(({ id }) => id === held.id);
    if (!isListed) held.name = unusedName(held.name, this.records.peek());
    if (source && !this.fileKeys.has(source)) this.fileKeys.set(source, newKey('file '));
    const record = {
      ...{ id: held.id, name: held.name, about: aboutText(analysis), usedAt },
      revision: held.revision + Number(isEdited),
      document: serializeAnalysis({ ...analysis, source: null }),
      file: source ? { name: source.name, key: this.fileKeys.get(source)! } : undefined,
    };
    const mayWrite = (isEdited || isListed) && (await this.claims.take(held.id));
    const outcome = mayWrite ? await storage.write(record, held.revision, source?.bytes) : 'overtaken';
    if (outcome === 'off') return;
    if (outcome === 'overtaken' && isEdited) {
      Object.assign(held, { id: newKey(), revision: 0 });
      if (held.work === this.store.work.peek()) this.currentId.value = held.id;
      return this.write(storage, held, unstored);
    }
    if (outcome === 'written') Object.assign(held, { revision: record.revision, storedEdits: edits });
    this.records.value = await storage.list();
    if (this.unstored.peek().get(held) === unstored) this.setUnstored(held, undefined);
  }

  private async writeAll(storage: WorkStorage): Promise<Keeping> {
    this.records.value = await storage.list();
    if (!(await storage.isOn())) return 'off';
    let state: Keeping = 'on';
    for (const [held, unstored] of this.unstored.peek()) {
      await this.write(storage, held, unstored).catch(() => {
        if (unstored.edits !== held.storedEdits) state = 'failed';
      });
    }
    this.claims.releaseAllBut(this.currentId.peek());
    return state;
  }

  /** Tasks run one after another, and each ends by writing what is waiting. */
  private inTurn(task: (storage?: WorkStorage) => Promise<void>): Promise<boolean> {
    const turn = this.queue.then(async () => {
      try {
        await task(this.storage);
        if (this.storage) this.state.value = await this.writeAll(this.storage);
      } catch {
        this.state.value = 'failed';
      }
      this.tasksUnderWay--;
      return this.state.peek() === 'on';
    });
    this.tasksUnderWay++;
    return (this.queue = turn);
  }
}

export const KeeperContext = createContext<Keeper | null>(null);
