import { gzipSync } from 'node:zlib';
import { TERMS_MODEL, TERMS_SERIES, termsCsv } from '../fixtures/terms';
import { downloadReport } from './hosting';
import {
  chartRows,
  expect,
  expectAccessible,
  expectNoOverflow,
  openAnalysis,
  openEmpty,
  section,
  settled,
  showView,
  stat,
  test,
  unfold,
} from './support';

const text = termsCsv(3000);
const box = (page, name: string) => page.getByRole('checkbox', { name, exact: true });

async function openSea(page, model = {}) {
  await openEmpty(page);
  await openAnalysis(page, text, { series: TERMS_SERIES, model });
}

test('each term brings its symbol, its sentence and its picture', async ({ page }) => {
  await openSea(page);
  const [equation, parameters] = [page.locator('.equation'), stat(page, 'Parameters')];
  await expect(parameters).toHaveText('6');
  await unfold(page, 'What the past does', 'Staying and moving');
  await box(page, 'Memory').check();
  await expect(box(page, 'Memory')).toHaveAccessibleDescription(/exponentially falling weights/);
  await expect(section(page, 'fading')).toContainText(/gone after about \S+ days \(95% interval/);
  await expect(parameters).toHaveText('8');

  await page.getByLabel('Half-life (days)').fill('5');
  await expect(parameters).toHaveText('7');
  await settled(page);
  expect((await chartRows(page, 'fading'))[1]).toEqual(['A quarter', '10.0']);

  await box(page, 'Duration').check();
  await expect(box(page, 'Persistence')).toBeChecked();
  await box(page, 'x, on staying').check();
  await box(page, 'Jumps').check();
  await box(page, 'Recurrence').check();
  await expect(parameters).toHaveText('12');
  await expect(section(page, 'stays')).toContainText('x goes with shorter stays');
  await expect(section(page, 'jumps')).toContainText('the rarer it is');
  await expect(section(page, 'long-run')).toContainText('simulated steps');
  for (const symbol of 'μδτλων') await expect(equation).toContainText(symbol);
  await settled(page);
  await expectAccessible(page);
  await page.setViewportSize({ width: 360, height: 740 });
  await expectNoOverflow(page);
});

test('a forecast with memory is not called exact, and the playground starts from every term', async ({ page }) => {
  await openSea(page, { ...TERMS_MODEL, halfLife: 8 });
  await showView(page, 'Forecast');
  await expect(section(page, 'forecast-table')).toContainText('along simulated paths');
  await expect(section(page, 'forecast-table')).not.toContainText(/exact/i);

  await showView(page, 'Simulate');
  await page.getByRole('button', { name: 'Start from my fit' }).click();
  await expect(page.getByLabel('Value of H, half-life')).toHaveValue('8');
  for (const name of ['μ, memory', 'ν, recurrence', 'δ, persistence', 'τ, duration', 'ω, jumps'])
    await expect(page.getByRole('slider', { name })).toBeVisible();
});

test('the playground’s terms move the series, and come back as true values', async ({ page }) => {
  await openEmpty(page);
  await showView(page, 'Simulate');
  await page.getByText('Beyond the paper').click();
  for (const name of ['Memory μ', 'Duration τ', 'Jumps ω']) await box(page, name).check();
  await page.getByRole('slider', { name: 'H, half-life' }).fill('2');
  await expect(page.getByLabel('Value of H, half-life')).toHaveValue('4');
  await settled(page);
  const staying = async () => Number((await chartRows(page, 'simulation-transitions'))[1][2]);
  const before = await staying();
  await page.getByLabel('Value of ω, jumps').fill('0.25');
  await expect.poll(staying).toBeLessThan(before - 0.05);
  await settled(page);
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Analyse this series' }).click();
  await expect(page.locator('[data-table="coefficients"] tr', { hasText: 'jumps' })).toContainText('0.250');
  await settled(page);
  expect((await chartRows(page, 'fading'))[0].at(-1)).toBe('4.0');
});

test('the report has the terms’ charts and tables under the fit', async ({ page }) => {
  await openEmpty(page);
  const model = { family: 'adjacent', memory: true, halfLife: 8, duration: true, jumps: true };
  const quick = { check: { replicates: 19 }, compare: { models: [model] }, backtest: { refits: 1, origins: 20 } };
  await openAnalysis(page, termsCsv(300), { series: TERMS_SERIES, model, view: 'data', ...quick });
  const report = await page.context().newPage();
  await report.setContent(await downloadReport(page));
  for (const title of ['How the weight of the past fades', 'Chance of leaving a level', 'Chance of a step']) {
    await expect(report.locator('#fit').getByAltText(title)).toHaveCount(1);
    await expect(report.locator('#fit').getByRole('group', { name: title })).toHaveCount(1);
  }
});

test('an embedded figure takes the terms from a link, and offers their controls', async ({ page }) => {
  const settings = { series: TERMS_SERIES, model: { recurrence: true, halfLife: 3, stayCovariates: ['x'] } };
  const analysis = { format: 'arosm-analysis', version: 1, settings, data: { name: 'sea.csv', text: termsCsv(1200) } };
  const src = `#analysis=${gzipSync(JSON.stringify(analysis)).toString('base64url')}`;
  const shown = { view: 'fit', sections: 'fading stays', controls: 'half-life stay-covariates duration' };
  await page.goto(`./embed.html?${new URLSearchParams({ src, ...shown })}`);
  await expect(section(page, 'fading')).toContainText('gone after 3 days');
  await expect(box(page, 'x, on staying')).toBeChecked();
  await expect(box(page, 'Jumps')).toHaveCount(0);
  await page.getByLabel('Half-life (days)').fill('');
  await expect(section(page, 'fading')).toContainText('95% interval');
  await box(page, 'Duration').check();
  await expect(section(page, 'stays')).toContainText('a stay has lasted');
});
