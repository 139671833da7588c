import { readFileSync } from 'node:fs';
import {
  chartRows,
  expect,
  expectAccessible,
  expectNoOverflow,
  openAnalysis,
  openEmpty,
  openPage,
  section,
  settled,
  showView,
  tableRows,
  test,
  unfold,
} from './support';
import { openSleep, randomWalk } from './support/samples';

const numbers = (rows: string[][], column: number) => rows.map((row) => Number(row[column]));
const table = (page, id: string) => tableRows(page.locator(`[data-table="${id}"]`).last());
const field = (page, label: string) => page.locator('main').getByLabel(label, { exact: true });

async function enter(page, label: string, value: string) {
  await field(page, label).fill(value);
  await settled(page);
}

async function openRainfall(page, settings: object = {}) {
  await openEmpty(page);
  await openAnalysis(page, readFileSync('public/examples/rainfall.csv', 'utf8'), { view: 'forecast', ...settings });
}

/** Counted by hand: “low” is left once in four steps, and “high” once in two. It ends on “low”. */
const CYCLE = Array.from({ length: 40 }, () => ['low', 'low', 'low', 'high', 'high', 'low']).flat();
const CYCLE_SETTINGS = { view: 'forecast', series: { response: 'y', levels: ['low', 'high'] } };

async function openCycle(page, forecast: object = {}, ending = ['low']) {
  await openEmpty(page);
  const rows = [...CYCLE, ...ending].map(
    (level, t) => `${new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10)},${level}`,
  );
  await openAnalysis(page, ['date,y', ...rows].join('\n'), { ...CYCLE_SETTINGS, forecast });
}

test('gives the paper’s table for Model 3, with Model 5 beside it', async ({ page }) => {
  await openSleep(page, { view: 'forecast' });
  await enter(page, 'Steps held out', '10');
  await expect(section(page, 'forecast')).toContainText('the likeliest next level is “awake” (95%)');
  const exact = numbers(await table(page, 'forecast-exact'), 2);
  expect(exact).toEqual([0.95, 0.904, 0.861, 0.822, 0.787, 0.754, 0.723, 0.695, 0.669, 0.645]);
  const simulated = await table(page, 'forecast');
  simulated.forEach((row, step) => {
    const error = Math.sqrt((exact[step] * (1 - exact[step])) / 1000);
    expect(Math.abs(Number(row[2]) - exact[step])).toBeLessThan(4 * error);
    expect(row.slice(6)).toEqual(['awake', 'awake']);
  });

  expect((await table(page, 'forecast-steps')).map((row) => row[2])).toEqual(
    simulated.map((row, step) => `${exact[step].toFixed(3)} (${row[2]})`),
  );

  await enter(page, 'Seed', '2');
  expect(await table(page, 'forecast')).not.toEqual(simulated);
  expect(numbers(await table(page, 'forecast-exact'), 2)).toEqual(exact);

  await openSleep(page, { view: 'forecast', forecast: { holdout: 10, secondModel: { scores: [0, 0.33, 0.66, 1] } } });
  const second = numbers(await chartRows(page, 'second-forecast'), 2);
  expect([second[0], second[9]]).toEqual([0.896, 0.481]);
});

test('answers the path questions of a chain that can be worked by hand, on its dates', async ({ page }) => {
  await openCycle(page, { horizon: 4, paths: 200_000 });
  const exact = await chartRows(page, 'forecast');
  expect(exact[0]).toEqual(['1', '2020-08-29', '0.750', '0.250']);
  expect(exact[2]).toEqual(['3', '2020-08-31', '0.672', '0.328']);
  await expect(section(page, 'forecast')).not.toContainText('gap');

  await expect(section(page, 'reach')).toContainText('The chance of reaching “high” within 4 days is 68%');
  numbers(await chartRows(page, 'reach'), 3).forEach((share, h) => expect(share).toBeCloseTo(1 - 0.75 ** (h + 1), 2));
  const changes = numbers(await chartRows(page, 'first-change'), 2);
  [0.25, 0.1875, 0.1406, 0.1055, 0.3164].forEach((share, h) => expect(changes[h]).toBeCloseTo(share, 2));
  await expect(section(page, 'first-change')).toContainText('leave “low” within 3 days');

  // Only four steps at “high” avoid “low”: 1 − 0.25 × 0.5³.
  await field(page, 'or lower').check();
  await expect(section(page, 'reach')).toContainText('The chance of reaching “low” again within 4 days is 97%');
});

test('says so where the series ends in a gap', async ({ page }) => {
  await openCycle(page, {}, ['low', '', '', '']);
  await expect(section(page, 'forecast')).toContainText(/ends in a gap.*\b3 days/);
  expect((await chartRows(page, 'forecast'))[0][1]).toBe('2020-08-29');
});

