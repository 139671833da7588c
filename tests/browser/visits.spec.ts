import { readFileSync } from 'node:fs';
import { cohortCsv } from '../fixtures/cohort';
import { answer } from './data-support';
import { drop, expect, expectAccessible, numberIn, openEmpty, openReading, section, settled } from './support';
import { showView, stat, test, unfold, upload } from './support';

const SAVED = JSON.parse(readFileSync('tests/fixtures/time-v2.json', 'utf8'));
const guesses = (page) => page.getByRole('list', { name: 'Taken from the data' });

async function press(page, name: string) {
  await page.getByRole('button', { name, exact: true }).click();
  await settled(page);
}

test('irregular visits are bridged with no click, and each guess is one click from being changed', async ({ page }) => {
  await openEmpty(page);
  await upload(page, 'public/examples/visits-simulated.csv');
  await expect(page.locator('.data-reading')).toContainText('gaps are bridged in steps of 0.5 months');
  await expect(guesses(page).getByRole('listitem')).toHaveText([/absorbing/, /taken to date it/, /Persistence/]);
  await expectAccessible(page);
  const before = await numberIn(stat(page, 'Log-likelihood'));
  await press(page, 'Leave it out');
  expect(await numberIn(stat(page, 'Log-likelihood'))).toBeLessThan(before);
  await expect(guesses(page).getByRole('listitem')).toHaveCount(2);
});

test('every view works on bridged gaps, in the file’s unit', async ({ page }) => {
  await openEmpty(page);
  await upload(page, { name: 'cohort.csv', content: cohortCsv('years', 60) });
  await answer(page, /well < ill < dead|dead < ill < well/);
  for (const view of ['Data', 'Dependence', 'Compare', 'Forecast']) {
    await showView(page, view);
    await expect(page.locator('main .notice.error')).toHaveCount(0);
  }
  await page.getByLabel('Years ahead', { exact: true }).fill('2.5');
  await settled(page);
  await expect(section(page, 'forecast')).toContainText('After 2.5 years');
  await unfold(page, 'What the past does');
  await expect(page.getByLabel('Memory', { exact: true })).toBeDisabled();
});

test('an older analysis keeps its result, and takes the better reading in one click that can be undone', async ({
  page,
}) => {
  const { document, logLik } = SAVED.find(({ name }) => name === 'a counter beside real time');
  await openEmpty(page);
  await drop(page, 'analysis.json', JSON.stringify(document));
  expect(await numberIn(stat(page, 'Log-likelihood'))).toBeCloseTo(logLik, 1);
  await press(page, 'Use the better reading');
  await expect(page.locator('.data-reading')).toContainText('stage by month');
  await expect(guesses(page)).toContainText('Persistence');
  await press(page, 'Undo');
  expect(await numberIn(stat(page, 'Log-likelihood'))).toBeCloseTo(logLik, 1);
});

test('ratings hold to the end of the file, of their own rows, or to a date', async ({ page }) => {
  const { document, n } = SAVED.find(({ name }) => name === 'changes that hold');
  await openEmpty(page);
  await drop(page, 'analysis.json', JSON.stringify(document));
  await openReading(page);
  await unfold(page, 'Stays, steps and filters');
  const rows = async () => (await settled(page), numberIn(stat(page, 'Rows used')));
  expect(await rows()).toBe(n);
  const end = page.getByLabel('A series’ last value holds until');
  await end.selectOption('The end of the file');
  expect(await rows()).toBe(n + 4);
  await end.selectOption('A time that I give');
  await page.getByLabel('End of every series').fill('2021-12-31');
  await page.keyboard.press('Enter');
  expect(await rows()).toBe(n + 8);
});
