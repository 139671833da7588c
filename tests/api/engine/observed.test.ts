// What was counted, beside what a model says.
import { describe, expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { cohort, COHORT_LEVELS } from '../../fixtures/cohort';
import { seededUniform } from '../../fixtures/uniform';

const engine = await createEngine();
const range = (count: number) => [...Array(count).keys()];
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const LEVELS = ['low', 'mid', 'high'];

function panel(paths: number[][], armOf = (s: number) => 'ab'[s % 2]) {
  const series = paths.flatMap((path, s) => path.map(() => s));
  return { levels: LEVELS, y: paths.flat(), series, covariates: { arm: series.map(armOf) } };
}

/** An AR-OSM, unless arm b stays at the middle level with the chance `sticking`. */
function trial(seed: number, { sticking = 0, patients = 60, steps = 15 } = {}) {
  const next = seededUniform(seed);
  return range(patients).map((s) => {
    let last = 2;
    return range(steps).map((t) => {
      if (t === 0 || (s % 2 === 1 && last === 2 && next() < sticking)) return last;
      const weights = [0, 0.4, 1].map((score) => Math.exp(score * (1.5 * (last - 2) + 0.5 * (s % 2))));
      let left = next() * sum(weights);
      return (last = 1 + weights.findIndex((weight) => (left -= weight) < 0));
    });
  });
}

describe('transitions', () => {
  test('count no pair across a gap or between series, unless gaps are bridged', () => {
    const data = {
      levels: LEVELS,
      y: [1, 1, 2, 3, null, 3, 2, 2],
      series: [1, 1, 1, 1, 1, 1, 2, 2],
      time: [1, 2, 3, 5, 6, 7, 1, 2],
    };
    const kept = engine.transitions(data);
    expect(kept.counts.flat()).toEqual([1, 1, 0, 0, 1, 0, 0, 0, 0]);
    expect(kept.shares[2]).toEqual([null, null, null]);
    expect(kept.meanStay.map(({ estimate }) => estimate)).toEqual([2, null, null]);
    const bridged = engine.transitions(data, { gaps: 'bridge' });
    expect([bridged.counts.flat(), bridged.bridged, bridged.meanStay]).toEqual([[1, 1, 0, 0, 1, 1, 0, 0, 1], 2, []]);
  });

  // Newcombe (1998), Statistics in Medicine 17, 873–890, table II (a); and R's prop.test(56, 70, correct = FALSE).
  test('of independent pairs have Wilson’s and Newcombe’s intervals', () => {
    const paths = [...range(80).map((i) => [1, i < 48 ? 2 : 1]), ...range(70).map((i) => [1, i < 56 ? 2 : 1])];
    const { groups, differences } = engine.transitions(
      panel(paths, (s) => (s < 80 ? 'a' : 'b')),
      { by: 'arm', errors: 'model' },
    );
    expect(groups.b.lower[0][1]).toBeCloseTo(0.6918, 4);
    expect(groups.b.upper[0][1]).toBeCloseTo(0.877, 4);
    expect(differences[0].shares[0][1].lower).toBeCloseTo(0.0524, 4);
    expect(differences[0].shares[0][1].upper).toBeCloseTo(0.3339, 4);
  });

  test('cover the true share where the series differ, which the textbook’s intervals do not', () => {
    const covering = { robust: 0, model: 0 };
    for (const seed of range(100)) {
      const next = seededUniform(seed + 1);
      // Half of the series leave the lowest level with the chance 0.1, and half with 0.5, each 20 times over.
      const paths = range(30)
        .map(() => (next() < 0.5 ? 0.1 : 0.5))
        .map((chance) => range(20).flatMap(() => [1, next() < chance ? 2 : 3, NaN]));
      for (const errors of ['robust', 'model'] as const) {
        const { lower, upper } = engine.transitions(panel(paths), { errors });
        covering[errors] += Number(lower[0][1]! < 0.3 && upper[0][1]! > 0.3);
      }
    }
    expect(covering.robust).toBeGreaterThanOrEqual(90);
    expect(covering.model).toBeLessThan(80);
  });

  test('are the saturated chain’s own', () => {
    const { shares, modelled, miss } = engine.transitions(panel(trial(1)), { model: { family: 'markov' } });
    shares.flat().forEach((share, i) => expect(modelled.flat()[i]).toBeCloseTo(share!, 9));
    expect(miss).toBeNull();
  });

  test('are seldom missed by the true model', () => {
    const misses = range(60).filter(
      (seed) => engine.transitions(panel(trial(seed + 1)), { model: { covariates: ['arm'] } }).miss,
    );
    expect(misses.length).toBeLessThanOrEqual(3);
  });

  test('are not missed because deaths have their own dates', () => {
    const rows = cohort(1500, 3);
    const time: number[] = [];
    rows.forEach(({ years, visit }, i) => time.push(Math.max(visit > 1 ? time[i - 1] + 1 : 0, Math.round(20 * years))));
    const data = {
      levels: COHORT_LEVELS,
      y: rows.map(({ level }) => COHORT_LEVELS.indexOf(level) + 1),
      series: rows.map(({ patient }) => patient),
      time,
    };
    const { miss, modelled, shares } = engine.transitions(data, {
      gaps: 'bridge',
      model: { family: 'markov', absorbing: [3], dated: [3] },
    });
    expect([miss, modelled[1][2]]).toEqual([null, null]);
    expect(Math.abs(modelled[1][1]! - shares[1][1]!)).toBeLessThan(0.02);
  });

  test('show what a model misses, and its remedy mends that', () => {
    const data = panel(trial(2, { sticking: 0.9 }).filter((_, s) => s % 2 === 1));
    const { miss, remedy, shares } = engine.transitions(data, { model: {} });
    expect(miss!.observed).toBe(shares[miss!.from - 1][miss!.to - 1]);
    expect(Math.abs(miss!.observed - miss!.modelled)).toBeGreaterThan(0.05);
    expect(engine.transitions(data, { model: remedy!.change }).miss).toBeNull();
    expect(engine.fit(data).bic! - engine.fit(data, remedy!.change).bic!).toBeCloseTo(remedy!.gain, 1);
  });
});

describe('groups', () => {
  test('have the observed time of each series, with Welch’s error', () => {
    const paths = trial(3, { patients: 25 });
    const { groups, observedContrasts, checkedSteps } = engine.groups(panel(paths), { by: 'arm' });
    const [a, b] = [0, 1].map((arm) =>
      paths.filter((_, s) => s % 2 === arm).map((path) => path.slice(1).filter((rank) => rank === 3).length),
    );
    const mean = (values: number[]) => sum(values) / values.length;
    const variance = (values: number[]) =>
      sum(values.map((value) => (value - mean(values)) ** 2)) / (values.length - 1) / values.length;
    expect(checkedSteps).toHaveLength(14);
    expect(groups.b.observedSteps[2]).toBeCloseTo(mean(b), 9);
    expect(observedContrasts[0].atOrAbove[2].estimate).toBeCloseTo(mean(b) - mean(a), 9);
    expect(observedContrasts[0].atOrAbove[2].se).toBeCloseTo(Math.sqrt(variance(a) + variance(b)), 9);
  });

  test.each([
    [0, 'model'],
    [0.8, 'observed'],
  ])('with an arm that sticks by %f, the %s leads in nine trials of ten', (sticking, basis) => {
    const bases = range(50).map((seed) => engine.groups(panel(trial(seed + 1, { sticking })), { by: 'arm' }).basis);
    expect(bases.filter((each) => each === basis).length).toBeGreaterThanOrEqual(45);
  });

  test('that started differently do not speak against a true model', () => {
    const paths = trial(4, { patients: 600, steps: 40 }).map((path, s) =>
      path.slice(path.indexOf(s % 2 ? 3 : 1)).slice(0, 3),
    );
    expect(engine.groups(panel(paths), { by: 'arm' }).basis).toBe('model');
  });

  test('are compared only at steps that were well seen', () => {
    const paths = trial(5, { steps: 7 }).map((path, s) =>
      path.map((rank, t) => ([0, 1, 3, 6].includes(t) || s < 4 ? rank : NaN)),
    );
    const { checkedSteps, notices, groups } = engine.groups(panel(paths), { by: 'arm', gaps: 'bridge' });
    expect(checkedSteps).toEqual([1, 3, 6]);
    expect(groups.a.modelledAtOrAbove[0]).toBe(3);
    expect(notices.map(({ code }) => code)).toContain('horizon-unchecked');
  });

  test('name a covariate that is held', () => {
    const data = panel(trial(6).map((path, s) => path.slice(0, 5 + (s % 10))));
    const withDose = { ...data, covariates: { ...data.covariates, dose: data.y.map((_, row) => row % 4) } };
    expect(engine.groups(withDose, { by: 'arm', covariates: ['dose'] }).warnings.join()).toMatch(/dose.*is held/);
  });
});

describe('effects', () => {
  test('of an interaction are the counted differences, where the model is saturated', () => {
    const data = panel(trial(7, { sticking: 0.5 }));
    const { effects } = engine.effects(data, { family: 'multinomial', lags: 'factor', interactions: [['lag', 'arm']] });
    const [{ name, at }] = effects.find((effect) => effect.name === 'arm')!.moderators;
    const [{ shares }] = engine.transitions(data, { by: 'arm' }).differences;
    expect([name, at.map(({ value }) => value)]).toEqual(['lag 1', LEVELS]);
    at.forEach(({ changes }, from) =>
      changes[0].chances.forEach(({ estimate }, to) => expect(estimate).toBeCloseTo(shares[from][to].estimate!, 4)),
    );
  });

  test('of a series effect are those of its 10th, 50th and 90th percentile', () => {
    const next = seededUniform(8);
    const paths = range(40).map((s) => range(20).map(() => (next() < 0.1 + 0.02 * s ? 2 : 1)));
    const [data, model] = [
      { ...panel(paths), levels: ['no', 'yes'] },
      { order: 0, random: true },
    ];
    const { alpha, seriesSd } = engine.fit(data, model);
    const [{ curve }] = engine.effects(data, model).effects;
    expect(curve.map(({ value }) => value)).toEqual(['low', 'typical', 'high']);
    [-1.28155, 0, 1.28155].forEach((u, i) =>
      expect(curve[i].chances[1].estimate).toBeCloseTo(1 / (1 + Math.exp(-alpha[1]! - u * seriesSd!.estimate!)), 4),
    );
  });
});

describe('what is offered can be fitted', () => {
  test('an order, in short days of people who differ', () => {
    const next = seededUniform(9);
    const paths = range(40).map((s) =>
      range(200).map((t) => (t % 5 === 4 ? NaN : next() < 0.5 ? 1 + (s % 3) : 1 + Math.floor(3 * next()))),
    );
    const { clearLags, suggestedOrder } = engine.kappa(panel(paths));
    expect([clearLags > 3, suggestedOrder]).toEqual([true, 2]);
  });

  test.each(range(12))('a spline (%i)', (seed) => {
    const next = seededUniform(seed + 1);
    const data = panel(trial(seed + 1, { patients: 20 }));
    const withX = { ...data, covariates: { x: data.y.map(() => Math.floor((2 + seed) * next() ** (1 + (seed % 4)))) } };
    const offered = engine.describe(withX, { covariates: ['x'] }).knotCounts.x;
    for (const knots of [3, 4, 5]) {
      const fitting = () => engine.fit(withX, { splines: { x: knots } });
      if (offered.includes(knots)) expect(fitting().dropped).toEqual([]);
      else if (new Set(withX.covariates.x).size >= knots) expect(fitting).toThrow(/cannot have/);
    }
  });

  test('Check’s advice, which ends at a season and never repeats itself', () => {
    const next = seededUniform(10);
    const y = range(3000).map((t) => (next() < 0.5 + 0.15 * Math.sin((2 * Math.PI * t) / 12) ? 2 : 1));
    const data = { levels: ['no', 'yes'], y, unit: { name: 'hour', perStep: 2 } };
    const labels: string[] = [];
    for (let model = {}; labels.length < 8;) {
      const { suggestion } = engine.check(data, { ...model, replicates: 39, seasons: [12] });
      labels.push(suggestion!.label);
      if (suggestion!.season) break;
      model = { ...model, ...suggestion!.change };
    }
    expect([labels.at(-1), new Set(labels).size]).toEqual(['Add a season of 24 hours', labels.length]);
  });
});
