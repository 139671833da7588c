import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FOR_WEBKIT } from '../../scripts/setup/requirements.mjs';
import {
  test as base,
  CSV,
  linkFragment,
  LOG_LIKELIHOOD,
  savedAnalysis,
  STRICT_POLICY,
  VIEW_TITLES,
  WORKBOOK,
} from './hosting';
import { expect } from './support';
import { startWebKit, type WebKit } from './support/webkit';

const ONE_FILE = pathToFileURL(resolve('dist/arosm.html')).href;

const test = base.extend<{ webkit: WebKit }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async webkit({}, use) {
    const webkit = await startWebKit();
    await use(webkit);
    webkit.stop();
  },
});
test.skip(!FOR_WEBKIT.every(({ isPresent }) => isPresent()), 'WebKitWebDriver, Xvfb or xauth is not installed');

/** What the reader sees of an element: being in the document is not enough. */
const visibleText = (webkit: WebKit, selector: string) =>
  webkit.evaluate((wanted) => {
    const element = (document.querySelector('ar-osm')?.shadowRoot ?? document).querySelector<HTMLElement>(wanted);
    return element?.getBoundingClientRect().height ? element.innerText : '';
  }, selector);

const shownLogLikelihood = (webkit: WebKit) => visibleText(webkit, '[data-stat="Log-likelihood"] dd');

async function expectFit(webkit: WebKit) {
  const read = async () => Number((await shownLogLikelihood(webkit)).replace('−', '-'));
  await expect.poll(read).toBeCloseTo(LOG_LIKELIHOOD[1], 2);
}

async function expectExample(webkit: WebKit) {
  await expect.poll(() => shownLogLikelihood(webkit)).toMatch(/^−\d{4}\.\d\d$/);
}

async function expectKeptAcrossReload(webkit: WebKit) {
  await expectExample(webkit);
  const path = test.info().outputPath('states.csv');
  writeFileSync(path, CSV);
  await webkit.upload(path);
  await expectFit(webkit);
  const mayLeave = () => dispatchEvent(new Event('beforeunload', { cancelable: true }));
  await expect.poll(() => webkit.evaluate(mayLeave)).toBe(true);
  expect(await visibleText(webkit, '.masthead')).not.toContain('Not kept');
  await webkit.reload();
  await expectFit(webkit);
}

test('WebKit: the site fits an upload under a strict policy, and a private window keeps it', async ({
  webkit,
  host,
}) => {
  await webkit.goto((await host({ headers: { 'Content-Security-Policy': STRICT_POLICY } })).site);
  await expectKeptAcrossReload(webkit);
});

test('WebKit: the site goes on working after it has fetched the reader of a format', async ({ webkit, host }) => {
  await webkit.goto((await host()).site);
  await expectExample(webkit);
  const path = test.info().outputPath('states.xlsx');
  writeFileSync(path, WORKBOOK.subarray(0, 100));
  await webkit.upload(path);
  await expect.poll(() => visibleText(webkit, '[role=alert]')).toMatch(/^The workbook is damaged/);
  writeFileSync(path, WORKBOOK);
  await webkit.upload(path);
  await expectFit(webkit);
});

test('WebKit: the one-file app shows its first fit, and keeps an upload', async ({ webkit }) => {
  await webkit.goto(ONE_FILE);
  await expectKeptAcrossReload(webkit);
});

test('WebKit: every view shows all its answers', async ({ webkit }) => {
  await webkit.goto(ONE_FILE + linkFragment());
  await expectFit(webkit);
  for (const title of VIEW_TITLES) {
    await webkit.click(title);
    const state = () => {
      const all = (selector: string) => [...document.querySelectorAll<HTMLElement>(selector)];
      const shown = all('.view :is(.answer:not(:empty), canvas):not(details:not([open]) *)');
      return {
        tab: all('[role=tab][aria-selected=true]')[0].innerText,
        busy: all('.arosm')[0].dataset.busy,
        hasAnswers: shown.length > 0,
        unseen: shown.filter((element) => !element.getBoundingClientRect().height).length,
        errors: all('[role=alert]').map((alert) => alert.innerText),
      };
    };
    const settled = { tab: title, busy: 'false', hasAnswers: true, unseen: 0, errors: [] };
    await expect.poll(() => webkit.evaluate(state)).toEqual(settled);
  }
});

test('WebKit: an embedded figure works as an element from another origin, and in a frame', async ({ webkit, host }) => {
  const [course, library] = [await host(), await host()];
  course.files.set('/states.json', savedAnalysis());
  await webkit.goto(course.page(`<script src="${library.site}embed.js"></script><ar-osm src="states.json"></ar-osm>`));
  await expectFit(webkit);
  const source = `${library.site}embed.html${linkFragment()}`;
  await webkit.goto(
    course.page(
      `<iframe sandbox="allow-scripts allow-same-origin" width="1000" height="800" src="${source}"></iframe>`,
    ),
  );
  await webkit.enterFrame();
  await expectFit(webkit);
});
