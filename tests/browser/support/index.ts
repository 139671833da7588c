import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { shareContext, type SharedContext } from './shared-context';

export { expectAccessible } from './accessible';
export { expect };

interface Options {
  allowedErrors: RegExp | null;
  /** For a first visit, and for a test that sets its context's options, routes or listeners. */
  ownContext: boolean;
}

/** Fails a test in which the page throws, logs an error or shows "NaN". */
export const test = base.extend<Options, { shared: SharedContext }>({
  allowedErrors: [null, { option: true }],
  ownContext: [false, { option: true }],
  shared: [
    async ({ browser }, use, { project }) => {
      const { baseURL, viewport, serviceWorkers } = project.use;
      await use(await shareContext(browser, { baseURL, viewport, serviceWorkers }));
    },
    { scope: 'worker' },
  ],
  context: ({ context, shared, ownContext }, use) => (ownContext ? use(context) : shared.lend(use)),
  async page({ page, allowedErrors }, use) {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await use(page);
    expect(errors.filter((error) => !allowedErrors?.test(error))).toEqual([]);
    expect(await page.locator('body').innerText()).not.toMatch(/\bNaN\b|\[object /);
  },
});

/** The path of a file such as "tidy/sleep.csv". Skips the test where the shared data are absent. */
export function sharedFile(name: string) {
  const path = resolve('../shared/data', name);
  test.skip(!existsSync(path), `../shared/data/${name} is absent`);
  return path;
}

/**
 * Waits until the page, or a figure, has had nothing to read or compute for a moment. A polling `expect` would not do:
 * at each miss, Playwright describes the whole page for its report, which takes the processor from the awaited work.
 */
export function settled(scope: Page | Locator) {
  return scope.locator('.arosm').evaluate(
    (app: HTMLElement) =>
      new Promise<void>((done) => {
        let timer = 0;
        function watch() {
          clearTimeout(timer);
          if (app.dataset.busy === 'false') timer = window.setTimeout(() => done(observer.disconnect()), 60);
        }
        const observer = new MutationObserver(watch);
        observer.observe(app, { attributeFilter: ['data-busy'] });
        watch();
      }),
  );
}

export async function openPage(page: Page) {
  await page.goto('./');
  await settled(page);
}

/** Opens the page with no data, which spares the fit of the example where a test brings its own. */
export async function openEmpty(page: Page) {
  const analysis = JSON.stringify({ format: 'arosm-analysis', version: 1 });
  await page.goto(`./#analysis=${gzipSync(analysis).toString('base64url')}`);
  await page.getByText('There are no data yet').waitFor();
}

/** Picks a file: a path, or a name with its content. */
export async function upload(page: Page, file: string | { name: string; content: string | Buffer }) {
  const files =
    typeof file === 'string' ? file : { name: file.name, mimeType: 'text/csv', buffer: Buffer.from(file.content) };
  await page.locator('aside input[type=file]').first().setInputFiles(files);
  await settled(page);
}

/** Drops a file on the page. */
export async function drop(page: Page, name: string, content: string | Buffer) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], fileName));
      return transfer;
    },
    [name, Buffer.from(content).toString('base64')],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await settled(page);
}

/** Opens a text with any of the settings of a saved analysis. */
export async function openAnalysis(page: Page, text: string, settings: object = {}) {
  const analysis = { format: 'arosm-analysis', version: 1, settings, data: { name: 'data.csv', text } };
  await drop(page, 'analysis.json', JSON.stringify(analysis));
}

export async function showView(page: Page, title: string) {
  await page.getByRole('tab', { name: title }).click();
  await settled(page);
}

/** On a phone, opens the side panel. */
export async function openPanel(page: Page) {
  const toggle = page.getByRole('button', { name: 'Data and model', expanded: false });
  if (await toggle.isVisible()) await toggle.click();
}

/** Opens the folds whose titles start so, where they are shut. */
export async function unfold(scope: Page | Locator, ...titles: string[]) {
  for (const title of titles) {
    const summary = scope.locator('summary', { hasText: new RegExp(`^${title}`) });
    if (!(await summary.evaluate((element) => element.closest('details')!.open))) await summary.click();
  }
}

/** Opens every fold around an element, and returns it. */
export async function reveal(element: Locator) {
  await element.evaluate((inner) => {
    for (let fold = inner.closest('details'); fold; fold = fold.parentElement!.closest('details')) fold.open = true;
  });
  return element;
}

/** Opens every fold of the view. */
export async function unfoldAll(page: Page) {
  await settled(page);
  await page
    .locator('main details')
    .evaluateAll((folds: HTMLDetailsElement[]) => folds.forEach((fold) => (fold.open = true)));
  await settled(page);
}

/** Opens the controls of the columns and levels. */
export async function openReading(page: Page) {
  await openPanel(page);
  await settled(page);
  const summary = page.locator('.data-reading > details:not([open]) > summary');
  if (await summary.isVisible()) await summary.click();
  await page.locator('.data-roles').waitFor();
}

export const section = (page: Page, name: string) => page.locator(`[data-section="${name}"]`);
export const stat = (page: Page, label: string) => page.locator(`[data-stat="${label}"] dd`);

/** The number that an element shows. */
export async function numberIn(locator: Locator) {
  return Number((await locator.innerText()).replace('−', '-').replaceAll(',', ''));
}

/** The cells of a table's body, as text. */
export function tableRows(table: Locator) {
  return table
    .locator('tbody tr')
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent ?? '')));
}

/** Opens a chart's table and returns its rows. */
export async function chartRows(page: Page, id: string, { isEarly = false } = {}) {
  const figure = page.locator(`[data-chart="${id}"]`);
  await (isEarly ? figure.waitFor() : settled(page));
  if ((await figure.count()) === 0) await unfoldAll(page);
  await reveal(figure);
  const toggle = figure.getByRole('button', { name: /^Table of/ });
  if ((await toggle.getAttribute('aria-pressed')) !== 'true') await toggle.click();
  await figure.locator('table').waitFor();
  return tableRows(figure.locator('table'));
}

export async function expectNoOverflow(page: Page) {
  const excess = () => document.documentElement.scrollWidth - document.documentElement.clientWidth;
  await expect.poll(() => page.evaluate(excess)).toBe(0);
}
