import { expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { TERMS_LEVELS, termsCsv } from '../../fixtures/terms';
import { arosm, json, output, scratch } from './support';

const VALUES = '--alpha 0,-1,-2 --phi 0,0.4,1 --beta 0.5';
const BASE = { alpha: [0, -1, -2], phi: [0, 0.4, 1], beta: [0.5] };
const FILE = `${scratch('sea.csv', termsCsv(3000))} --response sea --levels ${TERMS_LEVELS} --time date`;
const TERMS = '--memory --recurrence --duration --stay-by-level --stay-covariates x --jumps';

test('every value flag reaches the engine', async () => {
  const flags =
    '--mu 0.4 --nu 1 --half-life 5 --omega 0.3 --delta-by-level 1,0,0.5 --tau-by-level 0.2,0.4,0.9 --longest-stay 3 ' +
    '--gamma x=1 --lambda x=0.5 --lambda w=-1';
  const parameters = {
    ...BASE,
    ...{ mu: 0.4, nu: 1, halfLife: 5, omega: 0.3, longestStay: 3 },
    ...{ deltaByLevel: [1, 0, 0.5], tauByLevel: [0.2, 0.4, 0.9] },
    covariates: [
      { name: 'x', gamma: 1, lambda: 0.5 },
      { name: 'w', gamma: 0, lambda: -1 },
    ],
  };
  const { y } = (await createEngine()).simulate(parameters, { length: 500, seed: 2 });
  expect((await json(`simulate ${VALUES} ${flags} --length 500 --seed 2`)).y).toEqual(y);
});

test('an option of a fitted model names the flag for its values', async () => {
  expect((await arosm(`chain ${VALUES} --stay-by-level`)).stderr).toContain('--delta-by-level');
});

test('a study estimates the half-life', async () => {
  const { cells } = await json(`study estimators ${VALUES} --nu 2 --half-life 4 --lengths 200 --samples 2 --workers 1`);
  expect(cells[0].parameters.find(({ name }) => name === 'halfLife').truth).toBe(4);
});

test('fit speaks of each term, and a saved analysis gives the same fit', async () => {
  const text = await output(`fit ${FILE} ${TERMS} --half-life 8 --no-profile --save sea.json`);
  for (const part of ['gone after 8 days', 'Chance of leaving a level', 'Chance of a step, by its size'])
    expect(text).toContain(part);
  expect(text).toMatch(/^duration at mild +\S/m);
  const direct = await json(`fit ${FILE} ${TERMS} --half-life 8`);
  expect((await json('run sea.json --only fit')).fit.logLik).toBe(direct.logLik);
});

test('a longer series from a fit has the fit’s terms', async () => {
  const fitted = await json(`fit ${FILE} --jumps --duration`);
  scratch('long.csv', await output(`simulate ${FILE} --jumps --duration --length 20000`));
  const refitted = await json(`fit long.csv --response y --levels ${TERMS_LEVELS} --jumps --duration`);
  for (const term of ['jumps', 'duration']) {
    const [before, after] = [fitted, refitted].map(({ coefficients }) =>
      coefficients.find(({ name }) => name === term),
    );
    expect(Math.abs(after.estimate - before.estimate), term).toBeLessThan(4 * after.se);
    expect(after.estimate, term).toBeGreaterThan(4 * after.se);
  }
});
