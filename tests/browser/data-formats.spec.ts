import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { compumedicsFile, edfFile, fixture, spssFile } from '../api/data/binary-files';
import { choose, panel } from './data-support';
import { CSV, downloadFrom, expectFit, LOG_LIKELIHOOD, openDialog, runOnCommandLine, test, WORKBOOK } from './hosting';
import { expect, openEmpty, section, settled, showView, upload } from './support';

const CODES = CSV.split('\n').slice(1).map(Number);
const SPSS = spssFile(['calm', 'tense'], CODES);
// The names say nothing of the formats.
const open = (page, content: string | Buffer) => upload(page, { name: 'data.csv', content });

for (const [build, address] of [
  ['site', './'],
  ['one-file app', pathToFileURL(resolve('dist/arosm.html')).href],
]) {
  test(`the ${build} opens each format by its bytes, and names it`, async ({ page }) => {
    await page.goto(address);
    await settled(page);
    for (const file of [
      SPSS,
      gzipSync(compumedicsFile(CODES)),
      edfFile(CODES.map((code, i) => [[30 * i, 30, `Sleep stage ${code}`]])),
    ]) {
      await open(page, 'y\n1\n2\n2\n1\n1\n2');
      await open(page, file);
      await expectFit(page);
    }
    for (const [name, words] of [
      ['diary.zsav', 'an SPSS file'],
      ['diary-14.dta', 'a Stata file'],
      ['diary-3-xz.rds', 'an R data file'],
      ['diary-zstd.parquet', 'a Parquet file'],
      ['diary-3-bzip2.rds', 'an R data file'],
      ['diary-brotli.parquet', 'a Parquet file'],
    ]) {
      await open(page, fixture(name));
      await showView(page, 'Data');
      await expect(section(page, 'reading')).toContainText(`6 rows and 6 columns from ${words}.`);
    }
    await open(page, fixture('trial-5.xpt'));
    await showView(page, 'Data');
    await expect(section(page, 'reading')).toContainText('7 columns from “DIARY” in a SAS transport file.');
    await open(page, Buffer.from(WORKBOOK));
    await expectFit(page);
  });
}

test('a data frame is chosen like a sheet', async ({ page }) => {
  await openEmpty(page);
  await open(page, fixture('workspace.rda'));
  await showView(page, 'Data');
  await choose(page, 'Table', 'waves$second');
  await expect(section(page, 'reading')).toContainText('3 rows and 6 columns from “waves$second” in an R data file.');
  await expect(panel(page).getByLabel('Lines above the table')).toHaveCount(0);
});

test('a saved analysis and a link carry a binary file', async ({ page, browser }, info) => {
  await openEmpty(page);
  await open(page, SPSS);
  const saving = await openDialog(page, 'Save');
  const saved = await downloadFrom(page, saving.getByRole('button', { name: 'Save to a file' }));
  writeFileSync(info.outputPath(saved.name), saved.bytes);
  expect(runOnCommandLine(info.outputPath(saved.name)).fit.logLik).toBeCloseTo(LOG_LIKELIHOOD[1], 4);
  await page.keyboard.press('Escape');

  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  const sharing = await openDialog(page, 'Share');
  await sharing.getByRole('button', { name: 'Copy the link' }).click();
  await expect(sharing).toContainText('Copied');
  const other = await browser.newPage();
  await other.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expectFit(other);
  await other.close();
});
