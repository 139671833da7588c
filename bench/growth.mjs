// How time grows with the rows, and memory with the number of fits.
import { createEngine } from '../dist/library/index.js';
import { CASE_1, engine, simulated } from './data.mjs';
import { megabytes, milliseconds, printTable, rounded, verdict } from './measure.mjs';

const WITH_COVARIATE = { ...CASE_1, covariates: [{ name: 'x', gamma: 1 }] };

function timeByRows() {
  const models = { 'Order 2': { order: 2 }, 'Order 2 and a covariate': { order: 2, covariates: ['x'] } };
  return Object.entries(models).map(([name, model]) => {
    const times = [1e4, 1e5, 1e6].map((length) => {
      const data = simulated(model.covariates ? WITH_COVARIATE : CASE_1, length);
      return milliseconds(() => engine.fit(data, model));
    });
    const growth = Math.max(times[1] / times[0], times[2] / times[1]);
    return {
      Model: name,
      '10,000 rows': `${rounded(times[0])} ms`,
      '100,000': `${rounded(times[1])} ms`,
      '1,000,000': `${rounded(times[2])} ms`,
      'Worst growth': rounded(growth),
      Target: verdict(growth <= 12, '12'),
    };
  });
}

async function memoryByFits() {
  const fresh = await createEngine();
  const data = simulated(WITH_COVARIATE, 1000);
  const models = [{}, { covariates: ['x'], persistence: true }, { family: 'cumulative' }, { family: 'markov' }];
  fresh.fit(data);
  const before = fresh.memoryBytes();
  let refusals = 0;
  for (let count = 0; count < 10_000; count++) {
    fresh.fit(data, models[count % models.length]);
    try {
      fresh.fit(data, { covariates: ['absent'] });
    } catch {
      refusals++;
    }
  }
  const after = fresh.memoryBytes();
  return {
    'After one fit': megabytes(before),
    [`After 10,000 fits and ${rounded(refusals)} refusals`]: megabytes(after),
    Target: verdict(after === before, 'no growth'),
  };
}

export async function run() {
  printTable('Time by rows', timeByRows());
  printTable('WebAssembly memory', [await memoryByFits()]);
}
