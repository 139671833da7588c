import { Option, type Command } from 'commander';
import type { ErrorOptions } from '../../wasm/types';
import { InputError } from '../../wasm/errors';
import { tableToCsv } from '../../web/analysis/export/csv';
import { seriesToForecast } from '../../web/analysis/guessed-model';
import { warned } from '../../web/analysis/notices';
import type { ForecastResult } from '../../web/analysis/results/types';
import { watchTable } from '../../web/analysis/results/watch-list';
import { forecastModel, runBacktest, runForecast } from '../../web/analysis/run-forecast';
import { watchListOf } from '../../web/analysis/run-watch-list';
import { COVARIATE_FUTURES, type Settings } from '../../web/analysis/saved/settings';
import { unitsOfData } from '../../web/analysis/time-span';
import type { Dataset } from '../../web/data';
import type { Length } from '../../web/data/time/units';
import { addFileOptions, covariateReader, FILE_HELP, openFile, type FileFlags, type OpenFile } from '../data-command';
import { addErrorOptions, errorSettingsOf } from '../options/errors';
import { VERSUS_HELP, versusModel, type ModelFlags } from '../options/model';
import { span, SPAN_HELP, stepsIn } from '../options/span';
import { assignment, list, positive, rankOf, real, repeated, whole } from '../options/values';
import { printCsv, printNotices } from '../output/print';
import { progress, progressWith } from '../output/progress';

type Chosen = 'paths' | 'seed' | 'samplePaths' | 'uncertainty';

interface ForecastFlags extends FileFlags, Partial<Pick<Settings['forecast'], Chosen>> {
  horizon?: Length;
  holdout?: Length;
  for?: string;
  future?: [string, string[]][];
  reach?: string;
  versus?: ModelFlags;
  all?: boolean;
  atOrBelow?: string;
  atOrAbove?: string;
  csv?: boolean;
}

interface BacktestFlags extends FileFlags, ErrorOptions, Partial<Omit<Settings['backtest'], 'models' | 'horizon'>> {
  horizon?: Length;
  versus?: ModelFlags[];
}

/** The first model's forecast, with the second's under `versus`. */
function forecastJson(forecasts: ForecastResult[]): ForecastResult & { versus?: ForecastResult } {
  return { ...forecasts[0]!, versus: forecasts[1], ...warned(forecasts.flatMap(({ notices }) => notices)) };
}

function watchListSettings(
  { all, atOrBelow, atOrAbove, csv }: ForecastFlags,
  { levels, summary }: Dataset,
): Settings['watchList'] {
  const label = atOrAbove ?? atOrBelow;
  if (!all && (label !== undefined || csv))
    throw new InputError('--at-or-below, --at-or-above and --csv are for the watch list. Add --all.');
  if (all && summary.seriesNames.length < 2)
    throw new InputError('--all forecasts several series. Name their column with --series.');
  const isAbove = atOrAbove !== undefined;
  return {
    isOn: Boolean(all),
    isAbove,
    level: label === undefined ? undefined : rankOf(label, levels, isAbove ? '--at-or-above' : '--at-or-below'),
  };
}

async function forecastAll(file: OpenFile, settings: Settings, { csv }: ForecastFlags): Promise<void> {
  const { engine, dataset, model } = file;
  const forecast = forecastModel(engine, dataset, model, {
    ...settings.forecast,
    all: true,
    ...progress('Forecasting'),
  });
  const watchList = watchListOf(forecast, dataset);
  if (!csv) return file.finish(settings, { watchList }, { ...forecast, ...warned(watchList.notices) });
  await file.save(settings);
  printNotices([...file.notices, ...watchList.notices]);
  printCsv(tableToCsv(watchTable(watchList, settings.watchList, unitsOfData(dataset.summary))));
}

