import type { Page } from '@playwright/test';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { longCsv, nightFiles, sheetCsv, simulatedNights, STAGES } from '../fixtures/nights';
import { answer, expectLevels, panel, question } from './data-support';
import { expect, expectAccessible, openEmpty, reveal, settled, showView, stat, test, upload } from './support';

const NIGHTS = simulatedNights();
const STUDY = { ...nightFiles(NIGHTS), 'zqpeople.csv': sheetCsv(NIGHTS) };

async function pick(page: Page, button: string, files: string | Record<string, string>) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    panel(page).getByRole('button', { name: button }).click(),
  ]);
  await chooser.setFiles(
    typeof files === 'string'
      ? files
      : Object.entries(files).map(([name, text]) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) })),
  );
  await settled(page);
}

async function click(page: Page, name: string) {
  await page.getByRole('button', { name, exact: true }).first().click();
  await settled(page);
}

const arm = (page: Page) => panel(page).getByRole('checkbox', { name: 'arm', exact: true, includeHidden: true });
const logLik = (page: Page) => stat(page, 'Log-likelihood').innerText();

async function logLikWithArm(page: Page) {
  await (await reveal(arm(page))).check();
  await settled(page);
  return logLik(page);
}

async function ofLongTable(page: Page) {
  await openEmpty(page);
  await upload(page, { name: 'long.csv', content: longCsv(NIGHTS) });
  return logLikWithArm(page);
}

test('a dropped folder with a sheet gives the fit of one long table, and is kept', async ({ page }, info) => {
  const expected = await ofLongTable(page);
  const folder = info.outputPath('zqstudy');
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries({ ...STUDY, 'README.md': 'Six simulated nights.\n', '.DS_Store': '\0' }))
    writeFileSync(`${folder}/${name}`, text);
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: 700, y: 400, data });
  await expect(question(page)).toContainText('1 file does not fit the others. "README.md"');
  await expectAccessible(page);
  await answer(page, 'Leave out "README.md"');
  await expect(panel(page)).toContainText('Sheet of participants: zqpeople.csv');
  expect(await logLikWithArm(page)).toBe(expected);
  await page.goto('./');
  await settled(page);
  expect(await logLik(page)).toBe(expected);
  await pick(page, 'a folder', folder);
  await expect(question(page)).toContainText('"README.md"');
});

test('a sheet is joined, removed and brought back, and no name of a file goes into a link', async ({ page }) => {
  const expected = await ofLongTable(page);
  await pick(page, 'Open a file', nightFiles(NIGHTS));
  await pick(page, 'Join a sheet', { 'zqfew.csv': sheetCsv(NIGHTS.slice(1)) });
  await expect(panel(page)).toContainText('has no row for "zq1"');
  await pick(page, 'Join another sheet', { 'zqpeople.csv': sheetCsv(NIGHTS) });
  expect(await logLikWithArm(page)).toBe(expected);
  await click(page, 'Remove the sheet');
  await expect(arm(page)).toHaveCount(0);
  await click(page, 'Undo');
  expect(await logLik(page)).toBe(expected);
  await showView(page, 'Groups');
  await expect(page.locator('main')).toContainText('placebo');
  await click(page, 'Share');
  const link = await page.getByRole('dialog').getByRole('textbox').inputValue();
  const published = gunzipSync(Buffer.from(link.split('#analysis=')[1], 'base64url')).toString();
  expect(published).toContain('placebo');
  expect(published).not.toContain('zq');
});

test('new data keep the model and the sheet, ask what no longer fits, and can be undone', async ({ page }) => {
  const expected = await ofLongTable(page);
  const early = NIGHTS.map((night) => ({
    ...night,
    epochs: night.epochs.filter(({ stage }) => stage !== 'N3').map((row, t) => ({ ...row, epoch: t + 1 })),
  }));
  await pick(page, 'Open a file', { ...STUDY, ...nightFiles(early) });
  const before = await logLikWithArm(page);
  const renamed = Object.entries(nightFiles(NIGHTS)).map(([name, text]) => [name, text.replace('stage', 'phase')]);
  await pick(page, 'Replace the data', Object.fromEntries(renamed));
  await answer(page, 'It is now "phase"', '"N3" is the highest level');
  await expectLevels(page, STAGES);
  expect(await logLik(page)).toBe(expected);

  await click(page, 'Save');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('dialog').getByRole('button', { name: 'Save to a file' }).click(),
  ]);
  await page.keyboard.press('Escape');
  for (let step = 0; step < 3; step++) await click(page, 'Undo');
  expect(await logLik(page)).toBe(before);
  await upload(page, { name: 'saved.json', content: readFileSync(await download.path()) });
  expect(await logLik(page)).toBe(expected);
});
