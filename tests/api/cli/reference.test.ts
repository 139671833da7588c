// The expected values come from the paper and from independent fits in R.
import { describe, expect, test } from 'vitest';
import { SLEEP_CSV } from '../../fixtures/sleep';
import { hasSharedData, sharedFile } from '../analysis/support';
import { expectClose, json, output, readJson, scratch } from './support';

const reference = (name) => readJson(`tests/fixtures/reference/${name}.json`);

const sameCounts = scratch('sleep.csv', SLEEP_CSV);
const needsOnlyCounts = ({ file, args }) =>
  file === 'tidy/sleep.csv' &&
  /--order [01]\b/.test(args.join(' ')) &&
  !/heartrate|temperature|knots/.test(args.join(' '));

describe.each(['paper', 'real-data', 'files'])('%s', (suite) => {
  for (const each of reference(suite)) {
    const { command, file, args, expect: expected, tolerance = command === 'fit' ? 0.005 : 1e-5 } = each;
    test.runIf(hasSharedData || needsOnlyCounts(each))([command, file, ...args].join(' '), async () => {
      const path = needsOnlyCounts(each) ? sameCounts : sharedFile(file);
      expectClose(await json([command, path, ...args]), expected, tolerance);
    });
  }
});

test.each(reference('chains'))('the chain of φ = $phi, β = $beta', async ({ alpha, phi, beta, expect: expected }) => {
  expectClose(
    await json(['chain', `--alpha=${alpha}`, `--phi=${phi}`, `--beta=${beta}`, '--max-lag=6']),
    expected,
    1e-6,
  );
});

describe.skipIf(!hasSharedData)('the paper’s tests', () => {
  const sleep = [sharedFile('tidy/sleep.csv'), '--response', 'sleep', '--levels', '4,1,2,3'];
  const compare = ['compare', ...sleep, '--covariates', 'heartrate', '--errors', 'model'];
  const [MODEL_1, MODEL_2, MODEL_3] = ['AR-OSM(1) with heartrate', 'Multinomial (1) with heartrate', 'AR-OSM(1)'];
  const pOf = ({ models, tests }, smaller, larger) =>
    tests.find((test) => models[test.smaller].name === smaller && models[test.larger].name === larger).p;

  test('among its models of order 1', async () => {
    const rivals = ['multinomial; covariates=heartrate', 'order=1', 'scores=0,0.33,0.66,1'];
    const result = await json([...compare, ...rivals.flatMap((rival) => ['--versus', rival])]);
    expect(result.n).toBe(1023);
    expect(pOf(result, MODEL_1, MODEL_2)).toBeCloseTo(0.269, 3);
    expect(pOf(result, MODEL_3, MODEL_1)).toBeCloseTo(0.089, 3);
    expect(pOf(result, 'AR-OSM(1) with fixed scores (0, 0.33, 0.66, 1)', MODEL_3)).toBeLessThan(0.001);
  });

  test('in the starting ladder, whose order 2 costs a row', async () => {
    const result = await json(compare);
    expect(result.n).toBe(1022);
    expect(pOf(result, MODEL_1, MODEL_2)).toBeCloseTo(0.271, 3);
    expect(pOf(result, MODEL_3, MODEL_1)).toBeCloseTo(0.09, 3);
    expect(pOf(result, MODEL_3, 'AR-OSM(2)')).toBeCloseTo(0.505, 3);
    expect(pOf(result, 'Equal spacing (1)', MODEL_3)).toBeLessThan(0.001);
  });
});

test('Model 3 prints its estimates with profile intervals, and fails its check', async () => {
  const sleep = [sameCounts, '--response', 'sleep', '--levels', '4,1,2,3'];
  const text = await output(['fit', ...sleep, '--errors', 'model']);
  expect(text).toMatch(/converged +-360\.86 +6 +1,023 +733\.72 +763\.30/);
  expect(text).toMatch(/^1 +0\.461 +0\.023 +0\.4\d\d +0\.5\d\d$/m);
  expect(text).toMatch(/^lag 1 +13\.538 +0\.640 /m);
  expect((await json(['check', ...sleep])).rejected).toBe(true);
});
