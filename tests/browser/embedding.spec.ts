import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { VIEWS } from '../../web/analysis/saved/settings';
import { chooseOrder, CSV, expectFit, linkFragment, LOG_LIKELIHOOD, openDialog, savedAnalysis } from './hosting';
import { runOnCommandLine, STRICT_POLICY, test } from './hosting';
import { expect, settled } from './support';

const SCRIPT = '<script src="/arosm/embed.js"></script>';

/** Collects the events of elements and the messages of frames in `window.heard` and `window.errors`. */
function listen() {
  const heard = (window['heard'] = [] as object[]);
  addEventListener('arosm-result', ({ target, detail }: CustomEvent) => heard.push({ id: target!['id'], ...detail }));
  const errors = (window['errors'] = [] as string[]);
  addEventListener('arosm-error', ({ detail }: CustomEvent) => errors.push(detail.message));
  addEventListener('message', ({ data }) => data.type === 'arosm-result' && heard.push(data));
}
const fitsHeard = async (page) => (await page.evaluate('heard')).filter(({ name }) => name === 'fit');

const shownControls = (scope) =>
  scope.locator('[data-control]').evaluateAll((all) => [...new Set(all.map(({ dataset }) => dataset.control))]);

test.beforeEach(({ page }) => page.addInitScript(listen));

test('two elements on a page keep apart, under a strict policy, and announce their results', async ({ page, host }) => {
  const server = await host({ headers: { 'Content-Security-Policy': STRICT_POLICY } });
  server.files.set('/states.json', savedAnalysis({ view: 'data' })).set('/states.csv', CSV);
  await page.goto(
    server.page(`${SCRIPT}${SCRIPT}
      <ar-osm id="a" src="states.json" view="fit" sections="summary" controls="order"></ar-osm>
      <ar-osm id="b" src="states.csv" sections="summary"></ar-osm>`),
  );
  const [a, b] = [page.locator('#a'), page.locator('#b')];
  await expectFit(a);
  await expectFit(b);
  expect([await shownControls(a), await shownControls(b)]).toEqual([['order'], []]);
  await expect(a.locator('[data-section]')).toHaveCount(1);

  await chooseOrder(a, 0);
  await expectFit(a, 0);
  await expectFit(b, 1);
  const heard = await fitsHeard(page);
  expect(heard.findLast(({ id }) => id === 'a').result.logLik).toBeCloseTo(LOG_LIKELIHOOD[0], 4);
  expect(heard.findLast(({ id }) => id === 'b').result.logLik).toBeCloseTo(LOG_LIKELIHOOD[1], 4);
  expect(await page.evaluate('a.results.fit.logLik')).toBeCloseTo(LOG_LIKELIHOOD[0], 4);
});

test('styles pass neither into an element nor out of it, and it sizes itself', async ({ page, host }) => {
  const server = await host();
  const body = `<p class="lead button">Host</p><ar-osm src="${linkFragment()}"></ar-osm>`;
  const look = (locator) =>
    locator.first().evaluate((element) => {
      const { color, font, letterSpacing, textTransform, padding } = getComputedStyle(element);
      return { color, font, letterSpacing, textTransform, padding };
    });
  await page.goto(server.page(body));
  const hostAlone = await look(page.getByText('Host'));
  await page.goto(server.page(SCRIPT + body));
  await expectFit(page);
  expect(await look(page.getByText('Host'))).toEqual(hostAlone);

  const before = await look(page.locator('ar-osm .lead'));
  await page.addStyleTag({
    content: '* { color: red; font: 40px serif; letter-spacing: 9px; text-transform: uppercase }',
  });
  expect(await look(page.locator('ar-osm .lead'))).toEqual(before);
  await page.setViewportSize({ width: 360, height: 800 });
  const excess = (element) => [element.scrollWidth - element.clientWidth, element.scrollHeight - element.clientHeight];
  await expect.poll(() => page.locator('ar-osm').evaluate(excess)).toEqual([0, 0]);
});