test('backtests the chosen models against both baselines', async ({ page }) => {
  await openCycle(page);
  await unfold(page, 'Each score, by horizon');
  await section(page, 'backtest').getByRole('radio', { name: 'Hit rate' }).check();
  const [model, last, marginal] = await chartRows(page, 'backtest-hit-rate');
  expect([model[0], last[0], marginal[0]]).toEqual(['AR-OSM(1)', 'Last level', 'Marginal frequencies']);
  // Of every six steps, four repeat the last level, and four are “low”.
  for (const row of [last, marginal]) expect(Math.abs(parseFloat(row[1]) - 66.7)).toBeLessThan(1);

  await page.getByText('Models and design of the backtest').click();
  await section(page, 'backtest').getByLabel('Saturated chain (1)').check();
  await enter(page, 'Longest horizon (days)', '2');
  const rows = await chartRows(page, 'backtest-hit-rate');
  expect(rows.map((row) => [row[0], row.length])).toContainEqual(['Saturated chain (1)', 3]);
});

test('the backtest of short series claims no horizon that it could not score', async ({ page }) => {
  const rows = CYCLE.map((level, i) => `${Math.floor(i / 5)},${i % 5},${level}`);
  await openEmpty(page);
  const series = { ...CYCLE_SETTINGS.series, series: 'id', time: 'week' };
  await openAnalysis(page, ['id,week,y', ...rows].join('\n'), { view: 'forecast', series });
  const scored = (await chartRows(page, 'backtest-differences')).filter((row) => row[2] !== 'all' && row[3] !== '–');
  expect(scored.map((row) => row[2])).toEqual(['1', '2']);
  await expect(section(page, 'backtest')).toContainText('up to 2 weeks ahead');
});

test('a new analysis holds the covariates in its backtest, and a saved one keeps knowing them', async ({ page }) => {
  const backtest = section(page, 'backtest');
  await openPage(page);
  await showView(page, 'Forecast');
  await expect(backtest.getByRole('radio', { name: 'Held at the last value' })).toBeChecked();
  const text = readFileSync('public/examples/rainfall.csv', 'utf8');
  await openAnalysis(page, text, { view: 'forecast', model: { covariates: ['wind_ms'] }, backtest: { refits: 2 } });
  await expect(backtest.locator('.lead')).toContainText('when told the covariates’ real future');
  const [[, known]] = await table(page, 'backtest');
  await backtest.getByRole('radio', { name: 'Held at the last value' }).check();
  await expect(backtest).not.toContainText('real future');
  expect(Number((await table(page, 'backtest'))[0][1])).toBeGreaterThan(Number(known));
});

test('forecasts any one series, with covariates from the file or from the user', async ({ page }) => {
  await openRainfall(page, { model: { covariates: ['wind_ms'] } });
  await expect(page.getByText('the last value is held')).toHaveText([/future of “wind_ms” is not given/]);
  const held = await table(page, 'forecast-exact');
  expect(held[0][1]).toBe('2016-01-01');

  await enter(page, 'wind_ms at step 3', '9');
  await expect(field(page, 'wind_ms at step 3')).toBeFocused();
  const windy = await table(page, 'forecast-exact');
  expect(windy.slice(0, 2)).toEqual(held.slice(0, 2));
  expect(Number(windy[2][2])).toBeLessThan(Number(held[2][2]));
  await enter(page, 'Days ahead', '2');
  expect(await table(page, 'forecast-exact')).toEqual(held.slice(0, 2));
  await enter(page, 'Days ahead', '');
  await page.getByRole('button', { name: 'Clear my values' }).click();
  await settled(page);
  expect(await table(page, 'forecast-exact')).toEqual(held);

  await field(page, 'Series').selectOption({ label: 'New York' });
  await enter(page, 'Days held out', '1');
  await expect(page.locator('[data-chart="forecast"]')).toContainText('New York: forecast');
  const [, date, rain, , wind] = readFileSync('public/examples/rainfall.csv', 'utf8')
    .trim()
    .split('\n')
    .at(-1)!
    .split(',');
  const [row] = await table(page, 'forecast');
  expect([row[1], row.at(-1)]).toEqual([date, rain]);
  await expect(field(page, 'wind_ms at step 1')).toHaveAttribute('placeholder', String(Number(wind)));
});

test('a covariate that the series lacks can be given', async ({ page }) => {
  const rows = ['a', 'b'].flatMap((id) => CYCLE.map((level, t) => `${id},${level},${id === 'a' ? '' : (t * 7) % 11}`));
  await openPage(page);
  const series = { ...CYCLE_SETTINGS.series, series: 'id', time: null };
  await openAnalysis(page, ['id,y,x', ...rows].join('\n'), { view: 'forecast', series, model: { covariates: ['x'] } });
  await expect(section(page, 'forecast').getByRole('alert')).toContainText('Give its future values');
  await enter(page, 'x at step 1', '4');
  await expect(page.locator('[data-chart="forecast"] canvas')).toBeVisible();
});

