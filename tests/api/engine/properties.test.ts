import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createEngine, InputError } from '../../../wasm';

const engine = await createEngine();

const series = fc.integer({ min: 2, max: 5 }).chain((levelCount) => {
  const row = fc.tuple(
    fc.option(fc.integer({ min: 1, max: levelCount }), { freq: 15 }),
    fc.option(fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double({ min: -1e6, max: 1e6, noNaN: true })), { freq: 20 }),
    fc.constantFrom('u', 'v'),
  );
  return fc.array(row, { minLength: 1, maxLength: 50, size: 'max' }).map((rows) => ({
    levels: [...'abcde'].slice(0, levelCount),
    y: rows.map(([rank]) => rank),
    covariates: { x: rows.map(([, x]) => x ?? NaN), kind: rows.map(([, , kind]) => kind) },
  }));
});

const order = fc.integer({ min: 0, max: 3 });
const covariates = fc.subarray(['x', 'kind']);
const model = fc.oneof(
  fc.record({ family: fc.constantFrom('adjacent', 'multinomial', 'cumulative'), order, covariates }),
  fc.record({ family: fc.constant('markov'), order }),
  fc.record({ order, covariates }),
  fc.record({
    covariates,
    persistence: fc.boolean(),
    lags: fc.constantFrom('rank', 'factor', 'score'),
    ownScores: fc.constantFrom([], [['x']]),
    scoreKnots: fc.integer({ min: 1, max: 2 }),
  }),
);

/** Holds for any short series and model that the engine does not refuse; most it does not. */
function holds(runs, property) {
  let answered = 0;
  const run = (data, spec) => {
    try {
      property(data, spec);
      answered++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  };
  fc.assert(fc.property(series, model, run), { seed: 1, numRuns: runs });
  expect(answered).toBeGreaterThan(0.75 * runs);
}

const sum = (values) => values.reduce((total, value) => total + value, 0);

test('a fit accounts for every row, keeps its scores in order and is no worse than the frequencies', () => {
  holds(300, (data, spec) => {
    const fit = engine.fit(data, { ...spec, profile: true });
    const { total, ...uses } = fit.rows;
    expect(sum(Object.values(uses))).toBe(total);
    expect(fit.status).not.toBe('failed');
    expect(fit.logLik).toBeLessThanOrEqual(0);
    expect(fit.logLik).toBeGreaterThanOrEqual(
      engine.compare(data, { models: [{ order: 0 }, spec] }).models[0].logLik - 1e-8,
    );
    for (const ruler of fit.rulers) {
      const scores = ruler.scores.filter(({ estimate }) => estimate !== null);
      expect(scores).toEqual(scores.toSorted((a, b) => a.estimate - b.estimate));
      for (const { estimate, lower, upper } of scores.filter((score) => score.lower !== null)) {
        expect(0 <= lower && lower <= estimate + 1e-9 && estimate - 1e-9 <= upper && upper <= 1).toBe(true);
      }
    }
  });
});

test('every step of a forecast is a probability law', () => {
  holds(200, (data, spec) => {
    const { probabilities, frequencies } = engine.forecast(data, { ...spec, horizon: 4, paths: 50 });
    for (const law of [...probabilities, ...frequencies]) expect(sum(law)).toBeCloseTo(1, 10);
  });
});

test('the stationary distribution is left unchanged by a step', () => {
  holds(200, (data, spec) => {
    const { stationary, transition } = engine.chain(data, spec);
    if (stationary[0] === null) return;
    expect(sum(stationary)).toBeCloseTo(1, 10);
    stationary.forEach((mass, to) => {
      expect(sum(stationary.map((share, from) => share * (transition[from][to] ?? 0)))).toBeCloseTo(mass, 9);
    });
  });
});

test('a check gives a p-value and a backtest bounded scores', () => {
  holds(40, (data, spec) => {
    expect(engine.check(data, { ...spec, replicates: 19 }).p).toBeGreaterThanOrEqual(0.05);
    const { rankedProbability } = engine.backtest(data, { models: [spec], refits: 3 }).models[0].overall;
    expect(rankedProbability).toBeGreaterThanOrEqual(0);
    expect(rankedProbability).toBeLessThanOrEqual(data.levels.length - 1 + 1e-9);
  });
});
