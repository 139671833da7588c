// The watch list, effects within and between series, and the size of the next trial.
import { execFileSync } from 'node:child_process';
import Papa from 'papaparse';
import { expect, expectAccessible, openEmpty, section, settled, showView, stat, tableRows, test } from './support';
import { numberIn, unfold, upload } from './support';
import { downloadFrom, downloadReport } from './hosting';

const TRIAL = 'public/examples/trial-simulated.csv';
const table = (page, id: string) => page.locator(`[data-table="${id}"]`).first();
const command = (...args: string[]) =>
  JSON.parse(
    String(execFileSync(process.execPath, ['dist/cli/arosm.js', ...args, '--guess', '--json'], { stdio: 'pipe' })),
  );

async function press(page, name: string) {
  await page.getByRole('button', { name, exact: true }).click();
  await settled(page);
}

test.beforeEach(({ page }) => openEmpty(page));

test('the watch list ranks every series by its own forecast, sorts, and downloads whole', async ({ page }) => {
  await upload(page, TRIAL);
  await showView(page, 'Forecast');
  await press(page, 'Make a watch list');
  const list = section(page, 'watch-list');
  await list.getByLabel('Chance of being').selectOption('At or above');
  await list.getByLabel('The level').selectOption({ index: 4 });
  const [[name, , , status, chance]] = await tableRows(table(page, 'watch-list'));
  expect(status).toBe('');
  expect(Number(chance)).toBeCloseTo(command('forecast', TRIAL, '--for', name).probabilities.at(-1)[4], 3);

  await list.getByRole('button', { name: /^Chance of/ }).click();
  const chances = (await tableRows(table(page, 'watch-list'))).map((row) => Number(row[4]));
  expect([chances, chances.toReversed()]).toContainEqual(chances.toSorted((a, b) => a - b));
  const { text } = await downloadFrom(page, list.getByRole('button', { name: /^CSV of Watch list/ }));
  const rows = Papa.parse<string[]>(text.trim()).data.slice(1);
  expect(rows).toHaveLength(140);
  const dead = rows.filter(([, now]) => now === 'dead');
  expect(new Set(dead.map((row) => row[3]))).toEqual(new Set(['ended']));
  await expectAccessible(page);
});

test('a trial is planned from a pilot, can be cancelled, and goes into the report', async ({ page }) => {
  await upload(page, TRIAL);
  await showView(page, 'Groups');
  const plan = section(page, 'power');
  await plan.getByRole('button', { name: 'Plan a trial' }).click();
  await plan.getByLabel('Trials of each size').fill('100000');
  await plan.getByRole('button', { name: 'Cancel' }).click();
  await expect(plan).toContainText('was cancelled');
  await plan.getByLabel('Trials of each size').fill('50');
  await settled(page);
  const { power } = command('power', TRIAL, '--by', 'arm', '--samples', '50');
  expect((await tableRows(table(page, 'power'))).map((row) => parseFloat(row[1]))).toEqual(
    power.map((each) => Math.round(100 * each.power)),
  );
  await expect(plan.locator('.lead')).toContainText(/about \d+ patients for 80% power/);
  await expectAccessible(page);
  expect(await downloadReport(page)).toContain('alt="Chart: Power curve"');
});

test('a trial is planned from the playground, with no data', async ({ page }) => {
  await showView(page, 'Simulate');
  const plan = section(page, 'playground-power');
  await plan.getByRole('button', { name: 'Plan a trial' }).click();
  await plan.getByLabel('Trials of each size').fill('200');
  await plan.getByLabel('Slope of the arm').fill('0');
  await settled(page);
  await expect(plan.locator('.lead')).toContainText(/^With no effect, the test rejects \d% with 400 patients/);
});

test('a covariate is split into two effects, each in words', async ({ page }) => {
  // Stress above a person's own mean raises the mood's level, and a higher mean lowers it.
  const rows = Array.from({ length: 900 }, (_, i) => {
    const [person, today, noise] = [Math.floor(i / 30), ((i * i) % 11) - 4, (i * i * i) % 13];
    const push = today - (person % 5) + noise / 2;
    return `P${person},${i % 30},${today + 3 * (person % 5)},${push < -1 ? 1 : push < 3 ? 2 : 3}`;
  });
  await upload(page, { name: 'diary.csv', content: ['id,day,stress,mood', ...rows].join('\n') });
  await unfold(page.locator('aside'), 'Covariates');
  await page.getByRole('checkbox', { name: 'stress', exact: true }).check();
  await settled(page);
  const pooled = await numberIn(stat(page, 'Parameters'));
  await page.getByLabel('Split stress').check();
  await expect(stat(page, 'Parameters')).toHaveText(String(pooled + 1));
  await expect(section(page, 'coefficients').locator('.lead')).toContainText(/In people whose mean stress is/);
  await expect(section(page, 'coefficients').locator('.lead')).toContainText(/when stress is \S+ higher than/);
  const slopes = await tableRows(table(page, 'coefficients'));
  expect(slopes.slice(-2).map(([term, estimate]) => [term, estimate.startsWith('−')])).toEqual([
    ['stress (within)', false],
    ['stress (between)', true],
  ]);
});
