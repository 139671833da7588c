// Each term against the same model with its columns made by hand, or against the formula.
import { describe, expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { CLINIC_LEVELS, clinicData, clinicRows } from '../../fixtures/clinic';

const engine = await createEngine();
const rows = clinicRows();
const data = clinicData(rows);
const DEAD = { absorbing: [4] };
const FAMILIES = ['stereotype', 'adjacent', 'multinomial', 'cumulative'];

const withColumns = (columns) => ({ ...data, covariates: { ...data.covariates, ...columns } });
const lags = data.y.map((_, i) => (rows[i].visit > 0 ? data.y[i - 1] : null));
const treated = rows.map(({ arm }) => Number(arm === 'treated'));
const slope = (fit, name) => fit.coefficients.find((each) => each.name === name).estimate;
const expectNear = (actual, expected, digits = 6) =>
  expected.forEach((value, k) => expect(actual[k]).toBeCloseTo(value, digits));

function expectSameFit(model, columns, others = {}) {
  const own = engine.fit(data, { ...DEAD, ...others, ...model });
  const byHand = engine.fit(withColumns(columns), { ...DEAD, ...others, covariates: Object.keys(columns) });
  expect(own.logLik).toBeCloseTo(byHand.logLik, 5);
  expect([own.df, own.n, own.dropped]).toEqual([byHand.df, byHand.n, []]);
}

/** The next level's law under proportional odds, from the sum of the slopes times the predictors. */
function cumulativeLaw(fit, sum) {
  const below = fit.coefficients.slice(0, 3).map(({ estimate }) => 1 / (1 + Math.exp(sum - estimate)));
  return [...below, 1].map((share, k) => share - (below[k - 1] ?? 0));
}

/** Rows to the end of the study, with death carried forward. */
const carried = rows.flatMap((row) =>
  row.state === 'dead' ? Array.from({ length: 9 - row.visit }, (_, i) => ({ ...row, visit: row.visit + i })) : row,
);

describe('the first value', () => {
  const first = rows.map(({ visit }, i) => (visit > 0 ? data.y[i - visit] : null));

  test.each(FAMILIES)('is a predictor of the %s family, at order 0 too', (family) => {
    for (const order of [0, 2]) expectSameFit({ firstValue: true }, { first }, { family, order });
  });

  test('is the first that was observed', () => {
    const late = clinicData(rows.flatMap((row) => (row.visit === 0 ? [{ ...row, visit: -3 }, row] : row)));
    late.y = late.y.map((rank, i) => (late.time[i] < 0 ? null : rank));
    const [expected, actual] = [data, late].map((each) => engine.fit(each, { ...DEAD, order: 0, firstValue: true }));
    expect([actual.logLik, actual.n]).toEqual([expected.logLik, expected.n]);
  });

  test('is the series’ own in a forecast, and can be chosen for the chain', () => {
    const model = { ...DEAD, family: 'cumulative', firstValue: true };
    const fit = engine.fit(data, model);
    const end = rows.findIndex(({ visit, state }, i) => visit === 8 && state !== 'dead' && data.y[i - 8] === 3);
    const law = cumulativeLaw(fit, slope(fit, 'lag 1') * data.y[end] + slope(fit, 'first value') * 3);
    expectNear(engine.forecast(data, { ...model, series: rows[end].id, paths: 1 }).probabilities[0], law);
    expectNear(engine.chain(data, { ...model, at: { 'first value': 3 } }).transition[data.y[end] - 1], law);
  });
});

describe('an interaction', () => {
  test.each(FAMILIES)('is the product of two predictors in the %s family', (family) => {
    const { age } = data.covariates;
    const products = { a: lags.map((lag, i) => lag && lag * treated[i]), b: age.map((x, i) => x * treated[i]) };
    expectSameFit({ interactions: ['lag:arm', ['arm', 'age'], 'arm:lag'] }, { treated, age, ...products }, { family });
  });

  test('has a column for each level that can be left, with lags as categories', () => {
    const after = (rank) => lags.map((lag, i) => lag && Number(lag === rank) * treated[i]);
    expectSameFit({ interactions: ['lag:arm'] }, { treated, a: after(2), b: after(3) }, { lags: 'factor' });
  });

  test('takes the lag at its estimated score, and no held scores do better', () => {
    const model = { ...DEAD, lags: 'score', interactions: ['lag:age'] };
    const { logLik, phi } = engine.fit(data, model);
    const heldAt = (scores) => {
      const product = lags.map((lag, i) => lag && scores[lag - 1] * rows[i].age);
      return engine.fit(withColumns({ product }), { ...DEAD, lags: 'score', scores, covariates: ['age', 'product'] });
    };
    expect(heldAt(phi).logLik).toBeCloseTo(logLik, 5);
    expect(engine.fit(data, { ...model, scores: phi }).logLik).toBeCloseTo(logLik, 5);
    for (const by of [-0.01, 0.01]) expect(heldAt(phi.with(1, phi[1] + by)).logLik).toBeLessThan(logLik);
  });

  test.each(['rank', 'score'])('does not depend on the origin of a covariate, with lags by %s', (coding) => {
    const model = { ...DEAD, lags: coding, interactions: ['lag:visit', 'arm:visit'] };
    const [near, far] = [0, 2020].map((origin) =>
      engine.fit(withColumns({ visit: data.time.map((visit) => origin + visit) }), model),
    );
    expect([near.status, far.status]).toEqual(['converged', 'converged']);
    expect(far.logLik).toBeCloseTo(near.logLik, 4);
  });

  test('moves the chain by the values that are chosen', () => {
    const model = { ...DEAD, family: 'cumulative', interactions: ['lag:arm', 'arm:age'] };
    const fit = engine.fit(data, model);
    const perLag = slope(fit, 'lag 1') + slope(fit, 'lag 1 × arm = treated');
    const rest = slope(fit, 'arm = treated') + 50 * (slope(fit, 'age') + slope(fit, 'arm = treated × age'));
    const { transition } = engine.chain(data, { ...model, at: { arm: 'treated', age: 50 } });
    expectNear(transition[1], cumulativeLaw(fit, 2 * perLag + rest));
  });

  test('names an empty cell', () => {
    const lacking = clinicData(rows.filter(({ arm, site }) => arm !== 'treated' || site !== 'west'));
    const model = { interactions: ['arm:site'] };
    const cell = /empty cell: no row that counts has “arm” at “treated” and “site” at “west”/;
    expect(() => engine.fit(lacking, model)).toThrow(cell);
    expect(() => engine.forecast(lacking, model)).toThrow(cell);
    expect(() => engine.compare(lacking, { models: [{}, model] })).toThrow(cell);
    expect(() => engine.backtest(lacking, { models: [model] })).toThrow(cell);
  });
});

describe('a spline', () => {
  const counted = rows.filter(({ visit }) => visit > 0).map(({ age }) => age);
  const sorted = counted.toSorted((a, b) => a - b);
  const quantile = (share) => {
    const place = share * (sorted.length - 1);
    return sorted[Math.floor(place)] + (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)]);
  };
  /** The basis of Hastie, Tibshirani and Friedman, which differs from arosm's but spans the same curves. */
  const basisOf = (knots, x) => {
    const cube = (knot) => Math.max(x - knot, 0) ** 3;
    const d = (knot) => (cube(knot) - cube(knots.at(-1))) / (knots.at(-1) - knot);
    return [x, ...knots.slice(0, -2).map((knot) => d(knot) - d(knots.at(-2)))];
  };

  test.each([[[0.1, 0.5, 0.9]], [[0.05, 0.35, 0.65, 0.95]], [[0.05, 0.275, 0.5, 0.725, 0.95]]])(
    'has its knots at the quantiles %j, and is a line beyond them',
    (shares) => {
      const knots = shares.map(quantile);
      const columnsAt = (ages) =>
        Object.fromEntries(knots.slice(1).map((_, j) => [`c${j}`, ages.map((age) => basisOf(knots, age)[j])]));
      const [model, columns] = [{ ...DEAD, splines: { age: shares.length } }, columnsAt(data.covariates.age)];
      expectNear(engine.fit(data, model).knots.age, knots, 9);
      expectSameFit(model, columns);
      const at = Object.fromEntries(Object.entries(columnsAt([95])).map(([name, [value]]) => [name, value]));
      expectNear(
        engine.chain(data, { ...model, at: { age: 95 } }).transition[0],
        engine.chain(withColumns(columns), { ...DEAD, covariates: Object.keys(columns), at }).transition[0],
        4,
      );
    },
  );

  test('holds the chain at the covariate’s mean', () => {
    const { at } = engine.chain(data, { splines: { age: 4 }, interactions: ['lag:age'] });
    expect(at).toEqual([{ name: 'age', value: expect.closeTo(counted.reduce((a, b) => a + b) / counted.length, 8) }]);
  });
});

