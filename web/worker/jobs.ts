// All that the page can ask of a worker. A job takes one plain input, which is also the key of its cached answer.
import { LeftOut } from '../../wasm/engine';
import { inParallel, type Crew } from '../../wasm/sharing/in-parallel';
import { contribute, type Assignment, type SharingEngine } from '../../wasm/sharing/ledger';
import type {
  DependenceSummary,
  Engine,
  Progressing,
  Replicate,
  ReplicateOptions,
  SampleOptions,
} from '../../wasm/types';
import type { DependenceStudy, EstimatorStudy, Finished } from '../analysis/lab/studies';
import type { Publishing } from '../analysis/publish/publication';
import type { Part } from '../analysis/results/sections';
import { dataFor, runChain, runDescribe, runFit, runTransitions, type FitEngine, type Stepping } from '../analysis/run';
import type { Settings } from '../analysis/saved/settings';
import { seriesTrack } from '../data/series/engine-input';
import type { Gathering } from '../data/table/files/gather';
import type { Dataset, DataSummary } from '../data/types';
import { LoadError } from './failure';

export interface JobContext extends Progressing {
  engine(): Promise<SharingEngine>;
  /** It may lack all but the methods of a `FitEngine`. */
  fitEngine(): Promise<SharingEngine>;
  crew: Crew;
  summary(): Promise<DataSummary>;
  dataset(): Promise<Dataset>;
  /** Also while a question about it is open. */
  provisional(): Promise<Dataset | null>;
  /** Sends a piece of the result ahead. Unlike progress, none is skipped. */
  onPartial(value: unknown): void;
}

type Job<Input, Output> = (context: JobContext, input: Input) => Promise<Output>;
type Runner<Output, Used = Engine, Given = Settings> = (
  engine: Used,
  dataset: Dataset,
  settings: Given,
  extras: Stepping<unknown>,
) => Output;

/** Runs work on the data, whose long calls other workers share. */
async function shared<Output>(
  { engine, dataset, crew }: JobContext,
  work: (engine: Engine, dataset: Dataset) => Output,
): Promise<Output> {
  const [sharing, data] = [await engine(), await dataset()];
  return inParallel(sharing, crew, (each) => work(each, data));
}

/** A job on the data, whose input is just the named parts of the settings, and whose code is fetched when it is first run. */
function onData<Key extends keyof Settings, Output>(
  _parts: Key[],
  load: () => Promise<Runner<Output>>,
  { sendsAhead = false } = {},
): Job<Pick<Settings, Key>, Output> {
  return async (context, input) => {
    const [run, settings] = await Promise.all([fetched(load()), withDefaults(input)]);
    const extras = { onProgress: context.onProgress, ...(sendsAhead && { onStep: context.onPartial }) };
    return shared(context, (engine, dataset) => run(engine, dataset, settings, extras));
  };
}

/** The same for a job of the first views, which waits for the whole engine only where it turns out to need it. */
function onFit<Key extends keyof Settings, Output>(
  _parts: Key[],
  run: Runner<Output, FitEngine, Pick<Settings, NoInfer<Key>>>,
): Job<Pick<Settings, Key>, Output> {
  const job: Job<Pick<Settings, Key>, Output> = (context, input) =>
    shared(context, (engine, dataset) => run(engine, dataset, input, { onProgress: context.onProgress }));
  return (context, input) =>
    job({ ...context, engine: context.fitEngine }, input).catch((error: unknown) => {
      if (!(error instanceof LeftOut)) throw error;
      return job(context, input);
    });
}

function onEngine<Input, Output>(run: (engine: Engine, input: Input) => Output): Job<Input, Output> {
  return async ({ engine }, input) => run(await engine(), input);
}

/** What the first fit does not need is fetched by the first job that does. */
function fetched<Module>(loading: Promise<Module>): Promise<Module> {
  return loading.catch(() => Promise.reject(new LoadError('a part of its script did not arrive')));
}

async function withDefaults(parts: Partial<Settings>): Promise<Settings> {
  const { defaultSettings } = await fetched(import('../analysis/saved/settings'));
  return defaultSettings(parts);
}

