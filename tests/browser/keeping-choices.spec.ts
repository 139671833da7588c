import type { Page } from '@playwright/test';
import { choose, expectLevels, expectLogLik, panel, press } from './data-support';
import { downloadFrom, openDialog } from './hosting';
import { expect, numberIn, openAnalysis, openEmpty, openPage, openReading, section, settled } from './support';
import { showView, stat, tableRows, test, unfold, upload } from './support';
import { openTidy } from './support/samples';

const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
const resting = (page: Page) => page.locator('.resting');

async function logLik(page: Page) {
  await settled(page);
  return numberIn(stat(page, 'Log-likelihood'));
}

async function enter(page: Page, label: string, text: string) {
  await field(page, label).fill(text);
  await page.keyboard.press('Enter');
  await settled(page);
}

/** Clicks each before the data can have been read again: the page gets only its microtasks between two. */
async function clickAtOnce(page: Page, ...names: string[]) {
  await panel(page).evaluate(async (aside, names) => {
    for (const name of names) {
      const controls = [...aside.querySelectorAll<HTMLElement>('button, label')];
      controls.findLast((control) => (control.ariaLabel ?? control.textContent) === name)!.click();
      for (let turn = 0; turn < 10; turn++) await null;
    }
  }, names);
  await settled(page);
}

async function savedSettings(page: Page) {
  const dialog = await openDialog(page, 'Save');
  const { text } = await downloadFrom(page, dialog.getByRole('button', { name: 'Save to a file' }));
  await page.keyboard.press('Escape');
  return JSON.parse(text).settings;
}

test('terms rest under another family or order 0, are named, and return', async ({ page }) => {
  const model = { covariates: ['tired'], duration: true, jumps: true, lags: 'score', interactions: [['lag', 'tired']] };
  await openTidy(page, 'fried_esm', { series: { response: 'worry', time: 'step', series: 'id' }, model });
  const before = await logLik(page);
  await field(page, 'Family').selectOption({ label: 'Proportional odds' });
  await expect(resting(page)).toContainText('lags at their scores, persistence, duration and jumps');
  await field(page, 'Family').focus();
  for (const key of ['ArrowDown', 'ArrowUp', 'ArrowUp', 'ArrowUp', 'ArrowUp']) await page.keyboard.press(key);
  expect(await logLik(page)).toBe(before);
  await enter(page, 'Order (lags)', '0');
  await expect(resting(page)).toContainText('last level × tired');
  await enter(page, 'Order (lags)', '1');
  expect(await logLik(page)).toBe(before);
  await expect(resting(page)).toHaveCount(0);
});

test('what rests can be forgotten', async ({ page }) => {
  await openPage(page);
  await field(page, 'Family').selectOption({ label: 'Saturated chain' });
  await page.getByRole('button', { name: 'Forget max_temp_c and wind_ms' }).click();
  await field(page, 'Family').selectOption({ label: 'AR-OSM' });
  expect((await savedSettings(page)).model).toEqual({ family: 'stereotype', order: 1 });
});

test('level edits, ties and covariates return with their response, and classes with their cuts', async ({ page }) => {
  await openPage(page);
  await press(page, 'Edit the levels', 'Merge moderate with heavy');
  await unfold(page, 'Spacing of the levels');
  await field(page, 'dry = light').check();
  const before = await logLik(page);
  await choose(page, 'Response', 'wind_ms');
  await enter(page, 'Cut into classes at', '3, 5');
  await expect(resting(page)).toHaveText([/the levels of rain/, /wind_ms and dry tied to light/]);
  await press(page, 'Reverse');
  await enter(page, 'Cut into classes at', '4');
  await enter(page, 'Cut into classes at', '3, 5');
  await choose(page, 'Response', 'rain');
  await expectLevels(page, ['dry', 'light', 'moderate + heavy']);
  expect(await logLik(page)).toBe(before);
  await choose(page, 'Response', 'wind_ms');
  await expectLevels(page, ['> 5', '3 to 5', '≤ 3']);
});

