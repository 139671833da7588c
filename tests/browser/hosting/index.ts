import type { FrameLocator, Locator, Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test as base, expect, numberIn } from '../support';
import { LOG_LIKELIHOOD } from './series';
import { startHost, type Host } from './server';

export { STRICT_POLICY } from './server';
export { CSV, linkFragment, LOG_LIKELIHOOD, savedAnalysis, WORKBOOK } from './series';

/** Adds `host()`, which starts a static host that is stopped after the test. */
export const test = base.extend<{ host: typeof startHost }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async host({}, use) {
    const hosts: Host[] = [];
    await use(async (options) => hosts[hosts.push(await startHost(options)) - 1]);
    hosts.forEach((host) => host.stop());
  },
});

/** Fit, which the page opens on, comes last. */
export const VIEW_TITLES = ['Data', 'Dependence', 'Compare', 'Check', 'Forecast', 'Simulate', 'Fit'];

type Scope = Page | FrameLocator | Locator;

export const logLikelihood = (scope: Scope) => scope.locator('[data-stat="Log-likelihood"] dd');

/** Waits for the fit of the test series. */
export async function expectFit(scope: Scope, order: 0 | 1 = 1) {
  await expect.poll(() => numberIn(logLikelihood(scope))).toBeCloseTo(LOG_LIKELIHOOD[order], 2);
}

export async function pickFile(scope: Scope, name: string, content: string | Uint8Array) {
  const file = { name, mimeType: 'text/plain', buffer: Buffer.from(content) };
  await scope.locator('aside input[type=file]').first().setInputFiles(file);
}

export async function openDialog(scope: Scope, button: string) {
  await scope.getByRole('banner').getByRole('button', { name: button, exact: true }).click();
  return scope.getByRole('dialog');
}

/** Clicks, and returns the file that this downloads. */
export async function downloadFrom(page: Page, button: Locator) {
  const [download] = await Promise.all([page.waitForEvent('download', { timeout: 100_000 }), button.click()]);
  const bytes = readFileSync(await download.path());
  return { name: download.suggestedFilename(), bytes, text: String(bytes) };
}

export async function downloadReport(page: Page) {
  const dialog = await openDialog(page, 'Export');
  return (await downloadFrom(page, dialog.getByRole('button', { name: 'Download the report' }))).text;
}

export function runOnCommandLine(path: string, ...flags: string[]) {
  const args = ['dist/cli/arosm.js', 'run', path, '--json', ...flags];
  return JSON.parse(String(execFileSync(process.execPath, args, { stdio: 'pipe', maxBuffer: 1 << 26 })));
}

export const chooseOrder = (scope: Scope, order: number) =>
  scope.locator('[data-control="order"] input').fill(String(order));
