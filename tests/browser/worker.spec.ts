import type { Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { SLEEP_CSV } from '../fixtures/sleep';
import {
  chartRows,
  expect,
  openAnalysis,
  openEmpty,
  openPage,
  section,
  settled,
  showView,
  stat,
  test,
  unfold,
} from './support';
import { holdResults } from './support/held';
import { openSleep, randomWalk } from './support/samples';

const ORDER_TWO = 'dist/cli/arosm.js fit - --response sleep --levels 4,1,2,3 --order 2 --json'.split(' ');

/** Starts a check that would take many minutes. */
async function startLongCheck(page: Page) {
  const { text, series } = randomWalk(['a', 'b', 'c', 'd', 'e'], 20_000);
  await openEmpty(page);
  await openAnalysis(page, text, { series, model: { covariates: ['x'] }, check: { replicates: 9999 } });
  await page.getByRole('tab', { name: 'Check' }).click();
  await page.locator('progress[value]').waitFor();
}

test('a long Check shows its steps, and no verdict, while it simulates', async ({ page }) => {
  await startLongCheck(page);
  const rows = await chartRows(page, 'check-transitions', { isEarly: true });
  expect(rows.reduce((steps, [, , seen]) => steps + Number(seen.replace(',', '')), 0)).toBe(19_999);
  await expect(section(page, 'verdict').getByRole('progressbar')).toBeVisible();
  await expect(page.locator('main .lead')).toHaveCount(0);
});

for (const [view, job, name] of [
  ['Compare', 'compare', 'ranking'],
  ['Forecast', 'backtest', 'backtest'],
]) {
  test(`a long wait in ${view} says what is known so far`, async ({ page }) => {
    const held = await holdResults(page, job);
    const { text, series } = randomWalk(['a', 'b', 'c'], 300);
    await openEmpty(page);
    await openAnalysis(page, text, { series });
    await page.getByRole('tab', { name: view }).click();
    await expect(section(page, name)).toContainText(/So far, .*\d/);
    await held.release();
    await expect(section(page, name).locator('.lead')).toBeVisible();
    await expect(section(page, name)).not.toContainText('So far');
  });
}

test('cancelling ends the worker, and the next one has the data', async ({ page }) => {
  await startLongCheck(page);
  await section(page, 'verdict').getByRole('button', { name: 'Cancel' }).click();
  await expect(section(page, 'verdict')).toContainText('was cancelled');
  await expect.poll(() => page.workers().length).toBe(1);
  await page.getByLabel('Replicates').fill('19');
  await settled(page);
  await expect(page.locator('[data-table="check-tests"]')).toBeVisible();
});

test('a long Check is shared among workers, which end with it, and gives what the command line gives', async ({
  page,
}) => {
  const { text, series } = randomWalk(['a', 'b', 'c', 'd', 'e'], 5000);
  await openEmpty(page);
  await openAnalysis(page, text, { series, model: { covariates: ['x'] }, check: { replicates: 999 } });
  let started = 0;
  page.on('worker', () => started++);
  await showView(page, 'Check');
  const command = 'check - --response y --levels a,b,c,d,e --covariates x --replicates 999 --workers 1 --json';
  const { verdict } = JSON.parse(
    String(
      execFileSync(process.execPath, ['dist/cli/arosm.js', ...command.split(' ')], { input: text, stdio: 'pipe' }),
    ),
  );
  await expect(section(page, 'verdict')).toContainText(verdict.match(/off by about [\d.]+/)[0]);
  expect(started).toBeGreaterThan(1);
  // One for quick work and one for long work remain.
  await expect.poll(() => page.workers().length).toBe(2);
});

test('long work does not hold up quick work', async ({ page }) => {
  const { text, series } = randomWalk(['a', 'b', 'c', 'd', 'e'], 20_000);
  await openEmpty(page);
  await openAnalysis(page, text, { series, model: { covariates: ['x'] }, fit: { errors: 'model' } });
  // The worker for long work, which finds the profile intervals, never answers again.
  await page.workers()[1].evaluate(() => void (self.postMessage = () => {}));
  await page.getByLabel('Order (lags)').fill('2');
  await expect(stat(page, 'Rows used')).toHaveText('19,998');
  await expect(page.getByText('Finding the intervals of the scores')).toBeVisible();
});

test('quick changes restart no worker, and the last one wins', async ({ page }) => {
  await openSleep(page);
  const [quick] = page.workers();
  await page.getByLabel('Order (lags)').evaluate(async (input: HTMLInputElement) => {
    for (const order of [6, 5, 4, 3, 2]) {
      input.value = String(order);
      input.dispatchEvent(new Event('input'));
      await new Promise((next) => setTimeout(next));
    }
  });
  await settled(page);
  const { logLik } = JSON.parse(String(execFileSync(process.execPath, ORDER_TWO, { input: SLEEP_CSV, stdio: 'pipe' })));
  await expect(stat(page, 'Log-likelihood')).toHaveText(`−${(-logLik).toFixed(2)}`);
  await expect(stat(page, 'Rows used')).toHaveText('1,022');
  expect(page.workers()).toContain(quick);
});

const FAULTS = {
  'a crash': { thrown: 'unreachable', shown: 'stopped unexpectedly' },
  'running out of memory': { thrown: 'Array buffer allocation failed', shown: 'ran out of memory' },
};

for (const [fault, { thrown, shown }] of Object.entries(FAULTS)) {
  test(`${fault} gives a message, and the analysis goes on`, async ({ page }) => {
    await openSleep(page);
    await page.workers()[0].evaluate((message) => {
      JSON.stringify = () => {
        throw new RangeError(message);
      };
    }, thrown);
    await unfold(page, 'Staying and moving');
    await page.getByLabel('Persistence').check();
    await expect(page.getByRole('alert')).toContainText(shown);
    await page.getByRole('button', { name: 'Try again' }).click();
    await expect(stat(page, 'Log-likelihood')).toHaveText('−174.77');
  });
}

test.describe(() => {
  test.use({ allowedErrors: /Failed to load resource|worker is broken/, ownContext: true });

  test('an uncaught error in the worker gives a message', async ({ page }) => {
    await openSleep(page, { view: 'dependence' });
    await page.workers()[0].evaluate(() => {
      self.postMessage = () => {};
      addEventListener('message', () => {
        throw new Error('worker is broken');
      });
    });
    await showView(page, 'Fit');
    await expect(page.getByRole('alert')).toContainText('Your analysis is intact');
    await page.getByRole('button', { name: 'Try again' }).click();
    await expect(stat(page, 'Log-likelihood')).toHaveText('−360.86');
  });

  for (const [part, url] of Object.entries({ engine: /\.wasm$/, script: /\/worker[^/]*\.js$/ })) {
    test(`a worker whose ${part} does not load gives a message, and can be tried again`, async ({ page, context }) => {
      await context.route(url, (route) => route.abort());
      await openPage(page);
      await expect(page.getByRole('alert')).toContainText('could not be loaded');
      await context.unroute(url);
      await page.getByRole('button', { name: 'Try again' }).click();
      await expect(stat(page, 'Log-likelihood')).toBeVisible();
    });
  }
});

test('progress leaves the last answer where it is', async ({ page }) => {
  await openSleep(page);
  const ruler = page.locator('[data-chart="score-ruler"] canvas');
  const before = await ruler.boundingBox();
  await page.workers()[0].evaluate(() => void (self.postMessage = () => {}));
  await page.getByLabel('Order (lags)').fill('2');
  await expect(page.getByText('Fitting the model…')).toBeInViewport();
  expect(await ruler.boundingBox()).toEqual(before);
});

test('a large table is held by one worker alone', async ({ page }) => {
  const { text, series } = randomWalk(['a', 'b', 'c'], 100_001);
  await openSleep(page, { fit: { errors: 'model' } });
  // The worker for long work, which the profile intervals started, never answers again.
  await page.workers()[1].evaluate(() => void (self.postMessage = () => {}));
  await openAnalysis(page, text, { series, fit: { errors: 'model' } });
  await expect(page.locator('[data-table="distances"]')).toContainText('p of a tie');
});
