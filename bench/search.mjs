// What the search finds on the real data sets, and how its recommendation forecasts data that it has never seen.
import { existsSync, readFileSync } from 'node:fs';
import { engine } from './data.mjs';
import { printTable } from './measure.mjs';
import { sourceServer } from './source.mjs';

/** @typedef {import('../wasm/types').SeriesData} SeriesData */

/** @param {string} labels */
const listOf = (labels) => labels.split(',');
const AIR = listOf('优,良,轻度污染,中度污染,重度污染,严重污染');
const CLOUD = ['Облаков нет.', '10% или менее, но не 0', '20–30%.', '40%.', '50%.', '60%.', '70 – 80%.'];

/** Name, file and how to read it. Irregular visits, and files that hold the same series as another, are left out. */
const DATA_SETS = [
  ['Sleep', 'tidy/sleep.csv', { response: 'sleep', levels: listOf('4,1,2,3') }],
  ['Alofi', 'tidy/alofi_rain.csv', { response: 'rain_mm', levels: listOf('0,1-5,6+') }],
  [
    'Rainfall example',
    'public/examples/rainfall.csv',
    { response: 'rain', levels: listOf('dry,light,moderate,heavy'), time: 'date', series: 'city' },
  ],
  ['Beijing', 'tidy/beijing_air_quality.csv', { response: 'level', levels: AIR, time: 'date' }],
  [
    'Infant panel',
    'tidy/infant_sleep_panel.csv',
    { response: 'state', levels: listOf('NR1,NR2,NR3,NR4,REM,AWAKE'), series: 'infant', time: 'minute' },
  ],
  [
    'Dreem',
    'tidy/dreem_hypnograms.csv',
    { response: 'stage', levels: listOf('W,REM,N1,N2,N3'), series: 'id', time: 'epoch' },
  ],
  ['Mood diaries', 'tidy/fried_esm.csv', { response: 'worry', series: 'id', time: 'step' }],
  ['YASA', 'as-saved/yasa_hypnogram.txt', { levels: listOf('0,4,1,2,3') }],
  [
    'Flu',
    'as-saved/cdc_flu_2017_18.csv',
    { response: 'ACTIVITY LEVEL', series: 'State', time: 'WEEKEND', missing: ['Level 0'] },
  ],
  ['Hamburg', 'tidy/hamburg_cloud_hourly.csv', { response: 'cloud_oktas', time: 'time' }],
  ['Ratings', 'tidy/eu_credit_ratings.csv', { response: 'rating', series: 'country', time: 'month' }],
  ['Infant EEG', 'tidy/infant_eeg_short.csv', { response: 'state', levels: listOf('qt,qh,tr,al,ah,aw') }],
  [
    'Respiratory',
    'tidy/respiratory.csv',
    { response: 'status', levels: listOf('terrible,poor,fair,good,excellent'), series: 'id', time: 'visit' },
  ],
  [
    'China air',
    'as-saved/china_air_gbk.csv',
    { response: '质量等级', time: '日期', levels: listOf('优,良,轻度,中度,重度,严重') },
  ],
  ['Tianjin', 'as-saved/tianjin_air_noheader.csv', { response: '2', time: '1', levels: AIR }],
  [
    'Syktyvkar',
    'as-saved/rp5_syktyvkar_cloud.csv',
    { response: 'N', time: '1', levels: [...CLOUD, '90 или более, но не 100%', '100%.'] },
  ],
  ['Sleep-EDF', 'as-saved/sleep_edf_hypnogram.edf', null],
  ['NSRR', 'as-saved/nsrr_profusion.xml', null],
  [
    'Noxturnal',
    'as-saved/noxturnal_events.csv',
    { response: 'Événement', time: 'Heure de début', drop: listOf('Micro-éveil,Notification,Avertissement') },
  ],
  ['BIDS', 'as-saved/bids_sleep_events.tsv', { response: 'stage_hum', time: 'onset', missing: ['8'] }],
  [
    'Rating actions',
    'as-saved/rating_actions.csv',
    {
      ...{ response: 'Rating', series: 'CustomerId', time: 'Date', repeats: 'last', carryForward: true, step: '1year' },
      ...{ missing: ['NR'], levels: listOf('D,CCC+,B+,BB+,BBB+,A+,AA+,AAA') },
    },
  ],
  ['Coliforms', 'as-saved/sydney_coliforms.rda', { response: 'y', series: 'locn', seriesParts: ['depth'] }],
];

const vite = await sourceServer();
const reader = await vite.ssrLoadModule('/web/data/index.ts');

/**
 * @param {string} name
 * @param {string} file
 * @param {object | null} options Without them, the file is read as the page guesses it.
 * @returns {Promise<SeriesData | undefined>}
 */
async function read(name, file, options) {
  const path = new URL(file.startsWith('public') ? `../${file}` : `../../shared/data/${file}`, import.meta.url);
  if (!existsSync(path)) return void console.log(`Skipping ${name}: ../shared/data does not have it.`);
  const table = await reader.readTable(readFileSync(path), {});
  return reader.toSeriesData(reader.buildDataset(table, options ?? {}, options ? 'cautiously' : 'freely'), []);
}

/**
 * The same data with nothing observed after the median time of their observations.
 * @param {SeriesData} data
 * @returns {SeriesData}
 */
function earlierHalf(data) {
  const observed = (row) => data.y[row] > 0;
  const times = data.time.filter(
    (_, row) => row > 0 && observed(row) && observed(row - 1) && data.time[row - 1] === data.time[row] - 1,
  );
  const middle = times.sort()[Math.floor((times.length - 1) / 2)];
  return {
    ...data,
    y: Float64Array.from(data.y, (rank, row) => (observed(row) && data.time[row] <= middle ? rank : NaN)),
  };
}

/** @param {string} versus */
const terms = (versus) => versus.replace(/^stereotype; (order=1(; |$))?/, '').replaceAll(';', ',') || 'the paper’s';
/** @param {number | undefined} value */
const ratio = (value) => value?.toFixed(2) ?? '–';

/**
 * The recommendation made on the earlier half alone, scored on the later half, as a share of the paper's model.
 * @param {SeriesData} data
 * @returns {number}
 */
function blindScore(data) {
  const { forecastModel } = engine.search(earlierHalf(data));
  const design = { horizon: 1, refits: 1, origins: 100_000 };
  const [paper, chosen] = engine.backtest(data, { models: [{}, forecastModel], ...design }).models;
  return chosen.overall.rankedProbability / paper.overall.rankedProbability;
}

export async function run() {
  const rows = [];
  for (const [name, file, options] of DATA_SETS) {
    const data = await read(name, file, options);
    if (!data) continue;
    const start = performance.now();
    const { versus, forecastVersus, entries } = engine.search(data);
    const seconds = (performance.now() - start) / 1000;
    const entry = (role) => entries.find(({ roles }) => roles.includes(role));
    rows.push({
      Data: name,
      Found: terms(versus),
      'BIC falls by': Math.round(entry('paper').bic - entry('found').bic).toLocaleString('en'),
      Backtest: ratio(entry('earlier').relativeScore),
      Recommended: forecastVersus === versus ? 'found' : terms(forecastVersus),
      Blind: ratio(blindScore(data)),
      Rows: data.y.length.toLocaleString('en'),
      Seconds: seconds.toFixed(1),
    });
  }
  await vite.close();
  printTable('The search', rows);
}
