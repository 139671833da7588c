import { writeFileSync } from 'node:fs';
import { downloadFrom, openDialog, runOnCommandLine } from './hosting';
import { chartRows, expect, openEmpty, section, settled, showView, tableRows, test, unfold } from './support';

const number = (cell: string) => Number(cell.replace('−', '-').replaceAll(',', ''));
const table = (page, id: string) => tableRows(page.locator(`[data-table="${id}"]`));

async function openLab(page) {
  await openEmpty(page);
  await showView(page, 'Simulate');
}

async function run(page, name: string) {
  await section(page, name).getByRole('button', { name: /^Run / }).click();
  await settled(page);
}

test('one click runs Case 1: none of its 3,000 fits fails, and the spread shrinks with T', async ({ page }) => {
  await openLab(page);
  await page.getByRole('button', { name: 'Run the paper’s Case 1' }).click();
  await settled(page);
  await expect(section(page, 'estimator-study')).toContainText(/Of 3,000 fits, .* none failed/);
  const statuses = await table(page, 'statuses');
  expect(statuses.map(([model, length]) => `${model} ${length}`)).toEqual(
    ['AR-OSM(1)', 'AR-OSM(2)'].flatMap((model) => ['100', '500', '1,000'].map((length) => `${model} ${length}`)),
  );
  for (const [, , , ...counts] of statuses) {
    expect([counts.reduce((sum, count) => sum + number(count), 0), counts.at(-1)]).toEqual([500, '0']);
  }
  const rows = await table(page, 'estimators');
  expect(rows).toHaveLength(3 * 13);
  for (const [model, , parameter] of rows) {
    const [short, middle, long] = rows
      .filter((row) => row[0] === model && row[2] === parameter)
      .map((row) => number(row[6]));
    expect([short > middle, middle > long]).toEqual([true, true]);
  }
  await expect(section(page, 'estimator-study').locator('canvas')).toHaveCount(6);

  await showView(page, 'Data');
  await showView(page, 'Simulate');
  expect(await table(page, 'statuses')).toEqual(statuses);
});

test('one click runs Case 2: the means follow the exact curve, and samples without κ are counted', async ({ page }) => {
  await openLab(page);
  await page.getByRole('button', { name: 'Run the paper’s Case 2' }).click();
  await settled(page);
  await expect(section(page, 'dependence-study')).toContainText('Of 31,500 samples');
  const points = (await chartRows(page, 'dependence-study')).map((row) => row.map(number));
  expect(points).toHaveLength(63);
  for (const [, , mean, , exact] of points.filter(([, beta]) => beta <= 2))
    expect(Math.abs(mean - exact)).toBeLessThan(0.015);
  // The paper has no κ for scenario 3 at β = 4, 4.5 and 5.
  const withoutKappa = points.filter((point) => point[5] > 0).map(([scenario, beta]) => [scenario, beta]);
  expect(withoutKappa).toEqual([
    [3, 4],
    [3, 4.5],
    [3, 5],
  ]);

  await unfold(page, 'Each scenario’s matrices');
  await expect(section(page, 'scenario-matrices').locator('canvas')).toHaveCount(9);
  expect((await chartRows(page, 'scenario-1-matrix-1'))[0]).toEqual(['1', '0.137', '0.117', '0.740', '0.007']);
});

test('the results depend on the seed, and not on the number of workers', async ({ page }) => {
  await openLab(page);
  let started = 0;
  page.on('worker', () => started++);
  const [estimators, dependence] = [section(page, 'estimator-study'), section(page, 'dependence-study')];
  await estimators.getByLabel('Lengths T').fill('80, 200');
  await estimators.getByLabel('Samples').fill('120');
  await dependence.getByText('Design of the study').click();
  await dependence.getByLabel('Samples', { exact: true }).fill('30');

  async function resultsWith(workers: number) {
    await page.evaluate(
      (value) => void Object.defineProperty(navigator, 'hardwareConcurrency', { value, configurable: true }),
      workers,
    );
    started = 0;
    await run(page, 'estimator-study');
    await run(page, 'dependence-study');
    expect(started).toBe(2 * workers);
    return [await table(page, 'estimators'), await chartRows(page, 'dependence-study')];
  }
  const alone = await resultsWith(1);
  expect(await resultsWith(3)).toEqual(alone);

  for (const study of [estimators, dependence]) await study.getByLabel('Seed').fill('2');
  await expect(estimators).toContainText('The design has changed');
  (await resultsWith(2)).forEach((rows, i) => expect(rows).not.toEqual(alone[i]));
});

