import { gunzipSync } from 'node:zlib';
import { diaryRows, leakIn, privateStudy } from '../fixtures/private-study';
import { downloadFrom, logLikelihood, openDialog, test } from './hosting';
import { drop, expect, expectAccessible, openEmpty, openReading, section, settled, showView } from './support';

async function openStudy(page, settings = {}, days?: number) {
  await openEmpty(page);
  const study = privateStudy(settings, days);
  await drop(page, 'study.json', study);
  return JSON.parse(study);
}

/** The document that a link or a snippet carries, unpacked as the manual describes. */
const documentIn = (text: string) => String(gunzipSync(Buffer.from(/#analysis=([\w-]+)/.exec(text)![1], 'base64url')));

async function taken(page, label: 'Link' | 'Snippet') {
  await settled(page);
  return page.getByRole('dialog').getByLabel(label, { exact: true }).inputValue();
}

const listedColumns = (dialog) => dialog.locator('.share-names').first().getByRole('listitem');
const columnsIn = (text: string) => JSON.parse(JSON.parse(documentIn(text)).data.text).columns.map(({ name }) => name);

test('a link holds what its dialog lists and no more, and gives the same results', async ({ page, browser }) => {
  await openStudy(page, { view: 'forecast' });
  const forecast = await section(page, 'forecast-table').locator('table').first().innerText();
  await showView(page, 'Fit');
  const fit = await logLikelihood(page).innerText();
  const dialog = await openDialog(page, 'Share');
  const link = await taken(page, 'Link');
  expect(leakIn(documentIn(link))).toBeUndefined();
  await expect(listedColumns(dialog)).toHaveText(['patient', 'day', 'pain', 'sleep']);
  await expect(dialog).toContainText('240 time points in 6 series, numbered');
  await expect(dialog).toContainText('40 unused rows, 1 other sheet and the names of the series');
  expect(columnsIn(link)).toEqual(['sleep']);
  expect(documentIn(link)).not.toContain(String(diaryRows(40).at(-1)![6]));
  await expectAccessible(page);

  const other = await browser.newPage();
  await other.goto(link);
  await expect(logLikelihood(other)).toHaveText(fit);
  await showView(other, 'Forecast');
  expect(await section(other, 'forecast-table').locator('table').first().innerText()).toBe(forecast);
  await showView(other, 'Data');
  await expect(section(other, 'reading')).toContainText('These data are an extract');
  await openReading(other);
  await other.getByRole('button', { name: 'Reverse' }).click();
  await expect(other.locator('.level-chain li')).toHaveText(['severe', 'mild', 'none']);
  await other.close();
});

test('names, further columns and the whole file go only by a tick, which the next dialog has not', async ({ page }) => {
  const { data } = await openStudy(page);
  const dialog = await openDialog(page, 'Share');
  await dialog.getByLabel('Name the series').check();
  expect(documentIn(await taken(page, 'Link')).match(/zq\w+/g)).toEqual([
    'zqXia',
    'zqUma',
    'zqBen',
    'zqXia',
    'zqAnn',
    'zqLou',
    'zqEve',
  ]);
  await dialog.getByText('Add columns').click();
  await dialog.getByLabel('arm', { exact: true }).check();
  expect(columnsIn(await taken(page, 'Link'))).toEqual(['arm', 'sleep']);
  await dialog.getByLabel('Include the whole file').check();
  expect(JSON.parse(documentIn(await taken(page, 'Link'))).data).toEqual(data);
  await expect(dialog.locator('.share-names').last()).toContainText('zqkey');
  await expectAccessible(page);

  await page.keyboard.press('Escape');
  await openDialog(page, 'Share');
  expect(leakIn(documentIn(await taken(page, 'Link')))).toBeUndefined();
});

test('a choice that rests is saved, but not published', async ({ page }) => {
  await openStudy(page, { model: { covariates: ['zqname'] }, effects: { predictor: 'zqname' } });
  await page.locator('[data-control="family"] select').selectOption({ label: 'Saturated chain' });
  await settled(page);
  const saving = await openDialog(page, 'Save');
  const saved = await downloadFrom(page, saving.getByRole('button', { name: 'Save to a file' }));
  expect(JSON.stringify(JSON.parse(saved.text).resting)).toContain('zqname');
  await page.keyboard.press('Escape');

  const dialog = await openDialog(page, 'Share');
  expect(leakIn(documentIn(await taken(page, 'Link')))).toBeUndefined();
  await dialog.getByLabel('Include the whole file').check();
  expect(JSON.parse(documentIn(await taken(page, 'Link')))).not.toHaveProperty('resting');
});

test('a figure takes the columns of its own view, and the playground takes no data', async ({ page, host }) => {
  const [course, library] = [await host(), await host()];
  await openStudy(page, { compare: { models: [{ covariates: ['steps'] }] } });
  const wanted = {
    Data: ['sleep'],
    Dependence: [],
    Fit: ['arm', 'sleep'],
    Compare: ['sleep', 'steps'],
    Check: ['sleep'],
    Forecast: ['sleep'],
    Groups: ['arm', 'sleep'],
    Simulate: null,
  };
  const figure = await page.context().newPage();
  for (const [view, columns] of Object.entries(wanted)) {
    await showView(page, view);
    const leads = await page.locator('main .lead').allInnerTexts();
    const dialog = await openDialog(page, 'Embed');
    await dialog.getByLabel('Address of the hosted arosm').fill(library.site);
    await dialog.getByLabel('Address of the hosted arosm').blur();
    const snippet = await taken(page, 'Snippet');
    expect(leakIn(documentIn(snippet)), view).toBeUndefined();
    expect(JSON.parse(documentIn(snippet)).data && columnsIn(snippet), view).toEqual(columns);
    await page.keyboard.press('Escape');

    await figure.goto(course.page(snippet));
    await settled(figure);
    const numbered = leads.map((lead) => lead.replaceAll('zqXia', '3'));
    await expect.poll(() => figure.locator('.lead').allInnerTexts(), view).toEqual(numbered);
  }
});

test('data too large for a snippet go as a file, which is an extract too, and Quarto is told of it', async ({
  page,
  host,
}) => {
  await openStudy(page, {}, 4000);
  const fit = await logLikelihood(page).innerText();
  const dialog = await openDialog(page, 'Embed');
  const { name, text } = await downloadFrom(page, dialog.getByRole('button', { name: 'Download the data' }));
  await expect(dialog).toContainText(`resources: ["${name}"]`);
  const snippet = await taken(page, 'Snippet');
  expect(leakIn(name + text + snippet)).toBeUndefined();
  // Another figure's file must not take its place.
  await dialog.getByLabel('Name the series').check();
  expect(await taken(page, 'Snippet')).toMatch(/src="pain-extract-\w+\.arosm\.json"/);
  expect(await taken(page, 'Snippet')).not.toContain(name);

  const server = await host();
  server.files.set(`/${name}`, text);
  await page.goto(server.page(snippet.replace(/http[^"]*\//, server.site)));
  await expect(logLikelihood(page)).toHaveText(fit);
});

test('the report and the R script hold nothing private, even where each series has a slope', async ({ page }) => {
  await openStudy(page, { model: { covariates: ['sleep', 'patient'], references: { patient: 'zqLou' } } });
  const fit = await logLikelihood(page).innerText();
  // Its result is at hand for the report.
  await showView(page, 'Check');
  const dialog = await openDialog(page, 'Export');
  const take = (what: string) => downloadFrom(page, dialog.getByRole('button', { name: `Download the ${what}` }));
  const [report, script] = [await take('report'), await take('R script')];
  for (const { name, text } of [report, script]) expect(leakIn(name + text)).toBeUndefined();
  expect(report.text).toContain(fit);
  expect(report.text).not.toMatch(/placebo|Not available/);
  expect(Number(/arosm_loglik <- (.*)/.exec(script.text)![1]).toFixed(2)).toBe(fit.replace('−', '-'));

  await dialog.getByLabel('Name the series').check();
  await settled(page);
  expect((await take('report')).text).toContain('patient = zqBen');
});
