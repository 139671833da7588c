import { CSV, downloadFrom, downloadReport, logLikelihood, test, VIEW_TITLES } from './hosting';
import { drop, expect, openAnalysis, openEmpty, openPage, section, settled, showView, upload } from './support';

test('every chart downloads as a print-quality image, and every table as CSV and LaTeX', async ({ page }) => {
  await openEmpty(page);
  await upload(page, { name: 'states.csv', content: CSV });
  const main = page.locator('main');
  const buttons = (format: string) => main.getByRole('button', { name: `${format} of ` });
  for (const view of VIEW_TITLES) {
    await showView(page, view);
    await expect(buttons('PNG'), view).toHaveCount(await main.locator('canvas:visible').count());
    await expect(buttons('SVG'), view).toHaveCount(await buttons('PNG').count());
    const { bytes } = await downloadFrom(page, buttons('PNG').first());
    // A PNG gives its width at byte 16. This much fills an A4 page at 300 dpi.
    expect([bytes.toString('latin1', 1, 4), bytes.readUInt32BE(16) >= 2480], view).toEqual(['PNG', true]);

    for (const toggle of await buttons('Table').all()) await toggle.click();
    const tables = main.locator('figure:visible', { has: page.locator('table') });
    expect(await tables.count(), view).toBeGreaterThan(0);
    for (const format of ['CSV', 'LaTeX']) {
      await expect(tables.filter({ hasNot: page.getByText(format, { exact: true }) }), view).toHaveCount(0);
    }
  }
});

test('the report holds the charts, the numbers and the methods, and loads nothing', async ({ page }) => {
  await openPage(page);
  const shown = await logLikelihood(page).innerText();
  const text = await downloadReport(page);

  const report = await page.context().newPage();
  const requests: string[] = [];
  report.on('request', (request) => requests.push(request.url()));
  await report.setContent(text);
  await expect(report.locator('#fit')).toContainText(shown);
  await expect(report.locator('#methods')).toContainText('Nalpantidi');
  for (const part of ['describe', 'kappa', 'fit', 'chain', 'compare', 'check', 'forecast', 'backtest']) {
    const width = await report
      .locator(`#${part} img`)
      .first()
      .evaluate((image: HTMLImageElement) => image.naturalWidth);
    expect(width, part).toBe(720);
  }
  expect(requests).toEqual([]);
});

test('a study that was run is in the report, with its charts', async ({ page }) => {
  await openEmpty(page);
  const small = { lengths: [50], samples: 20 };
  await openAnalysis(page, CSV, { view: 'simulate', estimatorStudy: small });
  await section(page, 'estimator-study').getByRole('button', { name: /^Run/ }).click();
  await settled(page);
  const charts = await section(page, 'estimator-study').locator('canvas').count();
  expect(charts).toBeGreaterThan(0);
  await showView(page, 'Fit');
  const report = await page.context().newPage();
  await report.setContent(await downloadReport(page));
  await expect(report.locator('#estimatorStudy img')).toHaveCount(charts);
  await expect(report.locator('#dependenceStudy')).toHaveCount(0);
});

test('a report without data is about the lab', async ({ page }) => {
  await openEmpty(page);
  const settings = {
    view: 'simulate',
    estimatorStudy: { lengths: [50], samples: 20 },
    dependenceStudy: { samples: 5 },
  };
  await drop(page, 'lab.json', JSON.stringify({ format: 'arosm-analysis', version: 1, settings }));
  const report = await page.context().newPage();
  await report.setContent(await downloadReport(page));
  for (const part of ['playground', 'estimatorStudy', 'dependenceStudy']) {
    await expect(report.locator(`#${part} img`).first(), part).toBeVisible();
  }
});
