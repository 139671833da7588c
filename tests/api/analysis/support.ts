import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defaultSettings } from '../../../web/analysis/saved/settings';
import { buildDataset, readTable } from '../../../web/data';
import { SLEEP_CSV, SLEEP_SERIES } from '../../fixtures/sleep';

export const fromRoot = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
export const sharedFile = (name) => fromRoot(`../shared/data/${name}`);
export const hasSharedData = existsSync(sharedFile(''));
if (!hasSharedData) console.warn('Skipping the tests on real data: ../shared/data is absent.');

/** Labels that mean something in HTML, a spreadsheet, LaTeX or R. */
export const HOSTILE_LABELS = ['<img src=x onerror=alert(1)>', '=1+1', '50% & $x_1$', '"); stop("ran\\") #优'];

export async function open(bytes, chosen = {}) {
  const settings = defaultSettings(chosen);
  return { settings, dataset: buildDataset(await readTable(bytes, settings.table), settings.series) };
}

export const openShared = (name, series, chosen = {}) => open(readFileSync(sharedFile(name)), { series, ...chosen });

/** The made-up series with the paper's transition counts. */
export const openSleep = (chosen = {}) =>
  open(new TextEncoder().encode(SLEEP_CSV), { series: SLEEP_SERIES, ...chosen });

/** A simulated series whose levels, covariate names and categories are all hostile. */
export function openHostile(engine, chosen = {}) {
  const parameters = {
    alpha: [0, -1, -2.5, -4],
    phi: [0, 0.4, 0.7, 1],
    beta: [1.6],
    covariates: [{ name: 'x', gamma: 1 }],
  };
  const { y, covariates } = engine.simulate(parameters, { length: 400, seed: 5 });
  const cell = (text) => `"${String(text).replaceAll('"', '""')}"`;
  const [html, formula, , code] = HOSTILE_LABELS;
  const rows = y.map((rank, t) => [HOSTILE_LABELS[rank - 1], covariates.x[t], t % 3 ? formula : code]);
  const csv = [['y', html, code], ...rows].map((row) => row.map(cell).join(',')).join('\n');
  return open(csv, {
    series: { response: 'y', levels: HOSTILE_LABELS, time: null, series: null },
    model: { covariates: [html, code] },
    ...chosen,
  });
}
