// What the commands that take a FILE share: their options, reading the file, and printing the result.
import type { Command } from 'commander';
import { InputError, type Engine, type ModelSpec, type Notice, type Warned } from '../wasm';
import { createSharingEngine } from '../wasm/whole-engine';
import { withControls } from '../web/analysis/controls';
import { readingSentence } from '../web/analysis/results/describe';
import { sectionsOf, type Results } from '../web/analysis/results/sections';
import { looksLikeAnalysis, serializeAnalysis } from '../web/analysis/saved/document';
import { defaultSettings, type PartialSettings, type Settings } from '../web/analysis/saved/settings';
import { unitsOfData } from '../web/analysis/time-span';
import { checkFileSize, readSeries, readTable, type Dataset, type Problem } from '../web/data';
import { choicesInForce } from '../web/data/choices';
import { readSource, writeText } from './files';
import { addDataOptions, seriesOptionsOf, tableOptionsOf, type DataFlags } from './options/data';
import { asRivalOf, guessNotices, openOptions, withGuesses } from './options/guesses';
import { addModelOptions, covariateIn, modelOf, type ModelFlags } from './options/model';
import { covariateValue, flagName } from './options/values';
import { printResult } from './output/print';
import { askedOf } from './questions';
import { addWorkersOption, shareAmongThreads, type ThreadFlags } from './threads';

export type FileFlags = DataFlags & ModelFlags & ThreadFlags & { json?: boolean; save?: string };

export const FILE_HELP =
  'a CSV, text, xlsx, SPSS, Stata, SAS transport, R or Parquet file, an EDF+ or XML hypnogram, or - for standard input';
export const JSON_HELP = 'print one JSON object and nothing else';

/** Call it after adding the command's own options, which then come first in the help. */
export function addFileOptions(command: Command, { model = true, threads = false } = {}): Command {
  command.optionsGroup('Options:').option('--json', JSON_HELP);
  command.option('--save <file>', 'also save the analysis, for the page or for "arosm run"');
  if (threads) addWorkersOption(command);
  return addDataOptions(model ? addModelOptions(command) : command);
}

export interface OpenFile {
  engine: Engine;
  /** For work whose long calls threads may share. */
  share<Result>(work: (engine: Engine) => Result): Promise<Result>;
  dataset: Dataset;
  model: ModelSpec;
  /** The model, then these. */
  withRivals(rivals: ModelFlags[]): ModelSpec[];
  /** The reader's notices. */
  notices: Notice[];
  /** The file's reading and model, under a command's own settings. */
  settings(own: PartialSettings): Settings;
  save(settings: Settings): Promise<void>;
  /** Saves where asked to, then prints `json` or the results in words and tables. */
  finish(settings: Settings, results: Results, json: Warned, beside?: () => Results): Promise<void>;
}

/** The reader's words are for the page too, so they name no flag. */
function seeFlags(about: Problem['about']): string {
  if (about === 'ranges') return '(See --range.)';
  return `(See ${about === 'made' ? '--lag-of, --log-of, --trend, --season and --elapsed' : flagName(about)}.)`;
}

export async function openFile(path: string, flags: FileFlags, { fits = true } = {}): Promise<OpenFile> {
  const [source, engine] = await Promise.all([readSource(path, checkFileSize), createSharingEngine()]);
  if (looksLikeAnalysis(source)) {
    throw new InputError(`${path} is JSON, not a table. If it is a saved analysis, use "arosm run ${path}".`);
  }
  const table = await readTable(source.bytes, tableOptionsOf(flags)).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`${source.name}: ${error.message}`) : error;
  });
  const options = seriesOptionsOf(flags);
  const { summary, dataset } = readSeries(table, options, flags.guess ? 'freely' : 'cautiously');
  if (summary.questions.length > 0) throw askedOf(source.name, summary.questions, options, flags);
  if (!dataset) throw new InputError(`${source.name}: ${summary.problem!.message} ${seeFlags(summary.problem!.about)}`);

  const made = summary.covariates.filter((covariate) => covariate.made).map(({ name }) => name);
  const model = withGuesses(withControls(modelOf(flags, dataset, made), summary), flags, summary);
  const notices = summary.notices.map(({ code, text, severity, about }) => ({
    code,
    text: severity === 'warning' ? `${text} ${seeFlags(about)}` : text,
  }));
  if (fits) notices.push(...guessNotices(model, flags, summary));
  const save = async (settings: Settings): Promise<void> => {
    if (flags.save) await writeText(flags.save, serializeAnalysis({ source, settings }), path);
  };
  return {
    ...{ engine, dataset, model, notices, save },
    share: (work) => shareAmongThreads(engine, flags, work),
    withRivals: (rivals) => [
      model,
      ...rivals.map((rival) => asRivalOf(model, withControls(modelOf(rival, dataset), summary), rival, summary)),
    ],
    settings: (own) => defaultSettings({ ...choicesInForce(summary), model, guessed: openOptions(flags), ...own }),
    async finish(settings, results, json, beside) {
      await save(settings);
      const context = {
        reading: readingSentence(summary),
        tally: summary.tally,
        units: unitsOfData(summary),
        reachLevel: settings.forecast.reachLevel,
        watchList: settings.watchList,
      };
      printResult({ json, notices, sections: () => sectionsOf(results, { ...context, beside: beside?.() }) }, flags);
    },
  };
}

/** The covariate that an option gives values for, and how to read them. */
export function covariateReader(
  dataset: Dataset,
  models: ModelSpec[],
  column: string,
  flag: string,
): { name: string; read: (text: string) => number | string } {
  const name = covariateIn(models, column, dataset, flag);
  const isCategory = 'levels' in dataset.covariate(name, dataset);
  return { name, read: (text) => covariateValue(text, isCategory, flag) };
}
