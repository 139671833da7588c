import { readFileSync } from 'node:fs';
import {
  chartRows,
  drop,
  expect,
  expectAccessible,
  expectNoOverflow,
  openEmpty,
  section,
  settled,
  showView,
  tableRows,
  test,
} from './support';
import { openSleep } from './support/samples';

const field = (page, label: string) => section(page, 'playground').getByLabel(label, { exact: true });
const pin = (page, level: number) => page.getByRole('slider', { name: `Score of level ${level}`, exact: true }).first();
const scores = (page) =>
  page.locator('.ruler-pin[role=slider]').evaluateAll((pins) => pins.map((each) => Number(each.ariaValueNow)));

const canvases = (page) => section(page, 'playground').locator('canvas');
const pictures = (page) => canvases(page).evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));

async function openPlayground(page, playground: object) {
  await openEmpty(page);
  await drop(
    page,
    'lab.json',
    JSON.stringify({ format: 'arosm-analysis', version: 1, settings: { view: 'simulate', playground } }),
  );
}

/** The model's own formula, for the rows of an order-1 matrix. */
async function expectMatrix(page, logOdds: (from: number, to: number) => number) {
  await settled(page);
  const rows = await chartRows(page, 'simulation-transitions');
  rows.forEach(([, ...cells], i) => {
    const odds = cells.map((_, k) => Math.exp(logOdds(i + 1, k + 1)));
    const total = odds.reduce((sum, each) => sum + each);
    cells.forEach((cell, k) => expect(Math.abs(Number(cell) - odds[k] / total)).toBeLessThan(0.00051));
  });
}

const ALPHA = [0, -1, -2, -3];
const START = { parameters: { alpha: ALPHA, phi: [0, 0.3, 0.6, 1], beta: [1.5] } };
const withScores = (phi: number[]) => (from: number, to: number) => ALPHA[to - 1] + phi[to - 1] * 1.5 * from;

async function placeOf(page, score: number) {
  const { x, y, width } = await page.locator('.ruler-line').evaluate((line) => line.getBoundingClientRect().toJSON());
  return { x: x + score * width, y };
}

test('a score follows the mouse, pushes its neighbour, and redraws before it is let go', async ({ page }) => {
  await openPlayground(page, START);
  const before = await pictures(page);
  await pin(page, 2).hover();
  await page.mouse.down();
  await page.mouse.move((await placeOf(page, 0.8)).x, 300, { steps: 5 });
  await settled(page);
  for (const score of await scores(page)) expect(score).toBeCloseTo(0.8, 2);
  expect((await pictures(page)).map((picture, i) => picture !== before[i])).toEqual([true, true, true, true]);

  await page.mouse.move((await placeOf(page, -0.2)).x, 300, { steps: 5 });
  await page.mouse.up();
  expect(await scores(page)).toEqual([0, 0.6]);
  await expectMatrix(page, withScores([0, 0, 0.6, 1]));

  const { x, y } = await placeOf(page, 0.9);
  await page.mouse.click(x, y);
  expect((await scores(page))[1]).toBeCloseTo(0.9, 2);
});

