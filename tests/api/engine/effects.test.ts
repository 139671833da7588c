import { expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { trialData } from '../../fixtures/trial';
import { expectClose } from '../cli/support';

const engine = await createEngine();
const sum = (values) => values.reduce((total, value) => total + value, 0);
const trial = trialData(({ patient }) => patient <= 60);

test.each(['stereotype', 'adjacent', 'multinomial', 'cumulative', 'markov'])(
  'with two levels, the last level’s effect in the %s family is a difference of two shares',
  (family) => {
    const { y } = engine.simulate({ alpha: [0, -1.5], phi: [0, 1], beta: [1] }, { length: 300 });
    const [low, high] = [1, 2].map((last) => {
      const next = y.filter((_, t) => y[t - 1] === last);
      const share = next.filter((rank) => rank === 2).length / next.length;
      return { share, variance: (share * (1 - share)) / next.length };
    });
    const [{ changes, curve }] = engine.effects({ levels: ['a', 'b'], y }, { family, errors: 'model' }).effects;
    const expected = { estimate: high.share - low.share, se: Math.sqrt(low.variance + high.variance) };
    expectClose(
      changes,
      [{ from: 'a', to: 'b', chances: [{ se: expected.se }, expected], atOrAbove: [{}, expected] }],
      1e-5,
    );
    expectClose(curve[1].chances[1], { estimate: high.share, se: Math.sqrt(high.variance) }, 1e-5);
  },
);

test('the clustered errors of a saturated chain are those of the same model as a logit', () => {
  const data = { ...trial, levels: ['in', 'out'], y: trial.y.map((rank) => (rank > 3 ? 2 : 1)) };
  const [saturated, logit] = ['markov', 'adjacent'].map(
    (family) => engine.effects(data, { family, cluster: true }).effects[0].changes[0].chances[1],
  );
  expectClose(saturated, { estimate: logit.estimate, se: logit.se }, 1e-5);
});

test('a predictor is what the user knows, with all of its columns', () => {
  const model = { family: 'cumulative', order: 2, absorbing: [1], firstValue: true, memory: true, halfLife: 4 };
  const { effects } = engine.effects(trial, { ...model, splines: { age: 3 }, interactions: [['lag', 'arm']] });
  const parts = Object.fromEntries(effects.map(({ name, coefficients }) => [name, Object.keys(coefficients)]));
  expect(parts).toEqual({
    'lag 1': ['lag 1', 'lag 1 × arm', 'memory'],
    'lag 2': ['lag 2'],
    memory: ['memory'],
    'first value': ['first value'],
    arm: ['arm', 'lag 1 × arm'],
    age: ['age'],
  });
  for (const { changes, curve } of effects) {
    for (const { chances } of changes) expect(sum(chances.map(({ estimate }) => estimate))).toBeCloseTo(0, 9);
    for (const { chances } of curve) expect(sum(chances.map(({ estimate }) => estimate))).toBeCloseTo(1, 9);
    for (const { estimate, lower, upper } of changes[0].chances)
      expect(lower < estimate && estimate < upper).toBe(true);
  }
});

test('the last level acts through the memory too', () => {
  const truth = { alpha: [0, -3], phi: [0, 1], beta: [0.3], mu: 1.7, halfLife: 2 };
  const data = { levels: ['a', 'b'], y: engine.simulate(truth, { length: 400 }).y };
  const model = { memory: true, halfLife: 2 };
  const [alpha, beta, mu] = engine.fit(data, model).coefficients.map(({ estimate }) => estimate);
  const chanceAfter = (t, last) => {
    const ranks = [...data.y.slice(0, t - 1), last];
    const weights = ranks.map((_, s) => 2 ** ((s - t) / 2));
    const mean = sum(ranks.map((rank, s) => rank * weights[s])) / sum(weights);
    return 1 / (1 + Math.exp(-alpha - beta * last - mu * mean));
  };
  const changes = data.y.slice(1).map((_, t) => chanceAfter(t + 1, 2) - chanceAfter(t + 1, 1));
  expectClose(engine.effects(data, model).effects[0].changes[0].chances[1].estimate, sum(changes) / 399, 1e-9);
});

test('a number goes between its quartiles, or further where they are equal', () => {
  const data = trialData(({ patient }) => patient <= 60, { rare: ({ patient }) => (patient % 20 === 0 ? 7 : 0) });
  const { effects } = engine.effects(data, { order: 0, family: 'cumulative', covariates: ['age', 'rare'] });
  const ages = data.covariates.age.toSorted((a, b) => a - b);
  const [first, third] = [0.25, 0.75].map((share) => {
    const place = share * (ages.length - 1);
    return ages[Math.floor(place)] + (place % 1) * (ages[Math.ceil(place)] - ages[Math.floor(place)]);
  });
  expectClose(effects, [{ changes: [{ from: first, to: third }] }, { changes: [{ from: 0, to: 7 }] }], 1e-9);
});
