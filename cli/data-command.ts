// What the commands that take a FILE share: their options, reading the file, and printing the result.
import type { Command } from 'commander';
import { InputError, type Engine, type ModelSpec, type Notice, type Warned } from '../wasm';
import { createSharingEngine } from '../wasm/whole-engine';
import { withControls } from '../web/analysis/controls';
import { readingSentence } from '../web/analysis/results/describe';
import { sectionsOf, type Results } from '../web/analysis/results/sections';
import { serializeAnalysis } from '../web/analysis/saved/document';
import { defaultSettings, type PartialSettings, type Settings } from '../web/analysis/saved/settings';
import { unitsOfData } from '../web/analysis/time-span';
import { readSeries, readTable, type Dataset } from '../web/data';
import { choicesInForce } from '../web/data/choices';
import { gatherWith, readDataFiles } from './data-files';
import { writeText } from './files';
import { addDataOptions, seriesOptionsOf, tableOptionsOf, type DataFlags } from './options/data';
import { asRivalOf, guessNotices, openOptions, withGuesses } from './options/guesses';
import { addModelOptions, covariateIn, modelOf, type ModelFlags } from './options/model';
import { covariateValue, given } from './options/values';
import { printResult } from './output/print';
import { askedOf, seeFlags } from './questions';
import { addWorkersOption, shareAmongThreads, type ThreadFlags } from './threads';

export type FileFlags = DataFlags & ModelFlags & ThreadFlags & { json?: boolean; save?: string };

export const FILE_HELP =
  'a CSV, text, xlsx, SPSS, Stata, SAS transport, R or Parquet file, an EDF+ or XML hypnogram, or - for standard input; several, or a zip, give a series each';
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

export async function openFile(paths: string[], flags: FileFlags, { fits = true } = {}): Promise<OpenFile> {
  const [files, engine] = await Promise.all([readDataFiles(paths), createSharingEngine()]);
  const isAlone = files.length === 1 && flags.join === undefined;
  const { source, join } = isAlone ? { source: files[0], join: undefined } : await gatherWith({ files }, flags.join);
  const tableOptions = given({ ...tableOptionsOf(flags), join });
  const table = await readTable(source.bytes, tableOptions).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`${source.name}: ${error.message}`) : error;
  });
  const options = seriesOptionsOf(flags);
  const { summary, dataset } = readSeries(table, options, flags.guess ? 'freely' : 'cautiously');
  if (summary.questions.length > 0)
    throw askedOf(source.name, summary.questions, { ...options, ...tableOptions }, flags);
  if (!dataset) throw new InputError(`${source.name}: ${summary.problem!.message} ${seeFlags(summary.problem!.about)}`);

  const made = summary.covariates.filter((covariate) => covariate.made).map(({ name }) => name);
  const model = withGuesses(withControls(modelOf(flags, dataset, made), summary), flags, summary);
  const notices = summary.notices.map(({ code, text, severity, about }) => ({
    code,
    text: severity === 'warning' ? `${text} ${seeFlags(about)}` : text,
  }));
  if (fits) notices.push(...guessNotices(model, flags, summary));
  const save = async (settings: Settings): Promise<void> => {
    if (flags.save)
      await writeText(flags.save, serializeAnalysis({ source, settings }), [...paths, flags.join ?? []].flat());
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
