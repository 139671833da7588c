// The slow results that the page has, or is already working on. A report does not compute them again.
import { effect } from '@preact/signals';
import { studiesOf } from '../../analysis/lab/studies';
import type { Results } from '../../analysis/results/sections';
import type { Settings } from '../../analysis/saved/settings';
import { searchRun } from '../compare/search-run';
import { backtestInput } from '../forecast/backtest-input';
import { powerInput } from '../groups/power-input';
import { finishedStudies, studyRuns, type StudyName, type StudyRun } from '../simulate/study-run';
import type { App } from '../state/app';
import { answerKey } from '../state/cache';

async function until(isOver: () => unknown, signal: AbortSignal): Promise<void> {
  let stop!: () => void;
  await new Promise<void>((resolve) => {
    stop = effect(() => void (isOver() && resolve()));
    signal.addEventListener('abort', () => resolve());
  });
  stop();
  signal.throwIfAborted();
}

/** On the pool of workers, which is quicker than the report's one. */
async function runStudy(app: App, name: StudyName, settings: Settings, signal: AbortSignal): Promise<void> {
  if (finishedStudies(app.workers, settings)[name]) return;
  const run = studyRuns(app.workers)[name] as unknown as StudyRun<StudyName>;
  const isOwn = run.status.peek() !== 'running';
  if (isOwn) void run.start(studiesOf(settings)[name]);
  await until(() => run.status.value !== 'running', signal).finally(() => isOwn && run.cancel());
}

export async function resultsAtHand(app: App, signal: AbortSignal): Promise<Results> {
  const [data, settings] = [app.store.data.peek(), app.store.settings.peek()];
  // A report without data is about the lab, and has both studies.
  if (!data) {
    for (const name of ['estimatorStudy', 'dependenceStudy'] as const) await runStudy(app, name, settings, signal);
  }
  const search = searchRun(app);
  if (search) await until(() => search.result.value ?? search.error.value, signal);
  const { model, check } = settings;
  const known = {
    ...finishedStudies(app.workers, settings),
    search: search?.result.peek(),
    check: app.answers.get(data, answerKey('check', { model, check })),
    power: app.answers.get(data, answerKey('power', powerInput(settings))),
    backtest: app.answers.get(data, answerKey('backtest', backtestInput(settings))),
  };
  return Object.fromEntries(Object.entries(known).filter(([, result]) => result));
}
