import { describe, expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { rScriptOf } from '../../../web/analysis/export/r-analysis';
import { controlOf, groupingsOf } from '../../../web/analysis/groupings';
import { chancesSentence } from '../../../web/analysis/results/chances';
import { earlyGroupsSentence, groupsSentence } from '../../../web/analysis/results/groups';
import { runFit } from '../../../web/analysis/run';
import { runEffects, runGroups } from '../../../web/analysis/run-groups';
import { TRIAL_CSV, TRIAL_SERIES } from '../../fixtures/trial';
import { arosm, json, output, scratch } from '../cli/support';
import { hasR, rscript } from './r';
import { hasSharedData, open, openShared } from './support';

const engine = await createEngine();
const MODEL = { family: 'cumulative', absorbing: [1] };
const openTrial = (chosen, csv = TRIAL_CSV) => open(csv, { series: TRIAL_SERIES, model: MODEL, ...chosen });

test.each([
  [{ sex: ['F', 'M'], rx: ['A', 'B', 'C'] }, 'rx', undefined],
  [{ site: ['1', '2', '3'], code: ['New', 'Usual care'] }, 'code', 'Usual care'],
  [{ gender: ['f', 'm'], StudyGroup: ['x', 'y'], smoker: ['yes', 'no'] }, 'StudyGroup', undefined],
  [{ centre: ['1', '2'], diet: ['fish', 'none'] }, 'diet', 'none'],
])('among %j the grouping is %s', async (columns, name, control) => {
  const rows = Array.from({ length: 90 }, (_, row) => {
    const id = Math.floor(row / 3);
    return [
      id,
      row % 3,
      (row * row) % 5,
      id + 20,
      row % 2,
      ...Object.values(columns).map((own) => own[id % own.length]),
    ];
  });
  const csv = [['id', 't', 'y', 'age', 'dose', ...Object.keys(columns)], ...rows].join('\n');
  const { dataset } = await open(csv, { series: { response: 'y', time: 't', series: 'id' } });
  expect(groupingsOf(dataset).toSorted()).toEqual(Object.keys(columns).toSorted());
  expect([groupingsOf(dataset)[0], controlOf(dataset, name)]).toEqual([name, control]);
});

test('what is said ahead of the intervals never disagrees with the sentence that follows', async () => {
  const { dataset, settings } = await openTrial({ groups: { level: 5 } });
  let early;
  const result = runGroups(engine, dataset, settings, { onStep: (step) => (early = step) });
  const [placebo, drug] = ['placebo', 'drug'].map((arm) => result.groups[arm].atOrAbove[4].estimate.toFixed(1));
  expect(earlyGroupsSentence({ ...early, basis: 'model' })).toContain(
    `${placebo} with “placebo” and ${drug} with “drug”`,
  );
  const observed = earlyGroupsSentence({ ...early, basis: 'observed' });
  expect(observed).toContain('95%');
  expect(groupsSentence({ ...result, basis: 'observed' }).startsWith(observed)).toBe(true);
});

test('the sentence of Groups says no more than its interval', async () => {
  const { dataset, settings } = await openTrial({ groups: { level: 5 } });
  const result = runGroups(engine, dataset, settings);
  const said = (estimate, lower, upper) => {
    const atOrAbove = result.levels.map(() => ({ estimate, lower, upper, se: 1 }));
    return groupsSentence({ ...result, contrasts: [{ ...result.contrasts[0], atOrAbove }] });
  };
  expect(said(2.04, 0.5, 3.5)).toContain(
    '“drug”, 2.0 more of the 21 days are at “home” than with “placebo” (95%: 0.5 to 3.5).',
  );
  expect(said(-2, -4, -0.02)).toContain(
    '2.00 fewer of the 21 days are at “home” than with “placebo” (95%: 0.02 to 4.00).',
  );
  expect(said(1, -1, 3)).toMatch(/^There is no clear difference .*: \+1\.0 of the 21 days \(95%: −1\.0 to 3\.0\)/);
  expect(said(1, null, null)).toContain('no interval');
});

test('no sentence claims an effect that the fit’s test does not find', async () => {
  const { dataset, settings } = await openTrial({ model: { ...MODEL, covariates: ['arm'] } });
  const [fit, effects] = [runFit(engine, dataset, settings), runEffects(engine, dataset, settings)];
  expect(chancesSentence(effects, fit)).toMatch(/^With arm “placebo” rather than “drug”, the chance of .* lower \(95%/);
  const coefficients = fit.coefficients.map((each) => (each.kind === 'covariate' ? { ...each, p: 0.06 } : each));
  expect(chancesSentence(effects, { ...fit, coefficients })).toMatch(/^After [^;]*no clear effect of arm\.$/);
});

test.skipIf(!hasSharedData)('the credit ratings lead with chances, not with an odds ratio', async () => {
  const { dataset, settings } = await openShared('tidy/eu_credit_ratings.csv', {
    response: 'rating',
    series: 'country',
  });
  const sentence = chancesSentence(runEffects(engine, dataset, settings), runFit(engine, dataset, settings));
  expect(sentence).toMatch(/^After “22” rather than “15”, the chance of .* is over 99 percentage points higher\.$/);
});

describe('the command line', () => {
  const file = [
    scratch('trial.csv', TRIAL_CSV),
    '--guess',
    '--levels',
    TRIAL_SERIES.levels.join(),
    '--absorbing',
    'dead',
  ];

  test('saves groups that run again', async () => {
    const groups = await json([
      'groups',
      ...file,
      '--by',
      'arm',
      '--against',
      'drug',
      '--horizon',
      '5',
      '--save',
      'g.json',
    ]);
    expect(groups).toMatchObject({ reference: 'drug', horizon: 5, contrasts: [{ group: 'placebo' }] });
    expect((await json('run g.json --only groups')).groups.contrasts).toEqual(groups.contrasts);
  });

  test('gives effects with a fit', async () => {
    expect(await output(['fit', ...file, '--no-profile'])).toMatch(/After “home” rather than “oxygen”/);
  });

  test('refuses a column that is no grouping', async () => {
    expect(await arosm(['groups', ...file, '--by', 'age'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/no grouping/),
    });
  });
});

describe.skipIf(!hasR)('R reaches the same effects and groups', () => {
  // With gaps, a missing covariate, and series that end early.
  const csv = TRIAL_CSV.split('\n')
    .filter((line, i) => i === 0 || (i < 1500 && i % 17 !== 0))
    .map((line, i) => (i % 23 === 5 ? line.replace(/,\d+,(\w+)$/, ',,$1') : line))
    .join('\n');
  test.each([
    [{ ...MODEL, order: 2, splines: { age: 3 }, interactions: [['arm', 'day']], firstValue: true }, 8],
    [{ absorbing: [1], covariates: ['age'], scores: [0, 0.3, 0.5, 0.8, 1], persistence: true }, 4],
  ])('with %j', async (model, count) => {
    const { dataset, settings } = await openTrial({ model, groups: { by: 'arm', horizon: 6 } }, csv);
    const { stdout, stderr } = rscript(rScriptOf(engine, dataset, settings));
    const differences = [...stdout.matchAll(/largest difference from arosm (\S+)\)/g)].map(([, each]) => Number(each));
    expect(differences, stdout + stderr).toHaveLength(count);
    expect(Math.max(...differences), stdout).toBeLessThan(0.001);
  });
});
