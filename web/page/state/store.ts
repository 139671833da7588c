import { batch, computed, signal } from '@preact/signals';
import type { ModelSpec } from '../../../wasm/types';
import type { Analysis, Source } from '../../analysis/saved/document';
import { NOTHING_RESTING, type Resting } from '../../analysis/saved/resting';
import { defaultSettings, type Settings } from '../../analysis/saved/settings';
import { choicesInForce } from '../../data/choices';
import type { Lane } from '../../worker/lane';
import type { FileUse, Picked } from './files';
import { History } from './history';
import {
  withChange,
  withModelChange,
  withoutLadderBootstrap,
  withReading,
  type Chosen,
  type ModelName,
} from './resting/chosen';
import type { KeptReading } from './resting/readings';
import { splitIntoTerms } from './resting/terms';
import { isSame } from './same';
import type { Opening, ReadData, State } from './work';

export type { ReadData };

/** Undo reaches back through this many opened files, since it holds each in memory. Recent work has the others. */
const MAX_FILES_IN_HISTORY = 5;

type Part = Exclude<
  keyof Settings,
  'view' | 'model' | 'truth' | 'guessed' | 'hasOldRules' | 'power' | 'playgroundPower'
>;

type Task = (signal: AbortSignal) => Promise<void>;

/** The analysis on screen, and the reading of its data. Change it through the methods alone. */
export class Store {
  private readonly state = signal<State>({
    work: { disposable: true, edits: 0 },
    settings: defaultSettings(),
    resting: NOTHING_RESTING,
    data: null,
  });
  private readonly blank = this.state.peek();

  /** What applies to the data on screen. */
  readonly settings = computed(() => this.state.value.settings);
  /** What the user chose that does not apply now. */
  readonly resting = computed(() => this.state.value.resting);
  readonly work = computed(() => this.state.value.work);
  /** The last reading that gave a table. */
  readonly data = computed(() => this.state.value.data);
  readonly summary = computed(() => this.data.value?.summary ?? null);
  /** With the guesses that are in force. It lacks what rests, which may name columns and series that are not in use. */
  readonly analysis = computed<Analysis>(() => {
    const [data, settings] = [this.data.value, this.settings.value];
    return { source: data?.source ?? null, settings: { ...settings, ...(data && choicesInForce(data.summary)) } };
  });
  /** As it is saved for the user's own use. */
  readonly whole = computed<Analysis>(() => ({ ...this.analysis.value, resting: this.resting.value }));
  readonly history = new History<State>();
  readonly isReading = signal(false);
  /** Why the last file, or the last change to how it is read, was refused. What was there before is still there. */
  readonly readError = signal<Error | null>(null);

  private reading?: AbortController;
  private lastTask?: Task;
  /** The resting reading options that belong to each reading. */
  private readonly restingBeside = new WeakMap<ReadData, Resting['readings']>();

  constructor(private readonly lane: Lane) {}

  /** False for an example that the user has not changed. */
  get isWorthKeeping(): boolean {
    const { disposable, edits } = this.work.peek();
    return !disposable || edits > 0;
  }

  /** For how the data are read, see `changeReading`. */
  update(change: Partial<Omit<Settings, 'table' | 'series'>>): void {
    const changed = withChange(this.state.peek(), change, this.summary.peek());
    if (Object.keys(change).some((key) => key !== 'view')) this.commit(changed);
    else this.set({ settings: changed.settings });
  }

  /** The same for a step along the example's path, which can be undone but is no work of the user's. */
  visit(change: Partial<Settings>): void {
    this.commit(withChange(this.state.peek(), change, this.summary.peek()), { isWork: false });
  }

  /** Changes some fields of one part of the settings. `undefined` clears a field. */
  updatePart<Key extends Part>(part: Key, change: Partial<Settings[Key]>): void {
    this.update({ [part]: { ...this.settings.peek()[part], ...change } });
  }

  /** The same for a guess of the page's, which is no work of the user's. */
  keepGuess<Key extends Part>(part: Key, change: Partial<Settings[Key]>): void {
    const settings = this.settings.peek();
    this.set({ settings: { ...settings, [part]: { ...settings[part], ...change } } });
  }

  changeModel(change: ModelSpec, of: ModelName = 'model'): void {
    const changed = withModelChange(this.state.peek(), of, change, this.summary.peek());
    this.commit(of === 'model' ? withoutLadderBootstrap(changed) : changed);
  }

  setModel(model: ModelSpec): void {
    this.commit(withoutLadderBootstrap(withChange(this.state.peek(), { model }, this.summary.peek())));
  }

  /** Terms for the model to take as soon as it can, such as those of a covariate that is still being made. */
  addWhenPossible(terms: ModelSpec): void {
    const { settings, resting } = this.state.peek();
    const added = splitIntoTerms(terms, this.summary.peek()!).map(({ term }) => ({ of: 'model' as const, term }));
    this.commit({ settings, resting: { ...resting, terms: [...resting.terms, ...added] } });
  }

  /** Deletes entries of `resting`. */
  forget(entries: readonly object[]): void {
    const { settings, resting, data } = this.state.peek();
    const kept = <Entry extends object>(list: Entry[]): Entry[] => list.filter((entry) => !entries.includes(entry));
    const left = { terms: kept(resting.terms), choices: kept(resting.choices), readings: kept(resting.readings) };
    if (data) this.restingBeside.set(data, left.readings);
    this.commit({ settings, resting: left });
  }