describe('an absorbing level', () => {
  test.each([...FAMILIES, 'markov'])('keeps later rows out of the %s family', (family) => {
    for (const order of [0, 1]) {
      const fit = engine.fit(clinicData(carried), { family, order, absorbing: ['dead'] });
      expect(fit.logLik).toBeCloseTo(engine.fit(data, { family, order }).logLik, 6);
      expect(fit.rows.absorbed).toBe(carried.length - rows.length);
      expect(fit.notices.filter(({ text }) => /dead|history/.test(text))).toEqual([]);
    }
  });

  test('is offered where the data never leave it, even across a gap', () => {
    const { neverLeft, notices } = engine.fit(data);
    expect(neverLeft).toEqual([4]);
    expect(notices.find(({ code }) => code === 'level-may-absorb').text).toMatch(/“dead”.* make it absorbing/);
    const last = rows.findIndex(({ state }) => state === 'dead');
    const revived = clinicData(rows.toSpliced(last + 1, 0, { ...rows[last], visit: 20, state: 'ill' }));
    expect(engine.fit(revived).neverLeft).toEqual([]);
    expect(() => engine.fit(revived, DEAD)).toThrow(`“${rows[last].id}” leaves it for “ill” in row ${last + 2}.`);
  });

  test.each([{ order: 0 }, {}, { order: 2, lags: 'factor' }, { memory: true, halfLife: 2 }, { stayByLevel: true }])(
    'holds the chain and the forecast of %j',
    (terms) => {
      const model = { ...DEAD, ...terms };
      const { transition, stationary, meanStay } = engine.chain(data, model);
      expect([transition[3], stationary]).toEqual([
        [0, 0, 0, 1],
        [0, 0, 0, 1],
      ]);
      expect(meanStay.map((steps) => steps > 1)).toEqual([true, true, true, false]);
      const alive = rows.find(({ visit, state }) => visit === 8 && state === 'ill').id;
      const { probabilities, frequencies } = engine.forecast(data, { ...model, series: alive, paths: 4000 });
      probabilities.slice(1).forEach((law, h) => expect(law[3]).toBeGreaterThan(probabilities[h][3]));
      expect(Math.abs(frequencies[9][3] - probabilities[9][3])).toBeLessThan(0.03);
      const dead = engine.forecast(data, { ...model, series: rows.find(({ state }) => state === 'dead').id });
      expect(dead.probabilities[9]).toEqual([0, 0, 0, 1].map((share) => expect.closeTo(share, 9)));
      expect(dead.notices.map(({ code }) => code)).toContain('already-absorbed');
    },
  );

  test('holds a simulation, which can reach it before or after the data', () => {
    const full = clinicData(carried);
    const { y } = engine.simulate(full, { ...DEAD, seed: 3 });
    expect(y.filter((rank, i) => carried[i].visit > 0 && y[i - 1] === 4 && rank !== 4)).toEqual([]);
    expect(y.some((rank, i) => rank === 4 && full.y[i] < 4)).toBe(true);
    expect(y.some((rank, i) => rank < 4 && full.y[i] === 4 && full.y[i - 1] === 4)).toBe(true);
  });

  test('leaves simulated series as long as the data’s in Check, where records stop at it', () => {
    const model = { ...DEAD, family: 'cumulative' };
    const { y } = engine.simulate(clinicData(carried), { ...model, seed: 1 });
    const drawn = carried.map((row, i) => ({ ...row, state: CLINIC_LEVELS[y[i] - 1] }));
    const stopped = clinicData(drawn.filter(({ visit }, i) => visit === 0 || y[i - 1] < 4));
    const { runCounts, kappa } = engine.check(stopped, { ...model, replicates: 39, maxLag: 6 });
    expect(runCounts.expected[0] / runCounts.observed[0]).toBeCloseTo(1, 1);
    expectNear(kappa.observed, engine.kappa(stopped, { maxLag: 6 }).kappa);
  });
});

