import { describe, expect, test } from 'vitest';
import { InputError } from '../../../wasm';
import { inParallel } from '../../../wasm/sharing/in-parallel';
import { contribute } from '../../../wasm/sharing/ledger';
import { createSharingEngine } from '../../../wasm/whole-engine';

const [engine, helper] = [await createSharingEngine(), await createSharingEngine()];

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
});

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
