// The benchmark's data: simulated series, and other people's real ones where ../shared/data has them.
import { existsSync, readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { createEngine } from '../dist/library/index.js';

/** @typedef {import('../wasm/types').SeriesData} SeriesData */

export const engine = await createEngine();

/** The AR-OSM(2) of the paper's Case 1. */
export const CASE_1 = { alpha: [0, 0.25, 0.1, 0.15], phi: [0, 0.2, 0.5, 1], beta: [0.3, 0.15] };

/**
 * @param {number} count
 * @param {number} first
 */
export const numbersFrom = (first, count) => Array.from({ length: count }, (_, i) => first + i);

/**
 * @param {import('../wasm/types').Parameters} parameters
 * @param {number} length
 * @returns {SeriesData}
 */
export function simulated(parameters, length, seed = 1) {
  const { y, covariates } = engine.simulate(parameters, { length, seed });
  const columns = Object.entries(covariates).map(([name, values]) => [name, Float64Array.from(values)]);
  return {
    levels: numbersFrom(1, parameters.alpha.length).map(String),
    y: Float64Array.from(y),
    covariates: Object.fromEntries(columns),
  };
}

const HOUR = 3_600_000;
const hours = ({ time }) => Date.parse(`${time.replace(' ', 'T')}Z`) / HOUR;
const days = ({ date }) => Date.parse(date) / (24 * HOUR);

const REAL = {
  sleep: { response: 'sleep', levels: [4, 1, 2, 3], covariates: ['heartrate'] },
  alofi_rain: { response: 'rain_mm', levels: ['0', '1-5', '6+'] },
  beijing_air_quality: {
    response: 'level',
    levels: ['优', '良', '轻度污染', '中度污染', '重度污染', '严重污染'],
    covariates: ['no2', 'o3'],
    step: days,
  },
  hamburg_cloud_hourly: {
    response: 'cloud_oktas',
    levels: numbersFrom(0, 9),
    covariates: ['humidity_pct', 'pressure_hpa', 'visibility_m'],
    step: hours,
  },
  infant_sleep_panel: { response: 'state', levels: ['NR1', 'NR2', 'NR3', 'NR4', 'REM', 'AWAKE'], series: 'infant' },
  eu_credit_ratings: { response: 'rating', levels: numbersFrom(0, 23), series: 'country' },
  dreem_hypnograms: { response: 'stage', levels: ['W', 'REM', 'N1', 'N2', 'N3'], series: 'id' },
  heart_cav_monthly: {
    response: 'state',
    levels: ['no CAV', 'mild/moderate CAV', 'severe CAV', 'death'],
    series: 'patient',
    step: ({ month }) => Number(month),
  },
  fried_esm: { response: 'worry', levels: numbersFrom(1, 5), series: 'id', step: ({ step }) => Number(step) },
};

/** Hamburg's three covariates. */
export const WEATHER = { covariates: REAL.hamburg_cloud_hourly.covariates };

/**
 * @param {keyof typeof REAL} name
 * @returns {SeriesData | undefined}
 */
export function real(name) {
  const path = new URL(`../../shared/data/tidy/${name}.csv`, import.meta.url);
  if (!existsSync(path)) return void console.log(`Skipping ${name}: ../shared/data does not have it.`);
  const { response, covariates = [], series, step } = REAL[name];
  const levels = REAL[name].levels.map(String);
  const { data: rows } = Papa.parse(readFileSync(path, 'utf8'), { header: true, skipEmptyLines: true });
  const column = (read) => Float64Array.from(rows, read);
  return {
    levels,
    y: column((row) => levels.indexOf(row[response]) + 1 || NaN),
    covariates: Object.fromEntries(
      covariates.map((covariate) => [covariate, column((row) => parseFloat(row[covariate]))]),
    ),
    series: series && rows.map((row) => row[series]),
    time: step && column(step),
  };
}

/**
 * Draws in (0, 1) from Park and Miller's generator. Neighbouring seeds start far apart.
 * @param {number} seed
 */
export function seededUniform(seed) {
  let state = (seed * 2_654_435_761) % 2_147_483_647;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
