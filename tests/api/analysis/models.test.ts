import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { orderLadder, startingLadder } from '../../../web/analysis/ladder';
import { changeModel, modelKey, modelName, nameBeside } from '../../../web/analysis/models';
import { FAMILIES, LAG_CODINGS } from '../../../web/analysis/model-options';

const levels = ['low', 'mid', 'high', 'top'];
const names = (models) => models.map((model) => modelName(model, levels));

test('a change of family drops the options that it lacks, and keeps the covariates', () => {
  const model = { order: 2, ownScores: [['x']], persistence: true, lags: 'score', scoreKnots: 3, ties: [1] };
  const kept = { order: 2, covariates: ['x'] };
  expect(changeModel(model, { family: 'adjacent' })).toEqual({ family: 'adjacent', ...kept, persistence: true });
  expect(changeModel(model, { family: 'cumulative' })).toEqual({ family: 'cumulative', ...kept });
  expect(changeModel(model, { family: 'markov' })).toEqual({ family: 'markov', order: 2 });
});

test('the newer of two options that exclude each other wins', () => {
  const scores = [0, 0.3, 0.6, 1];
  expect(changeModel({ scores }, { ties: [2] })).toEqual({ family: 'stereotype', order: 1, ties: [2] });
  expect(changeModel({ ties: [2], scoreKnots: 2 }, { scores })).toEqual({ family: 'stereotype', order: 1, scores });
});

test('a covariate that goes takes its own scores and its reference with it', () => {
  const model = { covariates: ['x', 'g'], ownScores: [['g']], references: { g: 'b' } };
  const left = { family: 'stereotype', order: 1, covariates: ['x'] };
  expect(changeModel(model, { covariates: ['x'] })).toEqual(left);
});

test('a covariate and the terms that are built on it come and go together', () => {
  const model = changeModel(
    { absorbing: [4] },
    {
      splines: { x: 3 },
      interactions: [
        ['lag', 'g'],
        ['x', 'g'],
      ],
    },
  );
  const left = (change) => modelName(changeModel(model, change), levels).replace(/^.* with | and top absorbing$/g, '');
  expect(left({ covariates: ['g'] })).toBe('g, lag × g');
  expect(left({ interactions: undefined, splines: undefined })).toBe('x, g');
  expect(left({ order: 0 })).toBe('g, a spline of x (3 knots), x × g');
  expect(modelKey({ interactions: [['g', 'x']] })).toBe(modelKey({ interactions: [['x', 'g']] }));
  const ladder = startingLadder(model);
  expect(ladder.slice(1, 4).map(({ splines, interactions }) => [splines?.x, interactions.join(' ')])).toEqual([
    [undefined, 'lag,g x,g'],
    [3, 'x,g'],
    [3, 'lag,g'],
  ]);
  expect(ladder.map(({ absorbing }) => absorbing)).toEqual(ladder.map(() => [4]));
});

test('after any run of changes the engine takes the model and its whole ladder', async () => {
  const engine = await createEngine();
  const covariates = ['x', 'z'].map((name) => ({ name, gamma: 0.5 }));
  const parameters = { alpha: [0, -1, -2, -3], phi: [0, 0.4, 0.7, 1], beta: [1.2], covariates };
  const data = { levels, ...engine.simulate(parameters, { length: 80, seed: 2 }) };
  const choices = {
    family: FAMILIES,
    order: [0, 1, 2],
    lags: LAG_CODINGS,
    persistence: [true, false],
    covariates: [[], ['x'], ['x', 'z']],
    ownScores: [[], [['z']], [['x'], ['z']]],
    scores: [undefined, [0, 0.2, 0.7, 1]],
    ties: [[], [2]],
    scoreKnots: [1, 2],
    interactions: [[], [['lag', 'x']], [['x', 'z']]],
    splines: [{}, { z: 3 }],
  };
  const changes = Object.entries(choices).flatMap(([field, values]) => values.map((value) => ({ [field]: value })));
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...changes), { minLength: 3, maxLength: 8 }), (run) => {
      const model = run.reduce((current, change) => changeModel(current, change), {});
      const models = [...startingLadder(model), ...orderLadder(model, 1)];
      expect(engine.compare({ levels, y: data.y, covariates: data.covariates }, { models }).models).toHaveLength(
        models.length,
      );
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('models that are only written differently have one key', () => {
  expect(modelKey({ covariates: ['a', 'b'], lags: 'rank', persistence: false })).toBe(
    modelKey({ order: 1, covariates: ['b', 'a'] }),
  );
  expect(modelKey({ covariates: ['a'] })).not.toBe(modelKey({ ownScores: [['a']] }));
});

test('the ladder is the paper’s five models, then the rivals', () => {
  expect(names(startingLadder({ covariates: ['heartrate'] }))).toEqual([
    'AR-OSM(1) with heartrate',
    'AR-OSM(1)',
    'AR-OSM(2)',
    'Equal spacing (1)',
    'Multinomial (1) with heartrate',
    'Proportional odds (1) with heartrate',
    'Saturated chain (1)',
    'AR-OSM(1) with heartrate and persistence',
  ]);
});

test('the ladder holds the smaller model that tests each option', () => {
  expect(names(startingLadder({ ownScores: [['o3']], scoreKnots: 2 })).slice(0, 3)).toEqual([
    'AR-OSM(1) with own scores for o3 and drifting scores (2 knots)',
    'AR-OSM(1) with o3 and drifting scores (2 knots)',
    'AR-OSM(1) with own scores for o3',
  ]);
});

test('a name gives tied levels by label', () => {
  expect(modelName({ ties: [2] }, levels)).toBe('AR-OSM(1) with mid tied to high');
});

const WEATHER = { covariates: ['heat', 'wind'] };

test.each([
  [{ ...WEATHER, family: 'multinomial' }, WEATHER, 'Multinomial'],
  [{ ...WEATHER, persistence: true }, WEATHER, 'With persistence'],
  [{ covariates: ['heat'] }, WEATHER, 'Without wind'],
  [{ order: 2 }, WEATHER, 'Order 2, without covariates'],
  [{}, { ...WEATHER, memory: true }, 'Without covariates and memory'],
  [{ persistence: true }, { duration: true }, 'Without duration'],
  [{}, { memory: true, jumps: true, duration: true }, 'AR-OSM(1)'],
  [WEATHER, WEATHER, 'AR-OSM(1) with heat and wind'],
  [{ family: 'adjacent' }, {}, 'Equal spacing (1)'],
])('%j beside %j is “%s”', (model, base, name) => {
  expect(nameBeside(model, base, levels)).toBe(name);
});
