import type { Page } from '@playwright/test';
import { workbook } from '../api/data/workbook';
import { answer, choose, expectLevels, expectLogLik, panel, question } from './data-support';
import {
  expect,
  openEmpty,
  openReading,
  section,
  sharedFile,
  showView,
  tableRows,
  test,
  unfold,
  upload,
} from './support';

const LEVELS = ['low', 'high', 'medium', 'low', 'low', 'high', 'high', 'medium', 'medium', 'low', 'high', 'low'];
const csv = (header: string, row: (level: string, i: number) => string) => [header, ...LEVELS.map(row)].join('\n');
const open = (page: Page, content: string | Uint8Array) =>
  upload(page, { name: 'data', content: Buffer.from(content) });

test.beforeEach(({ page }) => openEmpty(page));

// The log-likelihoods are those of tests/fixtures/reference. The buttons are what the owner of each file must decide.
const AS_SAVED: [name: string, logLik: number, buttons: string[]][] = [
  ['as-saved/beijing_air.xlsx', -2884.446, []],
  ['as-saved/china_air_gbk.csv', -2463.474, []],
  ['as-saved/tianjin_air_noheader.csv', -378.823, []],
  ['as-saved/rp5_syktyvkar_cloud.csv', -615.227, ['Follow "N"']],
  ['as-saved/dwd_hamburg_cloud.txt', -16137.684, []],
  ['as-saved/cdc_flu_2017_18.csv', -1859.924, []],
  ['as-saved/yasa_hypnogram.txt', -304.873, ['as wake, REM and sleep by depth']],
];

for (const [name, logLik, buttons] of AS_SAVED) {
  test(`${name} is analysed without editing it`, async ({ page }) => {
    await upload(page, sharedFile(name));
    await answer(page, ...buttons);
    await expectLogLik(page, logLik);
  });
}

test('each guess about the file can be overridden', async ({ page }) => {
  await open(
    page,
    csv('y\tx', (y, i) => `${y}\t${i + 1},250`),
  );
  await showView(page, 'Data');
  await expect(question(page)).toContainText('a decimal mark or a thousands separator');
  await choose(page, 'Decimal mark', 'Comma: 1.234,5');
  await expect(section(page, 'reading')).toContainText('decimal commas');
  await choose(page, 'The first row', 'Holds data');
  await expect(section(page, 'reading')).toContainText('13 rows and 2 columns');
  await panel(page).getByLabel('Lines above the table').fill('3');
  await expect(section(page, 'reading')).toContainText('10 rows and 2 columns');
  await choose(page, 'Cells are separated by', 'Nothing: one column');
  await expect(section(page, 'reading')).toContainText('10 rows and 1 column');
  await choose(page, 'Encoding', 'Cyrillic (KOI8-R)');
  await expect(section(page, 'reading')).toContainText('KOI8-R');
});

test('a row that does not fit leaves the file open, so that another separator can be chosen', async ({ page }) => {
  await open(
    page,
    csv('y, stated', (y, i) => (i === 5 ? 'high, very, very' : `${y}, sure`)),
  );
  await expect(panel(page).getByRole('alert')).toContainText('Row 7 has 3 cells');
  await choose(page, 'Cells are separated by', 'Nothing: one column');
  await expect(page.locator('.data-levels li')).toHaveCount(4);
});

test('a sheet is chosen', async ({ page }) => {
  const rows = (labels: string[]) => [['y'], ...labels.map((label) => [label])];
  await open(page, workbook({ Notes: [['About']], North: rows(LEVELS), South: rows(['1', '2', '2', '1', '2']) }));
  await expectLevels(page, ['low', 'medium', 'high']);
  await choose(page, 'Sheet', 'South');
  await expectLevels(page, ['1', '2']);
});

test('cells are pasted', async ({ page }) => {
  await panel(page).getByRole('button', { name: 'Paste', exact: true }).click();
  await panel(page)
    .getByLabel('Cells from a spreadsheet')
    .fill(csv('day\tmood', (y, i) => `${i + 1}\t${y}`));
  await panel(page).getByRole('button', { name: 'Read the table' }).click();
  await expectLevels(page, ['low', 'medium', 'high']);
  await openReading(page);
  await expect(panel(page)).toContainText('The response and time were guessed');
});

test('a file that is refused says how to export it, and leaves the analysis', async ({ page }) => {
  await open(
    page,
    csv('y', (y) => y),
  );
  await open(page, '**COMPRESSED** **COMPRESSED**');
  await expect(panel(page).getByRole('alert')).toContainText('In SAS, write it as .xpt');
  await expectLevels(page, ['low', 'medium', 'high']);
});

test('asks for the order of day and month', async ({ page }) => {
  await open(
    page,
    csv('date,y', (y, i) => `01/${i + 1}/2021,${y}`),
  );
  await answer(page, 'Day first');
  await showView(page, 'Data');
  await expect(section(page, 'reading')).toContainText('The time step is 1 month');
});

test('a wide table is recognised, and its layout can be changed', async ({ page }) => {
  await open(
    page,
    csv('id,w1,w2,w3', (y, i) => `P${i},${y},${LEVELS[(i + 1) % 12]},${LEVELS[(i + 5) % 12]}`),
  );
  await showView(page, 'Data');
  await expect(section(page, 'all-series')).toContainText('36 observations of 3 levels in 12 series');
  await page.getByLabel('Series shown').selectOption({ label: 'P3' });
  await expect(section(page, 'series')).toContainText('Level in P3');
  await openReading(page);
  await panel(page).getByText('Gaps, missing codes and layout').click();
  await choose(page, 'Layout', 'Wide: one series in each column');
  await expect(section(page, 'all-series')).toContainText('in 3 series');
});

test('every row is accounted for, and gaps can be ignored', async ({ page }) => {
  // Times 1 to 12 without 7 and 10; then a repeat of time 1, a row without a time and one without a response.
  const rows = LEVELS.map((y, i) => `${i + 1},${y}`).filter((_, i) => i !== 6 && i !== 9);
  await open(page, ['t,y', ...rows, '1,low', ',high', '13,NA'].join('\n'));
  await choose(page, 'Time', 't');
  await showView(page, 'Data');
  const account = () => tableRows(page.locator('[data-table="rows"]'));
  await expect.poll(account).toEqual([
    ['Read', '13'],
    ['Left out: no time', '1'],
    ['Left out: repeats another row', '1'],
    ['Left out: response missing', '1'],
    ['Left out: not enough earlier values for the lags', '3'],
    ['Used in the fit', '7'],
  ]);
  await unfold(page, 'Gaps, missing');
  await choose(page, 'Gaps', 'Treat rows as consecutive');
  await expect.poll(async () => (await account()).at(-1)).toEqual(['Used in the fit', '9']);
});

test('one of very many series is found by name', async ({ page }) => {
  const rows = Array.from({ length: 1200 }, (_, i) => `P${i >> 2},${LEVELS[i % 11]}`);
  await open(page, ['id,y', ...rows].join('\n'));
  await showView(page, 'Data');
  await page.getByLabel('Find').fill('p271');
  await page.keyboard.press('Enter');
  await expect(section(page, 'series')).toContainText('y in P271');
});

test('the simulated example says so', async ({ page }) => {
  await panel(page).getByRole('button', { name: 'Examples' }).click();
  await panel(page)
    .getByRole('button', { name: /^Infant sleep/ })
    .click();
  await expectLevels(page, ['awake', 'quiet', 'indeterminate', 'active']);
  await expect(page.locator('.data-source')).toContainText('No infant was observed');
});