  changeReading({ table, series, resting: readings }: KeptReading): void {
    const { settings, resting } = this.state.peek();
    batch(() => {
      this.commit({ settings: { ...settings, table, series }, resting: { ...resting, readings } });
      void this.reread();
    });
  }

  undo(): void {
    this.travel('past');
  }

  redo(): void {
    this.travel('future');
  }

  /** Replaces the analysis once its data have been read, and says whether they could be. Never rejects: see `readError`. */
  open(analysis: Analysis | (() => Promise<Analysis>), { disposable = false } = {}): Promise<boolean> {
    return this.resume(async () => ({
      analysis: typeof analysis === 'function' ? await analysis() : analysis,
      work: { disposable, edits: 0 },
    }));
  }

  /** The same for work that was begun before. */
  resume(load: (signal: AbortSignal) => Promise<Opening>): Promise<boolean> {
    return this.attempt(async (signal) => {
      const { analysis, work, settle } = await load(signal);
      const { source, settings, resting = NOTHING_RESTING } = analysis;
      const data = source && (await this.read(source, settings, signal));
      signal.throwIfAborted();
      if (data) this.restingBeside.set(data, resting.readings);
      batch(() => {
        if (this.work.peek() !== this.blank.work || this.isWorthKeeping) this.history.record(this.state.peek());
        const past = this.history.past.peek();
        const tooOld = [...new Set(past.map((state) => state.data?.source).reverse())].slice(MAX_FILES_IN_HISTORY);
        this.history.past.value = past.slice(past.findLastIndex((state) => tooOld.includes(state.data?.source)) + 1);
        const chosen = { settings, resting };
        this.set({ work, data, ...(data && settle ? settle(chosen, data.summary) : chosen) });
      });
    });
  }

  /** Data files, which open on their order-1 fit, or a saved analysis. Pasted text comes as a `File` too. */
  openFiles(picked: Picked[], use: FileUse = 'open'): Promise<boolean> {
    return this.resume(async (signal) => {
      const { openingOf } = await import('./files');
      return openingOf(picked, use, this.state.peek(), (input) => this.lane.call('gather', input, { signal }));
    });
  }

  /** After a failure that was not the file's fault. */
  retryReading(): void {
    if (this.lastTask) void this.attempt(this.lastTask);
  }

  cancelReading(): void {
    this.reading?.abort();
    batch(() => {
      this.matchReadOptions();
      this.isReading.value = false;
    });
  }

  private set(change: Partial<State>): void {
    this.state.value = { ...this.state.peek(), ...change };
  }

  private commit({ settings, resting }: Chosen, { isWork = true } = {}): void {
    const before = this.state.peek();
    batch(() => {
      if (!isSame([settings, resting], [before.settings, before.resting])) {
        this.history.record(before);
        if (isWork) before.work.edits++;
      }
      this.set({ settings, resting });
    });
  }

  private travel(direction: 'past' | 'future'): void {
    batch(() => {
      const present = this.state.peek();
      const state = this.history.step(direction, present);
      if (!state) return;
      this.reading?.abort();
      this.isReading.value = false;
      this.readError.value = null;
      const isSameWork = state.work === present.work;
      if (isSameWork && this.isWorthKeeping) state.work.edits++;
      // The side panel shows in every view. Any other change is shown where it was made.
      const staysInView = isSameWork && !isSame(panelOf(state), panelOf(present));
      this.set(staysInView ? { ...state, settings: { ...state.settings, view: present.settings.view } } : state);
      const { data, settings } = state;
      if (data && (data.table !== settings.table || data.series !== settings.series)) void this.reread();
    });
  }

  private async read(source: Source, { table, series }: Settings, signal: AbortSignal): Promise<ReadData> {
    const data = { source, table, series };
    return { ...data, summary: await this.lane.call('read', {}, { data, signal }) };
  }

  private async reread(): Promise<void> {
    const { data: last, settings: asked, resting: beside } = this.state.peek();
    if (!last) return;
    await this.attempt(async (signal) => {
      const data = await this.read(last.source, asked, signal);
      signal.throwIfAborted();
      this.restingBeside.set(data, beside.readings);
      const { settings, resting } = withReading(this.state.peek(), last.summary, data.summary);
      batch(() => {
        this.set({ data, settings, resting });
        this.matchReadOptions();
      });
    });
  }

  /** The settings must say how the data on screen were read. */
  private matchReadOptions(): void {
    const { data, settings, resting } = this.state.peek();
    if (!data || (data.table === settings.table && data.series === settings.series)) return;
    this.set({
      settings: { ...settings, table: data.table, series: data.series },
      resting: { ...resting, readings: this.restingBeside.get(data)! },
    });
  }

  /** Supersedes the reading before it. */
  private async attempt(task: Task): Promise<boolean> {
    this.reading?.abort();
    const { signal } = (this.reading = new AbortController());
    this.lastTask = task;
    this.isReading.value = true;
    this.readError.value = null;
    try {
      await task(signal);
      return true;
    } catch (error) {
      if (signal.aborted) return false;
      this.readError.value = error as Error;
      this.matchReadOptions();
      return false;
    } finally {
      if (!signal.aborted) this.isReading.value = false;
    }
  }
}

function panelOf({ settings: { table, series, model, fit } }: Chosen): unknown {
  return [table, series, model, { ...fit, contrast: undefined }];
}
