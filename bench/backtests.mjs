// One-step ranked probability scores of each option, on the real data sets.
import { engine, real } from './data.mjs';
import { printTable } from './measure.mjs';

const DATA_SETS = {
  Sleep: 'sleep',
  'Infant panel': 'infant_sleep_panel',
  Alofi: 'alofi_rain',
  Beijing: 'beijing_air_quality',
  Hamburg: 'hamburg_cloud_hourly',
  Ratings: 'eu_credit_ratings',
};

const OF_THE_PAST = {
  'AR-OSM(1)': {},
  'Order 2': { order: 2 },
  Persistence: { persistence: true },
  'Lags by score': { lags: 'score' },
  'Lags as a factor': { lags: 'factor' },
  'Persistence, lags by score': { persistence: true, lags: 'score' },
  'Two score knots': { scoreKnots: 2 },
  'Equal spacing': { family: 'adjacent' },
  'Proportional odds': { family: 'cumulative' },
  'Saturated chain': { family: 'markov' },
};

/**
 * @param {string} title
 * @param {(covariates: string[]) => Record<string, import('../wasm/types').ModelSpec> | undefined} modelsFor
 */
function printScores(title, modelsFor) {
  const rows = {};
  for (const [column, name] of Object.entries(DATA_SETS)) {
    const data = real(name);
    const models = data && modelsFor(Object.keys(data.covariates));
    if (!models) continue;
    const result = engine.backtest(data, { models: Object.values(models), horizon: 1, origins: 10_000 });
    const entries = [...result.models, result.baselines.lastLevel, result.baselines.marginal];
    [...Object.keys(models), 'The last level', 'Marginal frequencies'].forEach((model, i) => {
      (rows[model] ??= { Model: model })[column] = entries[i].overall.rankedProbability.toFixed(4);
    });
  }
  printTable(title, Object.values(rows));
}

export function run() {
  printScores('From the past alone', () => OF_THE_PAST);
  printScores('With covariates', (covariates) => {
    if (covariates.length === 0) return undefined;
    return {
      'No covariates': {},
      'Shared scores': { covariates },
      'Own scores for the last': { covariates, ownScores: [covariates.slice(-1)] },
      Multinomial: { covariates, family: 'multinomial' },
    };
  });
}
