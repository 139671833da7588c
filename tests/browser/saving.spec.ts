import { readFileSync, writeFileSync } from 'node:fs';
import { expectLevels, expectLogLik } from './data-support';
import { CSV, downloadFrom, expectFit, linkFragment, logLikelihood, openDialog, savedAnalysis, test } from './hosting';
import { chooseOrder, runOnCommandLine } from './hosting';
import { kept, reload, storeAsEarlierRelease, storedKeys, warnsOfLeaving } from './keeping-support';
import { drop, expect, expectAccessible, numberIn, openEmpty, openPage, settled, showView, upload } from './support';

const FILE = { name: 'states.csv', content: CSV };

async function startWork(page) {
  await openPage(page);
  await upload(page, FILE);
  await chooseOrder(page, 0);
  await expectFit(page, 0);
  await kept(page);
}

test('a saved file opens again, and gives the same numbers on the command line', async ({ page }, info) => {
  await openPage(page);
  await chooseOrder(page, 2);
  await settled(page);
  const shown = await numberIn(logLikelihood(page));
  const dialog = await openDialog(page, 'Save');
  const saved = await downloadFrom(page, dialog.getByRole('button', { name: 'Save to a file' }));
  expect(saved.name).toBe('rainfall.arosm.json');
  await page.keyboard.press('Escape');

  await upload(page, FILE);
  await expectFit(page);
  const path = info.outputPath(saved.name);
  writeFileSync(path, saved.text);
  await openDialog(page, 'Save');
  const picking = page.waitForEvent('filechooser');
  await dialog.getByRole('button', { name: 'Open a saved analysis' }).click();
  await (await picking).setFiles(path);
  await expect.poll(() => numberIn(logLikelihood(page))).toBe(shown);

  expect(runOnCommandLine(path).fit.logLik).toBeCloseTo(shown, 2);
});

test('a reload brings back the work, its view and the way back', async ({ page }) => {
  await startWork(page);
  await upload(page, { name: 'other.csv', content: `${CSV}\n1\n2` });
  await showView(page, 'Dependence');
  await reload(page);
  await expect(page.getByRole('tab', { selected: true })).toHaveText('Dependence');
  await page.getByRole('button', { name: 'Back to states.csv' }).click();
  await expectFit(page, 0);
});

test('a save records what was guessed, and a reload still calls it a guess', async ({ page }) => {
  await openEmpty(page);
  await upload(page, { name: 'two.csv', content: 'day;sky\n1;sol\n2;regn\n3;regn\n4;sol\n5;sol\n' });
  await reload(page);
  await expect(page.locator('aside')).toContainText('This order is only a guess');
  const dialog = await openDialog(page, 'Save');
  const { text } = await downloadFrom(page, dialog.getByRole('button', { name: 'Save to a file' }));
  expect(JSON.parse(text).settings).toMatchObject({
    table: { separator: ';', header: true, encoding: 'utf-8' },
    series: { response: 'sky', time: 'day', series: null, levels: ['regn', 'sol'] },
  });
});

const SAVED_BY_FIRST_RELEASE = JSON.parse(readFileSync('tests/fixtures/guessed-v1.json', 'utf8'));

for (const { name, browserCopy, released } of SAVED_BY_FIRST_RELEASE.filter(({ browserCopy }) => browserCopy)) {
  test(`work that the first release kept in the browser opens as it was: ${name}`, async ({ page }) => {
    await openPage(page);
    await storeAsEarlierRelease(page, browserCopy);
    await reload(page);
    await expectLevels(page, released.levels);
    await expectLogLik(page, released.logLik);
    await showView(page, 'Data');
    await reload(page);
    await expectLevels(page, released.levels);
  });
}

test('two tabs keep their own work', async ({ page, context }) => {
  await startWork(page);
  const other = await context.newPage();
  await openPage(other);
  await expectFit(other, 0);
  await chooseOrder(other, 1);
  await reload(other);
  await reload(page);
  await expectFit(other, 1);
  await expectFit(page, 0);
});

