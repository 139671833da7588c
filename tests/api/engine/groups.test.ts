import { describe, expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { trialData } from '../../fixtures/trial';
import { expectClose } from '../cli/support';

const engine = await createEngine();
const sum = (values) => values.reduce((total, value) => total + value, 0);
const early = trialData(({ patient, day }) => patient <= 80 && day <= 8);
const MODEL = { family: 'cumulative', absorbing: [1], by: 'arm' };

/** Series of equal length, each given as its group and its ranks. 0 is missing. */
const panel = (levels, ...series) => ({
  levels,
  y: series.flatMap(([, ...ranks]) => ranks.map((rank) => rank || null)),
  series: series.flatMap(([, ...ranks], i) => ranks.map(() => i)),
  covariates: { g: series.flatMap(([group, ...ranks]) => ranks.map(() => group)) },
});

test('with two levels and no lag, a contrast is a difference of two shares, with its binomial error', () => {
  const data = panel(['no', 'yes'], ['a', 1, 2, 1, 1], ['a', 2, 1, 1, 1], ['b', 2, 2, 1, 2], ['b', 1, 2, 2, 1]);
  const { groups, contrasts, horizon } = engine.groups(data, { order: 0, by: 'g', errors: 'model' });
  const [a, b] = [2 / 8, 5 / 8];
  const se = 3 * Math.sqrt((a * (1 - a)) / 8 + (b * (1 - b)) / 8);
  expect(horizon).toBe(3);
  expectClose(groups.b.steps, [3 * (1 - b), 3 * b], 1e-6);
  const reach = 1.959964 * se;
  const expected = {
    estimate: 3 * (b - a),
    se,
    lower: 3 * Math.tanh(Math.atanh(b - a) - reach / 3 / (1 - (b - a) ** 2)),
  };
  expectClose(contrasts, [{ group: 'b', atOrAbove: [{ estimate: 0, se: null }, expected], benefit: expected }], 1e-4);
});

test.each([{}, { family: 'multinomial' }, { order: 2, firstValue: true }, { duration: true }])(
  'with %j, chances add up, the dead stay dead, and swapping the groups turns a contrast round',
  (model) => {
    const options = { absorbing: [1], by: 'arm', horizon: 4, ...model };
    const data = trialData(({ day }) => day <= 8);
    const [first, second] = ['placebo', 'drug'].map((against) => engine.groups(data, { ...options, against }));
    for (const { occupancy, steps } of Object.values(first.groups)) {
      expectClose(occupancy.map(sum), [1, 1, 1, 1], 1e-9);
      expect(sum(steps)).toBeCloseTo(4, 9);
      expect(occupancy.map(([dead]) => dead)).toEqual(occupancy.map(([dead]) => dead).toSorted((a, b) => a - b));
    }
    const { estimate, lower, upper } = first.contrasts[0].benefit;
    expectClose(second.contrasts[0].benefit, { estimate: -estimate, lower: -upper, upper: -lower }, 1e-6);
  },
);

test('a simulated result follows its seed, and is within its stated error of the exact one', () => {
  // Over two steps from a known start, a memory has few enough pasts to write down.
  const options = { family: 'cumulative', covariates: ['arm'], memory: true, halfLife: 1, absorbing: [1] };
  const estimates = engine.fit(early, options).coefficients.map(({ estimate }) => estimate);
  const slope = (name) => engine.fit(early, options).coefficients.find((each) => each.name === name).estimate;
  const [lag, memory, drug] = ['lag 1', 'memory', 'arm = drug'].map(slope);
  const law = (last, mean = last) => {
    const below = estimates
      .slice(0, 4)
      .map((threshold) => 1 / (1 + Math.exp(lag * last + memory * mean + drug - threshold)));
    return [...below, 1].map((chance, k) => chance - (below[k - 1] ?? 0));
  };
  const starts = early.y.filter((_, row) => early.time[row] === 0);
  const atHome = starts.flatMap((start) => [
    law(start)[4],
    ...law(start).map((chance, k) => (k === 0 ? 0 : chance * law(k + 1, (start + 2 * (k + 1)) / 3)[4])),
  ]);
  const [one, again, other] = [1, 1, 2].map((seed) =>
    engine.groups(early, { ...options, by: 'arm', horizon: 2, seed }),
  );
  expect(one.notices.map(({ code }) => code)).toContain('groups-simulated');
  expect(again).toEqual(one);
  expect(other.groups.drug.steps).not.toEqual(one.groups.drug.steps);
  expect(one.simulationError).toBeLessThan(0.005);
  expectClose(one.groups.drug.steps[4], sum(atHome) / starts.length, 4 * one.simulationError);
});

test('time runs on past the end of a series, as if its rows had been given', () => {
  const full = trialData(({ patient }) => patient <= 60, { wave: ({ day }) => Math.sin(day + 1) });
  const isSeen = full.time.map((day) => day <= 9);
  const only = (values) => values.filter((_, row) => isSeen[row]);
  const covariates = Object.fromEntries(Object.entries(full.covariates).map(([name, values]) => [name, only(values)]));
  const cut = { ...full, y: only(full.y), series: only(full.series), time: only(full.time), covariates };
  const given = { ...full, y: full.y.map((rank, row) => (isSeen[row] ? rank : null)) };
  const options = { ...MODEL, covariates: ['day', 'wave'], periods: { wave: 2 * Math.PI }, horizon: 21 };
  const expected = engine.groups(given, options).groups.drug.occupancy;
  expectClose(engine.groups(cut, options).groups.drug.occupancy, expected, 1e-8);
  const held = engine.groups({ ...cut, knownAhead: {} }, options).groups.drug.occupancy;
  expect(Math.abs(held[20][4] - expected[20][4])).toBeGreaterThan(0.01);
});

test('the observed share of the absorbed is the product-limit estimate', () => {
  const series = [
    [2, 1, 0, 0],
    [2, 3, 0, 0],
    [3, 2, 1, 0],
    [3, 3, 2, 3],
    [2, 2, 0, 2],
  ];
  const data = panel(
    ['dead', 'ill', 'well'],
    ...['a', 'b'].flatMap((group) => series.map((ranks) => [group, ...ranks])),
  );
  const { observed, seen } = engine.groups(data, { by: 'g', family: 'cumulative', absorbing: [1] }).groups.a;
  const alive = (4 / 5) * (2 / 3);
  expectClose(
    observed,
    [
      [0.2, 0.4, 0.4],
      [1 - alive, alive, 0],
      [1 - alive, alive / 2, alive / 2],
    ],
    1e-12,
  );
  expect(seen).toEqual([5, 3, 4]);
});

test.each(['groups', 'effects'])('%s takes the shorthands of a model', (method) => {
  const options = { family: 'cumulative', ...(method === 'groups' && { by: 'arm' }) };
  expect(engine[method](early, { ...options, absorbing: ['dead'], interactions: ['lag:arm'] })).toEqual(
    engine[method](early, { ...options, absorbing: [1], interactions: [['lag', 'arm']] }),
  );
});

test('numbers that name groups join the model as categories', () => {
  const data = trialData(({ day }) => day <= 5, {
    dose: ({ patient }) => [0, 5, 50][patient % 3],
    named: ({ patient }) => ['0', '5', '50'][patient % 3],
  });
  const [dose, named] = ['dose', 'named'].map((by) => engine.groups(data, { ...MODEL, by }));
  expect([dose.values, dose.reference]).toEqual([['0', '5', '50'], '0']);
  expectClose(dose.groups[50].steps, named.groups[50].steps, 1e-6);
});

test('there is no interval where a group’s slope is infinite', () => {
  const data = panel(['no', 'yes'], ['a', 1, 2, 1, 1], ['a', 2, 1, 1, 2], ['b', 2, 2, 2, 2], ['b', 1, 2, 2, 2]);
  const { contrasts, notices } = engine.groups(data, { by: 'g' });
  expect(contrasts[0].benefit).toMatchObject({ lower: null, upper: null });
  expect(notices.map(({ code }) => code)).toContain('group-not-settled');
});

describe('it refuses', () => {
  const data = trialData(({ day }) => day <= 5, {
    one: () => 1,
    id: ({ patient }) => `p${patient}`,
    same: ({ arm }) => arm,
  });
  test.each([
    [{ by: 'age' }, /“age” is no grouping: it has \d+ values among 140 series/],
    [{ by: 'id' }, /“id” is no grouping: it has 140 values/],
    [{ by: 'day' }, /“day” is no grouping: within the series “1” it changes from “0” to “1”/],
    [{ by: 'one' }, /“one” is no grouping: it has 1 value/],
    [{ by: 'nothing' }, /There is no covariate “nothing”/],
    [{ by: undefined }, /Name the covariate that groups/],
    [{ against: 'sugar' }, /“sugar” is no group of “arm”. Choose among/],
    [{ covariates: ['same'] }, /cannot be told from another/],
    [{ family: 'markov' }, /A saturated chain has no covariates/],
    [{ horizon: 0 }, /The horizon/],
  ])('%j', (options, message) => {
    expect(() => engine.groups(data, { ...MODEL, ...options })).toThrow(message);
  });

  test('a single series', () => {
    expect(() => engine.groups({ ...data, series: undefined, time: undefined }, { by: 'arm' })).toThrow(
      /only one series/,
    );
  });
});

test.each([{}, { memory: true }])('with %j, all but the intervals is sent ahead as it ends up', (model) => {
  const [told, shares] = [[], []];
  const onStep = (step) => void told.push({ step, shareDone: shares.at(-1) ?? 0 });
  const whole = engine.groups(early, { ...MODEL, ...model, onStep, onProgress: (share) => void shares.push(share) });
  const groups = Object.entries(whole.groups).map(([name, outcome]) => [name, { ...outcome, atOrAbove: [] }]);
  expect(told.map(({ step }) => step)).toEqual([{ ...whole, contrasts: [], groups: Object.fromEntries(groups) }]);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBeGreaterThan(told[0].shareDone);
});
