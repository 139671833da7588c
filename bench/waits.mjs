// What users wait for, as whole commands on all cores. The yardstick Y is rrvglm on Hamburg with three covariates.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../scripts/shell.mjs';
import { numbersFrom, real, seededUniform, WEATHER } from './data.mjs';
import { median, printTable, rounded, verdict } from './measure.mjs';
import { designCsv, measureIn } from './peers.mjs';

/**
 * A simulated panel. A level is a rounded autoregression, with an effect of the series, the arm and the first covariate.
 * @param {{ series: number, steps: number, levels: number, covariates?: number }} shape
 */
export function panelCsv({ series, steps, levels, covariates = 0 }) {
  const next = seededUniform(7);
  const normal = () => Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next());
  const rows = numbersFrom(0, series).flatMap((id) => {
    const usual = 0.3 * normal() + 0.1 * (id % 2);
    let state = normal();
    return numbersFrom(0, steps).map((step) => {
      const values = numbersFrom(0, covariates).map(normal);
      state = 0.6 * state + usual + 0.2 * (values[0] ?? 0) + 0.8 * normal();
      const level = Math.ceil(levels / (1 + Math.exp(-1.4 * state)));
      return [`P${id}`, step, 'ab'[id % 2], level, ...values.map((value) => value.toFixed(3))];
    });
  });
  return [['id', 'step', 'arm', 'y', ...numbersFrom(1, covariates).map((j) => `x${j}`)], ...rows].join('\n');
}

const PANEL = '--response y --series id --time step';
const all = (count) => `${PANEL} --covariates ${numbersFrom(1, count).map((j) => `x${j}`)}`;
const wide = (covariates) => ({ series: 1, steps: 2000, levels: 5, covariates });
const fine = (levels) => ({ series: 40, steps: 50, levels });
const SEPARATED =
  '--response state --series ptnum --time months --gaps ignore --lags score --memory --duration --covariates hieffusn,ollwsdrt ' +
  '--interact hieffusn:ollwsdrt --own-scores hieffusn --elapsed --absorbing 4';

/** The work, a shared file or the shape of a simulated one, the command, and the target in Y or in seconds. */
const CASES = [
  ['Search of the Dreem nights', 'dreem_hypnograms', 'search --guess', { y: 1 }],
  [
    'Check of Hamburg',
    'hamburg_cloud_hourly',
    `check --response cloud_oktas --time time --covariates ${WEATHER.covariates}`,
    { y: 0.15 },
  ],
  ['Check of a separated fit', 'psor', `check ${SEPARATED}`, { y: 0.5 }],
  ['Fit with 10 covariates', wide(10), `fit ${all(10)}`],
  ['Fit with 100 covariates', wide(100), `fit ${all(100)}`, { y: 0.4 }],
  ['Fit with 5 levels and a series effect', fine(5), `fit ${PANEL} --random`],
  ['Fit with 50 levels and a series effect', fine(50), `fit ${PANEL} --random`, { y: 0.5 }],
  ['Groups of the same', fine(50), `groups ${PANEL} --random --by arm`, { seconds: 2 }],
  ['Forecasts of 10,000 series', { series: 10_000, steps: 12, levels: 8 }, `forecast ${PANEL} --all`, { seconds: 2 }],
  [
    'Power: 5,000 trials of 28 visits',
    { series: 100, steps: 29, levels: 5 },
    `power ${PANEL} --by arm --sizes 50,100,200,300,400`,
    { seconds: 30 },
  ],
];

/** @param {string[]} args */
async function secondsOf(args) {
  const start = performance.now();
  const [status] = await once(
    spawn(process.execPath, [join(ROOT, 'dist/cli/arosm.js'), ...args], { stdio: 'ignore' }),
    'exit',
  );
  if (status !== 0) throw new Error(`arosm ${args.join(' ')} ended with ${status}.`);
  return (performance.now() - start) / 1000;
}

export async function run() {
  const hamburg = real('hamburg_cloud_hourly');
  if (!hamburg) return;
  const folder = mkdtempSync(join(tmpdir(), 'arosm-bench-'));
  const file = join(folder, 'rows.csv');
  writeFileSync(file, designCsv(hamburg, WEATHER));
  const yardstick = measureIn('Rscript', 'peers.R', ['VGAM::rrvglm', file]).seconds;
  const rows = [];
  for (const [work, data, command, target] of CASES) {
    const isShared = typeof data === 'string';
    if (!isShared) writeFileSync(file, panelCsv(data));
    const args = [...command.split(' '), isShared ? join(ROOT, `../shared/data/tidy/${data}.csv`) : file];
    const seconds = median([await secondsOf(args), await secondsOf(args), await secondsOf(args)]);
    const [most, text] = target?.y
      ? [target.y * yardstick, `${target.y} Y`]
      : [target?.seconds, `${target?.seconds} s`];
    rows.push({
      Work: work,
      Seconds: rounded(seconds),
      Y: rounded(seconds / yardstick, 2),
      Target: target ? verdict(seconds <= most, text) : '',
    });
  }
  rmSync(folder, { recursive: true });
  printTable(`Waits, where Y is ${rounded(yardstick)} s`, rows);
}