test('scores, intercepts and slopes move by keyboard, and are kept', async ({ page }) => {
  await openPlayground(page, START);
  await page.getByRole('button', { name: 'New sample' }).focus();
  for (const key of ['Tab', 'ArrowRight', 'PageUp', 'Tab', 'ArrowLeft']) await page.keyboard.press(key);
  expect(await scores(page)).toEqual([0.41, 0.59]);
  for (const key of ['End', 'Tab', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
  await field(page, 'Value of α₂, level 2').fill('0.5');
  await showView(page, 'Data');
  await showView(page, 'Simulate');
  await expectMatrix(page, (from, to) => [0, 0.5, -2, -3][to - 1] + [0, 0.41, 1, 1][to - 1] * 1.6 * from);
});

/** Each chart as it stands, then with its tooltip. */
async function picturesAndTooltips(page) {
  await settled(page);
  const seen = await pictures(page);
  for (const canvas of await canvases(page).all()) {
    const plain = await canvas.evaluate((element) => element.toDataURL());
    await canvas.hover({ position: { x: 120, y: 60 } });
    await expect.poll(() => canvas.evaluate((element) => element.toDataURL())).not.toBe(plain);
    seen.push(await canvas.evaluate((element) => element.toDataURL()));
  }
  await page.mouse.move(0, 0);
  return seen;
}

for (const [change, levelCount, label, values] of [
  ['a slope', 4, 'Value of β₁, lag 1', ['2', '0.5']],
  ['a slope that takes κ below the axis', 2, 'Value of β₁, lag 1', ['-3', '-4']],
  ['an intercept that takes a share above the axis', 10, 'Value of α₂, level 2', ['2', '2.1']],
  ['the length', 4, 'Length T', ['12', '900']],
] as const) {
  test(`after a change of ${change}, the charts and tooltips are those of a new drawing`, async ({ page }) => {
    const phi = Array.from({ length: levelCount }, (_, k) => k / (levelCount - 1));
    await openPlayground(page, {
      parameters: { alpha: phi.map((score) => (levelCount === 2 ? 6 * score : 0)), phi, beta: [0.1] },
    });
    for (const value of values) {
      await field(page, label).fill(value);
      await settled(page);
    }
    const changed = await picturesAndTooltips(page);
    await showView(page, 'Data');
    await showView(page, 'Simulate');
    const drawnAnew = await picturesAndTooltips(page);
    expect(changed.map((picture, i) => picture === drawnAnew[i])).toEqual(Array(8).fill(true));
  });
}

test.describe('on a phone', () => {
  test.use({ ownContext: true, hasTouch: true, viewport: { width: 360, height: 740 } });

  test('a score follows a finger, and the page does not scroll', async ({ page }) => {
    await openPlayground(page, START);
    await pin(page, 2).evaluate((element) => element.scrollIntoView({ block: 'center' }));
    const { x, y, width, height } = (await pin(page, 2).boundingBox())!;
    const scrolled = await page.evaluate(() => scrollY);
    const screen = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => screen.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', { x: x + width / 2, y: y + height / 2 });
    for (const score of [0.35, 0.4, 0.5])
      await touch('touchMove', { x: (await placeOf(page, score)).x, y: y - 100 * score });
    await touch('touchEnd');
    await expect.poll(async () => (await scores(page))[0]).toBeCloseTo(0.5, 2);
    expect(await page.evaluate(() => scrollY)).toBe(scrolled);
  });

  test('pins without room for a name have a key, and the analysis opens at its top', async ({ page }) => {
    await openPlayground(page, { ...START, levels: ['awake', 'quiet', 'indeterminate', 'active'] });
    await expect(page.locator('.score-ruler')).toContainText('3: indeterminate');
    await page.getByRole('button', { name: 'Analyse this series' }).click();
    await settled(page);
    await expect(section(page, 'summary').locator('.lead')).toBeInViewport();
  });
});

test('a preset gives the paper’s matrix', async ({ page }) => {
  await openPlayground(page, START);
  await field(page, 'Preset').selectOption({ label: 'Case 2, scenario 3' });
  await settled(page);
  expect((await chartRows(page, 'simulation-transitions'))[2]).toEqual(['3', '0.000', '0.001', '0.148', '0.851']);
});

test('every option beyond the paper plays, in any shape', async ({ page }) => {
  await openPlayground(page, START);
  await page.getByText('Beyond the paper').click();
  await field(page, 'Persistence δ').check();
  await expectMatrix(page, (from, to) => withScores([0, 0.3, 0.6, 1])(from, to) + Number(from === to));

  const steps = [
    () => field(page, 'Knots of the scores').fill('2'),
    () => field(page, 'Covariates').fill('2'),
    () => field(page, 'Own scores for x2').check(),
    () => field(page, 'Score').check(),
    () => field(page, 'Order p').fill('2'),
    () => field(page, 'Category').check(),
    () => field(page, 'Levels q').fill('2'),
    () => field(page, 'Order p').fill('0'),
    () => field(page, 'Levels q').fill('5'),
  ];
  for (const step of steps) {
    await step();
    await settled(page);
    await expect(section(page, 'playground').getByRole('alert')).toHaveCount(0);
    await expect(section(page, 'playground').locator('canvas')).toHaveCount(4);
  }
  await expect(page.locator('.score-ruler')).toHaveCount(3);
});

test('wrong scores are refused, and too large a chain is explained', async ({ page }) => {
  await openPlayground(page, START);
  await page.getByText('Beyond the paper').click();
  await field(page, 'Scores, typed').fill('0, 0.7, 0.2, 1');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('never fall');
  expect(await scores(page)).toEqual([0.3, 0.6]);

  await field(page, 'Order p').fill('30');
  await expect(section(page, 'playground')).toContainText(/histories/);
  await expect(section(page, 'playground').locator('.lead')).toContainText('This sample of 500 steps has κ(1)');
  await expect(page.locator('[data-chart=simulation-path] canvas')).toBeVisible();

  await field(page, 'Levels q').fill('99');
  await field(page, 'Preset').selectOption({ label: 'Case 1, order 1' });
  await expect(field(page, 'Levels q')).toHaveValue('4');
});

test('a count that is typed digit by digit, or lowered and raised, loses no value', async ({ page }) => {
  await openPlayground(page, { parameters: { ...START.parameters, beta: [1.5, 0.7] } });
  for (const order of ['1', '2']) await field(page, 'Order p').fill(order);
  await expect(field(page, 'Value of β₂, lag 2')).toHaveValue('0.7');
  await field(page, 'Levels q').selectText();
  await field(page, 'Levels q').pressSequentially('22');
  // Of 22 levels, the 8th and the 15th are a third and two thirds of the way up, as the old inner two were.
  await expect.poll(async () => (await scores(page)).filter((_, i) => i % 7 === 6)).toEqual([0.3, 0.6]);
});

test('a series that is switched off in the legend stays off', async ({ page }) => {
  await openPlayground(page, START);
  const chart = page.locator('[data-chart=simulation-kappa] canvas');
  async function picture() {
    await page.mouse.move(0, 0);
    await settled(page);
    return chart.evaluate((canvas) => canvas.toDataURL());
  }
  const withSample = await picture();
  await chart.click({ position: { x: 50, y: 16 } });
  await expect.poll(picture).not.toBe(withSample);
  const withoutSample = await picture();
  await page.getByRole('button', { name: 'New sample' }).click();
  await settled(page);
  await chart.hover();
  await expect.poll(picture).toBe(withoutSample);
});

test('the series is downloaded, and analysed with the true values marked', async ({ page }) => {
  await openPlayground(page, { ...START, length: 400 });
  const path = (await chartRows(page, 'simulation-path')).map(([, level]) => level);
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Download as CSV' }).click();
  const [header, ...lines] = readFileSync(await (await download).path(), 'utf8')
    .trim()
    .split(/\r?\n/);
  expect([header, lines.length, lines.slice(0, path.length)]).toEqual(['y', 400, path]);

  await page.getByRole('button', { name: 'Analyse this series' }).click();
  await settled(page);
  await expect(page.getByRole('tab', { name: 'Fit' })).toHaveAttribute('aria-selected', 'true');
  const rows = await tableRows(page.locator('[data-table="coefficients"]'));
  expect(rows.map((row) => Number(row.at(-1)!.replace('−', '-')))).toEqual([-1, -2, -3, 1.5]);
});

test('starts from the user’s fit, or says why it cannot', async ({ page }) => {
  await openSleep(page, { view: 'simulate', playground: START });
  await page.getByRole('button', { name: 'Start from my fit' }).click();
  await expect(page.getByRole('slider', { name: 'Score of level quiet' })).toHaveAttribute('aria-valuetext', '0.461');
  await expect(section(page, 'playground')).toContainText('These values imply κ(1) = 0.911');

  await page.locator('aside').getByLabel('Family').selectOption({ label: 'Proportional odds' });
  await page.getByRole('button', { name: 'Start from my fit' }).click();
  await expect(page.getByRole('alert')).toContainText('Only the AR-OSM');
});

for (const [width, colorScheme, count] of [
  [360, 'dark', '23'],
  [1440, 'light', '9'],
] as const) {
  test(`is accessible at ${width} px, ${colorScheme}, with ${count} levels`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    await openPlayground(page, START);
    await field(page, 'Levels q').fill(count);
    for (const fold of ['Beyond the paper', 'Design of the study']) await page.getByText(fold).click();
    await section(page, 'estimator-study').getByLabel('Samples').fill('10');
    await page.getByRole('button', { name: 'Run this study' }).click();
    await expect(section(page, 'estimator-study')).toContainText('Of 60 fits');
    await settled(page);
    await expectNoOverflow(page);
    await expectAccessible(page);
  });
}
