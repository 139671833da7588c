// How long a simulated sleep study takes to open: a file per night, and a sheet of participants.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startServer, timeOf, untilIdle, withNewBrowser } from './browser.mjs';
import { CASE_1, simulated } from './data.mjs';
import { median, millisecondsOnce, printTable, rounded, verdict } from './measure.mjs';

const [NIGHTS, EPOCHS, RUNS, TARGET_MS] = [200, 1000, 3, 5000];
const STAGES = ['W', 'N1', 'N2', 'N3'];
const CLI = fileURLToPath(new URL('../dist/cli/arosm.js', import.meta.url));

/** @param {string} folder */
function writeStudy(folder) {
  const { y } = simulated(CASE_1, NIGHTS * EPOCHS);
  const names = Array.from({ length: NIGHTS }, (_, night) => `night${night + 1}.csv`);
  const written = (name, lines) => (writeFileSync(join(folder, name), `${lines.join('\n')}\n`), join(folder, name));
  const epochsOf = (night) => Array.from({ length: EPOCHS }, (_, t) => `${t + 1},${STAGES[y[night * EPOCHS + t] - 1]}`);
  return [
    ...names.map((name, night) => written(name, ['epoch,stage', ...epochsOf(night)])),
    written('participants.csv', ['file,arm', ...names.map((name, i) => `${name},${i % 2 ? 'active' : 'placebo'}`)]),
  ];
}

/** @param {import('./browser.mjs').Page} page */
async function inPage(page, url, paths) {
  await page.goto(url);
  await untilIdle(page);
  const input = page.locator('aside input[type=file]').first();
  await input.evaluate((element) => element.addEventListener('change', ({ timeStamp }) => (window.picked = timeStamp)));
  await input.setInputFiles(paths);
  await timeOf(page, 'aside', 'Sheet of participants');
  return (await timeOf(page, '[data-stat="Log-likelihood"]')) - (await page.evaluate(() => window.picked));
}

export async function run() {
  const folder = mkdtempSync(join(tmpdir(), 'arosm-bench-'));
  const { url, stop } = await startServer();
  const [page, command] = [[], []];
  try {
    const paths = writeStudy(folder);
    const fit = () =>
      execFileSync(process.execPath, [CLI, 'fit', ...paths.slice(0, -1), '--join', paths.at(-1), '--guess'], {
        stdio: 'pipe',
      });
    while (page.length < RUNS) {
      page.push(await withNewBrowser((tab) => inPage(tab, url, paths)));
      command.push(millisecondsOnce(fit));
    }
  } finally {
    stop();
    rmSync(folder, { recursive: true });
  }
  printTable(
    `${NIGHTS} files of ${rounded(EPOCHS)} epochs and a sheet, over ${RUNS} runs`,
    Object.entries({
      'From picking them to the fit': page,
      '`arosm fit`': command,
    }).map(([name, times]) => ({
      Measure: name,
      Median: `${rounded(median(times))} ms`,
      Target: verdict(median(times) <= TARGET_MS, '5 s'),
    })),
  );
}
