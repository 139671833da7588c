import { InvalidArgumentError, type Command } from 'commander';
import { join } from 'node:path';
import { InputError } from '../../wasm';
import { createSharingEngine } from '../../wasm/whole-engine';
import { tableToCsv } from '../../web/analysis/export/csv';
import { tableToLatex } from '../../web/analysis/export/latex';
import { rScriptOf } from '../../web/analysis/export/r-analysis';
import { warned } from '../../web/analysis/notices';
import { readingSentence } from '../../web/analysis/results/describe';
import { engineFit } from '../../web/analysis/results/fit';
import { PART_TITLES, PARTS, sectionsOf, type Part, type Section } from '../../web/analysis/results/sections';
import { runAll } from '../../web/analysis/run-all';
import { checkDocumentSize, parseAnalysis, serializeAnalysis, type Analysis } from '../../web/analysis/saved/document';
import { decodeLink } from '../../web/analysis/saved/link';
import { unitsOfData } from '../../web/analysis/time-span';
import { readSavedSeries, readSavedTable } from '../../web/data';
import { JSON_HELP } from '../data-command';
import { readSource, writeText } from '../files';
import { addNewDataOptions, onNewData, refuseWithoutData, type NewDataFlags } from '../new-data';
import { listOf } from '../options/values';
import { printResult } from '../output/print';
import { progress } from '../output/progress';
import { publishedRun, type PublishingFlags } from '../published-run';
import { addWorkersOption, shareAmongThreads } from '../threads';

interface Flags extends PublishingFlags, NewDataFlags {
  only?: Part[];
  tables?: string;
  rScript?: string;
  save?: string;
}

function part(text: string): Part {
  const found = PARTS.find((each) => each === text);
  if (!found) throw new InvalidArgumentError(`The parts are ${PARTS.join(', ')}.`);
  return found;
}

/** A link carries its analysis, so nothing is fetched. */
async function openAnalysis(pathOrLink: string): Promise<Analysis> {
  if (!/^(https?:\/\/|file:\/\/|#)/.test(pathOrLink)) {
    return parseAnalysis((await readSource(pathOrLink, checkDocumentSize)).bytes);
  }
  const analysis = decodeLink(pathOrLink);
  if (!analysis) throw new InputError('This link carries no analysis. Copy it whole, or save the analysis as a file.');
  return analysis;
}

async function writeTables(folder: string, sections: Section[], inputs: string[]): Promise<void> {
  for (const table of sections.flatMap(({ tables }) => tables)) {
    await writeText(join(folder, `${table.id}.csv`), tableToCsv(table), inputs);
    await writeText(join(folder, `${table.id}.tex`), tableToLatex(table), inputs);
  }
}

async function runAnalysis(path: string, flags: Flags, command: Command): Promise<void> {
  if (!flags.data) refuseWithoutData(command);
  const [saved, engine] = await Promise.all([openAnalysis(path), createSharingEngine()]);
  const replaced = flags.data && (await onNewData(saved, flags));
  const analysis = replaced?.analysis ?? saved;
  const { source, settings } = analysis;
  const inputs = [path, flags.data ?? [], flags.join ?? []].flat();
  const read =
    replaced?.read ??
    (source && (await readSavedSeries(await readSavedTable(source.bytes, settings.table), settings.series)));
  const remedy = read?.summary.questions.length
    ? ' Open the analysis in the page, answer that, and save it again.'
    : '';
  if (read?.summary.problem) throw new InputError(read.summary.problem.message + remedy);
  const dataset = read?.dataset ?? null;
  if (flags.rScript && !dataset) throw new InputError('This analysis holds no data to refit. Leave out --r-script.');
  const summary = dataset?.summary ?? null;
  const options = { parts: flags.only, ...progress('Running') };
  const results = await shareAmongThreads(engine, flags, (shared) => runAll(shared, dataset, settings, options));

  // A part that was named, or the fit, is what the run is for. Any other may be missing, with a notice.
  const problems = Object.entries(results.problems ?? {}) as [Part, string][];
  const fatal = problems.find(([name]) => flags.only || !dataset || name === 'fit');
  if (fatal) throw new InputError(`${PART_TITLES[fatal[0]]}: ${fatal[1]}`);

  const { truth, forecast } = settings;
  const reading = summary ? readingSentence(summary) : undefined;
  const sections = sectionsOf(results, {
    reading,
    tally: summary?.tally,
    units: unitsOfData(summary),
    truth,
    reachLevel: forecast.reachLevel,
    watchList: settings.watchList,
  });
  if (flags.save) await writeText(flags.save, serializeAnalysis(analysis), inputs);
  if (flags.tables) await writeTables(flags.tables, sections, inputs);
  if (flags.report ?? flags.rScript) {
    const published = await publishedRun(engine, { dataset, settings, results }, flags);
    if (flags.report) await writeText(flags.report, (await import('../output/report')).reportOf(published), inputs);
    if (flags.rScript) {
      await writeText(
        flags.rScript,
        rScriptOf(engine, published.dataset!, published.settings, published.results),
        inputs,
      );
    }
  }
  const notices = [
    ...(replaced?.notices ?? []),
    ...sections.flatMap((section) => section.notices),
    ...problems.map(([name, why]) => ({ code: 'part-left-out', text: `${PART_TITLES[name]} is left out. ${why}` })),
  ];
  const json = { ...results, fit: results.fit && engineFit(results.fit), ...warned(notices) };
  printResult({ json, notices: summary?.notices, sections: () => sections }, flags);
}

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('rerun a saved analysis, and write its report, tables and R script')
    .argument('<analysis>', 'a saved analysis, a link that carries one, or - for standard input')
    .option('--only <a,b>', `just these parts: ${PARTS.join(', ')}`, listOf(part))
    .option('--report <file>', 'write a self-contained HTML report, with charts')
    .option('--tables <folder>', 'write every table as CSV and LaTeX')
    .option('--r-script <file>', 'write an R script that refits the model')
    .option('--series-names', 'name the series in the report and the script, which number them by default')
    .option('--save <file>', 'also save the analysis, with its new data and answers')
    .option('--json', JSON_HELP);
  addNewDataOptions(addWorkersOption(command)).action(runAnalysis);
}
