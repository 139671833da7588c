// Whole fits, with all starts and standard errors, beside R. Each side of each case has a process of its own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CASE_1, engine, numbersFrom, real, simulated, WEATHER } from './data.mjs';
import { besideLimit } from './limit.mjs';
import { megabytes, milliseconds, printTable, rounded, verdict } from './measure.mjs';

const sleep = () => real('sleep');
const hamburg = () => real('hamburg_cloud_hourly');
const mood = () => real('fried_esm');

const CASES = [
  { work: 'Sleep, order 1', load: sleep, model: {} },
  { work: 'Sleep, with heart rate', load: sleep, model: { covariates: ['heartrate'] } },
  { work: 'Hamburg cloud, three covariates', load: hamburg, model: WEATHER },
  { work: 'Simulated, T = 100,000, order 2', load: () => simulated(CASE_1, 1e5), model: { order: 2 } },
  { work: 'Hamburg, multinomial', load: hamburg, model: { ...WEATHER, family: 'multinomial' } },
  { work: 'Hamburg, cumulative', load: hamburg, model: { ...WEATHER, family: 'cumulative' } },
  {
    work: 'Mood, cumulative, series effect',
    load: mood,
    model: { family: 'cumulative', random: true, firstValue: true },
  },
];

const PEERS = { stereotype: 'VGAM::rrvglm', multinomial: 'nnet::multinom', cumulative: 'ordinal::clm' };

/**
 * The rows that count, with their lags. Covariates are standardised for R, whose optimisers need that.
 * @param {import('./data.mjs').SeriesData} data
 * @param {import('../wasm/types').ModelSpec} model
 */
export function designCsv({ y, time, series, covariates: columns }, { order = 1, covariates = [], random }) {
  const standardised = covariates.map((name) => {
    const known = columns[name].filter(Number.isFinite);
    const mean = known.reduce((sum, value) => sum + value) / known.length;
    const deviation = Math.sqrt(known.reduce((sum, value) => sum + (value - mean) ** 2, 0) / known.length);
    return columns[name].map((value) => (value - mean) / deviation);
  });
  const lags = numbersFrom(1, order);
  const firstOf = (t) => y.findIndex((rank, row) => series[row] === series[t] && Number.isFinite(rank));
  const ofSeries = (t) => (random ? [y[firstOf(t)], firstOf(t)] : []);
  const rows = numbersFrom(order, y.length - order)
    .filter((t) => (!time || time[t] - time[t - order] === order) && series?.[t] === series?.[t - order])
    .map((t) => [y[t], ...lags.map((lag) => y[t - lag]), ...standardised.map((values) => values[t]), ...ofSeries(t)])
    .filter((row) => row.every(Number.isFinite));
  const heads = ['y', ...lags.map((lag) => `lag${lag}`), ...covariates, ...(random ? ['first', 'series'] : [])];
  return [heads, ...rows].join('\n');
}

/**
 * @param {string} program
 * @param {string} script
 * @param {string[]} args
 */
export function measureIn(program, script, args) {
  const printed = execFileSync(program, [fileURLToPath(new URL(script, import.meta.url)), ...args], {
    encoding: 'utf8',
  });
  const [seconds, logLik, peakBytes] = printed.trim().split('\n').at(-1).split(' ').map(Number);
  return { seconds, logLik, peakBytes };
}

export function run() {
  const folder = mkdtempSync(join(tmpdir(), 'arosm-bench-'));
  const rows = CASES.flatMap(({ work, load, model }, position) => {
    const data = load();
    if (!data) return [];
    const peer = model.random ? 'ordinal::clmm' : PEERS[model.family ?? 'stereotype'];
    const file = join(folder, 'rows.csv');
    writeFileSync(file, designCsv(data, model));
    const theirs = measureIn('Rscript', 'peers.R', [peer, file]);
    const ours = measureIn(process.execPath, 'peers.mjs', [String(position)]);
    const gap = ours.logLik - theirs.logLik;
    return {
      Work: work,
      Peer: peer,
      R: `${rounded(theirs.seconds)} s`,
      arosm: `${rounded(1000 * ours.seconds)} ms`,
      Ratio: rounded(theirs.seconds / ours.seconds),
      ...besideLimit(data, model, 1000 * ours.seconds),
      'Log-likelihood': ours.logLik.toFixed(3),
      'Less R’s': verdict(Math.abs(gap) < 0.01, gap.toFixed(4)),
      'Peak memory, R': megabytes(theirs.peakBytes),
      'Peak memory, Node': megabytes(ours.peakBytes),
    };
  });
  rmSync(folder, { recursive: true });
  printTable('Beside R', rows);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { load, model } = CASES[Number(process.argv[2])];
  const { y, time, covariates, ...rest } = load();
  const plain = Object.entries(covariates).map(([name, values]) => [name, Array.from(values)]);
  const data = { ...rest, y: Array.from(y), time: time && Array.from(time), covariates: Object.fromEntries(plain) };
  const fit = () => engine.fit(data, model);
  console.log(milliseconds(fit) / 1000, fit().logLik, 1024 * process.resourceUsage().maxRSS);
}