test('adds paths, uncertainty and a second model by keyboard', async ({ page }) => {
  await openRainfall(page);
  const picture = () => page.locator('[data-chart="forecast"] canvas').evaluate((canvas) => canvas.toDataURL());
  const plain = await picture();
  await field(page, 'Seed').focus();
  for (const expected of ['Thin lines are simulated paths', '95% range over refits', 'AR-OSM(1) with persistence']) {
    await page.keyboard.press('Tab');
    await page.keyboard.press('Space');
    await expect(section(page, 'forecast')).toContainText(expected);
    await settled(page);
    expect(await picture()).not.toBe(plain);
  }
  await page.getByText('Monte Carlo errors and 95% ranges').click();
  const [[, , lower, upper]] = await table(page, 'forecast-range');
  const [[, , exact]] = await table(page, 'forecast-exact');
  expect([Number(lower) < Number(exact), Number(exact) < Number(upper)]).toEqual([true, true]);
  expect(await table(page, 'backtest')).toHaveLength(4);
});

test('a hold-out that leaves nothing is refused beside its field, and can be taken back', async ({ page }) => {
  await openCycle(page);
  await enter(page, 'Days held out', '900');
  await expect(section(page, 'forecast').getByRole('alert')).toContainText(/hold-out/i);
  await enter(page, 'Days held out', '0');
  await expect(page.locator('[data-chart="forecast"] canvas')).toBeVisible();
});

test('a long forecast shows progress and can be cancelled', async ({ page }) => {
  await openRainfall(page, { forecast: { horizon: 1000 } });
  await field(page, 'Paths').fill('1000000');
  const forecast = section(page, 'forecast');
  await expect(forecast.getByRole('progressbar')).toBeVisible();
  await forecast.getByRole('button', { name: 'Cancel' }).click();
  await expect(forecast).toContainText('Forecasting was cancelled');
  await enter(page, 'Paths', '100');
  await expect(page.locator('[data-chart="forecast"] canvas')).toBeVisible();
});

test('a level that training had not seen leaves the backtest standing, and is explained', async ({ page }) => {
  await openEmpty(page);
  const levels = ['low', 'high', 'extreme'];
  const text = ['y', ...CYCLE, ...CYCLE.slice(0, 60).map((level, t) => (t % 20 === 3 ? 'extreme' : level))].join('\n');
  await openAnalysis(page, text, { view: 'forecast', series: { response: 'y', levels } });
  await expect(section(page, 'backtest')).toContainText('at a level not seen in training');
  const [model, , marginal] = await table(page, 'backtest');
  // The model's ranked probability score, and the log score of a baseline that gives an unseen level chance 0.
  for (const score of [model[1], marginal[2]]) expect(score).toMatch(/^\d\.\d{3}$/);
});

for (const [width, colorScheme, count] of [
  [360, 'dark', 23],
  [1440, 'light', 3],
] as const) {
  test(`is accessible at ${width} px, ${colorScheme}, with ${count} long labels`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    const { text, series } = randomWalk(
      Array.from({ length: count }, (_, k) => `A rather long label, number ${k + 1}`),
      800,
    );
    await openEmpty(page);
    await openAnalysis(page, text, {
      series,
      model: { covariates: ['x'] },
      view: 'forecast',
      backtest: { refits: 1, origins: 50 },
      forecast: { holdout: 3, secondModel: { family: 'cumulative' } },
    });
    await page.getByText('Models and design of the backtest').click();
    await unfold(page, 'Each score, by horizon');
    const drawn = () =>
      page.locator('[data-chart]:has(canvas)').evaluateAll((figures) => figures.map(({ dataset }) => dataset.chart));
    await expect
      .poll(drawn)
      .toEqual([
        'forecast',
        'second-forecast',
        'reach',
        'first-change',
        'backtest-differences',
        'backtest-ranked-probability-score',
      ]);
    await expectNoOverflow(page);
    await expectAccessible(page);
  });
}

test('with many levels, the table shows the likely ones and its download has them all', async ({ page }) => {
  // Ratings that climb with setbacks to the top one, and of which 2 never occurs.
  const ratings = [1, ...Array.from({ length: 20 }, (_, k) => k + 3)];
  const climb = ratings.flatMap((rating, k) => [rating, rating, ratings[k - 1] ?? rating, rating, rating]);
  await openEmpty(page);
  const text = ['rating', ...climb].join('\n');
  await openAnalysis(page, text, { view: 'forecast', series: { response: 'rating', levels: ratings.map(String) } });
  const headings = page.locator('[data-table="forecast-steps"]').getByRole('columnheader');
  await expect(headings.nth(-2)).toHaveText('22');
  await expect(headings.nth(-2)).toBeVisible();
  expect(await headings.allTextContents()).not.toContain('3');
  await unfold(page, 'Each table by itself');
  const download = page.waitForEvent('download');
  await page
    .getByRole('button', { name: /^CSV of .*exact probabilities/ })
    .last()
    .click();
  expect(readFileSync(await (await download).path(), 'utf8')).toContain('Step,Time,1,3,4,5,');
});
