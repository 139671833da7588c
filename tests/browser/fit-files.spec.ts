import { expect, expectNoOverflow, openPanel, section, settled, showView, stat, test, unfold } from './support';
import { openTidy } from './support/samples';

const FAMILIES = ['Equal spacing', 'Multinomial', 'Proportional odds', 'Saturated chain', 'AR-OSM'];

// Between them: 23 levels, Chinese labels, gaps, many series, an absorbing level and a very short series.
const FILES = {
  beijing_air_quality: 'level',
  eu_credit_ratings: 'rating',
  hamburg_cloud_hourly: 'cloud_oktas',
  heart_cav_panel: 'state',
  infant_eeg_short: undefined,
  infant_sleep_panel: 'state',
};

for (const [name, response] of Object.entries(FILES)) {
  test(`every family and view gives an answer on ${name}, on a phone`, async ({ page }) => {
    test.slow();
    await page.setViewportSize({ width: 360, height: 740 });
    await openTidy(page, name, { series: { response }, check: { replicates: 19 } });
    const expectSound = async () => {
      await expect(page.locator('main').getByRole('alert')).toHaveCount(0);
      await expect(page.locator('main')).not.toContainText(/\bNaN\b|undefined|null/);
      await expectNoOverflow(page);
    };
    await openPanel(page);
    for (const label of FAMILIES) {
      await page.getByLabel('Family').selectOption({ label });
      await settled(page);
      await expect(section(page, 'summary')).toContainText(label);
      await expect(stat(page, 'Log-likelihood')).toHaveText(/^−\d+\.\d\d$/);
      await unfold(page, 'The model’s own transitions');
      await expect(page.locator('[data-chart="transitions"] canvas')).toBeVisible();
      await expectSound();
    }
    for (const [view, chart] of Object.entries({ Dependence: 'kappa', Compare: 'ranking', Check: 'pit' })) {
      await showView(page, view);
      await expect(page.locator(`[data-chart="${chart}"] canvas`)).toBeVisible();
      await expectSound();
    }
  });
}
