import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import {
  CSV,
  downloadReport,
  expectFit,
  logLikelihood,
  openDialog,
  pickFile,
  STRICT_POLICY,
  test,
  VIEW_TITLES,
  WORKBOOK,
} from './hosting';
import { shown } from './lesson-support';
import { expect, settled, showView } from './support';

const ONE_FILE = 'dist/arosm.html';

test.use({ ownContext: true });

async function useEverything(page) {
  await settled(page);
  // The site fetches its reader of workbooks only when one is opened.
  await pickFile(page, 'states.xlsx', WORKBOOK);
  await expectFit(page);
  for (const view of VIEW_TITLES) {
    await showView(page, view);
    await expect(page.locator('main canvas, main table').first()).toBeVisible();
    await expect(page.getByRole('alert')).toHaveCount(0);
  }
  const text = await downloadReport(page);
  expect(text).toContain(await logLikelihood(page).innerText());
}

test('the site works under a sub-path and a strict policy, and asks no other origin', async ({ page, host }) => {
  const { site } = await host({ sitePath: '/a/b/c/', headers: { 'Content-Security-Policy': STRICT_POLICY } });
  const requests: string[] = [];
  page.context().on('request', (request) => requests.push(request.url()));
  await page.goto(site);
  await useEverything(page);
  expect(requests.filter((url) => url.endsWith('.wasm'))).not.toEqual([]);
  expect(requests.filter((url) => !url.startsWith(site))).toEqual([]);
});

test('the first load is at most 450 KB gzipped', async ({ page, host }) => {
  const { site, served } = await host();
  await page.goto(site);
  await expect(logLikelihood(page)).toBeVisible();
  await settled(page);
  const files = new Map(served.map(({ path, body }) => [path, gzipSync(body).length]));
  const total = [...files.values()].reduce((sum, size) => sum + size);
  console.log(`First load: ${total} bytes gzipped, in ${files.size} files`);
  expect(total).toBeLessThanOrEqual(450_000);
});

