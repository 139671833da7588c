import { answer, choose, expectLevels, panel, press, question } from './data-support';
import {
  expect,
  expectAccessible,
  expectNoOverflow,
  openEmpty,
  openReading,
  settled,
  showView,
  test,
  unfold,
  upload,
} from './support';

async function openData(page, ...rows: string[]) {
  await openEmpty(page);
  await upload(page, { name: 'simulated.csv', content: rows.join('\n') });
  await showView(page, 'Data');
  await openReading(page);
  await panel(page).getByText('Stays, steps and filters').click();
}

const expectSeries = (page, text: string) => expect(page.locator('main .lead').first()).toContainText(text);

test('stays are expanded by themselves, onto another step, or not at all', async ({ page }) => {
  const stays = ['0,60,W', '60,30,N1', '90,150,N2', '240,60,REM', '300,120,N2', '420,60,W'];
  await openData(page, 'onset,duration,stage', ...stays);
  await expectLevels(page, ['W', 'REM', 'N1', 'N2']);
  await expectSeries(page, '16 observations');
  await panel(page).getByLabel('Time step').fill('10s');
  await page.keyboard.press('Enter');
  await expectSeries(page, '48 observations');
  await expectAccessible(page);
  await choose(page, 'Each row is', 'One time step');
  await expectSeries(page, '6 observations');
});

test('a conflict is settled, and changes are carried forward, each by one click', async ({ page }) => {
  const actions = [
    '2015-03-10,BBB',
    '2017-08-02,B',
    '2017-08-02,BB',
    '2018-01-19,B',
    '2020-11-30,BB',
    '2022-12-24,BBB',
  ];
  await openData(page, 'date,rating', ...actions);
  await expect(question(page)).toContainText('It is the only such time in 6 rows');
  await answer(page, 'Keep the last', 'Carry forward, in steps of 1 year');
  await openReading(page);
  await expectSeries(page, '8 observations');
  await expect(page.locator('.data-levels .data-count')).toHaveText(['2', '3', '3']);
});

test('rows are filtered and dropped on a phone', async ({ page }) => {
  const rows = [...'AABBCC'].flatMap((id, i) =>
    ['low', 'high', 'none', 'mid'].map((y, t) => `${id},${id === 'C' ? 'drug' : 'placebo'},${4 * (i % 2) + t},${y}`),
  );
  await openData(page, 'id,arm,week,level', ...rows);
  await choose(page, 'Filter rows by', 'arm');
  await panel(page).getByRole('group', { name: 'Keep rows where arm is' }).getByLabel('drug', { exact: true }).click();
  await expectSeries(page, '16 observations of 4 levels in 2 series');
  await panel(page).getByRole('group', { name: 'Drop as no time points' }).getByLabel('none').click();
  await expectSeries(page, '12 observations of 3 levels in 2 series.');
  await press(page, 'Remove the filter on arm');
  await expectSeries(page, 'in 3 series');
  await page.setViewportSize({ width: 360, height: 800 });
  await settled(page);
  await expectNoOverflow(page);
});

test('the item of a wide table is chosen as the response', async ({ page }) => {
  await openData(
    page,
    'id,mood_1,pain_1,mood_2,pain_2,mood_3,pain_3',
    'A,1,0,2,1,2,1',
    'B,3,1,2,0,1,0',
    'C,1,1,3,1,3,0',
  );
  await answer(page, 'Follow "mood"');
  await expectLevels(page, ['1', '2', '3']);
  await choose(page, 'Response', 'pain');
  await expectLevels(page, ['0', '1']);
  await unfold(page, 'Covariates');
  await expect(panel(page).getByLabel('mood', { exact: true })).toBeVisible();
});
