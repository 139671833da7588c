import type { Page } from '@playwright/test';
import { choose, expectLevels, expectLogLik, panel, press } from './data-support';
import {
  chartRows,
  expect,
  expectAccessible,
  expectNoOverflow,
  numberIn,
  openAnalysis,
  openEmpty,
  openPage,
  openReading,
  section,
  settled,
  sharedFile,
  showView,
  stat,
  test,
  upload,
} from './support';
import { randomWalk } from './support/samples';

// The page opens on the rainfall: 1,829 dry, 452 light, 366 moderate and 275 heavy days.
const counts = (page: Page) => page.locator('.data-levels .data-count');

async function enter(page: Page, label: string, text: string) {
  await panel(page).getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
  await settled(page);
}

test("the arrow keys put the paper's levels in order", async ({ page }) => {
  await openEmpty(page);
  await upload(page, sharedFile('tidy/sleep.csv'));
  await openReading(page);
  await page.getByRole('button', { name: 'Move 4 up' }).focus();
  for (let i = 0; i < 3; i++) await page.keyboard.press('ArrowUp');
  await expectLevels(page, ['4', '1', '2', '3']);
  await expect(page.getByRole('button', { name: 'Move 4 up' })).toBeFocused();
  await expectLogLik(page, -360.86);
});

test('levels are dragged and reversed', async ({ page }) => {
  await openPage(page);
  await openReading(page);
  const handles = page.locator('.data-handle');
  await handles.last().dragTo(handles.first());
  await expectLevels(page, ['heavy', 'dry', 'light', 'moderate']);
  await settled(page);
  await press(page, 'Reverse');
  await expectLevels(page, ['moderate', 'light', 'dry', 'heavy']);
});

test('a guessed order is flagged until it is confirmed', async ({ page }) => {
  await openEmpty(page);
  await upload(page, { name: 'a.csv', content: 'state\nquiet\nawake\nactive\nquiet\nawake\nquiet\n' });
  await expect(panel(page)).toContainText('only a guess');
  await press(page, 'Edit the levels');
  await enter(page, 'Label of level 1', 'busy');
  await expect(panel(page)).toContainText('only a guess');
  await press(page, 'This order is right');
  await expect(panel(page)).not.toContainText('only a guess');
});

test('levels are renamed, merged and split', async ({ page }) => {
  await openPage(page);
  const logLik = await numberIn(stat(page, 'Log-likelihood'));
  await press(page, 'Edit the levels');
  await enter(page, 'Label of level 1', 'none');
  await press(page, 'Merge moderate with heavy', 'Edit the levels');
  await expectLevels(page, ['none', 'light', 'moderate + heavy']);
  await expect(counts(page)).toHaveText(['1,829', '452', '641']);
  await press(page, 'Edit the levels', 'Split moderate + heavy', 'Edit the levels');
  await expectLevels(page, ['none', 'light', 'moderate', 'heavy']);
  await expectLogLik(page, logLik);
});

test('an unseen level is added, and a level is marked missing and restored', async ({ page }) => {
  await openPage(page);
  await press(page, 'Edit the levels');
  await enter(page, 'Add a level that never occurs', 'torrential');
  await press(page, 'Treat light as missing', 'Edit the levels');
  await expect(counts(page)).toHaveText(['1,829', '366', '275', '0']);
  await showView(page, 'Data');
  await expect(section(page, 'all-series')).toContainText('452 missing values');
  await press(page, 'Restore light');
  await expectLevels(page, ['dry', 'light', 'moderate', 'heavy', 'torrential']);
});

test('a numeric column is cut into classes', async ({ page }) => {
  await openPage(page);
  await choose(page, 'Response', 'wind_ms');
  await expect(panel(page).getByRole('alert')).toContainText('the limit is 50 levels');
  await enter(page, 'Cut into classes at', '5, 3');
  await expect(panel(page)).toContainText('Enter rising numbers');
  await enter(page, 'Cut into classes at', '3, 5');
  await expectLevels(page, ['≤ 3', '3 to 5', '> 5']);
  await expect(stat(page, 'Log-likelihood')).toBeVisible();
});

test('made covariates join the model, and leave it when removed', async ({ page }) => {
  await openPage(page);
  await openReading(page);
  await panel(page).getByText('Make a covariate').click();
  await press(page, 'Add to the model');
  await choose(page, 'Make', 'A lag of a column');
  await choose(page, 'Of the column', 'wind_ms');
  await press(page, 'Add to the model');
  for (const name of ['sin(2πt/365.25)', 'cos(2πt/365.25)', 'lag1(wind_ms)'])
    await expect(page.locator('main')).toContainText(name);
  await press(page, 'Remove lag1(wind_ms)');
  await expect(page.locator('main')).not.toContainText('lag1(wind_ms)');
  await choose(page, 'Make', 'The logarithm of a column');
  await choose(page, 'Of the column', 'max_temp_c');
  await press(page, 'Add to the model');
  await expect(page.locator('main')).toContainText('only numbers above 0 have a logarithm');
});

test('the plot zooms, and its table lists what is in view', async ({ page }) => {
  await openPage(page);
  await showView(page, 'Data');
  const shown = section(page, 'series').getByRole('group', { name: 'Zoom' }).getByRole('status');
  await expect(shown).toHaveText('2012-01-01 to 2015-12-31');
  const canvas = section(page, 'series').locator('canvas');
  await canvas.dragTo(canvas, { sourcePosition: { x: 300, y: 80 }, targetPosition: { x: 2, y: 80 } });
  await expect(shown).toHaveText(/^2012-01-01 to 2012-/);
  expect((await chartRows(page, 'series')).slice(0, 2)).toEqual([
    ['2012-01-01', 'dry'],
    ['2012-01-02', 'heavy'],
  ]);
  await page.getByRole('button', { name: 'Show all', exact: true }).click();
  await expect(shown).toHaveText('2012-01-01 to 2015-12-31');
});

for (const [width, colorScheme] of [
  [360, 'dark'],
  [1440, 'light'],
] as const) {
  test(`every control is accessible and fits at ${width} px, with 23 long labels`, async ({ page }) => {
    await openEmpty(page);
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ colorScheme });
    const { text, series } = randomWalk(
      Array.from({ length: 23 }, (_, i) => `A rather long description of grade ${i}`),
      900,
    );
    await openAnalysis(page, text, { series, view: 'data' });
    await expectAccessible(page);
    await openReading(page);
    for (const fold of await page.locator('.data-folds summary').all()) await fold.click();
    await expectAccessible(page);
    await press(page, 'Edit the levels', 'Paste');
    await expectAccessible(page);
    await expectNoOverflow(page);
  });
}