test('choices return with their layout and their time column', async ({ page }) => {
  await openPage(page);
  await press(page, 'Reverse');
  await unfold(page, 'Gaps, missing');
  await choose(page, 'Gaps', 'Treat rows as consecutive');
  const before = await logLik(page);
  await choose(page, 'Time', 'The file’s order');
  await choose(page, 'Time', 'date');
  await choose(page, 'Layout', 'Wide: one series in each column');
  await settled(page);
  await choose(page, 'Layout', 'One observation in each row');
  expect(await logLik(page)).toBe(before);
  await expectLevels(page, ['heavy', 'moderate', 'light', 'dry']);
  await expect(field(page, 'Gaps').locator('option:checked')).toHaveText('Treat rows as consecutive');
});

test('fixed scores are mirrored with the levels, and outlast being switched off', async ({ page }) => {
  await openPage(page);
  await unfold(page, 'Spacing of the levels');
  await field(page, 'Fixed').check();
  await enter(page, 'Fixed scores, lowest level first', '0, 0.1, 0.3, 1');
  const before = await logLik(page);
  await press(page, 'Reverse');
  await expectLogLik(page, before);
  await field(page, 'Estimated').check();
  await field(page, 'Fixed').check();
  await expect(field(page, 'Fixed scores, lowest level first')).toHaveValue('0, 0.7, 0.9, 1');
});

test('ties, absorbing levels, contrasts and compared models follow their levels', async ({ page }) => {
  await openEmpty(page);
  const rows = ['abcbabcd', 'babccbad', 'acbbacbd'].flatMap((ys, id) => [...ys].map((y) => `${id},${y}`));
  await openAnalysis(page, ['id,y', ...rows].join('\n'), {
    series: { response: 'y', levels: [...'abcd'], series: 'id', time: null },
    model: { ties: [1], absorbing: [4] },
    fit: { contrast: [1, 3] },
    compare: { models: [{ scores: [0, 0.2, 0.3, 1] }] },
  });
  await press(page, 'Reverse');
  expect(await savedSettings(page)).toMatchObject({
    model: { ties: [3], absorbing: [1] },
    fit: { contrast: [4, 2] },
    compare: { models: [{ scores: [0, 0.7, 0.8, 1] }] },
  });
});

test('what-if values stay with their series, and a second model outlasts being switched off', async ({ page }) => {
  await openPage(page);
  await showView(page, 'Forecast');
  const series = section(page, 'forecast').getByLabel('Series', { exact: true });
  const forecast = async (name: string) => {
    await series.selectOption({ label: name });
    await settled(page);
    return tableRows(page.locator('[data-table="forecast-exact"]'));
  };
  const newYork = await forecast('New York');
  await forecast('Seattle');
  await enter(page, 'wind_ms at step 1', '9');
  expect(await forecast('New York')).toEqual(newYork);
  await expect(resting(page)).toContainText('what-if values of wind_ms for Seattle');
  await forecast('Seattle');
  await expect(field(page, 'wind_ms at step 1')).toHaveValue('9');

  const order = page.getByRole('group', { name: 'The second model' }).getByLabel('Order (lags)');
  await field(page, 'A second model').check();
  await order.fill('3');
  await field(page, 'A second model').uncheck();
  await field(page, 'A second model').check();
  await expect(order).toHaveValue('3');
});

test('a model that is being put together in Compare keeps its terms, and its ties follow their levels', async ({
  page,
}) => {
  await openPage(page);
  await showView(page, 'Compare');
  await unfold(page, 'Add a model');
  const draft = page.locator('.add-model');
  await unfold(draft, 'Spacing of the levels');
  await draft.getByLabel('dry = light').check();
  for (const label of ['Saturated chain', 'AR-OSM']) await draft.getByLabel('Family').selectOption({ label });
  await press(page, 'Reverse');
  await expect(draft).toContainText('AR-OSM(1) with max_temp_c, wind_ms and light tied to dry');
});

const SITES = ['north', 'south', 'east', 'west', '', 'NA'];
const BY_SITE = ['y,site', ...Array.from({ length: 60 }, (_, i) => `${'12132'[i % 5]},${SITES[i % 6]}`)].join('\n');

test('a new filter keeps every row, and quick ticks all count', async ({ page }) => {
  await openEmpty(page);
  await openAnalysis(page, BY_SITE, { series: { response: 'y', time: null, series: null }, model: { order: 0 } });
  await openReading(page);
  await unfold(page, 'Stays, steps');
  await choose(page, 'Filter rows by', 'site');
  await settled(page);
  await expect(stat(page, 'Rows used')).toHaveText('60');
  await clickAtOnce(page, 'north', 'east', '(blank or missing)');
  await expect(stat(page, 'Rows used')).toHaveText('20');
});