test('Compare tests the pairs that are nested, on common rows', () => {
  const models = [
    { order: 0, firstValue: true },
    { covariates: ['age'] },
    { splines: { age: 3 }, ...DEAD },
    { splines: { age: 4 }, firstValue: true },
    { interactions: ['lag:age'] },
    { interactions: ['age:lag'], lags: 'factor', splines: { age: 3 }, ...DEAD },
    { family: 'markov' },
  ];
  const { n, tests } = engine.compare(clinicData(carried), { models });
  expect(n).toBe(lags.filter(Boolean).length);
  expect(tests.map(({ smaller, larger }) => `${smaller}<${larger}`).join(' ')).toBe('0<3 1<2 1<3 1<4 1<5 2<5 4<5');
});

test('the search keeps these terms', () => {
  const model = { ...DEAD, firstValue: true, splines: { age: 3 }, interactions: [['lag', 'arm']] };
  const { model: found, versus } = engine.search(data, { ...model, family: 'cumulative' });
  expect(found).toMatchObject(model);
  for (const part of ['spline=age=3', 'interact=lag:arm', 'first-value', 'absorbing=dead'])
    expect(versus).toContain(part);
});

test.each([3, 5, 8])('the search keeps the rows that a lower order has won, and what they showed (seed %i)', (seed) => {
  // Six series that differ, of which one observation in six follows another.
  const phi = [0, 0.25, 0.5, 0.75, 1];
  const y = [-2.2, -1.8, -1.4, -1, -0.6, -0.2].flatMap((shift, i) => {
    const truth = { alpha: phi.map((score) => score * shift), phi, beta: [0.4] };
    const whole = engine.simulate(truth, { length: 300, seed: 10 * seed + i }).y;
    return Array.from(whole, (rank, t) => (t % 3 === 0 || t % 15 === 1 ? rank : null));
  });
  const sparse = { levels: [...'abcde'], y, series: y.map((_, row) => Math.floor(row / 300)) };
  expect(engine.search(sparse).versus).toBe('stereotype; order=0; random');
});

