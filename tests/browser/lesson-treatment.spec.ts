// What "Did the treatment help?" says must be true of the figure beside it.
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { STRICT_POLICY, test } from './hosting';
import { expectSays, resultsAfter, resultsOf, shown } from './lesson-support';
import { expect } from './support';

function rowsOf(name: string) {
  const csv = readFileSync(`public/examples/${name}.csv`, 'utf8');
  return Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;
}

/** The change in the chance of being at home that the first predictor with such a name makes, in percentage points. */
function homeChange({ effects }, name: RegExp) {
  const [change] = effects.effects.find((effect) => name.test(effect.name)).changes;
  const { estimate, lower, upper } = change.chances.at(-1);
  return { estimate: 100 * estimate, lower: 100 * lower, upper: 100 * upper };
}

test.beforeEach(async ({ page, host }) => {
  const { site } = await host({ headers: { 'Content-Security-Policy': STRICT_POLICY } });
  await page.goto(`${site}lesson/treatment/`);
});

test('the counts are those of the files, and the shuffle keeps each survivor’s days', async ({ page }) => {
  const days = rowsOf('trial-simulated');
  const [starts, ends] = ['0', '21'].map((which) => days.filter(({ day }) => day === which));
  const arms = ['placebo', 'drug'].map((name) => starts.filter(({ arm }) => arm === name).length);
  const atHome = ['placebo', 'drug'].map(
    (name) => ends.filter(({ arm, status }) => arm === name && status === 'home').length,
  );
  expect(arms[0]).toBe(arms[1]);
  await expect(page.locator('section > table td')).toHaveText(
    atHome.map((count, i) => `${Math.round((100 * count) / arms[i])}%`),
  );

  const survivors = new Set(ends.filter(({ status }) => status !== 'dead').map(({ patient }) => patient));
  const cards = (rows: typeof days) => rows.map(({ patient, status }) => `${patient} ${status}`).sort();
  expect(cards(rowsOf('trial-simulated-shuffled'))).toEqual(
    cards(days.filter(({ patient }) => survivors.has(patient))),
  );
  await expectSays(
    page,
    `Of ${starts.length} patients`,
    `has ${days.length.toLocaleString('en')} days`,
    `the ${survivors.size} survivors`,
  );
  expect((await resultsOf(page, 'rows')).describe.series).toBe(starts.length);
});

test('shuffled days seem to depend on each other, until patients may differ', async ({ page }) => {
  const { kappa } = (await resultsOf(page, 'shuffled')).kappa;
  await expectSays(page, `κ is ${kappa[0].toFixed(2)} at lag 1`);
  expect(kappa.filter((value) => Math.abs(value - kappa[0]) > 0.03)).toEqual([]);

  const pooled = homeChange(await resultsOf(page, 'differ'), /lag/);
  await expect(await shown(page, 'differ')).toContainText('“oxygen” to “home”');
  const apart = homeChange(await resultsAfter(page, 'differ', 'random', true, 'effects'), /lag/);
  const [before, after] = [pooled.estimate, apart.estimate].map(Math.round);
  await expectSays(page, `adds ${before} percentage points`, `The ${before} points shrink to ${after},`);
  expect([apart.lower < 0, apart.upper > 0]).toEqual([true, true]);
});

test('in their true order, yesterday counts and the patients do not differ', async ({ page }) => {
  const { seriesSd, oddsRatios } = (await resultsOf(page, 'both')).fit;
  await expectSays(
    page,
    `a standard deviation of ${seriesSd.estimate}, with an interval that ends at ${seriesSd.upper.toFixed(2)}.`,
  );
  expect(oddsRatios.find(({ name }) => name === 'lag 1').lower).toBeGreaterThan(1);
});

test('the days at home', async ({ page }) => {
  const { groups } = await resultsOf(page, 'groups');
  const [drug, placebo] = ['drug', 'placebo'].map((arm) => groups.groups[arm].steps.at(-1).toFixed(1));
  const { estimate, lower, upper } = groups.contrasts[0].atOrAbove.at(-1);
  await expectSays(
    page,
    `start all ${groups.series} where they began`,
    `expect ${drug} of the ${groups.horizon} days at home, against ${placebo} without`,
    `by ${estimate.toFixed(1)} days at home, with a 95% interval from ${lower.toFixed(1)} to ${upper.toFixed(1)}.`,
  );
});

test('the answers are what the controls give', async ({ page }) => {
  const truth = Math.exp(Number(/treatment: ([\d.]+)/.exec(readFileSync('scripts/make-examples.mjs', 'utf8'))![1]));
  const first = await resultsOf(page, 'try');
  const { estimate, lower, upper } = first.fit.oddsRatios.find(({ name }) => name === 'arm = drug');
  const step = homeChange(first, /arm/);
  expect([lower < truth, truth < upper]).toEqual([true, true]);
  await expectSays(
    page,
    `an odds ratio of ${truth.toFixed(2)} a day`,
    `${estimate.toFixed(2)}, with an interval from ${lower.toFixed(2)} to ${upper.toFixed(2)}.`,
    `by just ${Math.round(step.estimate)} percentage points`,
  );

  const after = async (control: string, value: number | boolean) =>
    homeChange(await resultsAfter(page, 'try', control, value, 'effects'), /arm/);
  const interval = (change: typeof step) =>
    `from ${Math.round(change.lower)} to ${Math.round(change.upper)}`.replace('-', '−');
  const headline = page.locator('#try .lead');
  const independent = await after('order', 0);
  await expectSays(
    page,
    `It adds ${Math.round(independent.estimate)} points, with an interval ${interval(independent)}.`,
  );
  await expect(headline).toHaveText(/^With arm “drug”/);
  await expectSays(page, `An honest interval, ${interval(await after('cluster', true))} points,`);
  await expect(headline).toContainText('no clear effect of arm');
  const clustered = await after('order', 1);
  await expect(headline).toHaveText(/^With arm “drug”/);
  expect(Math.abs((clustered.upper - clustered.lower) / (step.upper - step.lower) - 1)).toBeLessThan(0.05);
});
