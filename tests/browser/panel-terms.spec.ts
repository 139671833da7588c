import { CLINIC_SERIES, clinicCsv, clinicRows } from '../fixtures/clinic';
import { answer, choose } from './data-support';
import {
  expect,
  expectAccessible,
  openAnalysis,
  openEmpty,
  section,
  settled,
  stat,
  test,
  unfold,
  upload,
} from './support';

const box = (page, name: string) => page.getByRole('checkbox', { name, exact: true });

test('a panel gets its terms without a formula', async ({ page }) => {
  await openEmpty(page);
  await openAnalysis(page, clinicCsv(), {
    series: { ...CLINIC_SERIES, time: 'week', gaps: 'ignore' },
    model: { family: 'cumulative' },
  });
  await unfold(page, 'What the past does', 'Staying and moving', 'Covariates', 'People or places differ');
  const [name, parameters] = [page.locator('.fit-name'), stat(page, 'Parameters')];
  await expect(box(page, 'Cluster errors by series')).not.toBeChecked();

  await box(page, 'Let the past fade as time elapses').click();
  await expect(name).toContainText('lag × elapsed');
  await expect(stat(page, 'Rows used')).toHaveText(String(clinicRows().length - 120));

  await page.getByRole('button', { name: 'Make “dead” absorbing' }).click();
  await expect(section(page, 'long-run')).toContainText('a series reaches “dead”, and stays');
  await expect(box(page, 'dead, absorbing')).toBeChecked();

  await choose(page, 'The slope of', 'age');
  await choose(page, 'may depend on', 'arm');
  await page.getByRole('button', { name: 'Add the interaction' }).click();
  await expect(parameters).toHaveText('9');
  await choose(page, 'Shape of age', 'A curve with 4 knots');
  await box(page, 'First value').check();
  await box(page, 'Series effect').check();
  await expect(parameters).toHaveText('15');
  for (const symbol of ['ξ', 'ψ', 'σ', 's: a spline', '“dead” is never left'])
    await expect(page.locator('.equation')).toContainText(symbol);
  await settled(page);
  await expectAccessible(page);

  await box(page, 'age').uncheck();
  await expect(parameters).toHaveText('9');
  await page.getByRole('button', { name: 'Remove the last level × elapsed' }).click();
  await expect(box(page, 'Let the past fade as time elapses')).not.toBeChecked();
});

test('a pooled fit says that the series differ, and one click allows for it', async ({ page }) => {
  // Each person is at a level of their own on four days in seven.
  const rows = Array.from({ length: 600 }, (_, i) => {
    const person = Math.floor(i / 20);
    return `${person},${i % 20},${1 + (((i * i) % 7 < 2 ? (i * 7) % 11 : person) % 4)}`;
  });
  await openEmpty(page);
  await openAnalysis(page, ['id,day,y', ...rows].join('\n'), { series: { response: 'y', series: 'id', time: 'day' } });
  await expect(section(page, 'summary')).toContainText(/pooled, and .* within a series/);
  await page.getByRole('button', { name: 'Add a series effect' }).click();
  await expect(section(page, 'series-effect')).toContainText('The series differ in their usual levels');
  await expect(section(page, 'summary')).not.toContainText(/the series differ/i);
  await settled(page);
  await expectAccessible(page);
});

test('one choice of errors serves Fit and Compare, which give one p for an added slope', async ({ page }) => {
  await openEmpty(page);
  await upload(page, { name: 'clinic.csv', content: clinicCsv(clinicRows(20)) });
  await answer(page, /dead < very ill < ill < well|well < ill < very ill < dead/);
  const coefficients = section(page, 'coefficients');
  await page.getByRole('tab', { name: 'Compare' }).click();
  await expect(section(page, 'tests')).toContainText('rest on 20 series');
  const added = section(page, 'tests').getByRole('row').filter({ hasText: 'With persistence' });
  const p = await added.getByRole('cell', { name: /^0\.\d{3}$/ }).innerText();
  await page.getByRole('button', { name: /^Adopt AR-OSM\(1\) with persistence/ }).click();
  await page.getByRole('tab', { name: 'Fit' }).click();
  await unfold(page, 'Coefficients');
  await expect(coefficients).toContainText('rest on 20 series');
  await expect(coefficients.getByRole('columnheader', { name: 'Robust error' })).toBeVisible();
  await expect(
    coefficients
      .getByRole('row')
      .filter({ hasText: /persistence/i })
      .getByRole('cell')
      .last(),
  ).toHaveText(p);
  await page
    .getByLabel('Tests and intervals, in every view')
    .selectOption({ label: 'Textbook: the model taken as true' });
  await expect(coefficients.getByRole('columnheader', { name: 'Std. error' })).toBeVisible();
  await page.getByRole('tab', { name: 'Compare' }).click();
  await expect(section(page, 'tests')).toContainText('take the model as true');
});
