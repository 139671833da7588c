import { describe, expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { seededUniform } from '../../fixtures/uniform';

const engine = await createEngine();
const range = (count: number) => [...Array(count).keys()];
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const LEVELS = ['low', 'mid', 'high'];
const TRUTH = { alpha: [0, -0.3, -1.2], phi: [0, 0.4, 1], beta: [0.6] };

function nextLevel(last: number, push: number, next: () => number) {
  const weights = TRUTH.phi.map((score, k) => Math.exp(TRUTH.alpha[k] + score * (TRUTH.beta[0] * last + push)));
  let left = next() * sum(weights);
  return 1 + weights.findIndex((weight) => (left -= weight) < 0);
}

/** Every second patient is in arm b. Each starts from the long run of arm a. */
function trial(next: () => number, patients: number, effect: number, horizon = 8) {
  const y = range(patients).flatMap((s) => {
    let last = range(20).reduce((level) => nextLevel(level, 0, next), 2);
    return [last, ...range(horizon).map(() => (last = nextLevel(last, effect * (s % 2), next)))];
  });
  const series = y.map((_, i) => Math.floor(i / (horizon + 1)));
  return { levels: LEVELS, y, series, covariates: { arm: series.map((s) => 'ab'[s % 2]) } };
}

describe('a split covariate', () => {
  const next = seededUniform(3);
  const { covariates: _arms, ...diary } = trial(next, 30, 0, 19);
  const x = diary.series.map((s, i) => (i % 7 === 3 ? null : (s % 5) + 2 * next()));
  // Its value counts towards the mean on a day without a response too.
  const y = diary.y.map((level, i) => (i % 11 === 5 ? null : level));
  const data = { ...diary, y, covariates: { x } };

  test('fits as its series’ mean and the difference from it do', () => {
    const means = range(30).map((s) => {
      const own = x.filter((value, i) => diary.series[i] === s && value !== null) as number[];
      return sum(own) / own.length;
    });
    const usual = diary.series.map((s) => means[s]);
    const today = x.map((value, i) => (value === null ? null : value - usual[i]));
    const byHand = engine.fit({ ...data, covariates: { today, usual } }, { covariates: ['today', 'usual'] });
    const split = engine.fit(data, { split: ['x'] });
    expect([split.n, split.df]).toEqual([byHand.n, byHand.df]);
    expect(split.logLik).toBeCloseTo(byHand.logLik!, 6);
    expect(split.coefficients.slice(-2).map(({ name }) => name)).toEqual(['x (within)', 'x (between)']);
    split.coefficients.forEach(({ estimate, lower }, i) => {
      expect(estimate).toBeCloseTo(byHand.coefficients[i].estimate!, 4);
      expect(lower).toBeCloseTo(byHand.coefficients[i].lower!, 3);
    });
  });

  test('is backtested with the means of the past alone', () => {
    const score = (values: typeof x) =>
      engine.backtest({ ...data, covariates: { x: values } }, { models: [{ split: ['x'] }], horizon: 2 }).models[0]
        .overall.rankedProbability;
    const changedAt = (step: number) =>
      x.map((value, i) => (i % 20 === step && value !== null ? value + 9 * (i % 3) : value));
    // No forecast starts at the last step.
    expect(score(changedAt(19))).toBe(score(x));
    expect(score(changedAt(2))).not.toBe(score(x));
  });
});

describe('the forecasts of all series', () => {
  const whole = trial(seededUniform(5), 12, 0.8, 14);
  const kept = range(whole.y.length).filter((i) => whole.series[i] !== 4 || i % 15 < 9);
  const pick = <T>(values: T[]) => kept.map((i) => values[i]);
  const data = {
    levels: LEVELS,
    y: pick(whole.y),
    series: pick(whole.series).map((s) => `P${s}`),
    time: kept.map((i) => i % 15),
    covariates: { arm: pick(whole.covariates.arm) },
  };

  test.each([{ covariates: ['arm'] }, { order: 2 }, { memory: true, halfLife: 3 }, { random: true }])(
    'are those of each one by itself, with %j',
    (model) => {
      const options = { ...model, horizon: 4, paths: 300 };
      const { forecasts, expectedCounts } = engine.forecast(data, { ...options, all: true });
      const each = range(12).map((s) => engine.forecast(data, { ...options, series: `P${s}` }).probabilities);
      expect(range(12).map((s) => forecasts[`P${s}`].probabilities)).toEqual(each);
      for (const k of range(3)) expect(expectedCounts[3][k]).toBeCloseTo(sum(each.map((chances) => chances[3][k])), 9);
      expect(Object.keys(forecasts).filter((name) => forecasts[name].hasEnded)).toEqual(['P4']);
    },
  );
});

describe('power', () => {
  const [PATIENTS, EFFECT, SAMPLES] = [40, 0.7, 600];
  const next = seededUniform(11);
  const isFound = () =>
    engine.fit(trial(next, PATIENTS, EFFECT), { covariates: ['arm'] }).coefficients.at(-1)!.p! < 0.05;
  const byLoop = range(SAMPLES).filter(isFound).length / SAMPLES;
  const threeErrors = 3 * Math.sqrt((2 * byLoop * (1 - byLoop)) / SAMPLES);
  const options = { sizes: [PATIENTS], effect: EFFECT, horizon: 8, samples: SAMPLES };

  test('from given values, and from a large pilot, is that of a plain loop of simulate and fit', () => {
    expect(Math.abs(byLoop - 0.5)).toBeLessThan(0.3);
    const pilot = trial(seededUniform(12), 3000, 0.2);
    for (const { power } of [engine.power(TRUTH, options), engine.power(pilot, { ...options, by: 'arm' })]) {
      expect(Math.abs(power[0].power - byLoop)).toBeLessThan(threeErrors);
      expect(power[0].error).toBeCloseTo(Math.sqrt((power[0].power * (1 - power[0].power)) / SAMPLES), 12);
    }
  });

  test('without an effect is at most 8%, whatever the pilot showed', () => {
    const { power } = engine.power(trial(seededUniform(13), 60, 1.5), { by: 'arm', effect: 0, sizes: [20, 60] });
    for (const each of power) expect(each.power).toBeLessThanOrEqual(0.08);
  });

  test('is reached at the size that is read off its curve', () => {
    const { sizeFor80 } = engine.power(TRUTH, { ...options, sizes: [30, 60, 160] });
    const [there] = engine.power(TRUTH, { ...options, sizes: [sizeFor80!], seed: 2 }).power;
    expect(Math.abs(there.power - 0.8)).toBeLessThan(4 * there.error);
  });

  test('is refused for three arms, with the remedy', () => {
    const pilot = trial(seededUniform(1), 30, 0);
    const arm = pilot.series.map((s) => 'abc'[s % 3]);
    expect(() => engine.power({ ...pilot, covariates: { arm } }, { by: 'arm' })).toThrow(
      /3 groups.*Keep the rows of two/,
    );
  });
});
