import { signal } from '@preact/signals';
import { createContext } from 'preact';
import type { Store } from '../state/store';
import { WorkStorage, type Work } from './storage';

/** A browser that has not opened its database by now is taken to have none. A busy machine can need many seconds. */
const PATIENCE_MS = 20_000;

/** `failed`: the last write was refused, most likely for lack of room. */
export type Keeping = 'on' | 'off' | 'failed' | 'unavailable';

/** Keeps a store's work in the browser, where there is storage and the user has not said no. */
export class Keeper {
  readonly state = signal<Keeping>('unavailable');
  private storage?: WorkStorage;
  private queue: Promise<unknown> = Promise.resolve();
  private waitingSave?: Promise<boolean>;
  private writesUnderWay = 0;

  constructor(private readonly store: Store) {}

  /** Whether leaving now would lose work that the user expects to be kept. */
  get isBehind(): boolean {
    const state = this.state.peek();
    return state === 'failed' || (state === 'on' && this.writesUnderWay > 0);
  }

  /** The work kept from before. Rejects if there is some but it cannot be read. */
  async restore(): Promise<Work | null> {
    try {
      const storage = new WorkStorage();
      const tooSlow = new Promise<never>((_resolve, reject) => setTimeout(reject, PATIENCE_MS));
      this.state.value = (await Promise.race([storage.isOn(), tooSlow])) ? 'on' : 'off';
      this.storage = storage;
    } catch {
      return null;
    }
    return this.storage.load();
  }

  /** Says whether the work was kept. Calls that pile up behind a write become one. */
  save(): Promise<boolean> {
    return (this.waitingSave ??= this.inTurn(async (storage) => {
      this.waitingSave = undefined;
      const { analysis, previous, isWorthKeeping } = this.store;
      return storage.save({ analyses: [analysis.peek(), ...previous.peek()], disposable: !isWorthKeeping });
    }));
  }

  async setOn(isOn: boolean): Promise<void> {
    await this.inTurn((storage) => storage.setOn(isOn).then(() => isOn));
    if (isOn) await this.save();
  }

  /** Writes run one after another. Each says whether storage is on. */
  private inTurn(write: (storage: WorkStorage) => Promise<boolean>): Promise<boolean> {
    const turn = this.queue.then(async () => {
      if (!this.storage) return false;
      this.state.value = await write(this.storage).then(
        (isOn) => (isOn ? 'on' : 'off'),
        () => 'failed',
      );
      return this.state.peek() === 'on';
    });
    this.writesUnderWay++;
    this.queue = turn.then(() => this.writesUnderWay--);
    return turn;
  }
}

export const KeeperContext = createContext<Keeper | null>(null);
