import { readFileSync } from 'node:fs';
import { TRIAL_CSV, TRIAL_SERIES } from '../fixtures/trial';
import {
  chartRows,
  drop,
  expect,
  expectAccessible,
  expectNoOverflow,
  openAnalysis,
  openEmpty,
  openPage,
  section,
  settled,
  sharedFile,
  showView,
  test,
} from './support';
import { holdResults } from './support/held';

test('a dropped trial gives the treatment’s answer in one click', async ({ page }) => {
  await openEmpty(page);
  await drop(page, 'respiratory.csv', readFileSync(sharedFile('tidy/respiratory.csv')));
  await showView(page, 'Groups');
  const lead = section(page, 'groups').locator('.lead');
  await expect(lead).toContainText(
    /^With treatment “active”, 0\.9 more of the 4 visits are at “good” or higher than with “placebo”/,
  );
  // 4 of the 57 placebo patients were terrible at the first visit.
  expect((await chartRows(page, 'group-1-observed'))[0].slice(0, 4)).toEqual(['placebo', '1', '57', '0.070']);
  await page.getByLabel('Against', { exact: true }).selectOption({ label: 'active' });
  await page.getByLabel('Time at or above', { exact: true }).selectOption({ label: 'excellent' });
  await expect(lead).toContainText('“placebo”, 0.8 fewer of the 4 visits are at “excellent” than');
  await page.getByLabel('Group by').selectOption({ label: 'sex' });
  await expect(lead).toContainText('There is no clear difference between sex');
});

test('a long comparison draws the groups’ courses ahead of its sentence and intervals', async ({ page }) => {
  const held = await holdResults(page, 'groups');
  await openEmpty(page);
  await openAnalysis(page, TRIAL_CSV, { series: TRIAL_SERIES, view: 'data' });
  await page.getByRole('tab', { name: 'Groups' }).click();
  const groups = section(page, 'groups');
  const early = await chartRows(page, 'group-1', { isEarly: true });
  await expect(groups.getByRole('progressbar')).toBeVisible();
  await expect(groups.locator('.lead')).toHaveCount(0);
  await held.release();
  await expect(groups.locator('.lead')).toContainText('95%');
  expect(await chartRows(page, 'group-1')).toEqual(early);
});

test('the simulated trial opens on Groups, and fits a phone', async ({ page }) => {
  await openEmpty(page);
  await page.getByRole('button', { name: 'Examples' }).click();
  await page.getByRole('button', { name: /A two-arm trial/ }).click();
  await expect(section(page, 'groups').locator('.lead')).toContainText(/more of the 21 days are at “home”/);
  await settled(page);
  await expect(page.locator('.data-source .badge')).toHaveText('Simulated');
  await page.setViewportSize({ width: 360, height: 700 });
  await expectNoOverflow(page);
  await expectAccessible(page);
});

test('a single series has no groups, and the view says why', async ({ page }) => {
  await openEmpty(page);
  await openAnalysis(page, `y\n${'1\n2\n2\n3\n1\n'.repeat(9)}`, { view: 'groups' });
  await expect(page.locator('[data-view=groups]')).toContainText('These data are a single series.');
});

test('the effects of the opening example come once the reader moves on', async ({ page }) => {
  await openPage(page);
  const effects = section(page, 'coefficients');
  await expect(effects.locator('[data-chart=effect-curve]')).toHaveCount(0);
  await effects.scrollIntoViewIfNeeded();
  await expect(effects.locator('.lead')).toContainText(/^With max_temp_c at 23\.9 rather than 10, the chance of “dry”/);
  await effects.getByRole('combobox', { name: 'Predictor' }).selectOption({ label: 'Last level' });
  await expect(effects.locator('[data-chart=effect-curve]')).toContainText('Chances along the last level');
});

test('a saturated chain has effects too', async ({ page }) => {
  await openEmpty(page);
  await openAnalysis(page, TRIAL_CSV, { series: TRIAL_SERIES, model: { family: 'markov' } });
  await expect(section(page, 'coefficients').locator('.lead')).toContainText(/^After “home” rather than “oxygen”/);
});