test('a mere visit stores nothing, and clearing erases the work for good', async ({ page }) => {
  await openPage(page);
  expect(await storedKeys(page)).toEqual([]);
  await startWork(page);
  await expect.poll(() => storedKeys(page)).toHaveLength(2);
  await (await openDialog(page, 'Save')).getByLabel('Keep my work in this browser').click();
  await expect(page.getByRole('dialog')).toContainText('Nothing is stored');
  await page.keyboard.press('Escape');
  await chooseOrder(page, 1);
  await reload(page);
  expect(await storedKeys(page)).toEqual(['switched off']);
  await expect(page.locator('aside')).not.toContainText('states.csv');
});

test('the user is told when the browser refuses to keep the work', async ({ page }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  await openEmpty(page);
  await upload(page, FILE);
  await expect(page.getByRole('banner')).toContainText('Not kept');
  expect(await warnsOfLeaving(page)).toBe(true);
});

test('a link carries the analysis to another browser, and says that it holds the data', async ({ page, browser }) => {
  await startWork(page);
  const dialog = await openDialog(page, 'Share');
  await expect(dialog).toContainText('The link itself holds what is listed here');
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await dialog.getByRole('button', { name: 'Copy the link' }).click();
  await expect(dialog).toContainText('Copied');

  const other = await browser.newPage();
  await other.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expectFit(other, 0);
  await chooseOrder(other, 1);
  await reload(other);
  await expectFit(other, 1);
  await other.close();
});

for (const [how, query] of [
  ['into the open page', ''],
  ['as a new page', '?fresh'],
]) {
  test(`a link opened ${how} leaves a way back to unsaved work`, async ({ page }) => {
    await startWork(page);
    await page.goto(`./${query}${linkFragment()}`);
    await expectFit(page, 1);
    await page.getByRole('button', { name: 'Back to states.csv' }).click();
    await expectFit(page, 0);
  });
}

test('a damaged link, and a damaged or newer file, are refused with the reason', async ({ page }) => {
  await startWork(page);
  await page.goto(`./?fresh${linkFragment().slice(0, -20)}`);
  await expect(page.getByRole('alert')).toContainText('cut short');
  await expectFit(page, 0);
  await drop(page, 'newer.json', savedAnalysis().replace('"version":1', '"version":99'));
  await expect(page.getByRole('alert')).toContainText('newer arosm');
  await drop(page, 'damaged.json', savedAnalysis({ model: { order: 'two' } }));
  await expect(page.getByRole('alert')).toContainText('settings.model.order');
  await expectFit(page, 0);
});

for (const [width, colorScheme] of [
  [360, 'dark'],
  [1440, 'light'],
] as const) {
  test(`the dialogs are accessible and work by keyboard at ${width} px`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    await openPage(page);
    for (const name of ['Save', 'Share', 'Export', 'Embed']) {
      const button = page.getByRole('banner').getByRole('button', { name, exact: true });
      await button.press('Enter');
      await settled(page);
      await expectAccessible(page);
      expect(await page.locator('.share-body').evaluate((body) => body.scrollWidth - body.clientWidth)).toBe(0);
      await page.keyboard.press('Escape');
      await expect(button).toBeFocused();
    }
  });
}

test('a dialog opens although the last one has only just closed', async ({ page }) => {
  await openPage(page);
  await openDialog(page, 'Save');
  for (const [name, title] of [
    ['Save', 'Save and open'],
    ['Embed', 'Embed this view'],
  ]) {
    await page.locator('.share-bar > button', { hasText: name }).evaluate(async (button: HTMLElement) => {
      const dialog = document.querySelector('dialog[open]') as HTMLDialogElement;
      const closed = new Promise((done) => dialog.addEventListener('close', done));
      dialog.close();
      button.click();
      await closed;
    });
    await expect(page.getByRole('dialog', { name: title })).toBeVisible();
  }
});
