import { chromium } from '@playwright/test';
import { choose, expectLevels, panel, press } from './data-support';
import { chooseOrder, CSV, downloadFrom, expectFit, openDialog, savedAnalysis } from './hosting';
import { kept, openFromRecent, openRecent, recentNames, reload } from './keeping-support';
import { storeAsEarlierRelease, storedKeys, warnsOfLeaving } from './keeping-support';
import {
  expect,
  expectAccessible,
  expectNoOverflow,
  openPage,
  settled,
  showView,
  stat,
  test,
  unfold,
  upload,
} from './support';

async function startWork(page, name = 'states.csv') {
  await openPage(page);
  await upload(page, { name, content: CSV });
  await chooseOrder(page, 0);
  await expectFit(page, 0);
  await kept(page);
}

/** A window that a page opens gets a copy of its session storage, as a duplicated tab does. */
async function duplicate(page) {
  const [copy] = await Promise.all([page.waitForEvent('popup'), page.evaluate(() => void open(location.href))]);
  await settled(copy);
  return copy;
}

async function paste(page, text) {
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, text);
  await settled(page);
}

test('a duplicated tab works on a copy, once it changes something', async ({ page }) => {
  await startWork(page);
  const copy = await duplicate(page);
  await showView(copy, 'Data');
  await showView(copy, 'Fit');
  expect(await recentNames(copy)).toEqual(['states.csv']);
  await chooseOrder(copy, 1);
  await reload(copy);
  await reload(page);
  await expectFit(copy, 1);
  await expectFit(page, 0);
  expect((await recentNames(page)).sort()).toEqual(['states.csv', 'states.csv (2)']);
});

test('without locks, a tab still never writes over a change that it has not seen', async ({ page }) => {
  const dropLocks = () => Reflect.deleteProperty(Navigator.prototype, 'locks');
  await startWork(page);
  const copy = await duplicate(page);
  for (const tab of [page, copy]) await tab.evaluate(dropLocks);
  await chooseOrder(page, 1);
  await kept(page);
  await chooseOrder(copy, 2);
  await reload(copy);
  await reload(page);
  await expectFit(page, 1);
  await expect(copy.getByLabel('Order (lags)')).toHaveValue('2');
});

test('no number of other analyses or tabs evicts work', async ({ page, context }) => {
  await startWork(page);
  for (let i = 0; i < 6; i++) {
    await showView(page, 'Simulate');
    await page.getByRole('button', { name: 'Analyse this series' }).click();
    await page.locator('[data-view=fit]').waitFor();
  }
  await kept(page);
  for (let i = 0; i < 6; i++) {
    const other = await context.newPage();
    await openPage(other);
    await upload(other, { name: `other-${i}.csv`, content: CSV });
    await kept(other);
    await other.close();
  }
  await reload(page);
  expect(new Set(await recentNames(page)).size).toBe(13);
  await openFromRecent(page, 'states.csv');
  await showView(page, 'Fit');
  await expectFit(page, 0);
});

test('pasted tables get names of their own, and work is named, saved and deleted by the user', async ({ page }) => {
  await openPage(page);
  for (const text of [CSV, CSV, CSV.replace('state', 'mood')]) await paste(page, text);
  expect(await recentNames(page)).toEqual(['Pasted table: mood', 'Pasted table: state (2)', 'Pasted table: state']);
  const dialog = await openRecent(page);
  await dialog.getByLabel('Name of Pasted table: state (2)').fill('<b>Pilot</b>');
  await page.keyboard.press('Enter');
  const saved = await downloadFrom(page, dialog.getByRole('button', { name: 'Save: <b>Pilot</b>' }));
  expect(JSON.parse(saved.text).data.text).toBe(CSV);
  await dialog.getByRole('button', { name: 'Delete: <b>Pilot</b>' }).press('Enter');
  await expect(dialog.getByRole('button', { name: 'Keep: <b>Pilot</b>' })).toBeFocused();
  await page.keyboard.press('Enter');
  for (const name of ['Pasted table: mood', 'Pasted table: state']) {
    for (const action of ['Delete', 'Delete for good'])
      await dialog.getByRole('button', { name: `${action}: ${name}`, exact: true }).click();
    await kept(page);
  }
  await reload(page);
  expect(await recentNames(page)).toEqual(['<b>Pilot</b>']);
  expect(await storedKeys(page)).toHaveLength(2);
});

test('erasing other work as well takes a second word', async ({ page }) => {
  await startWork(page);
  await upload(page, { name: 'other.csv', content: CSV });
  await kept(page);
  const dialog = await openDialog(page, 'Save');
  await dialog.getByLabel('Keep my work in this browser').click();
  await expect(dialog).toContainText('also erases 1 other analysis');
  expect(await storedKeys(page)).toHaveLength(4);
  await dialog.getByRole('button', { name: 'Erase all' }).click();
  await expect.poll(() => storedKeys(page)).toEqual(['switched off']);
});