export const JOBS = {
  ready: (_context: JobContext, _input: object) => Promise.resolve(),
  read: ({ summary }: JobContext, _input: object) => summary(),
  async gather(_context: JobContext, input: Gathering) {
    return (await fetched(import('../data/table/files/gather'))).gather(input);
  },
  contribute: async ({ engine }: JobContext, assignment: Assignment) => contribute(await engine(), assignment),
  track: async ({ dataset }: JobContext, { series }: { series?: string }) => seriesTrack(await dataset(), series),
  async preview({ provisional }: JobContext, _input: object) {
    const { previewOf } = await fetched(import('../analysis/preview'));
    const dataset = await provisional();
    return dataset && previewOf(dataset);
  },
  async overview({ dataset }: JobContext, _input: object) {
    const { seriesOverview } = await fetched(import('../data/series/traits'));
    return seriesOverview(await dataset());
  },
  async oneSeries({ engine, dataset }: JobContext, { series }: { series?: string }) {
    const { runOneSeries } = await fetched(import('../analysis/run-per-series'));
    return runOneSeries(await engine(), await dataset(), series);
  },
  async perSeriesCsv({ engine, dataset }: JobContext, _input: object) {
    const { perSeriesCsv } = await fetched(import('../analysis/run-per-series'));
    return perSeriesCsv(await engine(), await dataset());
  },

  describe: onFit([], runDescribe),
  kappa: onData(['kappa'], async () => (await import('../analysis/run-check')).runKappa),
  fit: onFit(['model', 'fit'], runFit),
  profile: onFit(['model', 'fit'], (engine, dataset, settings, extras) =>
    runFit(engine, dataset, settings, { ...extras, profile: true }),
  ),
  chain: async ({ engine, dataset }: JobContext, input: Pick<Settings, 'model' | 'chain' | 'fit'>) =>
    runChain(await engine(), await dataset(), input),
  transitions: onFit(['model', 'fit'], (engine, dataset, settings) =>
    runTransitions(engine, dataset, settings, { mends: false }),
  ),
  async remedy({ engine, dataset }: JobContext, input: Pick<Settings, 'model' | 'fit'>) {
    return { remedy: runTransitions(await engine(), await dataset(), input).remedy };
  },
  ownSlope: onData(['model', 'fit'], async () => (await import('../analysis/run-within')).runOwnSlope),
  knotCounts: onFit(
    ['model'],
    (engine, dataset, { model }) => engine.describe(dataFor(dataset, model), model).knotCounts,
  ),
  compare: onData(['compare', 'fit'], async () => (await import('../analysis/run-compare')).runCompare, {
    sendsAhead: true,
  }),
  orderSearch: onData(
    ['model', 'compare', 'fit'],
    async () => (await import('../analysis/run-compare')).runOrderSearch,
    { sendsAhead: true },
  ),
  check: onData(['model', 'check'], async () => (await import('../analysis/run-check')).runCheck, { sendsAhead: true }),
  forecast: onData(['model', 'forecast'], async () => (await import('../analysis/run-forecast')).runForecast),
  backtest: onData(
    ['model', 'forecast', 'backtest', 'fit'],
    async () => (await import('../analysis/run-forecast')).runBacktest,
    { sendsAhead: true },
  ),

  effects: onData(['model', 'fit'], async () => (await import('../analysis/run-groups')).runEffects),
  async groupings({ dataset }: JobContext, _input: object) {
    const { groupingsOf } = await fetched(import('../analysis/groupings'));
    return groupingsOf(await dataset());
  },
  async question({ dataset }: JobContext, { model, by }: Pick<Settings, 'model'> & { by?: string }) {
    const { questionOf } = await fetched(import('../analysis/groupings'));
    return questionOf(await dataset(), model, by);
  },
  async groupTransitions({ engine, dataset }: JobContext, input: Pick<Settings, 'model' | 'fit' | 'groups'>) {
    const { runAllTransitions } = await fetched(import('../analysis/run-groups'));
    return runAllTransitions(await engine(), await dataset(), await withDefaults(input), false);
  },
  groups: onData(['model', 'fit', 'groups'], async () => (await import('../analysis/run-groups')).runGroups, {
    sendsAhead: true,
  }),
  search: onData(['model'], async () => (await import('../analysis/run-search')).runSearch, { sendsAhead: true }),
  watchList: onData(['model', 'forecast'], async () => (await import('../analysis/run-watch-list')).runWatchList),
  power: onData(['model', 'fit', 'groups', 'power'], async () => (await import('../analysis/run-power')).runPower, {
    sendsAhead: true,
  }),
  async playgroundPower(
    { engine, crew, onProgress, onPartial }: JobContext,
    input: Pick<Settings, 'playground' | 'playgroundPower'>,
  ) {
    const { runPlaygroundPower } = await fetched(import('../analysis/run-power'));
    return inParallel(await engine(), crew, (each) =>
      runPlaygroundPower(each, input, { onProgress, onStep: onPartial }),
    );
  },
  async publish({ dataset }: JobContext, input: Publishing) {
    const { publish } = await fetched(import('../analysis/publish/publication'));
    return publish(await dataset(), input);
  },
  async rScript({ engine, dataset }: JobContext, input: Pick<Settings, 'model' | 'fit' | 'groups' | 'view'>) {
    const { rScriptOf } = await fetched(import('../analysis/export/r-analysis'));
    return rScriptOf(await engine(), await dataset(), await withDefaults(input));
  },
  async report(
    { engine, dataset, crew, onProgress }: JobContext,
    input: { settings: Settings; hasData: boolean; skip?: Part[] },
  ) {
    const { defaultParts, runAll } = await fetched(import('../analysis/run-all'));
    const { settings, hasData, skip = [] } = input;
    const parts = defaultParts(settings, hasData).filter((part) => !skip.includes(part));
    if (hasData && settings.view === 'simulate') parts.push('playground');
    const data = hasData ? await dataset() : null;
    return inParallel(await engine(), crew, (each) => runAll(each, data, settings, { parts, onProgress }));
  },

  async playground({ engine }: JobContext, input: Settings['playground']) {
    const { runPlayground } = await fetched(import('../analysis/lab/playground'));
    return runPlayground(await engine(), input);
  },
  fitReplicates: onEngine((engine, task: ReplicateOptions) => engine.fitReplicates(task)),
  studyDependence: onEngine((engine, task: SampleOptions) => engine.studyDependence(task)),
  async estimatorStudy({ engine }: JobContext, input: { study: EstimatorStudy; finished: Finished<Replicate[]> }) {
    const { summarizeEstimatorStudy } = await fetched(import('../analysis/lab/studies'));
    return summarizeEstimatorStudy(await engine(), input.study, input.finished);
  },
  async dependenceStudy(
    { engine }: JobContext,
    input: { study: DependenceStudy; finished: Finished<DependenceSummary> },
  ) {
    const { summarizeDependenceStudy } = await fetched(import('../analysis/lab/studies'));
    return summarizeDependenceStudy(await engine(), input.study, input.finished);
  },
};
