import { createEngine } from '../../../wasm';
import { publish } from '../../../web/analysis/publish/publication';
import { wholeScope } from '../../../web/analysis/publish/scope';
import { parseAnalysis, serializeAnalysis } from '../../../web/analysis/saved/document';
import { defaultSettings } from '../../../web/analysis/saved/settings';
import { readSavedSeries, readSavedTable } from '../../../web/data';

export const engine = await createEngine();

/** Small enough for every part to run in a moment. */
export const QUICK = {
  check: { replicates: 19 },
  backtest: { refits: 1, origins: 5, horizon: 2 },
  forecast: { paths: 20 },
};

export async function open({ source, settings }) {
  const reading = await readSavedSeries(await readSavedTable(source.bytes, settings.table), settings.series);
  return { ...reading, dataset: reading.dataset!, source, settings };
}

export const openFile = (content, settings = {}) =>
  open({ source: { name: 'zq-file.csv', bytes: Buffer.from(content) }, settings: defaultSettings(settings) });

/** As its reader gets it: through the text of a document. */
export async function published({ dataset, settings }, choices = {}) {
  const publication = publish(dataset, { settings, scope: wholeScope(settings), ...choices });
  const text = serializeAnalysis(publication);
  return { ...publication, ...(await open(parseAnalysis(text))), text };
}

/** Plain JSON, without the columns that the table of series takes from the file. */
export const comparable = (results) =>
  JSON.parse(JSON.stringify(results, (key, value) => (['traits', 'traitColumns'].includes(key) ? undefined : value)));
