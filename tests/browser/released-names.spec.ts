// The names of version 0.1, which authors' pages hold. These lists never change.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, section, settled, test } from './support';

const SECTIONS = {
  data: ['series', 'counts', 'rows', 'reading'],
  dependence: ['kappa', 'kappa-table'],
  fit: ['summary', 'scores', 'distances', 'coefficients', 'transitions', 'long-run'],
  compare: ['ranking', 'tests', 'orders'],
  check: ['verdict', 'residuals', 'runs', 'memory', 'check-tests'],
  forecast: ['forecast', 'future-covariates', 'forecast-table', 'reach', 'first-change', 'backtest'],
  simulate: ['playground', 'estimator-study', 'dependence-study', 'scenario-matrices'],
};
const CONTROLS = `data family order covariates persistence lags scores ties score-knots own-scores cluster equation
  series zoom max-lag contrast chain-values models adopt bootstrap order-search replicates seed
  next-step horizon holdout paths sample-paths uncertainty second-model future reach-level measure
  backtest-design preset level-count length new-sample intercepts slopes exact-scores analyse
  from-fit study-design download`.split(/\s+/);

const lines = readFileSync('public/examples/rainfall.csv', 'utf8').split('\n');
const analysis = {
  format: 'arosm-analysis',
  version: 1,
  settings: {
    series: { response: 'rain', levels: ['dry', 'light', 'moderate', 'heavy'], time: 'date', series: 'city' },
    model: { covariates: ['max_temp_c'] },
  },
  data: { name: 'rain.csv', text: [...lines.slice(0, 700), ...lines.slice(1462, 2100)].join('\n') },
};
const LINK = `analysis=${gzipSync(JSON.stringify(analysis)).toString('base64url')}`;

test('every released section and control still shows in a figure', async ({ page }) => {
  const missing = new Set(CONTROLS);
  for (const [view, sections] of Object.entries(SECTIONS)) {
    const picks = new URLSearchParams({ view, sections: sections.join(' '), controls: CONTROLS.join(' ') });
    await page.goto(`./embed.html?${picks}#${LINK}`);
    await section(page, sections[0]).waitFor();
    await settled(page);
    for (const name of sections) await expect(section(page, name)).toBeVisible();
    await page.locator('details').evaluateAll((folds) => folds.forEach((fold) => fold.setAttribute('open', '')));
    const shown = await page
      .locator('[data-control]:visible')
      .evaluateAll((all) => all.map(({ dataset }) => dataset.control!));
    shown.forEach((name) => missing.delete(name));
    // These two are groups of controls, which bear no mark.
    if (await page.getByLabel('Response', { exact: true }).isVisible()) missing.delete('data');
    if (await page.getByRole('button', { name: 'Zoom in' }).isVisible()) missing.delete('zoom');
  }
  expect([...missing]).toEqual([]);
});
