import { readFileSync } from 'node:fs';
import {
  chartRows,
  expect,
  openAnalysis,
  openEmpty,
  openPage,
  section,
  settled,
  showView,
  stat,
  tableRows,
  test,
  unfold,
} from './support';
import { openRealSleep, openSleep, randomWalk } from './support/samples';

const number = (text: string) => Number(text.replace('−', '-'));

// The log-likelihoods are those of independent fits in R.
test('every model control changes the fit to its reference value', async ({ page }) => {
  await openSleep(page);
  const logLik = stat(page, 'Log-likelihood');
  const family = page.getByLabel('Family');
  for (const [label, value] of [
    ['Equal spacing', '−379.13'],
    ['Proportional odds', '−288.44'],
    ['Saturated chain', '−162.84'],
    ['AR-OSM', '−360.86'],
  ]) {
    await family.selectOption({ label });
    await expect(logLik).toHaveText(value);
  }
  await unfold(page, 'What the past does', 'Staying and moving', 'Spacing of the levels');
  await page.getByLabel('Persistence').check();
  await expect(logLik).toHaveText('−174.77');
  await expect(page.locator('.equation')).toContainText('δ');
  await page.getByLabel('Persistence').uncheck();

  for (const [name, value] of [
    ['Score', '−357.42'],
    ['Category', '−356.71'],
    ['Rank', '−360.86'],
  ]) {
    await page.getByRole('radio', { name, exact: true }).check();
    await expect(logLik).toHaveText(value);
  }

  await page.getByRole('radio', { name: 'Fixed' }).check();
  const scores = page.getByLabel('Fixed scores, lowest level first');
  await scores.fill('0, 0.66, 0.33, 1');
  await scores.press('Enter');
  await expect(page.getByRole('alert')).toHaveText('No score may be below the one before it.');
  await scores.fill('0, 0.33, 0.66, 1');
  await scores.press('Enter');
  await expect(logLik).toHaveText('−380.08');
});

test('a covariate, and its own scores, change the fit to their reference values', async ({ page }) => {
  await openRealSleep(page);
  const logLik = stat(page, 'Log-likelihood');
  await unfold(page, 'Covariates');
  await page.getByRole('checkbox', { name: 'heartrate', exact: true }).check();
  await expect(logLik).toHaveText('−359.41');
  await page.getByLabel('Scores of heartrate').selectOption({ label: 'Its own' });
  await expect(logLik).toHaveText('−358.31');
  await expect(page.locator('[data-chart^="score-ruler"]')).toHaveCount(2);
  await page.getByRole('checkbox', { name: 'heartrate', exact: true }).uncheck();
  await expect(logLik).toHaveText('−360.86');
});

test('gives the scores intervals, and ties and unties two levels in a click', async ({ page }) => {
  await openSleep(page);
  const scores = () => tableRows(page.locator('[data-table="scores"]'));
  const [, , , lower, upper] = (await scores())[1].map(number);
  expect(lower).toBeLessThan(0.461);
  expect(upper).toBeGreaterThan(0.461);

  await unfold(page, 'Every score and distance');
  await page.getByRole('button', { name: 'Tie quiet and indeterminate', exact: true }).click();
  await expect(stat(page, 'Parameters')).toHaveText('5');
  const tied = await scores();
  expect(tied[1][1]).toBe(tied[2][1]);
  await page.getByRole('button', { name: 'Untie quiet and indeterminate' }).click();
  await expect(stat(page, 'Log-likelihood')).toHaveText('−360.86');
});

test('gives the odds ratio between any two levels', async ({ page }) => {
  await openSleep(page);
  const beta = number((await tableRows(page.locator('[data-table="coefficients"]'))).at(-1)![1]);
  await unfold(page, 'Odds ratios');
  await page.getByLabel('Odds of').selectOption({ label: 'indeterminate' });
  await page.getByLabel('Against', { exact: true }).selectOption({ label: 'quiet' });
  await settled(page);
  const [[, ratio]] = await tableRows(page.locator('[data-table="odds-ratios"]'));
  expect(Math.log(number(ratio)) / beta).toBeCloseTo(0.731 - 0.461, 2);
});

test('takes the chain at the covariate values that the user picks', async ({ page }) => {
  await openPage(page);
  await unfold(page, 'The model’s own transitions');
  const dryShare = async (temperature: string) => {
    await page.getByLabel('With max_temp_c at').fill(temperature);
    await settled(page);
    return number((await chartRows(page, 'stationary'))[0][1]);
  };
  expect(await dryShare('5')).toBeLessThan((await dryShare('30')) - 0.05);
  await expect(section(page, 'coefficients')).toContainText(
    /max_temp_c at 23.9 rather than 10.*“dry” is \d+ percentage points higher/,
  );
});

test('names a covariate that separates the levels', async ({ page }) => {
  const { text, series } = randomWalk(['0', '1', '2'], 300);
  // The index is the level, plus a fraction.
  const indexed = text.replace('y,x', 'y,aqi').replace(/^"(\d)",0/gm, '$1,$1');
  await openEmpty(page);
  await openAnalysis(page, indexed, { series, model: { covariates: ['aqi'] } });
  await expect(section(page, 'summary').locator('.notice').first()).toContainText(/Separated\..*aqi/);
});

test('draws drifting scores as curves', async ({ page }) => {
  const series = { response: 'rain', levels: ['dry', 'light', 'moderate', 'heavy'], time: 'date', series: 'city' };
  await openEmpty(page);
  await openAnalysis(page, readFileSync('public/examples/rainfall.csv', 'utf8'), { series, model: { scoreKnots: 2 } });
  const rows = await chartRows(page, 'score-drift');
  expect(rows).toHaveLength(8);
  expect(rows[0][1]).toContain('2012-01');
});

test('marks the true values of a simulated series', async ({ page }) => {
  const { text, series } = randomWalk(['a', 'b', 'c'], 300);
  await openEmpty(page);
  await openAnalysis(page, text, { series, truth: { alpha: [0, -1, -2], phi: [0, 0.25, 1], beta: [1] } });
  await expect(section(page, 'scores')).toContainText('Crosses mark the true scores');
  expect((await chartRows(page, 'score-ruler'))[1].at(-1)).toBe('0.250');
});

test('adopts the order that partial κ suggests', async ({ page }) => {
  await openSleep(page, { model: { order: 3 }, view: 'dependence' });
  await page.getByRole('button', { name: 'Use order 1' }).click();
  await showView(page, 'Fit');
  await expect(stat(page, 'Log-likelihood')).toHaveText('−360.86');
});

test('downloads a table as CSV and LaTeX, and a chart as a large image', async ({ page }) => {
  await openPage(page);
  const save = async (name: string) => {
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name }).click()]);
    return readFileSync(await download.path());
  };
  await unfold(page, 'Coefficients');
  expect(String(await save('CSV of Coefficients'))).toMatch(/^wind_ms,\d/m);
  expect(String(await save('LaTeX of Coefficients'))).toContain('wind\\_ms');
  const image = await save('PNG of Score ruler');
  expect(image.toString('latin1', 1, 4)).toBe('PNG');
  expect(image.readUInt32BE(16)).toBe(2880);
});
