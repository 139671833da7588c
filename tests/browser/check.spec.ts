import { chartRows, expect, section, settled, test } from './support';
import { openSleep } from './support/samples';

test('rejects the paper’s Model 3, shows why, and offers persistence', async ({ page }) => {
  await openSleep(page, { view: 'check' });
  const verdict = section(page, 'verdict');
  await expect(verdict).toContainText('Rejected. AR-OSM(1): p = 0.005');
  await expect(section(page, 'residuals')).toContainText(
    'never goes from “awake” to “quiet”, where the model expects 14',
  );

  const step = (await chartRows(page, 'check-transitions')).find(([from, to]) => from === 'awake' && to === 'quiet')!;
  expect(step[2]).toBe('0');
  expect(Math.abs(Number(step[3]) - 14)).toBeLessThan(1);
  const [[, observed, , , upper]] = await chartRows(page, 'check-kappa');
  expect(observed).toBe('0.956');
  expect(Number(upper)).toBeLessThan(0.956);
  for (const id of ['mean-runs', 'run-counts', 'pit'])
    await expect(page.locator(`[data-chart="${id}"] canvas`)).toBeVisible();

  await verdict.getByRole('button', { name: /persistence/i }).click();
  await settled(page);
  await expect(page.getByLabel('Persistence')).toBeChecked();
  await expect(verdict).toContainText('AR-OSM(1) with persistence: p');
});
