import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import Papa from 'papaparse';
import { findProgram } from '../../scripts/find-program.mjs';
import { downloadFrom, openDialog, test, VIEW_TITLES } from './hosting';
import { drop, expect, openEmpty, settled, showView, unfold } from './support';

const MARKUP = '<img src=x onerror="window.ran=1">';
const LEVELS = [MARKUP, '=1+1', '50% & $x_1$', '"); stop("ran'];
const RANKS = [...'0012332101122333210001213223110023322101'.repeat(4)].map(Number);

const ANALYSIS = JSON.stringify({
  format: 'arosm-analysis',
  version: 1,
  settings: { series: { response: `y${MARKUP}`, levels: LEVELS }, model: { covariates: [`x${MARKUP}`] } },
  data: {
    name: `"></script>${MARKUP}.csv`,
    text: Papa.unparse([[`y${MARKUP}`, `x${MARKUP}`], ...RANKS.map((rank, t) => [LEVELS[rank], (t * 7) % 11])]),
  },
});

async function expectPlainText(page) {
  for (const level of LEVELS) await expect(page.getByText(level).first()).toBeAttached();
  await expect(page.locator('img[src="x"]')).toHaveCount(0);
  expect(await page.evaluate('window.ran')).toBeUndefined();
}

test.beforeEach(async ({ page }) => {
  await openEmpty(page);
  await drop(page, 'hostile.json', ANALYSIS);
});

test('labels stay text in every view, and in an embedded one', async ({ page, host }) => {
  for (const view of VIEW_TITLES) {
    await showView(page, view);
    await expectPlainText(page);
  }
  const snippet = await (await openDialog(page, 'Embed')).getByLabel('Snippet').inputValue();
  const server = await host();
  await page.goto(server.page(snippet.replace(/http[^"]*\//, server.site)));
  await expectPlainText(page);
});

test('labels stay text in CSV and LaTeX', async ({ page }) => {
  const button = (format: string) => page.locator('[data-section="distances"]').getByText(format, { exact: true });
  await unfold(page, 'Every score and distance');
  const csv = await downloadFrom(page, button('CSV').last());
  const cells = Papa.parse<string[]>(csv.text).data.flat();
  expect(cells.filter((cell) => /^[\uFEFF=+@]/.test(cell))).toEqual([]);
  for (const level of LEVELS) expect(cells.join('\n')).toContain(level);

  const latex = (await downloadFrom(page, button('LaTeX').last())).text;
  expect(latex).toContain(String.raw`50\% \& \$x\_1\$`);
  expect(latex).toContain(String.raw`\textless{}img`);
});

test('labels stay text in the report', async ({ page }) => {
  const dialog = await openDialog(page, 'Export');
  const { name, text } = await downloadFrom(page, dialog.getByRole('button', { name: 'Download the report' }));
  expect(name).toMatch(/^[\w-]+\.html$/);
  const report = await page.context().newPage();
  await report.setContent(text);
  await expectPlainText(report);
});

test('labels stay text in the R script, which confirms the fit', async ({ page }, info) => {
  test.skip(!findProgram('Rscript'), 'R is not installed');
  await settled(page);
  const dialog = await openDialog(page, 'Export');
  const { text } = await downloadFrom(page, dialog.getByRole('button', { name: 'Download the R script' }));
  writeFileSync(info.outputPath('refit.R'), `${text}\nwriteLines(level_labels)\n`);
  const printed = String(execFileSync('Rscript', [info.outputPath('refit.R')], { stdio: 'pipe' }));
  expect(printed.trimEnd().split('\n').slice(-LEVELS.length)).toEqual(LEVELS);
  const differences = [...printed.matchAll(/difference (-?[\d.]+)/g)].map((match) => Math.abs(Number(match[1])));
  expect(Math.min(...differences)).toBeLessThan(0.01);
});
