import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { SLEEP_CODES, SLEEP_LEVELS, SLEEP_RANKS, SLEEP_TRANSITIONS } from '../../fixtures/sleep';
import { hasSharedData, sharedFile } from '../analysis/support';

const engine = await createEngine();

const rowsOf = (name) =>
  Papa.parse(readFileSync(sharedFile(name), 'utf8'), { header: true, skipEmptyLines: true }).data;

const sleep = { levels: SLEEP_LEVELS, y: SLEEP_RANKS };

describe('on the paper’s transition counts', () => {
  test('Check rejects the paper’s Model 3, names the missing steps and proposes persistence', () => {
    const check = engine.check(sleep);
    expect(check.rejected).toBe(true);
    expect(check.transitions.observed[0][1]).toBe(0);
    expect(Math.round(check.transitions.expected[0][1])).toBe(14);
    expect(check.kappa.observed[0]).toBeGreaterThan(check.kappa.upper[0]);
    expect(check.verdict).toContain('From “awake” to “quiet” the data have no step where the model expects about 14.');
    // This series' stays at a level are all equally long, so the length of a stay tells when it ends.
    expect(check.suggestion.change).toEqual({ persistence: true, duration: true });
  });

  // With one predictor the multinomial model is the same model; these are its errors from nnet::multinom.
  test('Model 3 has the standard errors of the observed information', () => {
    const { alpha, beta } = engine.fit(sleep).se;
    [...alpha.slice(1), ...beta].forEach((se, i) =>
      expect(se).toBeCloseTo([0.611828, 1.012213, 1.688808, 0.639994][i], 4),
    );
  });
});

describe.skipIf(!hasSharedData)('on real data', () => {
  test('the sleep data have the transition counts of the series that stands in for them', () => {
    const y = rowsOf('tidy/sleep.csv').map((row) => SLEEP_CODES.indexOf(row.sleep) + 1);
    for (const data of [{ ...sleep, y }, sleep])
      expect(engine.check(data).transitions.observed).toEqual(SLEEP_TRANSITIONS);
  });

  test('Check proposes persistence alone for the paper’s Model 3', () => {
    const y = rowsOf('tidy/sleep.csv').map((row) => SLEEP_CODES.indexOf(row.sleep) + 1);
    expect(engine.check({ ...sleep, y }).suggestion.change).toEqual({ persistence: true });
  });

  test('the credit ratings with persistence reach a height that their own estimates confirm', () => {
    const rows = rowsOf('tidy/eu_credit_ratings.csv');
    const y = rows.map((row) => Number(row.rating) + 1);
    const levels = Array.from({ length: 23 }, (_, k) => String(k));
    const series = rows.map((row) => row.country);
    const { alpha, phi, beta, delta, logLik } = engine.fit({ levels, y, series }, { persistence: true });
    let byFormula = 0;
    for (let t = 1; t < y.length; t++) {
      if (series[t] !== series[t - 1]) continue;
      const eta = alpha.map((a, k) =>
        a === null ? -Infinity : a + phi[k] * beta[0] * y[t - 1] + (k + 1 === y[t - 1] ? delta : 0),
      );
      byFormula -= Math.log(eta.reduce((sum, value) => sum + Math.exp(value - eta[y[t] - 1]), 0));
    }
    const scores = phi.filter((score) => score !== null);
    expect(scores).toEqual(scores.toSorted((a, b) => a - b));
    expect(logLik).toBeCloseTo(byFormula, 6);
    expect(logLik).toBeGreaterThan(-861.241);
  });
});