test('an element starts when scrolled to, follows its attributes, and ends when removed', async ({ page, host }) => {
  const server = await host();
  server.files.set('/states.csv', CSV);
  await page.goto(server.page(`${SCRIPT}<div style="height: 4000px"></div><ar-osm src="states.csv"></ar-osm>`));
  const element = page.locator('ar-osm');
  await expect(element.getByRole('status')).toHaveText('Loading the figure…');
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 200))));
  expect(server.served.map(({ path }) => path)).toEqual(['/host.html', '/arosm/embed.js']);

  await element.scrollIntoViewIfNeeded();
  await expectFit(element);
  await element.evaluate((node) => node.setAttribute('settings', '{"model": {"order": 0}}'));
  await expectFit(element, 0);
  expect(page.workers()).not.toEqual([]);
  await element.evaluate((node) => node.remove());
  await expect.poll(() => page.workers()).toEqual([]);
});

test('an element works with its script on another origin, in a page that is not UTF-8', async ({ page, host }) => {
  const library = await host();
  const policy = `${STRICT_POLICY} ${library.origin}; worker-src blob:`;
  const course = await host({ headers: { 'Content-Security-Policy': policy } });
  const element = `<ar-osm view="dependence" src="${linkFragment()}"></ar-osm>`;
  await page.goto(course.page(`<meta charset="latin1"><script src="${library.site}embed.js"></script>${element}`));
  await expect(page.locator('ar-osm .lead').first()).toContainText('κ');
  expect(library.served.map(({ path }) => path)).toEqual(['/arosm/embed.js']);
});

test('an element works in a page opened from a disk', async ({ page }, info) => {
  const script = pathToFileURL('dist/site/embed.js');
  writeFileSync(
    info.outputPath('notes.html'),
    `<script src="${script}"></script><ar-osm src="${linkFragment()}"></ar-osm>`,
  );
  await page.goto(pathToFileURL(info.outputPath('notes.html')).href);
  await expectFit(page);
});

test('the results of every view are those of `arosm run`, draws included', async ({ page, host }, info) => {
  const model = { order: 1, covariates: ['wind_ms'] };
  const settings = { model, check: { replicates: 19, seed: 7 }, forecast: { seed: 8 }, backtest: { refits: 2 } };
  const series = { response: 'rain', time: 'date', series: 'city' };
  const rows = readFileSync('public/examples/rainfall.csv', 'utf8').split('\n').slice(0, 400);
  const saved = savedAnalysis({ ...settings, series }, rows.join('\n'));
  writeFileSync(info.outputPath('saved.json'), saved);
  const printed = runOnCommandLine(info.outputPath('saved.json'));

  const server = await host();
  server.files.set('/saved.json', saved);
  await page.goto(server.page(`${SCRIPT}<ar-osm src="saved.json"></ar-osm>`));
  const element = page.locator('ar-osm');
  const parts = {
    data: 'describe',
    dependence: 'kappa',
    fit: 'fit',
    compare: 'compare',
    check: 'check',
    forecast: 'forecast',
  };
  for (const [view, part] of Object.entries(parts)) {
    await element.evaluate((node, name) => node.setAttribute('view', name), view);
    await element.locator(`[data-view="${view}"] canvas`).first().waitFor();
    await settled(element);
    const shown = await element.evaluate((node, name) => JSON.stringify(node['results'][name]), part);
    expect(JSON.parse(shown), part).toEqual(printed[part]);
  }
});

test('a figure says so while the order of its levels is a guess', async ({ page, host }) => {
  const server = await host();
  server.files.set('/moods.csv', CSV.replaceAll('1', 'weary').replaceAll('2', 'brisk'));
  await page.goto(server.page(`${SCRIPT}<ar-osm src="moods.csv"></ar-osm>`));
  const element = page.locator('ar-osm');
  await expect(element.getByText('only a guess: brisk < weary')).toBeVisible();
  await element.evaluate((node) => node.setAttribute('settings', '{"series": {"levels": ["weary", "brisk"]}}'));
  await expectFit(element);
  await expect(element.getByText('only a guess')).toHaveCount(0);
});

test('a reader’s own file opens in the author’s view', async ({ page, host }) => {
  const element = `<ar-osm src="${linkFragment()}" view="dependence" sections="kappa" controls="data"></ar-osm>`;
  await page.goto((await host()).page(SCRIPT + element));
  const file = { name: 'mine.csv', mimeType: 'text/csv', buffer: Buffer.from(`${CSV}\n3\n3\n2`) };
  await page.locator('input[type=file]').first().setInputFiles(file);
  await expect(page.getByText('mine.csv').first()).toBeVisible();
  await expect(page.locator('[data-section]')).toHaveAttribute('data-section', 'kappa');
});

