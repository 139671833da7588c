import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { CSV, expectFit, openDialog } from './hosting';
import {
  chartRows,
  expect,
  expectAccessible,
  numberIn,
  openPage,
  openReading,
  section,
  settled,
  showView,
  stat,
  tableRows,
  test,
  upload,
} from './support';

const RAINFALL = readFileSync('public/examples/rainfall.csv', 'utf8');
const tour = (page) => page.getByRole('navigation', { name: 'A path through the example' });

async function go(page, name: string) {
  await tour(page).getByRole('button', { name }).click();
  await settled(page);
  return tour(page).getByRole('status');
}

test('the path leads to a model that Check does not reject, and says what the views show', async ({ page }) => {
  test.slow();
  const overallP = async () => (await tableRows(page.locator('[data-table="check-tests"]')))[0][1];
  await openPage(page);
  const firstBic = await numberIn(stat(page, 'BIC'));

  await expect(await go(page, 'Check it')).toContainText(`Check rejects it (p = ${await overallP()})`);
  const better = await (await go(page, 'Let the cities differ')).innerText();
  await expect(section(page, 'verdict')).toContainText('Not rejected');
  expect(better).toContain(`finds no misfit (p = ${await overallP()})`);

  const forecast = await go(page, 'Forecast with both');
  const said = (await forecast.innerText()).match(/“dry” day a chance of (\d+)%, where the paper’s gives (\d+)%/)!;
  for (const [i, chart] of ['forecast', 'second-forecast'].entries()) {
    // The sentence rounds to a percent, and the table to a tenth of one.
    const percent = 100 * Number((await chartRows(page, chart))[0][2]);
    expect(Math.abs(Number(said[i + 1]) - percent)).toBeLessThan(0.55);
  }
  for (const [future, verdict] of [
    ['Held at the last value', 'may be chance'],
    ['Known', 'is more than chance'],
  ]) {
    await page.getByRole('radio', { name: future }).check();
    await settled(page);
    const [own, theirs] = (await tableRows(page.locator('[data-table="backtest"]'))).map((row) => Number(row[1]));
    await expect(forecast).toContainText(`errs ${Math.round(100 * (1 - own / theirs))}% less, which ${verdict}`);
  }
  await expect(section(page, 'backtest').locator('.lead')).toContainText(/the current model/i);
  await expect(page.locator('[data-chart="second-forecast"]')).toContainText(
    'by AR-OSM(1) with max_temp_c and wind_ms',
  );
  const chart = (await page.locator('[data-chart="forecast"] canvas').boundingBox())!;
  const numbers = (await page.locator('[data-chart="forecast"] table').boundingBox())!;
  expect(numbers.y).toBeGreaterThanOrEqual(chart.y + chart.height);
  await expect(page.locator('[data-table="future-covariates"] tbody th')).toHaveText(['max_temp_c', 'wind_ms']);
  await expect(section(page, 'forecast')).toContainText('the future of “max_temp_c” and “wind_ms” is not given');
  await expectAccessible(page);

  await showView(page, 'Fit');
  expect(better).toContain(`BIC falls by ${Math.round(firstBic - (await numberIn(stat(page, 'BIC'))))},`);
  await expect(tour(page).getByRole('status')).toHaveCount(0);

  // The rest of the page must not talk the reader out of that model.
  await showView(page, 'Compare');
  await expect(page.locator('[data-table="models"] tbody tr').first()).toHaveClass('marked');
  await expect(section(page, 'ranking').locator('.lead')).toContainText('the current model has the lowest BIC');
});

test('once dismissed, it stays away', async ({ page }) => {
  await openPage(page);
  await tour(page).getByRole('button', { name: 'Dismiss' }).press('Enter');
  await expect(tour(page)).toHaveCount(0);
  await expect(page.locator('main')).toBeFocused();
  await page.reload();
  await expect(stat(page, 'BIC')).toBeVisible();
  await expect(tour(page)).toHaveCount(0);
});

test('it starts again from the header, which also leads to the lessons', async ({ page }) => {
  await openPage(page);
  await tour(page).getByRole('button', { name: 'Dismiss' }).click();
  await upload(page, { name: 'mine.csv', content: CSV });
  const dialog = await openDialog(page, 'Tour and lessons');
  await expect(dialog.getByRole('link')).toHaveCount(3);
  await expectAccessible(page);
  for (const link of await dialog.getByRole('link').all()) {
    const lesson = await page.request.get((await link.getAttribute('href'))!);
    expect(await lesson.text()).toContain(`<h1>${await link.innerText()}</h1>`);
  }
  await dialog.getByRole('button', { name: 'Start the tour' }).click();
  await expect(tour(page).getByRole('button', { name: 'Check it' })).toBeVisible();
  await page
    .getByRole('button', { name: /mine\.csv/ })
    .first()
    .click();
  await expectFit(page);
});

test('it is not shown over other data, another reading, or in a figure', async ({ page }) => {
  await openPage(page);
  await expect(tour(page)).toBeVisible();
  await openReading(page);
  await page.getByRole('button', { name: 'Reverse' }).click();
  await expect(tour(page)).toHaveCount(0);

  // A file of the user's, with the example's name and length.
  await upload(page, { name: 'rainfall.csv', content: RAINFALL.replace('heavy', 'light') });
  await expect(page.locator('.data-source strong')).toHaveText('rainfall.csv');
  await expect(tour(page)).toHaveCount(0);

  const series = { response: 'rain', levels: ['dry', 'light', 'moderate', 'heavy'], time: 'date', series: 'city' };
  const analysis = {
    format: 'arosm-analysis',
    version: 1,
    settings: { series },
    data: { name: 'rainfall.csv', text: RAINFALL },
  };
  await page.goto(`./embed.html?controls=#analysis=${gzipSync(JSON.stringify(analysis)).toString('base64url')}`);
  await expect(stat(page, 'BIC')).toBeVisible();
  await expect(tour(page)).toHaveCount(0);
});
