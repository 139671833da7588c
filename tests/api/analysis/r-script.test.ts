import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { rScriptOf } from '../../../web/analysis/export/r-analysis';
import { rScript } from '../../../web/analysis/export/r-script';
import { runFit } from '../../../web/analysis/run';
import { madeNames } from '../../../web/data/made';
import { CLINIC_SERIES, clinicCsv, clinicRows } from '../../fixtures/clinic';
import { cohort, COHORT_LEVELS } from '../../fixtures/cohort';
import { TERMS_MODEL, TERMS_SERIES, termsRows } from '../../fixtures/terms';
import { hasR, rscript, startR } from './r';
import { HOSTILE_LABELS, open, openHostile, openSleep } from './support';

const TOLERANCE = 0.005;
const HELD = "VGAM::vglm, scores held at arosm's";
const QUADRATURE = "quadrature at arosm's estimates";
const FREE = 'VGAM::rrvglm, scores free';

const engine = await createEngine();
let session;

/** Runs the script, and expects exactly these methods to reach arosm's log-likelihood on arosm's rows. */
async function expectConfirmed({ dataset, settings }, methods, run = session.source) {
  const fit = runFit(engine, dataset, settings);
  const { status, stdout, stderr } = await run(rScript(dataset, fit));
  expect(status, stderr).toBe(0);
  expect(stderr).not.toMatch(/converge|unidentifiable/i);
  expect(stdout).toContain(`Rows: ${fit.n} here`);
  const found = [...stdout.matchAll(/^Log-likelihood by (.+): (\S+) \(difference/gm)];
  expect(
    found.map(([, method]) => method),
    stdout,
  ).toEqual(methods);
  for (const [line, , logLik] of found) expect(Math.abs(logLik - fit.logLik), line).toBeLessThan(TOLERANCE);
  return stdout;
}

describe.skipIf(!hasR)('the R script', () => {
  beforeAll(() => void (session = startR()));
  afterAll(() => session.stop());

  describe('for bridged gaps', () => {
    const POWERS = "matrix powers at arosm's estimates";
    const ENDS = { absorbing: [3], dated: [3] };
    const csv = (rows) =>
      [
        'patient,years,state,arm,dose',
        ...rows.map(({ patient, visit, years, level }) => [
          patient,
          years.toFixed(4),
          level,
          'abc'[patient % 3],
          (patient * visit) % 7,
        ]),
      ].join('\n');
    const series = { response: 'state', levels: COHORT_LEVELS, series: 'patient', time: 'years' };
    const openCohort = (model, more = {}, rows = cohort(60, 4)) =>
      open(csv(rows), { series: { ...series, ...more }, model: { ...ENDS, ...model } });

    test.each([
      { persistence: true, dated: [] },
      { persistence: true, covariates: ['arm', 'dose'], interactions: [['lag', 'arm']], lags: 'score' },
      { family: 'adjacent', stayByLevel: true, stayCovariates: ['dose'], covariates: ['years'], splines: { years: 3 } },
      { family: 'cumulative', covariates: ['arm'], lags: 'factor' },
      { family: 'multinomial', covariates: ['dose', 'arm'] },
      { persistence: true, scoreKnots: 2 },
    ])('confirms %j by its own matrix powers', async (model) => {
      await expectConfirmed(await openCohort(model), [POWERS]);
    });

    test('lets a season and a trend run on inside the gaps', async () => {
      const made = [{ kind: 'season', period: 10 }, { kind: 'trend' }];
      await expectConfirmed(await openCohort({ persistence: true, covariates: made.flatMap(madeNames) }, { made }), [
        POWERS,
      ]);
    });

    test('takes the matrix of a saturated chain', async () => {
      const opened = await openCohort({ family: 'markov' });
      await expectConfirmed(opened, [POWERS], () => session.source(rScriptOf(engine, opened.dataset, opened.settings)));
    });

    test('integrates over a series effect', async () => {
      await expectConfirmed(
        await openCohort({ family: 'adjacent', persistence: true, random: true }, {}, cohort(15, 2)),
        [QUADRATURE],
      );
    });

    test.each([
      ['bridge', POWERS],
      ['ignore', "its formula at arosm's estimates"],
    ])('renormalises one-way moves, with gaps: %s', async (gaps, method) => {
      const all = cohort(60, 4);
      const hasBeenIll = ({ patient, visit }) =>
        all.some((row) => row.patient === patient && row.visit < visit && row.level === 'ill');
      const rows = all.filter((row) => row.level !== 'well' || !hasBeenIll(row));
      await expectConfirmed(
        await openCohort({ family: 'cumulative', moves: 'up', covariates: ['dose'] }, { gaps }, rows),
        [method],
      );
    });
  });

  test('keeps hostile labels as text', async () => {
    const codes = 'cat("codes", utf8ToInt(paste(level_labels, collapse = "")), "\\n")';
    const output = await expectConfirmed(await openHostile(engine), [HELD, FREE], (script) => rscript(script + codes));
    const expected = [...HOSTILE_LABELS.join('')].map((character) => character.codePointAt(0));
    expect(output).toContain(`codes ${expected.join(' ')}`);
  });

  test.each([
    [{ order: 0 }, 'nnet::multinom'],
    [{ order: 0, family: 'markov' }, 'nnet::multinom'],
    [{ order: 0, family: 'cumulative' }, 'ordinal::clm'],
    [{ order: 2, covariates: ['constant', 'x', 'twice'] }, 'VGAM::vglm'],
  ])('refits %j with two levels, in an R of its own', async (model, method) => {
    const parameters = { alpha: [0, -2], phi: [0, 1], beta: [1.5], covariates: [{ name: 'x', gamma: 1 }] };
    const { y, covariates } = engine.simulate(parameters, { length: 200, seed: 3 });
    const rows = y.map((rank, t) => [rank, 7, covariates.x[t], 2 * covariates.x[t]]);
    const csv = ['y,constant,x,twice', ...rows].join('\n');
    await expectConfirmed(await open(csv, { series: { response: 'y' }, model }), [method], rscript);
  });

  describe.each([
    ['near 1e9', (x) => 1e9 + x],
    ['in billions', (x) => 1e9 * (x + 5)],
    ['in billionths', (x) => 1e-9 * x],
  ])('with a covariate %s', (_size, inUnits) => {
    test.each([
      ['cumulative', 'ordinal::clm'],
      ['adjacent', 'VGAM::vglm'],
      ['stereotype', HELD, FREE],
      ['multinomial', 'nnet::multinom'],
    ])('confirms the %s family', async (family, ...methods) => {
      const parameters = { alpha: [0, -1, -3], phi: [0, 0.6, 1], beta: [1.5], covariates: [{ name: 'x', gamma: 1 }] };
      const { y, covariates } = engine.simulate(parameters, { length: 300, seed: 3 });
      const csv = ['y,x', ...y.map((rank, t) => [rank, inUnits(covariates.x[t])])].join('\n');
      const series = { response: 'y', time: null, series: null };
      const opened = await open(csv, { series, model: { family, covariates: ['x'] } });
      const output = await expectConfirmed(opened, methods);
      if (family === 'multinomial') return;
      const printed = [...output.matchAll(/^Estimate of .+: (\S+)$/gm)].map(([, value]) => Number(value));
      const { coefficients } = runFit(engine, opened.dataset, opened.settings);
      expect(printed).toHaveLength(coefficients.length);
      coefficients.forEach(({ name, estimate }, j) => expect(printed[j] / estimate, name).toBeCloseTo(1, 3));
    });
  });

  describe('on the sleep series', () => {
    test.each([
      [{}, [HELD, FREE]],
      [{ covariates: ['pulse'] }, [HELD, FREE]],
      [{ scores: [0, 0.33, 0.66, 1] }, ['VGAM::vglm']],
      [{ family: 'adjacent', persistence: true }, ['VGAM::vglm']],
      [{ family: 'multinomial', covariates: ['pulse'] }, ['nnet::multinom']],
      [{ family: 'cumulative', order: 2 }, ['ordinal::clm']],
      [{ family: 'markov', order: 2 }, ['relative frequencies']],
    ])('confirms %j', async (model, methods) => {
      await expectConfirmed(await openSleep({ model }), methods);
    });

    test.each([{ persistence: true }, { lags: 'score' }, { ownScores: [['pulse']] }, { scoreKnots: 3 }, { ties: [2] }])(
      'confirms the likelihood of %j, and says what R cannot do',
      async (model) => {
        expect(await expectConfirmed(await openSleep({ model }), [HELD])).toContain('cannot estimate the scores');
      },
    );
  });

  describe('with the terms of the past, on two series with gaps and missing values', () => {
    const rows = termsRows(700)
      .map(([date, sea, x, crew], t) => [t < 400 ? 'a' : 'b', date, t % 41 ? sea : 'NA', t % 53 ? x : 'NA', crew])
      .filter((_, t) => t % 97 > 4);
    const openTerms = (model, rename = []) =>
      open(['ship,date,sea,x,crew', ...rows].join('\n'), {
        series: { ...TERMS_SERIES, series: 'ship', rename, levels: TERMS_SERIES.levels.slice(rename.length) },
        model,
      });

    test.each([
      [{ memory: true }, [HELD, FREE]],
      [{ family: 'cumulative', split: ['x'] }, ['ordinal::clm']],
      [{ family: 'cumulative', memory: true, covariates: ['x'] }, ['ordinal::clm']],
      [{ family: 'multinomial', memory: true, halfLife: 3 }, ['nnet::multinom']],
      [{ family: 'adjacent', order: 2, recurrence: true, jumps: true }, ['VGAM::vglm']],
      [{ lags: 'score', stayByLevel: true, duration: true, stayCovariates: ['x', 'crew'] }, [HELD]],
    ])('confirms %j', async (model, methods) => {
      await expectConfirmed(await openTerms(model), methods);
    });

    test('confirms them all together, estimate by estimate, and says that the half-life is held', async () => {
      const opened = await openTerms(TERMS_MODEL);
      const output = await expectConfirmed(opened, [HELD]);
      expect(output).toContain("The half-life is held at arosm's estimate");
      const { coefficients } = runFit(engine, opened.dataset, opened.settings);
      const inR = { 'lag 1': 'lag1', x: 'x1', 'staying: x': 'staying.x1' };
      const slopes = coefficients.filter(({ kind }) => kind !== 'intercept');
      expect(slopes).toHaveLength(8);
      for (const { name, estimate } of slopes) {
        const [, printed] = output.match(new RegExp(`^Estimate of ${inR[name] ?? name}: (\\S+)$`, 'm'));
        expect(Number(printed), name).toBeCloseTo(estimate, 3);
      }
    });

    test('leaves out a term that the others span', async () => {
      const model = { family: 'adjacent', stayByLevel: true, jumps: true };
      await expectConfirmed(await openTerms(model, [{ from: 'calm', to: 'mild' }]), ['VGAM::vglm']);
    });
  });

  describe('on a clinic whose dead have further rows', () => {
    const rows = clinicRows().flatMap((row) => (row.state === 'dead' ? [row, { ...row, visit: row.visit + 1 }] : row));
    const openClinic = (model) => open(clinicCsv(rows), { series: CLINIC_SERIES, model: { absorbing: [4], ...model } });

    test('confirms splines, interactions and the first value, estimate by estimate', async () => {
      const interactions = [
        ['site', 'lag'],
        ['arm', 'age'],
      ];
      const model = { family: 'cumulative', lags: 'factor', splines: { age: 4 }, interactions, firstValue: true };
      const opened = await openClinic(model);
      const printed = [...(await expectConfirmed(opened, ['ordinal::clm'])).matchAll(/^Estimate of .+: (\S+)$/gm)];
      const { coefficients } = runFit(engine, opened.dataset, opened.settings);
      expect(printed).toHaveLength(coefficients.length);
      coefficients.forEach(({ name, estimate }, j) => expect(Number(printed[j][1]), name).toBeCloseTo(estimate, 3));
    });

    test.each([
      [{ order: 0, family: 'adjacent', firstValue: true }, ['VGAM::vglm']],
      [{ lags: 'score', stayByLevel: true, interactions: [['lag', 'visit']] }, [HELD]],
      [{ ownScores: [['arm', 'age']], interactions: [['arm', 'age']] }, [HELD]],
    ])('confirms %j', async (model, methods) => {
      await expectConfirmed(await openClinic(model), methods);
    });

    test('refits proportional odds with a series effect', async () => {
      const opened = await openClinic({ family: 'cumulative', random: true, covariates: ['arm'] });
      const [, sd] = (await expectConfirmed(opened, ['ordinal::clmm', QUADRATURE])).match(
        /^Estimate of series_sd: (\S+)$/m,
      );
      expect(Number(sd)).toBeGreaterThan(0.5);
      expect(Number(sd)).toBeCloseTo(runFit(engine, opened.dataset, opened.settings).seriesSd.estimate, 2);
    });

    test.each([
      { order: 0 },
      { family: 'adjacent', lags: 'factor', splines: { age: 3 }, memory: true, halfLife: 2, firstValue: true },
      { lags: 'score', interactions: [['lag', 'arm']], ownScores: [['age']], duration: true, stayCovariates: ['age'] },
    ])('integrates the series effect of %j, and says that this is all', async (model) => {
      expect(await expectConfirmed(await openClinic({ ...model, random: true }), [QUADRATURE])).toContain(
        'confirms only',
      );
    });
  });

  describe('on a panel with holes', () => {
    function openPanel(model, levels = ['1', '2', '3']) {
      const parameters = { alpha: [0, -1, -3], phi: [0, 0.6, 1], beta: [1.5], covariates: [{ name: 'x', gamma: 1 }] };
      const { y, covariates } = engine.simulate(parameters, { length: 600, seed: 4 });
      const rows = y.map((rank, t) => {
        const person = Math.floor(t / 100);
        return [`p${person}`, t % 100, rank, t % 13 ? covariates.x[t] : '', person % 2 ? 'exposed' : 'unexposed'];
      });
      const csv = ['person,day,y,x,group', ...rows.filter((_, t) => t % 17)].join('\n');
      return open(csv, { series: { response: 'y', levels, series: 'person', time: 'day' }, model });
    }

    test('confirms a fit across gaps and missing covariates', async () => {
      const model = { family: 'adjacent', order: 2, lags: 'factor', covariates: ['x'] };
      await expectConfirmed(await openPanel(model), ['VGAM::vglm']);
    });

    test('confirms a fit to many series, with a reference category', async () => {
      const model = { family: 'cumulative', covariates: ['x', 'group'], references: { group: 'unexposed' } };
      await expectConfirmed(await openPanel(model), ['ordinal::clm']);
    });

    test('confirms a fit with a level that never occurs', async () => {
      await expectConfirmed(await openPanel({ family: 'adjacent' }, ['1', '2', 'never', '3']), ['VGAM::vglm']);
    });
  });
});
