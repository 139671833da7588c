// What all lessons share: the index, and how they look.
import { STRICT_POLICY, test } from './hosting';
import { shown } from './lesson-support';
import { expect, expectAccessible, expectNoOverflow } from './support';

const LESSONS = {
  'lesson/': 'Are the levels equally spaced?',
  'lesson/past/': 'How long does the past matter?',
  'lesson/treatment/': 'Did the treatment help?',
};

test('the index leads to each lesson, and each back to it', async ({ page, host }) => {
  const { site } = await host();
  await page.goto(`${site}lesson/all/`);
  for (const [path, name] of Object.entries(LESSONS)) {
    await page.getByRole('main').getByRole('link', { name }).click();
    await expect(page).toHaveURL(site + path);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
    await page.getByRole('link', { name: 'all three lessons' }).click();
    await expect(page).toHaveURL(`${site}lesson/all/`);
  }
});

for (const path of [...Object.keys(LESSONS), 'lesson/all/']) {
  test(`${path} is accessible at 360 px and 1440 px, and its figures are dark or light with it`, async ({
    page,
    host,
  }) => {
    const { site } = await host({ headers: { 'Content-Security-Policy': STRICT_POLICY } });
    for (const [width, colorScheme] of [
      [360, 'dark'],
      [1440, 'light'],
    ] as const) {
      await page.setViewportSize({ width, height: 800 });
      await page.emulateMedia({ colorScheme });
      if (page.url() !== site + path) await page.goto(site + path);
      for (const id of await page.locator('ar-osm').evaluateAll((figures) => figures.map(({ id }) => id))) {
        await expect((await shown(page, id)).locator('.arosm')).toHaveAttribute('data-theme', colorScheme);
      }
      await expectNoOverflow(page);
      await expectAccessible(page);
    }
  });
}
