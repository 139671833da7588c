// All that the page can ask of a worker. A job takes one plain input, which is also the key of its cached answer.
import type { Engine, Progressing, Replicate, ReplicateOptions, SampleOptions } from '../../wasm/types';
import type { DependenceSummary } from '../../wasm/types';
import { rScript } from '../analysis/export/r-script';
import { runPlayground } from '../analysis/lab/playground';
import {
  summarizeDependenceStudy,
  summarizeEstimatorStudy,
  type DependenceStudy,
  type EstimatorStudy,
  type Finished,
} from '../analysis/lab/studies';
import {
  runBacktest,
  runChain,
  runCheck,
  runCompare,
  runDescribe,
  runFit,
  runForecast,
  runKappa,
  runOrderSearch,
} from '../analysis/run';
import { defaultParts, runAll } from '../analysis/run-all';
import { defaultSettings, type Settings } from '../analysis/saved/settings';
import { seriesTrack, type Dataset, type DataSummary } from '../data';

export interface JobContext extends Progressing {
  engine(): Promise<Engine>;
  summary(): Promise<DataSummary>;
  dataset(): Promise<Dataset>;
}

type Job<Input, Output> = (context: JobContext, input: Input) => Promise<Output>;
type Runner<Output> = (engine: Engine, dataset: Dataset, settings: Settings, extras: Progressing) => Output;

/** A job on the data, whose input is just the named parts of the settings. */
function onData<Key extends keyof Settings, Output>(
  _parts: Key[],
  run: Runner<Output>,
): Job<Pick<Settings, Key>, Output> {
  return async ({ engine, dataset, onProgress }, input) =>
    run(await engine(), await dataset(), { ...defaultSettings(), ...input }, { onProgress });
}

function onEngine<Input, Output>(run: (engine: Engine, input: Input) => Output): Job<Input, Output> {
  return async ({ engine }, input) => run(await engine(), input);
}

export const JOBS = {
  read: ({ summary }: JobContext, _input: object) => summary(),
  track: async ({ dataset }: JobContext, { series }: { series?: string }) => seriesTrack(await dataset(), series),

  describe: onData([], runDescribe),
  kappa: onData(['kappa'], runKappa),
  fit: onData(['model', 'fit'], runFit),
  profile: onData(['model', 'fit'], (engine, dataset, settings, extras) =>
    runFit(engine, dataset, settings, { ...extras, profile: true }),
  ),
  chain: onData(['model', 'chain'], runChain),
  compare: onData(['compare'], runCompare),
  orderSearch: onData(['model', 'compare'], runOrderSearch),
  check: onData(['model', 'check'], runCheck),
  forecast: onData(['model', 'forecast'], runForecast),
  backtest: onData(['model', 'forecast', 'backtest'], runBacktest),

  rScript: onData(['model', 'fit'], (engine, dataset, settings, extras) =>
    rScript(dataset, runFit(engine, dataset, settings, extras)),
  ),
  async report({ engine, dataset, onProgress }: JobContext, input: { settings: Settings; hasData: boolean }) {
    const { settings, hasData } = input;
    const parts = defaultParts(settings, hasData);
    if (hasData && settings.view === 'simulate') parts.push('playground');
    return runAll(await engine(), hasData ? await dataset() : null, settings, { parts, onProgress });
  },

  playground: onEngine(runPlayground),
  fitReplicates: onEngine((engine, task: ReplicateOptions) => engine.fitReplicates(task)),
  studyDependence: onEngine((engine, task: SampleOptions) => engine.studyDependence(task)),
  estimatorStudy: onEngine((engine, input: { study: EstimatorStudy; finished: Finished<Replicate[]> }) =>
    summarizeEstimatorStudy(engine, input.study, input.finished),
  ),
  dependenceStudy: onEngine((engine, input: { study: DependenceStudy; finished: Finished<DependenceSummary> }) =>
    summarizeDependenceStudy(engine, input.study, input.finished),
  ),
};