test('a long study fills its plots as it goes, outlasts a change of view, and Cancel ends its workers', async ({
  page,
}) => {
  await openLab(page);
  const idle = page.workers().length;
  const study = section(page, 'estimator-study');
  await study.getByLabel('Samples').fill('100000');
  await study.getByRole('button', { name: 'Run this study' }).press('Enter');
  await expect(study.locator('canvas')).toHaveCount(6);
  await expect(study.getByRole('progressbar')).toBeVisible();

  const lead = section(page, 'playground').locator('.lead');
  const before = await lead.innerText();
  await page.getByRole('button', { name: 'New sample' }).click();
  await expect(lead).not.toHaveText(before);

  await showView(page, 'Data');
  await page.getByRole('tab', { name: 'Simulate' }).click();
  await expect(study.getByRole('progressbar')).toBeVisible();

  await study.getByRole('button', { name: 'Cancel' }).press('Enter');
  await expect(study).toContainText('The study was cancelled. What is shown rests on the samples that had finished.');
  await expect.poll(() => page.workers().length).toBe(idle);
  await study.getByRole('button', { name: 'Back to the paper’s Case 1' }).click();
  await expect(study.getByLabel('Samples')).toHaveValue('500');
});

test('a study finishes while another view is shown', async ({ page }) => {
  await openLab(page);
  const idle = page.workers().length;
  await page.getByRole('button', { name: 'Run the paper’s Case 1' }).click();
  await showView(page, 'Data');
  await expect.poll(() => page.workers().length).toBe(idle);
  await showView(page, 'Simulate');
  await expect(section(page, 'estimator-study')).toContainText('Of 3,000 fits');
});

test('studies the playground’s own values', async ({ page }) => {
  await openLab(page);
  const study = section(page, 'estimator-study');
  await study.getByLabel('True values').selectOption({ label: 'The playground’s' });
  await page.getByLabel('Value of β₁, lag 1').fill('2.75');
  await study.getByLabel('Lengths T').fill('300');
  await study.getByLabel('Samples').fill('20');
  await run(page, 'estimator-study');
  expect((await table(page, 'estimators')).at(-1)!.slice(0, 4)).toEqual(['AR-OSM(1)', '300', 'β₁', '2.75']);
});

test('a study keeps following the playground, across views and in what is saved', async ({ page }, info) => {
  await openLab(page);
  const study = section(page, 'estimator-study');
  await study.getByLabel('True values').selectOption({ label: 'The playground’s' });
  await study.getByLabel('Lengths T').fill('300');
  await study.getByLabel('Samples').fill('20');
  await page.getByLabel('Value of β₁, lag 1').fill('2.75');
  await showView(page, 'Data');
  await showView(page, 'Simulate');
  await page.getByLabel('Value of β₁, lag 1').fill('1.25');
  await settled(page);
  const dialog = await openDialog(page, 'Save');
  const { text } = await downloadFrom(page, dialog.getByRole('button', { name: 'Save to a file' }));
  await page.keyboard.press('Escape');
  await run(page, 'estimator-study');
  expect((await table(page, 'estimators')).at(-1)!.slice(2, 4)).toEqual(['β₁', '1.25']);

  writeFileSync(info.outputPath('lab.json'), text);
  const { estimatorStudy } = runOnCommandLine(info.outputPath('lab.json'), '--only', 'estimatorStudy');
  expect(estimatorStudy.cells[0].parameters.at(-1).truth).toBe(1.25);
});

test('a design that makes no sense is refused with the remedy', async ({ page }) => {
  await openLab(page);
  const study = section(page, 'dependence-study');
  await study.getByText('Design of the study').click();
  await study.getByLabel('β by').fill('0');
  await run(page, 'dependence-study');
  await expect(study.getByRole('alert')).toContainText('Let it rise by a positive step');
  await study.getByRole('button', { name: 'Back to the paper’s Case 2' }).click();
  await expect(study.getByRole('alert')).toHaveCount(0);
  await expect(study.locator('canvas')).toBeVisible();

  await section(page, 'estimator-study').getByLabel('Lengths T').fill('100, many');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('“many” is not a number');
});

test('a comma that may be one of thousands is refused in a list', async ({ page }) => {
  await openLab(page);
  const study = section(page, 'estimator-study');
  const lengths = study.getByLabel('Lengths T');
  for (const text of ['100, 1,500', '1,000']) {
    await lengths.fill(text);
    await lengths.press('Enter');
    await expect(study.getByRole('alert')).toContainText(`“${text.slice(-5)}” could be one number or two`);
  }
  await lengths.fill('100,500');
  await lengths.press('Enter');
  await expect(lengths).toHaveValue('100, 500');
});