test('quick edits of the levels, and quickly made covariates, all count', async ({ page }) => {
  await openPage(page);
  await press(page, 'Edit the levels');
  await clickAtOnce(page, 'Merge dry with light', 'Reverse', 'Merge heavy with moderate');
  await expectLevels(page, ['heavy + moderate', 'dry + light']);
  await clickAtOnce(
    page,
    'Split dry + light',
    'Split heavy + moderate',
    'Treat dry as missing',
    'Treat heavy as missing',
  );
  await expectLevels(page, ['moderate', 'light']);
  await unfold(page, 'Make a covariate');
  await clickAtOnce(page, 'Add to the model', 'Add to the model', 'Restore dry');
  const { series, model } = await savedSettings(page);
  expect([series.made.length, model.covariates.length, series.levels.length]).toEqual([1, 4, 3]);
});

test('a change of the series leaves the guessed time as it is', async ({ page }) => {
  await openEmpty(page);
  const rows = Array.from({ length: 60 }, (_, i) => `p${Math.floor(i / 20)},${(i % 20) + 1},${'12132'[i % 5]}`);
  await upload(page, { name: 'panel.csv', content: ['id,day,y', ...rows].join('\n') });
  await choose(page, 'Series', 'One series');
  await settled(page);
  await expect(field(page, 'Time').locator(':checked')).toHaveText('day');
  await choose(page, 'Series', 'id');
  await expect(stat(page, 'Rows used')).toHaveText('57');
});

test.describe('undo and redo', () => {
  const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

  test('take back each kind of change in one step, by keyboard and by button', async ({ page }) => {
    await openPage(page);
    await expect(button(page, 'Undo')).toBeDisabled();
    await openReading(page);
    await unfold(page, 'Make a covariate');
    const changes = [
      () => field(page, 'Order (lags)').fill('2'),
      () => press(page, 'Edit the levels', 'Merge dry with light'),
      () => enter(page, 'Label of level 2', 'heavy'),
      () => press(page, 'Add to the model'),
      () => upload(page, { name: 'other.csv', content: BY_SITE.replace(/,.*/g, '') }),
      () => field(page, 'Order (lags)').fill('0'),
    ];
    const seen = [await logLik(page)];
    for (const change of changes) seen.push(await change().then(() => logLik(page)));
    expect(new Set(seen).size).toBe(seen.length);
    for (const expected of seen.toReversed().slice(1)) {
      await page.keyboard.press('ControlOrMeta+z');
      expect(await logLik(page)).toBe(expected);
    }
    for (const [i, expected] of seen.slice(1).entries()) {
      await (i % 2 ? button(page, 'Redo').click() : page.keyboard.press('ControlOrMeta+Shift+z'));
      expect(await logLik(page)).toBe(expected);
    }
    await expect(button(page, 'Redo')).toBeDisabled();
  });

  test('show the view of the change, and bring back cleared choices', async ({ page }) => {
    await openPage(page);
    await showView(page, 'Forecast');
    await enter(page, 'Paths', '77');
    await field(page, 'or lower').check();
    await showView(page, 'Fit');
    await showView(page, 'Forecast');
    await expect(field(page, 'or lower')).toBeChecked();
    await showView(page, 'Fit');
    for (let step = 0; step < 2; step++) await button(page, 'Undo').click();
    await expect(field(page, 'Paths')).toHaveValue('1000');

    await press(page, 'Edit the levels', 'Merge dry with light', 'Merge moderate with heavy');
    await press(page, 'Treat dry + light as missing', 'Clear my choices');
    await button(page, 'Undo').click();
    await press(page, 'Take back the last change');
    await expectLevels(page, ['dry + light', 'moderate + heavy']);
  });

  test('leave text that is being typed to the browser', async ({ page }) => {
    await openPage(page);
    await enter(page, 'Order (lags)', '2');
    await press(page, 'Edit the levels');
    await field(page, 'Label of level 1').pressSequentially('x');
    await page.keyboard.press('ControlOrMeta+z');
    await expect(field(page, 'Label of level 1')).toHaveValue('dry');
    await expect(field(page, 'Order (lags)')).toHaveValue('2');
  });
});
