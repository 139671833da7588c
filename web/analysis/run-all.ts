import { InputError } from '../../wasm/errors';
import type { Engine, Progressing } from '../../wasm/types';
import type { Dataset } from '../data';
import { runPlayground } from './lab/playground';
import {
  dependenceTasks,
  estimatorTasks,
  studiesOf,
  summarizeDependenceStudy,
  summarizeEstimatorStudy,
} from './lab/studies';
import type { Part, ResultOf, Results } from './results/sections';
import { runChain, runDescribe, runFit } from './run';
import { runCheck, runKappa } from './run-check';
import { runCompare, runOrderSearch } from './run-compare';
import { runBacktest, runForecast } from './run-forecast';
import { runAllTransitions, runEffects, runGroups } from './run-groups';
import { runPerSeries } from './run-per-series';
import { runPlaygroundPower, runPower } from './run-power';
import { runSearch } from './run-search';
import { runWatchList } from './run-watch-list';
import { needsOwnSlope, runOwnSlope } from './run-within';
import { hasGroups, type Settings } from './saved/settings';

interface Job {
  engine: Engine;
  dataset: () => Dataset;
  settings: Settings;
  progress: Progressing;
}

function inTurn<Task, Result>(tasks: Task[], perform: (task: Task) => Result, { onProgress }: Progressing): Result[] {
  return tasks.map((task, i) => {
    onProgress?.(i / tasks.length);
    return perform(task);
  });
}

const RUNNERS: { [P in Part]: (job: Job) => ResultOf[P] } = {
  describe: ({ engine, dataset }) => runDescribe(engine, dataset()),
  perSeries: ({ engine, dataset }) => runPerSeries(engine, dataset()),
  kappa: ({ engine, dataset, settings }) => runKappa(engine, dataset(), settings),
  fit: ({ engine, dataset, settings, progress }) => {
    const fit = runFit(engine, dataset(), settings, { ...progress, profile: true });
    return needsOwnSlope(fit) ? { ...fit, ownSlope: runOwnSlope(engine, dataset(), settings) } : fit;
  },
  transitions: ({ engine, dataset, settings }) => runAllTransitions(engine, dataset(), settings),
  effects: ({ engine, dataset, settings, progress }) => runEffects(engine, dataset(), settings, progress),
  chain: ({ engine, dataset, settings }) => runChain(engine, dataset(), settings),
  compare: ({ engine, dataset, settings, progress }) => runCompare(engine, dataset(), settings, progress),
  orderSearch: ({ engine, dataset, settings, progress }) => runOrderSearch(engine, dataset(), settings, progress),
  search: ({ engine, dataset, settings, progress }) => runSearch(engine, dataset(), settings, progress),
  check: ({ engine, dataset, settings, progress }) => runCheck(engine, dataset(), settings, progress),
  forecast: ({ engine, dataset, settings, progress }) => runForecast(engine, dataset(), settings, progress),
  watchList: ({ engine, dataset, settings, progress }) => runWatchList(engine, dataset(), settings, progress),
  power: ({ engine, dataset, settings, progress }) => runPower(engine, dataset(), settings, progress),
  playgroundPower: ({ engine, settings, progress }) => runPlaygroundPower(engine, settings, progress),
  backtest: ({ engine, dataset, settings, progress }) => runBacktest(engine, dataset(), settings, progress),
  groups: ({ engine, dataset, settings, progress }) => runGroups(engine, dataset(), settings, progress),
  playground: ({ engine, settings }) => runPlayground(engine, settings.playground),
  estimatorStudy: ({ engine, settings, progress }) => {
    const study = studiesOf(settings).estimatorStudy;
    const finished = inTurn(estimatorTasks(study), (task) => engine.fitReplicates(task), progress);
    return summarizeEstimatorStudy(engine, study, finished);
  },
  dependenceStudy: ({ engine, settings: { dependenceStudy: study }, progress }) => {
    const finished = inTurn(dependenceTasks(study), (task) => engine.studyDependence(task), progress);
    return summarizeDependenceStudy(engine, study, finished);
  },
};

/** Everything about the data; without data, the simulation lab. */
export function defaultParts(settings: Settings, hasData: boolean): Part[] {
  const ifAsked = (part: Part, isAsked: unknown): Part[] => (isAsked ? [part] : []);
  const ofValues = ifAsked('playgroundPower', settings.playgroundPower);
  if (!hasData) return ['playground', ...ofValues, 'estimatorStudy', 'dependenceStudy'];
  const orders: Part[] = settings.compare.maxOrder === undefined ? [] : ['orderSearch'];
  const search: Part[] = settings.compare.searchFrom ? ['search'] : [];
  const groups: Part[] = hasGroups(settings) ? ['groups'] : [];
  const ofFit: Part[] = ['describe', 'perSeries', 'kappa', 'fit', 'transitions', 'effects', 'chain'];
  return [
    ...ofFit,
    'compare',
    ...orders,
    ...search,
    'check',
    'forecast',
    ...ifAsked('watchList', settings.watchList.isOn),
    'backtest',
    ...groups,
    ...ifAsked('power', settings.power),
    ...ofValues,
  ];
}

/** A part that these data or settings do not allow goes into `problems`, and the others still run. */
export function runAll(
  engine: Engine,
  dataset: Dataset | null,
  settings: Settings,
  { parts = defaultParts(settings, dataset !== null), onProgress }: Progressing & { parts?: Part[] } = {},
): Results {
  const needDataset = (): Dataset => {
    if (!dataset) throw new InputError('This analysis holds no data. Open a data file, and save it again.');
    return dataset;
  };
  const results: Results = {};
  const problems: Results['problems'] = {};
  parts.forEach((part, i) => {
    const progress = { onProgress: (fraction: number): void => onProgress?.((i + fraction) / parts.length) };
    progress.onProgress(0);
    try {
      Object.assign(results, { [part]: RUNNERS[part]({ engine, dataset: needDataset, settings, progress }) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems[part] = error.message;
    }
  });
  return { ...results, problems };
}
