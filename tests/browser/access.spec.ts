import {
  expect,
  expectAccessible,
  expectNoOverflow,
  openAnalysis,
  openEmpty,
  openPage,
  section,
  settled,
  showView,
  test,
} from './support';
import { randomWalk } from './support/samples';

const VIEWS = ['Data', 'Dependence', 'Fit', 'Compare', 'Check', 'Forecast', 'Groups', 'Simulate'];

test('every view passes axe in both themes', async ({ page }) => {
  test.slow();
  await openPage(page);
  for (const view of VIEWS) {
    await showView(page, view);
    await page.locator('details').evaluateAll((folds) => folds.forEach((fold) => fold.setAttribute('open', '')));
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      await expect(page.locator('.arosm')).toHaveAttribute('data-theme', colorScheme);
      await settled(page);
      await test.step(`${view}, ${colorScheme}`, () => expectAccessible(page, { coloursOnly: colorScheme === 'dark' }));
    }
  }
});

for (const count of [3, 23]) {
  test(`nothing overflows at 360 px with ${count} long labels`, async ({ page }) => {
    test.slow();
    const labels = Array.from({ length: count }, (_, k) => `Grade ${k + 1}: Luftqualitätsbewertungsstufenbezeichnung`);
    const { text, series } = randomWalk(labels, 1500);
    await page.setViewportSize({ width: 360, height: 740 });
    await openEmpty(page);
    await openAnalysis(page, text, { series, check: { replicates: 19 } });
    for (const view of VIEWS) {
      await showView(page, view);
      await test.step(view, () => expectNoOverflow(page));
    }
  });
}

test('the views, the model and the explanations work by keyboard', async ({ page }) => {
  await openPage(page);
  const { keyboard } = page;
  await keyboard.press('Tab');
  await keyboard.press('Enter');
  await keyboard.press('Tab');
  await expect(page.getByRole('tab', { name: 'Fit' })).toBeFocused();
  await keyboard.press('ArrowLeft');
  await expect(page.getByRole('tab', { name: 'Dependence', selected: true })).toBeFocused();
  await settled(page);

  for (const stop of await page.getByRole('navigation', { name: 'A path' }).getByRole('button').all()) {
    await keyboard.press('Tab');
    await expect(stop).toBeFocused();
  }
  await keyboard.press('Tab');
  await keyboard.press('Enter');
  const explanation = page.getByText('Ordinal Cohen’s κ at lag 1');
  await expect(explanation).toBeInViewport({ ratio: 1 });
  await keyboard.press('Escape');
  await expect(explanation).toBeHidden();

  await showView(page, 'Fit');
  await page.getByLabel('Order (lags)').focus();
  await keyboard.press('ArrowUp');
  await expect(section(page, 'summary')).toContainText('AR-OSM(2)');

  await page.getByText('Every score and distance, as tables').press('Enter');
  const tie = page.getByRole('button', { name: /tie light and moderate/i });
  await tie.press('Enter');
  await settled(page);
  await expect(tie).toHaveText('Untie');
  await expect(tie).toBeFocused();
});

test('faint text and a nameless button fail that check', async ({ page }) => {
  await page.setContent('<html lang="en"><title>Faults</title><p style="color: #ddd">Faint</p><button></button>');
  await expect(expectAccessible(page)).rejects.toThrow(/button-name[^]*color-contrast/);
  await expect(expectAccessible(page, { coloursOnly: true })).rejects.toThrow('color-contrast');
});

test('the theme can be switched', async ({ page }) => {
  await openPage(page);
  await page.getByRole('button', { name: 'Use the dark theme' }).click();
  await expect(page.locator('.arosm')).toHaveAttribute('data-theme', 'dark');
});
