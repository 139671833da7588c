import { expect, test } from 'vitest';
import { createEngine } from '../../../wasm';

const engine = await createEngine();
const { y } = engine.simulate({ alpha: [0, -1, -2], phi: [0, 0.5, 1], beta: [1] }, { length: 60 });
const data = { levels: ['a', 'b', 'c', 'never'], y, covariates: { flat: y.map(() => 1) } };
const model = { covariates: ['flat'], duration: true };
const OF_THE_FIT = ['level-never-response', 'dropped-constant'];

test.each([
  ['describe', () => engine.describe(data), ['level-unseen']],
  ['kappa', () => engine.kappa(data, { maxLag: 60 }), ['kappa-without-pairs', 'partial-kappa-undefined']],
  ['fit', () => engine.fit(data, model), OF_THE_FIT],
  ['compare', () => engine.compare(data, { models: [model, model] }), OF_THE_FIT],
  ['search', () => engine.search(data, model), OF_THE_FIT],
  ['chain', () => engine.chain(data, model), [...OF_THE_FIT, 'chain-simulated']],
  ['check', () => engine.check(data, { ...model, replicates: 19 }), OF_THE_FIT],
  ['simulate', () => engine.simulate(data, model), OF_THE_FIT],
  ['forecast', () => engine.forecast(data, model), ['covariate-held', ...OF_THE_FIT, 'exact-first-step']],
  ['backtest', () => engine.backtest(data, { models: [{}], refits: 1 }), ['baseline-no-log-score']],
])('%s gives its warnings as notices with codes', (_, run, codes) => {
  const { notices, warnings } = run();
  expect(notices.map(({ code }) => code)).toEqual(codes);
  expect(notices.map(({ text }) => text)).toEqual(warnings);
});