test.describe('with a service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  const isControlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);
  async function isActivated() {
    const { installing, waiting, active } = await navigator.serviceWorker.ready;
    return !installing && !waiting && active!.state === 'activated';
  }
  const cacheNames = (page) => page.evaluate(() => caches.keys());
  const update = (page) => page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));

  test('after one visit, all of it works with the server gone', async ({ page, host }) => {
    const { site, stop } = await host({ headers: { 'Content-Security-Policy': STRICT_POLICY } });
    await page.goto(site);
    await isControlled(page);
    stop();
    await page.reload();
    await useEverything(page);
    for (const lesson of [0, 1, 2]) {
      await page.goto(`${site}lesson/all/`);
      await page.getByRole('main').getByRole('link').nth(lesson).click();
      await shown(page, (await page.locator('ar-osm').first().getAttribute('id'))!);
      // One script draws every figure, so the others need only their files.
      const statuses = await page
        .locator('ar-osm[src]')
        .evaluateAll((all) => Promise.all(all.map(async (each) => (await fetch(each.getAttribute('src')!)).status)));
      expect(new Set(statuses)).toEqual(new Set([200]));
    }
    for (const folder of ['lesson', 'lesson/past']) {
      await page.goto(`${site}${folder}?a=1`);
      expect(page.url()).toBe(`${site}${folder}/?a=1`);
      await shown(page, (await page.locator('ar-osm').first().getAttribute('id'))!);
    }
  });

  test('it can be installed', async ({ page, host }) => {
    await page.goto((await host()).site);
    await isControlled(page);
    const session = await page.context().newCDPSession(page);
    const { errors, data } = await session.send('Page.getAppManifest');
    const { installabilityErrors } = await session.send('Page.getInstallabilityErrors');
    expect(JSON.parse(data!).short_name).toBe('arosm');
    // A test's browser is always incognito.
    expect([...errors, ...installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')]).toEqual([]);
  });

  test('a new release replaces the old, and a broken one does not', async ({ page, host }) => {
    const { site, files, stop } = await host();
    const read = (file: string) => readFileSync(`dist/site/${file}`, 'utf8');
    function publishPage(version: string) {
      files.set('/arosm/index.html', read('index.html').replace(/<title>[^<]*/, `<title>${version}`));
    }
    function publish(version: string) {
      publishPage(version);
      files.set('/arosm/service-worker.js', read('service-worker.js').replace(/(?<="version":")\w+/, version));
    }
    const versions = async () => (await cacheNames(page)).map((name: string) => name.split(' ').at(-1));

    publish('first');
    await page.goto(site);
    await isControlled(page);
    publishPage('second');
    await page.reload();
    await expect(page).toHaveTitle('second');
    // Chromium puts off a change of service worker for minutes if the page is fetching at that moment.
    await settled(page);
    publish('second');
    await update(page);
    await expect.poll(versions).toEqual(['first', 'second']);
    await expect.poll(() => page.evaluate(isActivated)).toBe(true);
    publish('third');
    await update(page);
    await expect.poll(versions).toEqual(['second', 'third']);

    await expect.poll(() => page.evaluate(isActivated)).toBe(true);

    publish('broken');
    files.set('/arosm/icon-512.png', null);
    await page.evaluate(async () => {
      const registration = await navigator.serviceWorker.ready;
      await registration.update();
      const worker = registration.installing;
      if (worker) await new Promise((ended) => (worker.onstatechange = ended));
    });
    stop();
    await page.reload();
    await expect(page).toHaveTitle('third');
    await expect(logLikelihood(page)).toBeVisible();
  });
});

test.describe('the one-file app', () => {
  test('is at most 2.5 MB, notices included', () => {
    expect(statSync(ONE_FILE).size).toBeLessThanOrEqual(2_500_000);
    const notices = readFileSync(ONE_FILE, 'utf8').split('</html>').at(-1);
    for (const name of ['Eigen', 'LBFGS++', 'NOAA', '## chart.js', '## papaparse']) expect(notices).toContain(name);
  });

  test('works from file://, and loads nothing else', async ({ page }) => {
    const url = pathToFileURL(resolve(ONE_FILE)).href;
    const requests: string[] = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.goto(url);
    await useEverything(page);
    expect(requests.filter((other) => !other.startsWith('blob:'))).toEqual([url]);
  });

  test('works in a sandboxed frame, and says that nothing is kept there', async ({ page, host }) => {
    const server = await host();
    server.files.set('/arosm.html', readFileSync(ONE_FILE));
    await page.goto(
      server.page('<iframe sandbox="allow-scripts" src="arosm.html" width="1300" height="850"></iframe>'),
    );
    const frame = page.frameLocator('iframe');
    await expect(logLikelihood(frame)).toBeVisible();
    await pickFile(frame, 'states.csv', CSV);
    await expectFit(frame);
    await expect(await openDialog(frame, 'Save')).toContainText('no storage here');
  });
});

test.describe('a browser that cannot run it gets a message', () => {
  test.use({ allowedErrors: /^/ });

  test('without WebAssembly', async ({ page, host }) => {
    await page.addInitScript('delete window.WebAssembly');
    for (const url of [(await host()).site, pathToFileURL(resolve(ONE_FILE)).href]) {
      await page.goto(url);
      await expect(page.getByRole('alert').first()).toContainText('This browser cannot run arosm');
    }
  });

  test('when its WebAssembly has no vectors', async ({ page, host }) => {
    await page.addInitScript(() => {
      const [validate, vectorType] = [WebAssembly.validate, 0x7b];
      WebAssembly.validate = (bytes) => validate(bytes) && !(bytes as Uint8Array).includes(vectorType);
    });
    await page.goto((await host()).site);
    await expect(page.getByRole('alert').first()).toContainText('This browser cannot run arosm');
  });

  test('when it does not understand the script', async ({ page, host }) => {
    const { site, files } = await host();
    const [script] = readFileSync('dist/site/index.html', 'utf8').match(/assets\/[^"]*\.js/)!;
    files.set(`/arosm/${script}`, 'syntax of the future');
    await page.goto(site);
    await expect(page.getByRole('alert')).toContainText('arosm could not start');
  });

  test('when the site is opened without a server', async ({ page }) => {
    await page.goto(pathToFileURL(resolve('dist/site/index.html')).href);
    await expect(page.getByRole('alert')).toContainText('arosm.html');
  });

  test('without JavaScript', async ({ browser, host }) => {
    const page = await browser.newPage({ javaScriptEnabled: false });
    await page.goto((await host()).site);
    await expect(page.locator('noscript p')).toBeVisible();
    await page.close();
  });
});
