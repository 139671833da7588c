import { gzipSync } from 'node:zlib';
import { TRIAL_CSV, TRIAL_SERIES } from '../fixtures/trial';
import {
  expect,
  expectAccessible,
  expectNoOverflow,
  openAnalysis,
  openEmpty,
  openPage,
  openPanel,
  section,
  settled,
  test,
  unfold,
  upload,
} from './support';
import { randomWalk } from './support/samples';

const RATINGS = randomWalk(
  Array.from({ length: 21 }, (_, k) => `B${k + 1}`),
  3000,
);
const levelOrder = (page) => page.getByRole('list', { name: 'Order of the levels' });
const questions = (page) => page.locator('aside .model-questions summary:visible');

test('the level order, the model and its equation are in view, with 4 levels and with 21', async ({ page }) => {
  const expectInView = async (count: number) => {
    await expect(levelOrder(page).getByRole('listitem')).toHaveCount(count);
    for (const part of [
      levelOrder(page).getByRole('listitem').last(),
      page.getByLabel('Family'),
      page.locator('.equation'),
    ])
      await expect(part).toBeInViewport({ ratio: 1 });
  };
  await openPage(page);
  await expectInView(4);
  await openAnalysis(page, RATINGS.text, { series: RATINGS.series });
  await expectInView(21);

  const scores = page.locator('[data-table="scores"]');
  await expect(scores).toBeHidden();
  await unfold(page, 'Every score and distance', 'The model’s own transitions', 'Log-odds by previous level');
  await expect(scores).toBeVisible();
  await expect
    .poll(() => page.locator('[data-chart="log-odds"] canvas').evaluate((canvas) => canvas.clientWidth))
    .toBeGreaterThan(900);
});

test('the data panel is a summary, unless the order is only a guess', async ({ page }) => {
  const response = page.getByLabel('Response', { exact: true });
  await openEmpty(page);
  await upload(page, {
    name: 'a.csv',
    content: `day,mood\n${['low', 'high', 'medium', 'low', 'low'].map((y, t) => `${t + 1},${y}`).join('\n')}`,
  });
  await expect(page.locator('aside')).toContainText('The columns were guessed');
  await expect(response).toBeHidden();
  await unfold(page, 'mood by day');
  await expect(response).toBeVisible();
  await upload(page, { name: 'b.csv', content: 'state\nquiet\nawake\nactive\nquiet\nawake\nquiet\n' });
  await expect(page.getByRole('button', { name: 'This order is right' })).toBeVisible();
});

test('the options stand under the questions that apply, which say what is chosen', async ({ page }) => {
  await openEmpty(page);
  await openAnalysis(page, TRIAL_CSV, { series: TRIAL_SERIES, model: { covariates: ['age'], persistence: true } });
  await expect(questions(page)).toHaveText([
    'What the past does',
    'Staying and moving persistence',
    'Covariates age',
    'People or places differ',
    'Spacing of the levels',
  ]);
  await openAnalysis(page, `y\n${'0\n1\n1\n0\n0\n'.repeat(9)}`);
  await expect(questions(page)).toHaveText(['What the past does', 'Staying and moving']);
  await expect(page.getByLabel('Jumps')).toHaveCount(0);
  await page.getByLabel('Family').selectOption({ label: 'Saturated chain' });
  await expect(questions(page)).toHaveCount(0);
});

test('a phone shows the first result and the level order, and the panel on request', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await openPage(page);
  const lead = section(page, 'summary').locator('.lead');
  for (const part of [lead, levelOrder(page)]) await expect(part).toBeInViewport({ ratio: 1 });
  expect(await lead.getByText(/^\(p [<=] 0\.\d+\)$/).evaluate((formula) => formula.getClientRects().length)).toBe(1);
  await expect(page.getByLabel('Family')).toBeHidden();
  await expectAccessible(page);

  await openPanel(page);
  await expect(page.getByLabel('Family')).toBeVisible();
  await expectNoOverflow(page);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Examples' }).click();
  await page.getByRole('button', { name: /^Infant sleep/ }).click();
  await settled(page);
  await expect(levelOrder(page)).toContainText('awake');
  await expect(lead).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole('button', { name: 'Data and model' })).toBeFocused();
});

test('a phone shows the whole order of 23 levels above the first result', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  const { text, series } = randomWalk(
    Array.from({ length: 23 }, (_, k) => String(k)),
    600,
  );
  await openEmpty(page);
  await openAnalysis(page, text, { series });
  await expect(levelOrder(page).getByRole('listitem').nth(22)).toBeInViewport({ ratio: 1 });
  await expect(section(page, 'summary').locator('.lead')).toBeInViewport({ ratio: 1 });
});

for (const controls of ['', 'data memory ties contrast measure']) {
  test(`an embedded figure folds none of its controls away: “${controls}”`, async ({ page }) => {
    const settings = { series: RATINGS.series, backtest: { refits: 1, origins: 20 } };
    const analysis = {
      format: 'arosm-analysis',
      version: 1,
      settings,
      data: { name: 'ratings.csv', text: RATINGS.text.split('\n').slice(0, 900).join('\n') },
    };
    const src = `#analysis=${gzipSync(JSON.stringify(analysis)).toString('base64url')}`;
    await page.goto(`./embed.html?${new URLSearchParams({ src, view: 'fit', controls })}`);
    await settled(page);
    await expect(page.getByRole('button', { name: /^Tie / }).first()).toBeVisible();
    for (const label of ['Memory', 'Odds of']) await expect(page.getByLabel(label, { exact: true })).toBeVisible();
    if (controls) await expect(page.getByLabel('Response', { exact: true })).toBeVisible();
    await page.goto(`./embed.html?${new URLSearchParams({ src, view: 'forecast', controls })}`);
    await settled(page);
    await expect(page.getByRole('radio', { name: 'Hit rate' })).toBeVisible();
  });
}

test('the opening view tells of its tie once, and leaves the whole engine alone', async ({ page }) => {
  const engines: string[] = [];
  page.on('request', (request) => request.url().endsWith('.wasm') && engines.push(request.url()));
  await openPage(page);
  await expect(page.locator('[data-table="distances"]')).toContainText('<0.001');
  await expect(page.locator('main').getByText('“moderate” and “heavy”')).toHaveText([/share a score/]);
  expect(engines.filter((url) => !url.includes('core-fit'))).toEqual([]);
  expect(engines).not.toEqual([]);
});

test('with many levels, a series lists only the levels that it reaches, and a warning stands once', async ({
  page,
}) => {
  // So near the end of the scale, a level that never occurs draws a warning and no question.
  const rows = Array.from({ length: 25 }, (_, k) => `b,${k + 1},${k + 1}`).filter((_, k) => k !== 23);
  await openEmpty(page);
  await openAnalysis(page, ['id,t,y', 'a,1,2', 'a,2,2', 'a,3,3', ...rows].join('\n'), {
    view: 'data',
    series: { response: 'y', series: 'id', time: 't' },
  });
  await expect(page.locator('[data-table="time-at-levels"] tbody th')).toHaveText(['2', '3']);
  await expect(section(page, 'per-series')).toContainText('The level changes once.');
  await expect(page.getByText('never occurs, and lags count steps')).toHaveCount(1);
});