test('a series from the playground is shown fitted, with a way back', async ({ page, host }) => {
  await page.goto((await host()).page(`${SCRIPT}<ar-osm sections="playground" controls="analyse"></ar-osm>`));
  await page.getByRole('button', { name: 'Analyse this series' }).click();
  await expect(page.locator('[data-section="scores"] canvas')).toBeVisible();
  await page.getByRole('button', { name: 'Back to the playground' }).click();
  await expect(page.locator('[data-section]')).toHaveAttribute('data-section', 'playground');
});

test('no view shows a control that was not picked', async ({ page, host }) => {
  const server = await host();
  const rows = readFileSync('public/examples/rainfall.csv', 'utf8').split('\n');
  server.files.set('/rain.csv', [...rows.slice(0, 300), ...rows.slice(1462, 1761)].join('\n'));
  await page.goto(server.page(`${SCRIPT}<ar-osm src="rain.csv"></ar-osm>`));
  const element = page.locator('ar-osm');
  for (const view of VIEWS) {
    await element.evaluate((node, name) => node.setAttribute('view', name), view);
    await element.locator(`[data-view="${view}"] canvas`).first().waitFor();
    await settled(element);
    await expect(element.locator('input, select, textarea, [data-control]'), view).toHaveCount(0);
  }
});

test.describe("an author's mistake is named in place of the figure", () => {
  test.use({ allowedErrors: /404/ });
  for (const [attributes, message] of [
    ['src="absent.json"', 'absent.json could not be fetched (HTTP 404)'],
    ['view="fits"', 'view="fits" is not known. Use one of: data,'],
    ['theme="sepia"', 'theme="sepia" is not known'],
    ['controls="order, sede"', 'In controls, "sede" is not known. Use any of: data,'],
    ['view="check" sections="scores"', '"scores" is not known in the check view. Use any of: verdict,'],
    ['settings="order 2"', 'settings is not a JSON object'],
    [`settings='{"model": {"ordre": 2}}'`, 'model.ordre is not a setting'],
    ['src="#analysis=H4sI"', 'cut short'],
  ]) {
    test(attributes, async ({ page, host }) => {
      await page.goto((await host()).page(`${SCRIPT}<ar-osm ${attributes}></ar-osm>`));
      await expect(page.getByRole('alert')).toContainText(message);
      expect(await page.evaluate('errors')).toEqual([expect.stringContaining(message)]);
    });
  }
});

test("a frame sizes itself, but keeps the results of its server's files from another origin", async ({
  page,
  host,
}) => {
  const [course, library] = [await host(), await host()];
  library.files.set('/arosm/states.csv', CSV);
  const frame = `<iframe width="900" height="50" src="${library.site}embed.html?src=states.csv"></iframe>`;
  for (const [server, hearsResults] of [
    [course, false],
    [library, true],
  ] as const) {
    await page.goto(server.page(SCRIPT + frame));
    await expectFit(page.frameLocator('iframe'));
    await expect.poll(() => page.frames()[1].evaluate('document.documentElement.scrollHeight - innerHeight')).toBe(0);
    expect((await fitsHeard(page)).length > 0).toBe(hearsResults);
  }
});

for (const form of ['Web page or Quarto', 'Moodle or Canvas']) {
  test(`the Embed button writes a working snippet for ${form}`, async ({ page, host }) => {
    const [course, library] = [await host(), await host()];
    await page.goto(library.site + linkFragment());
    await chooseOrder(page, 0);
    await settled(page);
    const dialog = await openDialog(page, 'Embed');
    await dialog.getByRole('group', { name: 'Show' }).getByRole('checkbox').last().uncheck();
    const sections = await dialog.getByRole('group', { name: 'Show' }).getByRole('checkbox', { checked: true }).count();
    await dialog.getByRole('checkbox', { name: /^Order/ }).check();
    await dialog.getByLabel(form).check();

    await page.goto(course.page(await dialog.getByLabel('Snippet').inputValue()));
    const figure = form === 'Moodle or Canvas' ? page.frameLocator('iframe') : page;
    await expectFit(figure, 0);
    await expect(figure.locator('[data-section]')).toHaveCount(sections);
    expect(await shownControls(figure)).toEqual(['order']);
    await expect.poll(async () => (await fitsHeard(page))[0]?.result.logLik).toBeCloseTo(LOG_LIKELIHOOD[0], 4);
  });
}
