import type { Page } from '@playwright/test';
import { expect, section, settled, showView, stat, tableRows, test } from './support';
import { openRealSleep, openSleep } from './support/samples';

const [MODEL_1, MODEL_2, MODEL_3] = ['Current model', 'Multinomial', 'Without heartrate'];
const TEXTBOOK = { view: 'compare', fit: { errors: 'model' } };
const PAPER = { ...TEXTBOOK, model: { covariates: ['heartrate'] } };

async function testOf(page: Page, smaller: string, larger: string) {
  await settled(page);
  const rows = await tableRows(page.locator('[data-table="tests"]'));
  return rows.find((row) => row[0] === smaller && row[1] === larger);
}

const pOf = async (page: Page, smaller: string, larger: string) => (await testOf(page, smaller, larger))?.[4];

test('gives the paper’s tests, on the rows that the models have in common', async ({ page }) => {
  await openRealSleep(page, PAPER);
  await expect(section(page, 'ranking')).toContainText('1,022 rows');
  expect(await pOf(page, MODEL_1, MODEL_2)).toBe('0.271');
  expect(await pOf(page, MODEL_3, MODEL_1)).toBe('0.090');
  await expect(section(page, 'tests').locator('.lead')).toContainText(
    'fits clearly worse than 1 of the 2 larger models',
  );
  expect(await testOf(page, MODEL_3, 'Order 2, without heartrate')).toBeUndefined();
  await page.getByRole('button', { name: /^Show \d+ other pairs/ }).click();
  expect(await pOf(page, MODEL_3, 'Order 2, without heartrate')).toBe('0.505');

  await page.getByRole('button', { name: 'Remove AR-OSM(2)' }).click();
  expect(await pOf(page, MODEL_1, MODEL_2)).toBe('0.269');
  expect(await pOf(page, MODEL_3, MODEL_1)).toBe('0.089');
  expect(await pOf(page, 'Equal spacing, without heartrate', MODEL_3)).toBe('<0.001');
  expect(await testOf(page, 'Proportional odds', MODEL_1)).toBeUndefined();
});

test('says when a rival wins, and adopts a model in a click', async ({ page }) => {
  await openSleep(page, { view: 'compare' });
  await expect(section(page, 'ranking')).toContainText(/Rivals beat the AR-OSM.*Proportional odds/);
  await page.getByRole('button', { name: 'Adopt AR-OSM(1) with persistence' }).click();
  await showView(page, 'Fit');
  await expect(stat(page, 'Log-likelihood')).toHaveText('−174.77');
});

test('adds a model without changing the current one', async ({ page }) => {
  await openSleep(page, { view: 'compare' });
  const ranking = section(page, 'ranking');
  await ranking.getByText('Add a model').click();
  await ranking.getByLabel('Order (lags)').fill('3');
  await ranking.getByRole('button', { name: 'Add to the table' }).click();
  await expect(page.locator('[data-table="models"]')).toContainText('AR-OSM(3)');
  await expect(ranking).toContainText('1,021 rows');
  await expect(page.locator('aside').getByLabel('Order (lags)')).toHaveValue('1');
});

test('bootstraps one test on request', async ({ page }) => {
  await openSleep(page, TEXTBOOK);
  await page.getByRole('button', { name: 'Bootstrap Equal spacing (1) against AR-OSM(1)', exact: true }).click();
  // No replicate comes near a statistic of 36, so p is 1 / (199 + 1).
  expect((await testOf(page, 'Equal spacing (1)', 'AR-OSM(1)'))?.slice(5, 7)).toEqual(['0.005', '199']);
});

test('searches over orders', async ({ page }) => {
  await openSleep(page, { view: 'compare' });
  await page.getByRole('button', { name: 'Search over orders' }).click();
  await expect(section(page, 'orders')).toContainText(/Of orders 0 to 5, on 1,019 common rows.*order 1/);
  await page.getByRole('button', { name: 'Adopt order 2' }).click();
  await expect(page.locator('aside').getByLabel('Order (lags)')).toHaveValue('2');
});
