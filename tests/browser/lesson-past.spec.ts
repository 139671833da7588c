// What "How long does the past matter?" says must be true of the figure beside it.
import { readFileSync } from 'node:fs';
import { STRICT_POLICY, test } from './hosting';
import { expectSays, resultsAfter, resultsOf, shown } from './lesson-support';
import { expect } from './support';

const two = (value: number) => value.toFixed(2);
const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;

test.beforeEach(async ({ page, host }) => {
  const { site } = await host({ headers: { 'Content-Security-Policy': STRICT_POLICY } });
  await page.goto(`${site}lesson/past/`);
});

test('the echo of simulated sleep', async ({ page }) => {
  const { kappa, partial, lower, upper, suggestedOrder } = (await resultsOf(page, 'echo')).kappa;
  const steps = readFileSync('public/examples/infant-sleep-simulated.csv', 'utf8').trim().split('\n').length - 1;
  await expectSays(
    page,
    `These ${steps.toLocaleString('en')} steps`,
    `κ is ${two(kappa[0])} at lag 1, and still ${two(kappa[9])} at lag 10`,
    `${two(kappa[1])} at lag 2 is about ${two(kappa[0])} × ${two(kappa[0])}`,
    `At lag 2 it is ${two(partial[1])}, inside`,
    `the series has order ${suggestedOrder}.`,
  );
  expect(Math.abs(kappa[1] - kappa[0] ** 2)).toBeLessThan(0.01);
  expect(partial.flatMap((value, h) => (value > upper[h] || value < lower[h] ? h + 1 : []))).toEqual([1, 4]);
});

test('κ of the rain, over days and over a year', async ({ page }) => {
  const { kappa, partial, upper } = (await resultsOf(page, 'rain')).kappa;
  await expectSays(
    page,
    `starts at only ${two(kappa[0])}, so its echo would be down to ${two(kappa[0] ** 3)} by the third day`,
    `But κ is ${two(kappa[2])} there, and stays above the band for all ${kappa.length} lags`,
    `stands out up to lag ${partial.findIndex((value, h) => value <= upper[h])}.`,
  );
  expect(kappa.filter((value, h) => value <= upper[h])).toEqual([]);

  const year = (await resultsAfter(page, 'rain', 'max-lag', 400, 'kappa')).kappa.kappa;
  const around = (lag: number) => mean(year.slice(lag - 15, lag + 15));
  expect([around(182) < 0, around(365) > 0]).toEqual([true, true]);
});

test('the orders, the half-life and the ranking', async ({ page }) => {
  const { models, bestAic, bestBic } = (await resultsOf(page, 'orders')).orderSearch;
  const bics = models.slice(1, 8).map(({ bic }) => bic);
  const spread = Math.ceil(Math.max(...bics) - Math.min(...bics));
  expect(bestAic).toBe(bestBic);
  await expectSays(page, `Both choose order ${bestBic}.`, `orders 1 to 7 all lie within ${spread} points`);

  const { halfLife, phi } = (await resultsOf(page, 'fading')).fit;
  const [estimate, lower, upper] = [halfLife.estimate, halfLife.lower, halfLife.upper].map(Math.round);
  await expectSays(page, `It is ${estimate} days, and anything from ${lower} to ${upper} would do`);
  expect(phi[2]).toBe(phi[3]);
  await expect(await shown(page, 'fading')).toContainText('share a score');

  const [first, seventh, memory] = (await resultsOf(page, 'ranking')).compare.models;
  expect(memory.df - first.df).toBe(2);
  await expectSays(
    page,
    `With ${seventh.df - memory.df} parameters fewer than order 7, memory is ${Math.round(seventh.bic - memory.bic)} points`,
  );
});

test('the backtest', async ({ page }) => {
  const { backtest } = await resultsOf(page, 'backtest');
  const [first, memory] = backtest.differences;
  for (const { baselineByHorizon } of [first, memory]) {
    expect(baselineByHorizon.map(({ upper }) => upper < 0)).toEqual([true, false, false, false, false]);
  }
  expect(first.baselineByHorizon[4].estimate).toBeCloseTo(0, 3);
  expect(memory.baselineByHorizon[4].estimate).toBeLessThan(-0.01);
  expect(memory.rival.upper).toBeLessThan(0);
  const [twoCities, twoYears] = [2, 730];
  expect(backtest.origins).toBe(twoCities * twoYears);
  const share = backtest.models[1].overall.rankedProbability / backtest.baselines.marginal.overall.rankedProbability;
  await expectSays(page, `memory’s error is ${Math.round(100 * (1 - share))}% below the baseline’s`);
});

test('the cost of a wrong half-life', async ({ page }) => {
  const best = (await resultsOf(page, 'try')).fit.logLik;
  const cost = async (days: number) =>
    Math.round(best - (await resultsAfter(page, 'try', 'half-life', days, 'fit')).fit.logLik);
  await expectSays(page, `falls by ${await cost(1)}, and then by ${await cost(100)}.`);
});