test.each([
  [{ interactions: ['arm'] }, 'must name two predictors'],
  [{ interactions: [['arm']] }, 'Name two'],
  [{ interactions: ['age:age'] }, 'cannot interact with itself'],
  [{ interactions: ['arm:height'] }, 'no covariate “height”'],
  [{ interactions: ['lag:arm'], order: 0 }, 'needs the previous level'],
  [{ interactions: ['lag:arm'], family: 'markov' }, 'takes no interactions'],
  [{ splines: { age: 6 } }, 'knots for “age”'],
  [{ splines: { site: 3 } }, 'a spline needs numbers'],
  [{ splines: { treated: 3 } }, 'cannot have 3 knots'],
  [{ absorbing: ['gone'] }, '“gone”, which is no level'],
  [{ absorbing: [5] }, 'rank of an absorbing level'],
])('refuses %j', (model, words) => {
  expect(() => engine.fit(withColumns({ treated }), model)).toThrow(words);
});

test('long series with memory and an effect try their starts on thinned rows, and end where starts on all rows do', () => {
  const truth = { alpha: [0, -1, -3], phi: [0, 0.3, 1], beta: [1.5] };
  const y = [0, 1, 2, 3].flatMap(
    (seed) => engine.simulate({ ...truth, alpha: [0, -1, seed / 4 - 3] }, { length: 5200, seed }).y,
  );
  const data = { levels: ['a', 'b', 'c'], y, series: y.map((_, row) => Math.floor(row / 5200)) };
  const [thinned, whole] = [{ trace: true }, { extraStarts: 3 }].map((options) =>
    engine.fit(data, { memory: true, random: true, ...options }),
  );
  expect(thinned.trace[0].rows).toBeLessThan(thinned.n / 3);
  expect(thinned.logLik).toBeCloseTo(whole.logLik, 3);
});
