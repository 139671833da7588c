import type { Page } from '@playwright/test';
import { LAWS, madeSeries } from '../fixtures/made-series';
import { downloadReport, savedAnalysis, test } from './hosting';
import {
  expect,
  expectAccessible,
  expectNoOverflow,
  openAnalysis,
  openEmpty,
  section,
  settled,
  showView,
  tableRows,
} from './support';
import { holdResults } from './support/held';

const FOUND = 'AR-OSM(1) with persistence';

async function openMade(page: Page, law: keyof typeof LAWS, settings: object = {}) {
  const { text, series } = madeSeries(LAWS[law]);
  await openEmpty(page);
  await openAnalysis(page, text, { series, view: 'compare', ...settings });
}

test('shows its steps as it goes, runs on behind other work, and is adopted in a click', async ({ page }) => {
  const held = await holdResults(page, 'search');
  await openMade(page, 'sticky');
  const search = section(page, 'search');
  await search.getByRole('button', { name: 'Find a model' }).click();
  await expect(search.getByRole('listitem')).toHaveText(['Start from AR-OSM(1)', /^Add persistence BIC −\d+\.\d$/]);
  await expect(search.getByRole('button', { name: 'Cancel' })).toBeVisible();

  await page.locator('aside').getByLabel('Order (lags)').fill('2');
  await expect(page.locator('[data-table="models"]')).toContainText('AR-OSM(3)');
  await showView(page, 'Data');
  await held.release();
  await showView(page, 'Compare');
  await expect(search).toContainText('This search is out of date');
  await page.locator('aside').getByLabel('Order (lags)').fill('1');
  await expect(search).toContainText(`The search found ${FOUND}.`);
  await expect(search).toContainText('the search saw only the earlier half');
  const rows = await tableRows(page.locator('[data-table="search-models"]'));
  expect(rows[0][0]).toBe(FOUND);
  expect(rows.find(([name]) => name === 'AR-OSM(1)')).toContain('100.0%');

  await page.locator('aside').getByLabel('Order (lags)').fill('2');
  await search.getByRole('button', { name: /^Adopt the found model/ }).click();
  await settled(page);
  await expect(page.locator('aside').getByLabel('Persistence')).toBeChecked();
  await expect(page.locator('aside').getByLabel('Order (lags)')).toHaveValue('1');
  await expect(search).toContainText(`The search found ${FOUND}.`);
  expect(await held.requests()).toBe(1);

  await expectAccessible(page);
  await page.setViewportSize({ width: 360, height: 740 });
  await expectNoOverflow(page);
});

test('cancelling ends its worker, and it can start again', async ({ page }) => {
  const held = await holdResults(page, 'search');
  await openMade(page, 'sticky');
  const search = section(page, 'search');
  const before = page.workers().length;
  await search.getByRole('button', { name: 'Find a model' }).click();
  await expect.poll(() => page.workers().length).toBe(before + 1);
  await search.getByRole('button', { name: 'Cancel' }).click();
  await expect(search).toContainText('was cancelled');
  await expect.poll(() => page.workers().length).toBe(before);
  await search.getByRole('button', { name: 'Try again' }).click();
  await expect.poll(held.requests).toBe(2);
});

test('names another model for forecasts where the backtest speaks against the found one', async ({ page }) => {
  await openMade(page, 'turning', { compare: { searchFrom: {} } });
  const search = section(page, 'search');
  await expect(search).toContainText('the recommended model is AR-OSM(1), not the found one');
  await search.getByRole('button', { name: 'Adopt the found model' }).click();
  await search.getByRole('button', { name: 'Adopt the recommended model' }).click();
  await expect(search.locator('tr.marked th')).toHaveText('AR-OSM(1)');
});

test('a saved search runs from its own start, and goes into the report', async ({ page }) => {
  const quick = { check: { replicates: 19 }, backtest: { refits: 1, origins: 5 } };
  await openMade(page, 'sticky', { ...quick, model: { family: 'adjacent' }, compare: { searchFrom: {} } });
  const search = section(page, 'search');
  await expect(search).toContainText('This search is out of date');
  await expect(search.getByRole('listitem').first()).toHaveText('Start from AR-OSM(1)');

  const html = await downloadReport(page);
  expect(/<section id="search">.*?<\/section>/s.exec(html)![0]).toMatch(
    /out of date.*The search found.*alt="Chart: By BIC"/s,
  );
  await page.keyboard.press('Escape');

  await search.getByRole('button', { name: 'Search again from the current model' }).click();
  await expect(search).toContainText('The search found Equal spacing (1) with persistence.');
  await search.getByRole('button', { name: 'Clear the search' }).click();
  await expect(search.getByRole('button')).toHaveText('Find a model');
});

test('is a figure by itself, and a figure without it offers no way there', async ({ page, host }) => {
  const { text, series } = madeSeries(LAWS.sticky);
  const server = await host();
  server.files.set('/saved.json', savedAnalysis({ series, check: { replicates: 39 } }, text));
  const figures = [
    '<ar-osm id="search" src="saved.json" view="compare" sections="search" controls="search"></ar-osm>',
    '<ar-osm id="plain" src="saved.json" view="compare"></ar-osm>',
    '<ar-osm id="check" src="saved.json" view="check" sections="verdict" controls></ar-osm>',
  ];
  await page.goto(server.page(`<script src="/arosm/embed.js"></script>${figures.join('')}`));
  await expect(page.locator('#check').getByRole('button', { name: 'Add persistence' })).toBeVisible();
  await expect(page.locator('#plain [data-table="models"]')).toBeVisible();
  await expect(section(page, 'search')).toHaveCount(1);

  await page.getByRole('button', { name: 'Find a model' }).click();
  await expect(section(page, 'search')).toContainText(`The search found ${FOUND}.`);
  await expect(section(page, 'search').getByRole('button', { name: /^Adopt/ })).toHaveCount(0);
  expect(await page.locator('#search').evaluate((node) => node['results'].search.name)).toBe(FOUND);
});
