import { LAWS, madeSeries } from '../fixtures/made-series';
import { chartRows, expect, openAnalysis, openEmpty, section, settled, test } from './support';
import { openSleep } from './support/samples';

test('rejects the paper’s Model 3, shows why, and offers a step that was tried', async ({ page }) => {
  await openSleep(page, { view: 'check' });
  const verdict = section(page, 'verdict');
  await expect(verdict).toContainText('Rejected. AR-OSM(1): p = 0.005');
  await expect(section(page, 'residuals')).toContainText(
    'From “awake” to “quiet” the data have no step where the model expects about 14.',
  );
  await expect(verdict).not.toContainText('From “awake”');
  await expect(verdict).toContainText(/off by about [\d.]+ percentage points/);
  // Persistence alone gains 365.3: twice the rise in log-likelihood from −360.86 to −174.77, less log 1,023.
  const gain = /lowers BIC by (\d+(\.\d)?)/.exec(await verdict.innerText())![1];
  expect(Number(gain)).toBeGreaterThanOrEqual(365.3);

  const step = (await chartRows(page, 'check-transitions')).find(([from, to]) => from === 'awake' && to === 'quiet')!;
  expect(step[2]).toBe('0');
  expect(Math.abs(Number(step[3]) - 14)).toBeLessThan(1);
  const [[, observed, , , upper]] = await chartRows(page, 'check-kappa');
  expect(observed).toBe('0.956');
  expect(Number(upper)).toBeLessThan(0.956);
  for (const id of ['mean-runs', 'run-counts', 'check-leaving', 'pit'])
    await expect(page.locator(`[data-chart="${id}"] canvas`)).toBeVisible();

  await verdict.getByRole('button', { name: 'Add duration' }).click();
  await settled(page);
  await expect(page.getByLabel('Persistence')).toBeChecked();
  await expect(verdict).toContainText('AR-OSM(1) with duration: p');
});

test('leads on to the search, from the model that it rejected', async ({ page }) => {
  const { text, series } = madeSeries(LAWS.sticky);
  await openEmpty(page);
  await openAnalysis(page, text, { series, view: 'check', model: { family: 'adjacent' }, check: { replicates: 39 } });
  await section(page, 'verdict').getByRole('button', { name: 'Find a model' }).click();
  await expect(section(page, 'search')).toContainText('The search found Equal spacing (1) with persistence.');
});

test('blames nothing, and advises nothing, where the model made the data', async ({ page }) => {
  const { text, series } = madeSeries(LAWS.paper, { rows: 900 });
  await openEmpty(page);
  await openAnalysis(page, text, { series, view: 'check', check: { replicates: 39 } });
  await expect(section(page, 'verdict')).toContainText('Not rejected.');
  await expect(page.locator('[data-view="check"] .lead')).toHaveCount(1);
  await expect(section(page, 'verdict').getByRole('button')).toHaveCount(0);
});

test('has a section for series that differ', async ({ page }) => {
  const { text, series } = madeSeries(LAWS.unlike, { rows: 900, series: 6 });
  await openEmpty(page);
  await openAnalysis(page, text, { series, view: 'check', check: { replicates: 39 } });
  await expect(section(page, 'differences').locator('.lead')).toContainText('series');
});
