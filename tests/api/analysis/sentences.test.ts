import { beforeAll, describe, expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { backtestSentence } from '../../../web/analysis/results/backtest';
import { chainSentence, longRunTable } from '../../../web/analysis/results/chain';
import {
  compareSentence,
  compareTable,
  orderSearchSentence,
  rivalSentence,
} from '../../../web/analysis/results/compare';
import { describeSentence, rowsTable } from '../../../web/analysis/results/describe';
import { coefficientsTable, fitSentence } from '../../../web/analysis/results/fit';
import { forecastSentence, forecastTable } from '../../../web/analysis/results/forecast';
import { kappaSentence } from '../../../web/analysis/results/kappa';
import { distancesTable } from '../../../web/analysis/results/scores';
import { sectionsOf } from '../../../web/analysis/results/sections';
import { runChain, runDescribe, runFit } from '../../../web/analysis/run';
import { runKappa } from '../../../web/analysis/run-check';
import { runCompare, runOrderSearch } from '../../../web/analysis/run-compare';
import { runBacktest, runForecast } from '../../../web/analysis/run-forecast';
import { runAll } from '../../../web/analysis/run-all';
import { formatRows } from '../../../web/analysis/table';
import { SLEEP_SERIES } from '../../fixtures/sleep';
import { hasSharedData, open, openShared, openSleep } from './support';

let engine;
beforeAll(async () => {
  engine = await createEngine();
});
const resultOf = (runner, { dataset, settings }) => runner(engine, dataset, settings);
const openColumn = (values, chosen) => open(['y', ...values].join('\n'), chosen);

test('a description counts what is there and what is not', async () => {
  const opened = await openColumn(['b', 'a', 'NA', 'b'], { series: { levels: ['a', 'b', 'c'] } });
  expect(describeSentence(resultOf(runDescribe, opened))).toBe(
    '3 observations of 3 levels, with 1 missing value. “b” is the most common (67%). “c” never occurs.',
  );
});

test('a series that alternates is said to swing', async () => {
  const opened = await openColumn(Array.from({ length: 40 }, (_, t) => 1 + (t % 2)));
  expect(kappaSentence(resultOf(runKappa, opened))).toMatch(/^The series tends to swing away.*κ\(1\) = −1\.000/);
});

test('a level that is hardly ever left is said to be so, without an astronomical stay', () => {
  // From "b" the odds of staying are exp(2 beta - 20), so a stay lasts 1 + exp(2 beta - 20) steps.
  const sentence = (beta) =>
    chainSentence({ ...engine.chain({ alpha: [0, -20], phi: [0, 1], beta: [beta] }), levels: ['a', 'b'] });
  expect(sentence(15)).toContain('Stays are longest at “b”: 22027.5 steps');
  for (const beta of [30, 1000]) expect(sentence(beta)).toContain('Once at “b”, it practically never leaves.');
});

test('the direction of each effect follows the truth', async () => {
  const covariates = [
    { name: 'up', gamma: 2 },
    { name: 'down', gamma: -2 },
  ];
  const parameters = { alpha: [0, 1.5, 2], phi: [0, 0.8, 1], beta: [-1.5], covariates };
  const { y, covariates: drawn } = engine.simulate(parameters, { length: 3000 });
  const csv = ['y,up,down', ...y.map((rank, t) => [rank, drawn.up[t], drawn.down[t]])].join('\n');
  for (const family of ['stereotype', 'adjacent', 'cumulative']) {
    const opened = await open(csv, { series: { response: 'y' }, model: { family, covariates: ['up', 'down'] } });
    expect(fitSentence(resultOf(runFit, opened))).toMatch(
      /the lower the next tends to be\..*up goes with higher levels; down goes with lower levels\.$/,
    );
  }
});

test('a failed fit shows no numbers', async () => {
  const fit = resultOf(runFit, await openColumn([1, 2, 3, 2, 2, 1, 3, 3, 1, 2, 1, 1, 3]));
  const [{ text, tables }] = sectionsOf({ fit: { ...fit, status: 'failed', message: 'Why.', remedy: 'What to do.' } });
  expect([text, tables]).toEqual([['AR-OSM(1) could not be fitted.', 'Why. What to do.'], []]);
});

test('a fit with nothing to estimate says so', async () => {
  const fit = resultOf(runFit, await openColumn([1, 2, 2, 'NA', 3]));
  expect(fitSentence(fit)).toBe('These data are too few, or too alike, to estimate AR-OSM(1).');
});

test.each([
  ['a very short series', [1, 2, 1, 3, 2], {}],
  ['a cycle', Array.from({ length: 60 }, (_, t) => 1 + (t % 3)), {}],
  ['an absorbing level', [...Array(20).fill([1, 2]).flat(), ...Array(20).fill(3)], {}],
  ['order 0', Array.from({ length: 60 }, (_, t) => 1 + ((t * t + (t >> 2)) % 3)), { order: 0 }],
])('%s is put into words without a hole', async (_, values, model) => {
  const { dataset, settings } = await openColumn(values, {
    model,
    check: { replicates: 19 },
    compare: { maxOrder: 2, searchFrom: model },
  });
  const sections = sectionsOf(runAll(engine, dataset, settings));
  expect(sections).toHaveLength(13);
  const words = sections.flatMap(({ text, notices, tables }) => [
    text,
    notices.map((notice) => notice.text),
    tables.map((table) => [table.title, table.note ?? '', formatRows(table)]),
  ]);
  expect(JSON.stringify(words)).not.toMatch(/NaN|(?<!κ is )undefined|null|Infinity|“–”/);
  for (const { text } of sections) expect(text[0]).toMatch(/^[^–]+\.$/);
});

describe('on the paper’s transition counts', () => {
  test('the rivals that beat the AR-OSM are named, and so is the AR-OSM that beats them', async () => {
    const result = resultOf(runCompare, await openSleep());
    expect(compareSentence(result)).toMatch(/AR-OSM\(1\) with persistence has the lowest BIC \(39[78]\.\d\)/);
    expect(rivalSentence(result)).toMatch(/Saturated chain.*Proportional odds.*persistence does better still/);
    expect(rivalSentence(result)).not.toContain('Multinomial');
    expect(compareTable(result).rows[0][0]).toBe('AR-OSM(1) with persistence');
    expect(rivalSentence(resultOf(runCompare, await openSleep({ model: { persistence: true } })))).toBeNull();
  });

  test('scores behind an unclear slope are not interpreted', async () => {
    const fit = resultOf(runFit, await openSleep({ model: { persistence: true } }));
    expect(fitSentence(fit)).toMatch(/^The data cannot place the levels, since lag 1 has no clear effect/);
  });

  test('a clear memory is a slope that places the scores', async () => {
    const engine = await createEngine();
    const truth = { alpha: [0, -2, -5], phi: [0, 0.6, 1], beta: [0], mu: 2.5, halfLife: 3 };
    const { y } = engine.simulate(truth, { length: 800 });
    const opened = await open(new TextEncoder().encode(['y', ...y].join('\n')), { model: { memory: true } });
    const fit = resultOf(runFit, opened);
    expect(fit.coefficients.find(({ kind }) => kind === 'lag').p).toBeGreaterThan(0.05);
    expect(fitSentence(fit)).toMatch(/^(Equally spaced levels fit|The levels are not equally spaced)/);
  });

  test('a tie is shown as one', async () => {
    const fit = resultOf(runFit, await openSleep({ model: { ties: [2] } }));
    expect(fit.rulers[0].equalP).toBeNull();
    expect(distancesTable(fit).rows[1].slice(0, 3)).toEqual(['quiet to indeterminate', 0, 'tied']);
  });

  test('a backtest says so when a baseline wins', async () => {
    const sleep = await openSleep({ model: { order: 0 }, backtest: { horizon: 1 } });
    expect(backtestSentence(resultOf(runBacktest, sleep))).toMatch(/^Simply using the last level beats/);
  });

  test('a backtest names a winner only beyond the interval, and says what the winner was told', async () => {
    const parameters = { alpha: [0, 0, 0], phi: [0, 0.5, 1], beta: [0], covariates: [{ name: 'x', gamma: 3 }] };
    const { y, covariates } = engine.simulate(parameters, { length: 400, seed: 3 });
    const text = ['y,x', ...y.map((rank, t) => `${rank},${covariates.x[t]}`)].join('\n');
    const said = async (models, future = 'known') => {
      const chosen = {
        series: { response: 'y', time: null, series: null },
        model: models[0],
        backtest: { models, future, refits: 2 },
      };
      return backtestSentence(resultOf(runBacktest, await open(text, chosen)));
    };
    const withX = { covariates: ['x'] };
    expect(await said([{}])).toMatch(/^The backtest cannot tell AR-OSM\(1\) from simply using the marginal/);
    expect(await said([withX, {}])).toMatch(
      /beats both baselines, when told the covariates’ real future.*beats every other model/,
    );
    expect(await said([withX], 'held')).toMatch(/^Simply using the marginal frequencies beats/);
    expect(await said([withX, { ...withX, family: 'adjacent' }])).toContain('no model is clearly the best');
  });
});

describe('the spacing of the levels', () => {
  const sentenceOf = async (parameters, length) => {
    const { y } = engine.simulate(parameters, { length, seed: 3 });
    return fitSentence(resultOf(runFit, await openColumn(y)));
  };

  test('is not ranked where nothing has an effect', async () => {
    const sentence = await sentenceOf({ alpha: [0, 0, 0, 0, 0], phi: [0, 0.25, 0.5, 0.75, 1], beta: [0] }, 1000);
    expect(sentence).toMatch(/^The data cannot place the levels, since lag 1 has no clear effect \(p = [.\d]+\)\.$/);
  });

  test('leads with the test of equal steps', async () => {
    const equal = await sentenceOf({ alpha: [0, -2, -4], phi: [0, 0.5, 1], beta: [2] }, 1000);
    expect(equal).toMatch(/^Equally spaced levels fit these data \(p = /);
    expect(equal).not.toContain('apart');
    const unequal = await sentenceOf({ alpha: [0, -3.2, -4], phi: [0, 0.8, 1], beta: [2] }, 1000);
    expect(unequal).toMatch(/^The levels are not equally spaced \(p < 0\.001\)\. “1” and “2” are furthest apart/);
  });
});

describe.skipIf(!hasSharedData)('on real data', () => {
  test('the Alofi rainfall has no distance that stands out', async () => {
    const alofi = await openShared('tidy/alofi_rain.csv', { response: 'rain_mm', levels: ['0', '1-5', '6+'] });
    const fit = resultOf(runFit, alofi);
    const { lower, upper } = fit.rulers[0].scores[1];
    expect(fitSentence(fit)).toMatch(/^Equally spaced levels fit/);
    expect(fitSentence(fit)).toContain(`from ${lower.toFixed(2)} to ${upper.toFixed(2)}.`);
  });

  test('the sleep data read as in the paper', async () => {
    const sleep = await openShared('tidy/sleep.csv', SLEEP_SERIES, {
      fit: { errors: 'model' },
      forecast: { holdout: 10 },
      compare: { maxOrder: 3 },
    });
    expect(kappaSentence(resultOf(runKappa, sleep))).toMatch(/strongly.*κ\(1\) = 0\.956.*suggests order 1\.$/);
    expect(fitSentence(runFit(engine, sleep.dataset, sleep.settings, { profile: true }))).toMatch(
      /^The levels are not equally spaced \(p < 0\.001\)\. “awake” and “quiet” are furthest apart: 0\.461 .* 0\.333/,
    );
    const chain = resultOf(runChain, sleep);
    expect(chainSentence(chain)).toMatch(/most often at “quiet”.*longest at “awake”/);
    expect(longRunTable(chain).note).toMatch(/irreducible and aperiodic/);
    expect(orderSearchSentence(resultOf(runOrderSearch, sleep))).toMatch(/both choose order 1\.$/);
    const [forecast] = resultOf(runForecast, sleep);
    expect(forecastSentence(forecast)).toMatch(/next level is “awake” \(95%\).*still “awake” \(6[45]%\).*10 of 10/);
    expect(forecastTable(forecast).rows[0]).toMatchObject({ 0: 1, 1: '1015', 6: 'awake', 7: 'awake' });
  });
});

test('an estimate that diverges is no number, and every row is accounted for', async () => {
  // The index settles the level. Some days are absent, and some lack the index.
  const levels = Array.from({ length: 200 }, (_, day) => ((day * day) % 11) % 3);
  const rows = levels.map((level, day) => [day, level, day % 13 ? level + (day % 7) / 10 : '']);
  const csv = ['day,level,aqi', ...rows.filter((_, day) => day % 17)].join('\n');
  const opened = await open(csv, { series: { response: 'level', time: 'day' }, model: { covariates: ['aqi'] } });
  const fit = resultOf(runFit, opened);
  expect(coefficientsTable(fit).rows.at(-1)).toEqual(['aqi', '+∞', null, null, null, null]);
  const [read, ...fates] = rowsTable(opened.dataset.summary.tally, fit.rows).rows.map(([, count]) => count);
  expect(fates.reduce((sum, count) => sum + count)).toBe(read);
});