async function forecastFile(files: string[], flags: ForecastFlags): Promise<void> {
  const file = await openFile(files, flags);
  const { dataset, model } = file;
  const { paths, seed, samplePaths, uncertainty, reach, versus } = flags;
  const horizon = stepsIn(flags.horizon, dataset.summary, '--horizon');
  const holdout = stepsIn(flags.holdout, dataset.summary, '--holdout', 0);
  if (flags.for !== undefined && dataset.summary.seriesNames.length === 0) {
    throw new InputError('--for picks one of several series, and there is only one. Name their column with --series.');
  }
  const secondModel = versus && file.withRivals([versus])[1];
  const future = (flags.future ?? []).map(([column, texts]) => {
    const { name, read } = covariateReader(dataset, [model, secondModel ?? {}], column, '--future');
    return [name, texts.map((text) => (text === '' ? null : read(text)))] as const;
  });
  const settings = file.settings({
    view: 'forecast',
    watchList: watchListSettings(flags, dataset),
    forecast: {
      ...{ horizon, paths, seed, holdout, samplePaths, uncertainty, secondModel },
      series: flags.for ?? (flags.absorbing === undefined ? seriesToForecast(dataset.summary) : undefined),
      future: Object.fromEntries(future),
      reachLevel: reach === undefined ? undefined : rankOf(reach, dataset.levels, '--reach'),
    },
  });
  const bar = progress('Forecasting');
  if (flags.all) return forecastAll(file, settings, flags);
  const forecast = await file.share((engine) => runForecast(engine, dataset, settings, bar));
  await file.finish(settings, { forecast }, forecastJson(forecast));
}

export function addForecast(program: Command): void {
  const command = program
    .command('forecast')
    .description('forecast by simulated paths, with the probabilities beside them')
    .argument('<file...>', FILE_HELP)
    .option('--horizon <H>', `${SPAN_HELP} (default: the hold-out, 10 steps, or about four visits)`, span)
    .option('--paths <B>', 'simulated paths (default: 1000)', positive)
    .option('--seed <S>', 'of the paths (default: 1)', whole)
    .option('--holdout <N>', 'hide the last N steps, or this span, from the fit, and forecast them', span)
    .option(
      '--for <name>',
      'the series to forecast (default: the first; where absorbing levels were guessed, the first that has not ended)',
    )
    .option('--future <name=a,b>', 'a covariate’s values, step by step (repeatable)', repeated(assignment(list)))
    .option('--uncertainty <refits>', 'allow for parameter uncertainty, by this many bootstrap refits', whole)
    .option('--reach <level>', 'state the chance of reaching this level or a higher one')
    .option('--sample-paths <n>', 'how many of the paths go into the JSON', whole)
    .addOption(
      new Option('--all', 'every series, as a watch list').conflicts(['holdout', 'versus', 'future', 'uncertainty']),
    )
    .option('--at-or-below <level>', 'rank the list by the chance of this level or a lower one')
    .addOption(new Option('--at-or-above <level>', 'or of this level or a higher one').conflicts('atOrBelow'))
    .addOption(new Option('--csv', 'print the whole list as CSV').conflicts('json'))
    .option('--versus <model>', 'a second model, side by side', versusModel)
    .addHelpText('after', VERSUS_HELP);
  addFileOptions(command, { threads: true }).action(forecastFile);
}

async function backtestFile(paths: string[], flags: BacktestFlags): Promise<void> {
  const file = await openFile(paths, flags);
  const horizon = stepsIn(flags.horizon, file.dataset.summary, '--horizon');
  const { training, refits, origins, future, versus } = flags;
  const models = versus && file.withRivals(versus);
  const settings = file.settings({
    view: 'forecast',
    fit: errorSettingsOf(flags),
    backtest: { horizon, training, refits, origins, future, models },
  });
  const bar = progressWith('Backtesting', String);
  const backtest = await file.share((engine) => runBacktest(engine, file.dataset, settings, bar));
  await file.finish(settings, { backtest }, backtest);
}

export function addBacktest(program: Command): void {
  const command = program
    .command('backtest')
    .description('score forecasts from a rolling origin against two baselines')
    .argument('<file...>', FILE_HELP)
    .option('--horizon <H>', `${SPAN_HELP} (default: 5 steps, or about two visits)`, span)
    .option('--training <share>', 'the share of the data that the first fit sees (default: 0.5)', real)
    .option('--refits <n>', 'how often to refit as the origin rolls on (default: 20)', positive)
    .option('--origins <n>', 'at most this many origins, evenly spread (default: 2000)', positive)
    .addOption(
      new Option(
        '--future <how>',
        'covariates after the origin: their real values, or held at the last one (default: held)',
      ).choices(COVARIATE_FUTURES),
    )
    .option('--versus <model>', 'a further model to score (repeatable)', repeated(versusModel))
    .addHelpText('after', VERSUS_HELP);
  addFileOptions(addErrorOptions(command), { threads: true }).action(backtestFile);
}
