// Playwright drives only its own build of Firefox, so the system's is driven by Puppeteer.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launch, type Browser, type Frame } from 'puppeteer-core';
import { findFirefox } from '../../scripts/setup/requirements.mjs';
import { encodeLink } from '../../web/analysis/saved/link';
import { defaultSettings } from '../../web/analysis/saved/settings';
import { CSV, linkFragment, LOG_LIKELIHOOD, savedAnalysis, STRICT_POLICY, test, WORKBOOK } from './hosting';
import { expect } from './support';

const executablePath = findFirefox();
test.skip(!executablePath, 'Firefox is not installed');

let firefox: Browser;
test.beforeAll(async () => {
  // Puppeteer relaxes this preference, which would let a broken file:// build pass.
  const extraPrefsFirefox = { 'security.fileuri.strict_origin_policy': true };
  firefox = await launch({ browser: 'firefox', executablePath, extraPrefsFirefox });
});
test.afterAll(() => firefox?.close());

async function open(url: string) {
  const page = await firefox.newPage();
  await page.setViewport({ width: 1440, height: 900 });
  await page.goto(url);
  return page;
}

async function expectFit(frame: Frame) {
  const read = () =>
    frame.evaluate(() => {
      const root = document.querySelector('ar-osm')?.shadowRoot ?? document;
      return Number(root.querySelector('[data-stat="Log-likelihood"] dd')?.textContent?.replace('−', '-'));
    });
  await expect.poll(read).toBeCloseTo(LOG_LIKELIHOOD[1], 2);
}

test('Firefox: the site opens a link under a strict policy, and restores it with the server gone', async ({ host }) => {
  const { site, stop } = await host({ headers: { 'Content-Security-Policy': STRICT_POLICY } });
  const page = await open(site + linkFragment());
  await expectFit(page.mainFrame());
  await expect.poll(() => page.evaluate('Boolean(navigator.serviceWorker.controller) && !location.hash')).toBe(true);
  stop();
  await page.reload();
  await expectFit(page.mainFrame());
});

test('Firefox: the one-file app works from file:// and in a sandboxed frame', async ({ host }) => {
  await expectFit((await open(pathToFileURL(resolve('dist/arosm.html')).href + linkFragment())).mainFrame());
  const server = await host();
  server.files.set('/arosm.html', readFileSync('dist/arosm.html'));
  const frame = `<iframe sandbox="allow-scripts" width="1300" height="800" src="arosm.html${linkFragment()}"></iframe>`;
  await expectFit((await open(server.page(frame))).frames()[1]);
});

test('Firefox: the element works with its script on another origin', async ({ host }) => {
  const [course, library] = [await host(), await host()];
  course.files.set('/states.json', savedAnalysis());
  const page = await open(
    course.page(`<script src="${library.site}embed.js"></script><ar-osm src="states.json"></ar-osm>`),
  );
  await expectFit(page.mainFrame());
});

test('Firefox: a link of the greatest length that is made opens', async ({ host }) => {
  // The name of a file, unlike its content, changes no result.
  const name = createHash('shake256', { outputLength: 753_000 }).digest('base64');
  const fragment = encodeLink({ source: { name, bytes: Buffer.from(CSV) }, settings: defaultSettings() });
  expect(fragment.length).toBeGreaterThan(1_030_000);
  await expectFit((await open(`${(await host()).site}embed.html#${fragment}`)).mainFrame());
});

test('Firefox: the one-file app opens a workbook', async () => {
  const page = await open(pathToFileURL(resolve('dist/arosm.html')).href);
  const path = test.info().outputPath('states.xlsx');
  writeFileSync(path, WORKBOOK);
  await (await page.waitForSelector('input[type=file]:not([accept])'))!.uploadFile(path);
  await expectFit(page.mainFrame());
});