test.describe('with little room', () => {
  test.use({ ownContext: true });

  test('full storage is said, nothing is evicted, and a deletion makes room', async ({ page, context }) => {
    const large = (name) => ({
      name,
      content: ['y,x', ...Array.from({ length: 100 }, (_, i) => `${i % 3},${'x'.repeat(10_000)}`)].join('\n'),
    });
    await page.goto('./icon.svg');
    const session = await context.newCDPSession(page);
    await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(page.url()).origin, quotaSize: 5_000_000 });
    await openPage(page);
    const notice = panel(page).getByRole('alert').filter({ hasText: 'storage is full' });
    const names: string[] = [];
    // Each has 1 MB. How much room a browser needs beside them is its own affair.
    while (names.length < 6 && !(await notice.isVisible())) {
      names.unshift(`${names.length}.csv`);
      await upload(page, large(names[0]));
      await expect.poll(async () => (await notice.isVisible()) || !(await warnsOfLeaving(page))).toBe(true);
    }
    const saved = await downloadFrom(page, notice.getByRole('button', { name: 'Save to a file' }));
    expect(JSON.parse(saved.text).data.name).toBe(names[0]);
    expect(await warnsOfLeaving(page)).toBe(true);
    await openFromRecent(page, '0.csv');
    const dialog = await openRecent(page);
    await expect(dialog.getByRole('listitem').filter({ hasText: 'Not kept' }).getByRole('textbox')).toHaveValue(
      names[0],
    );
    for (const name of names.splice(-2)) {
      for (const action of ['Delete', 'Delete for good'])
        await dialog.getByRole('button', { name: `${action}: ${name}` }).click();
    }
    await reload(page);
    expect(await recentNames(page)).toEqual(names);
  });
});

test('all that the second release kept, in every tab, is listed and opens', async ({ page }) => {
  const item = (name, order) => {
    const document = { ...JSON.parse(savedAnalysis({ model: { order } })), version: 2, data: null };
    return { document: JSON.stringify(document), file: { name, key: `file ${name}` } };
  };
  await openPage(page);
  const files = ['a', 'b', 'c', 'example'].map((name) => [`file ${name}`, { blob: CSV }]);
  const tabs = [
    ['tab 1', { savedAt: 1000, disposable: false, analyses: [item('a', 0), item('b', 1)] }],
    ['tab 2', { savedAt: 2000, disposable: true, analyses: [item('example', 1), item('c', 0), item('b', 1)] }],
    ['tab 3', { savedAt: 3000, disposable: false, analyses: [item('a', 1)] }],
  ];
  await storeAsEarlierRelease(page, [...files, ...tabs], 'tab 1');
  await reload(page);
  await expectFit(page, 0);
  expect((await recentNames(page)).sort()).toEqual(['a', 'a (2)', 'b', 'c']);
  for (const [name, order] of [
    ['b', 1],
    ['c', 0],
    ['a (2)', 1],
  ] as const) {
    await openFromRecent(page, name);
    await expectFit(page, order);
  }
  expect(await storedKeys(page, 'arosm')).toEqual([]);
});

test('storage that was switched off under an earlier release stays off', async ({ page }) => {
  await openPage(page);
  await storeAsEarlierRelease(page, [['switched off', true]]);
  await reload(page);
  await upload(page, { name: 'states.csv', content: CSV });
  expect(await recentNames(page)).toEqual(['states.csv']);
  expect(await storedKeys(page)).toEqual(['switched off']);
});

test('work, and what rests, survive a restart of the browser', async ({ baseURL, launchOptions, viewport }, info) => {
  const start = async () => {
    const options = { ...launchOptions, baseURL, viewport, serviceWorkers: 'block' as const };
    const page = await (await chromium.launchPersistentContext(info.outputPath('profile'), options)).newPage();
    await openPage(page);
    return page;
  };
  const parameters = (page) => stat(page, 'Parameters').innerText();
  let page = await start();
  await unfold(page, 'Staying and moving');
  await page.getByLabel('Duration', { exact: true }).check();
  await press(page, 'Reverse', 'Edit the levels', 'Merge heavy with moderate');
  const before = await parameters(page);
  await page.getByLabel('Family').selectOption({ label: 'Proportional odds' });
  await choose(page, 'Response', 'wind_ms');
  await kept(page);
  await page.context().close();

  page = await start();
  await choose(page, 'Response', 'rain');
  await page.getByLabel('Family').selectOption({ label: 'AR-OSM' });
  await settled(page);
  await expectLevels(page, ['heavy + moderate', 'light', 'dry']);
  expect(await parameters(page)).toBe(before);
  await page.context().close();
});

for (const [width, colorScheme] of [
  [360, 'dark'],
  [1440, 'light'],
] as const) {
  test(`the list and the note of what rests are accessible and fit at ${width} px`, async ({ page }) => {
    await startWork(page, `${'a long name '.repeat(9)}.csv`);
    await page.getByRole('button', { name: 'Examples' }).click();
    await page.getByRole('button', { name: /Daily rainfall/ }).click();
    await settled(page);
    await page.getByLabel('Family').selectOption({ label: 'Saturated chain' });
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    await settled(page);
    await expectAccessible(page);
    await expectNoOverflow(page);
    await openRecent(page);
    await expectAccessible(page);
    expect(await page.locator('.share-body').evaluate((body) => body.scrollWidth - body.clientWidth)).toBe(0);
  });
}
