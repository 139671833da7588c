import { describe, expect, test } from 'vitest';
import { InputError } from '../../../wasm';
import { inParallel } from '../../../wasm/sharing/in-parallel';
import { contribute } from '../../../wasm/sharing/ledger';
import { createSharingEngine } from '../../../wasm/whole-engine';

const [engine, helper, remembering] = await Promise.all(
  [false, false, true].map((remembersFits) => createSharingEngine({ remembersFits })),
);

const TRUTH = { alpha: [0, -0.6, -1.5, -3], phi: [0, 0.3, 0.5, 1], beta: [1.2], covariates: [{ name: 'x', gamma: 1 }] };
const { y, covariates } = engine.simulate(TRUTH, { length: 400, seed: 3 });
const data = { levels: ['a', 'b', 'c', 'd'], y, covariates };
const panel = { ...data, series: y.map((_, t) => `s${Math.floor(t / 16)}`) };
const model = { covariates: ['x'] };

/** It shares every stage, however short, and its members answer out of turn. */
function crewOf(size, failsAt = Infinity) {
  const crew = {
    size,
    worthMs: 0,
    asked: 0,
    async help(member, assignment) {
      if (++crew.asked >= failsAt) throw new Error('The helper failed.');
      await new Promise((resume) => setTimeout(resume, size - member));
      return structuredClone(contribute(helper, structuredClone(assignment)));
    },
  };
  return crew;
}

const CALLS = {
  'profile intervals': (each) => each.fit(data, { ...model, profile: true, errors: 'model' }),
  Check: (each) => each.check(data, { ...model, replicates: 39, seed: 2 }),
  'Check with memory': (each) => each.check(data, { memory: true, replicates: 19 }),
  'Check with a series effect': (each) => each.check(panel, { random: true, replicates: 19 }),
  'a bootstrap': (each) => each.compare(data, { models: [{ order: 0 }, {}, model], bootstrap: { replicates: 19 } }),
  'a forecast with uncertainty': (each) => each.forecast(data, { horizon: 3, paths: 200, uncertainty: 20 }),
  'a backtest': (each) => each.backtest(data, { models: [{}, model], refits: 40 }),
  power: (each) =>
    each.power(
      { alpha: [0, 0, -1], phi: [0, 0.4, 1], beta: [0.5] },
      { sizes: [10, 20], effect: 1, horizon: 5, samples: 60 },
    ),
  'a search': (each) => each.search(data, model),
  'a search of a panel': (each) => each.search(panel),
};

describe.each(Object.entries(CALLS))('%s', (_name, call) => {
  test('is the same to the last bit, whatever the number of workers', async () => {
    const alone = call(engine);
    for (const crew of [crewOf(2), crewOf(5)]) {
      expect(await inParallel(engine, crew, call)).toEqual(alone);
      expect(crew.asked).toBeGreaterThan(1);
    }
  });

  test('is the same from a remembered fit', () => {
    expect([call(remembering), call(remembering)]).toEqual(Array(2).fill(call(engine)));
  });
});

test('a remembered fit is never taken for that of other data or another model', () => {
  const steps = y.map((_, t) => t + Math.floor(t / 7));
  const words = (a, b) => ({ covariates: { x: covariates.x.map((x) => (x > 0 ? a : b)) } });
  const cases = [
    [{}, {}],
    [{ y: y.with(100, 1 + (y[100] % 4)) }, {}],
    [{ covariates: { x: covariates.x.with(100, 9) } }, {}],
    [words('p', 'q'), { references: { x: 'p' } }],
    [words('q', 'p'), { references: { x: 'p' } }],
    [{ series: panel.series }, {}],
    [{ time: steps }, {}],
    [{ time: steps }, { gaps: 'bridge' }],
    [{}, { extraStarts: 3 }],
    [{}, { memory: true }],
    [{}, { memory: true, halfLife: 2 }],
  ];
  for (const [ofData, options] of [...cases, ...cases]) {
    const [found, fresh] = [remembering, engine].map((each) =>
      each.fit({ ...data, ...ofData }, { ...model, ...options }),
    );
    expect(found).toEqual(fresh);
  }
});

test.each([1, 2, 5])(
  'on %i workers, the steps of a comparison and of a backtest add up to their results',
  async (size) => {
    const [fits, refits, models] = [[], [], [{ order: 0 }, {}, model]];
    const [comparison, backtest] = await inParallel(engine, crewOf(size), (each) => [
      each.compare(data, { models, bootstrap: { replicates: 19 }, onStep: (step) => void fits.push(step) }),
      each.backtest(data, { models, refits: 40, onStep: (step) => void refits.push(step) }),
    ]);
    expect(fits.toSorted((a, b) => a.position - b.position)).toEqual(
      comparison.models.map(({ bic }, position) => ({ position, bic })),
    );
    const total = (of) => refits.reduce((sum, step) => sum + of(step), 0);
    [...backtest.models, backtest.baselines.marginal, backtest.baselines.lastLevel].forEach(({ overall }, i) => {
      expect(total(({ forecasts }) => forecasts)).toBe(overall.count);
      expect(total(({ scoreSums }) => scoreSums[i]) / overall.count).toBeCloseTo(overall.rankedProbability, 12);
    });
  },
);

test('where a helper fails, the result is still whole', async () => {
  for (const failsAt of [1, 3]) {
    const crew = crewOf(3, failsAt);
    expect(await inParallel(engine, crew, CALLS.Check)).toEqual(CALLS.Check(engine));
    expect(crew.asked).toBeGreaterThanOrEqual(failsAt);
  }
});

test('work of several calls gets each answer, and each refusal, in its place', async () => {
  const work = (each) => {
    const first = CALLS.Check(each);
    expect(() => each.check(data, { covariates: ['absent'] })).toThrow(InputError);
    return [first, CALLS['a backtest'](each)];
  };
  expect(await inParallel(engine, crewOf(2), work)).toEqual(work(engine));
});

test('a search gives its earlier half to a helper, and does without one that fails', async () => {
  for (const failsAt of [Infinity, 1]) {
    const [crew, asides] = [crewOf(2, failsAt), []];
    const help = (member, assignment) => (assignment.tasks || asides.push(member), crew.help(member, assignment));
    expect(await inParallel(engine, { ...crew, help }, CALLS['a search'])).toEqual(CALLS['a search'](engine));
    expect(asides).toEqual([1]);
  }
});

test('a shared search tells each step once', async () => {
  const told = [];
  const { steps } = await inParallel(engine, crewOf(2), (each) =>
    each.search(data, { order: 3, onStep: (step) => void told.push(step) }),
  );
  expect(steps.length).toBeGreaterThan(0);
  expect(told).toEqual(steps);
});

test('a shared Check sends its transitions ahead once, before any simulation', async () => {
  const told = [];
  const { transitions } = await inParallel(engine, crewOf(2), (each) =>
    each.check(data, {
      replicates: 39,
      onStep: (step) => void told.push(step),
      onProgress: () => void told.push('progress'),
    }),
  );
  expect(told[0]).toEqual(transitions);
  expect(new Set(told.slice(1))).toEqual(new Set(['progress']));
});
