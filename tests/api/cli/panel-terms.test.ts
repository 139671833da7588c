import { expect, test } from 'vitest';
import { CLINIC_LEVELS, clinicCsv, clinicRows } from '../../fixtures/clinic';
import { arosm, json, scratch } from './support';

const rows = clinicRows();
const ROLES = ['--response', 'state', '--levels', CLINIC_LEVELS.join(), '--series', 'id'];
const on = (command, file, flags) => [command, file, ...ROLES, ...flags.split(' ')];
const CLINIC = scratch('clinic.csv', clinicCsv(rows));

test('the flags, --versus and a saved analysis give one model', async () => {
  const versus =
    'cumulative;covariates=elapsed;interact=lag:elapsed;interact=arm:week;spline=age=4;first-value;absorbing=DEAD';
  const flags =
    '--time week --gaps ignore --elapsed --family cumulative --interact lag:elapsed --interact ARM:week --spline age=4 ' +
    '--first-value --absorbing dead';
  const { models } = await json(on('compare', CLINIC, `${flags} --versus ${versus} --save terms.json`));
  expect(models[0].name).toBe(
    'Proportional odds (1) with elapsed, arm, week, a spline of age (4 knots), lag × elapsed, arm × week, first value ' +
      'and dead absorbing',
  );
  expect([models[0].df, models[1].logLik]).toEqual([13, models[0].logLik]);
  expect((await json('run terms.json --only fit')).fit.logLik).toBe(models[0].logLik);
});

test('a level that only ends series is taken as absorbing, and a step out of it is named by the file’s rows', async () => {
  expect((await arosm(on('fit', CLINIC, '--json'))).stderr).toContain(
    'so it is taken as absorbing. (See --no-absorbing.)',
  );
  expect((await arosm(on('fit', CLINIC, '--json --no-absorbing'))).stderr).toContain(
    'make it absorbing. (See --absorbing.)',
  );
  const death = rows.findIndex(({ state }) => state === 'dead');
  const revived = scratch('revived.csv', clinicCsv([{ ...rows[death], visit: 30, state: 'ill' }, ...rows]));
  const { status, stderr } = await arosm(on('fit', revived, '--time visit --absorbing dead'));
  expect(status).toBe(2);
  expect(stderr).toContain(
    `series "${rows[death].id}" leaves it for "ill" in row 2, after reaching it in row ${death + 3}.`,
  );
});

test('parts stop lags alone, and one of them can still be forecast', async () => {
  const parted = rows.map((row) => {
    const [year, visit] = [Math.floor(row.visit / 3), row.visit % 3];
    return { ...row, year, visit, step: 4 * year + visit, part: `${row.id} / ${year}` };
  });
  const file = scratch('parted.csv', clinicCsv(parted));
  const BY_PARTS = '--series-parts year --time visit';
  const model = '--family cumulative --memory --half-life 3 --first-value --cluster';
  const fit = (time) => json(on('fit', file, `${time} ${model}`));
  const [actual, expected] = [await fit(BY_PARTS), await fit('--time step')];
  expect(actual.coefficients).toEqual(expected.coefficients);

  const name = parted.find(({ year, visit }) => year === 1 && visit === 2).part;
  const forecast = (roles) => json([...on('forecast', file, `${roles} --holdout 1`), '--for', name]);
  const [ofPart, ofSeries] = [await forecast(BY_PARTS), await forecast('--series part --time visit')];
  for (const field of ['series', 'probabilities', 'timeLabels', 'origin'])
    expect(ofPart[field]).toEqual(ofSeries[field]);
  expect((await arosm([...on('forecast', file, `${BY_PARTS} --first-value`), '--for', name])).stderr).toContain(
    'only a part',
  );
});
