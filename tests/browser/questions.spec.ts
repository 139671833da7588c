import type { Page } from '@playwright/test';
import { csv, dayAt, draws, range } from '../fixtures/draws';
import { answer, choose, expectLevels, panel, press, question } from './data-support';
import {
  expect,
  expectAccessible,
  expectNoOverflow,
  numberIn,
  openEmpty,
  openReading,
  settled,
  showView,
  stat,
  test,
  unfold,
  upload,
} from './support';

const open = async (page: Page, content: string) => {
  await openEmpty(page);
  await upload(page, { name: 'simulated.csv', content });
};
async function type(page: Page, label: string, text: string) {
  await panel(page).getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
  await settled(page);
}
const expectRows = (page: Page, rows: number) => expect.poll(() => numberIn(stat(page, 'Rows used'))).toBe(rows);

const BLANKS = csv(
  'date,drought',
  draws(1)
    .walk(400, 4)
    .map((k, day) => [dayAt(day), k ? `D${k}` : '']),
);
const visits = (row: (id: number, t: number, y: number) => unknown[][]) => {
  const d = draws(2);
  return range(10).flatMap((id) => d.walk(8, 3).flatMap((y, t) => row(id, t, y)));
};

test('of two scales, neither is taken for the response unasked, also after a reload', async ({ page }) => {
  const [wind, cloud] = [3, 4].map((levels) => draws(levels).walk(200, levels));
  await open(
    page,
    csv(
      'date,tuuli,pilvi',
      wind.map((k, day) => [dayAt(day), k + 1, cloud[day] + 1]),
    ),
  );
  await expect(question(page)).toContainText('Which is the response?');
  await page.reload();
  await expect(question(page)).toContainText('Which is the response?');
  await answer(page, 'Follow "tuuli"');
  await expectLevels(page, ['1', '2', '3']);
  await page.getByRole('button', { name: 'Undo' }).click();
  await answer(page, 'Follow "pilvi"');
  await expectLevels(page, ['1', '2', '3', '4']);
  await expectRows(page, 199);
});

test('answering a question about the rows does not settle a response that is in doubt', async ({ page }) => {
  const [wind, cloud] = [3, 4].map((levels) => draws(levels).walk(200, levels));
  const rows = wind.map((k, day) => [dayAt(day), k + 1, cloud[day] + 1]);
  await open(page, csv('date,tuuli,pilvi', [...rows, [dayAt(199), 1 + (rows[199][1] % 3), 1 + (rows[199][2] % 4)]]));
  await answer(page, 'Keep the first');
  await expect(question(page)).toContainText('Which is the response?');
});

test('a question stands in place of the results, and its answer is an option that can be undone', async ({ page }) => {
  await open(page, BLANKS);
  await expect(question(page)).toContainText('Is a blank a level');
  await expect(stat(page, 'Log-likelihood')).toHaveCount(0);
  await expect(question(page).locator('li').first()).toContainText('1 series, 400 observations, 4 levels');
  await expect(question(page).locator('svg')).toHaveCount(2);
  await expectAccessible(page);

  await answer(page, /A blank is a level/);
  await expectLevels(page, ['blank', 'D1', 'D2', 'D3']);
  await expectRows(page, 399);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(question(page)).toBeVisible();
  await page.getByRole('button', { name: 'Redo' }).click();
  await openReading(page);
  await unfold(panel(page), 'Gaps');
  await type(page, 'A blank response is the level', 'none');
  await expectLevels(page, ['none', 'D1', 'D2', 'D3']);

  await page.reload();
  await settled(page);
  await expectLevels(page, ['none', 'D1', 'D2', 'D3']);
});

test('on a phone, a question on the order fits the screen, in the Data view too', async ({ page }) => {
  await open(
    page,
    csv(
      'y',
      draws(3)
        .hop(200, 5, 0)
        .map((k) => [['selkeä', 'melko selkeä', 'puolipilvinen', 'pilvinen', 'harmaa'][k]]),
    ),
  );
  await page.setViewportSize({ width: 360, height: 740 });
  await showView(page, 'Data');
  await expect(question(page)).toContainText('Which order');
  await expect(question(page).getByRole('button').first()).toBeInViewport();
  await expectNoOverflow(page);
});

test('stacked tests are asked about, and the filter then offers "only", "none" and "all"', async ({ page }) => {
  await open(
    page,
    csv(
      'who,test,week,y',
      visits((id, t, y) => [
        [`p${id}`, 'pain', t, y],
        [`p${id}`, 'rest', t, 12 - y],
      ]),
    ),
  );
  await answer(page, 'Follow only "pain"');
  await expectLevels(page, ['0', '1', '2']);
  await expectRows(page, 70);
  await openReading(page);
  await unfold(panel(page), 'Stays');
  await press(page, 'Only rest');
  await expectLevels(page, ['10', '11', '12']);
  await press(page, 'None of test');
  await expect(page.locator('main')).toContainText('No row meets');
  await press(page, 'All of test');
  await expect(question(page)).toContainText('"test"');
});

test('a range, the direction of time, an order of visits and a second column of the series have controls', async ({
  page,
}) => {
  await open(
    page,
    csv(
      'id,site,visit,week,y',
      visits((id, t, y) => [[id, 'NS'[t >> 2], `Visit ${t + 1}`, t, y]]),
    ),
  );
  await choose(page, 'Time', 'week');
  await unfold(panel(page), 'Gaps', 'Stays');
  await choose(page, 'Keep a range of', 'week');
  await type(page, 'Keep week from', '2');
  await expectRows(page, 50);
  await choose(page, 'Name each series also by', 'site');
  await expectRows(page, 40);
  await choose(page, 'Direction of time', 'The highest number is the earliest');
  await expect(panel(page)).toContainText('Time counts back.');

  await choose(page, 'Time', 'visit');
  await type(page, 'Order of the visits', [3, 5, 4, 6, 7, 8].map((k) => `Visit ${k}`).join(', '));
  await choose(page, 'Gaps', 'Let no lag cross them');
  await expectRows(page, 20);
  await choose(page, 'Time', 'week');
  await expect(panel(page)).toContainText('Time counts back.');
});

test('series in cells open at once, and wide columns take their times', async ({ page }) => {
  const d = draws(4);
  await open(
    page,
    csv(
      'id,path',
      range(6).map((id) => [`n${id}`, d.walk(30, 3).join('-')]),
    ),
  );
  await expectRows(page, 6 * 29);
  await upload(page, {
    name: 'wide.csv',
    content: csv(
      'id,week1,week2,week3,week4',
      range(30).map((id) => [`n${id}`, ...d.walk(4, 3)]),
    ),
  });
  await openReading(page);
  await unfold(panel(page), 'Gaps');
  await choose(page, 'Gaps', 'Let no lag cross them');
  await type(page, 'Times of the columns', '1, 2, 3, 9');
  await expectRows(page, 60);
});

test('repeated rows that differ in a covariate have buttons beside the error', async ({ page }) => {
  const rows = draws(5)
    .walk(60, 3)
    .map((y, day) => [dayAt(day), y, (day * 7) % 11]);
  await open(page, csv('date,level,wind', [...rows, [rows[59][0], rows[59][1], 30]]));
  await unfold(page, 'Covariates');
  await panel(page).getByLabel('wind', { exact: true }).check();
  await page.locator('main').getByRole('button', { name: 'Keep the last' }).first().click();
  await expectRows(page, 59);
});
