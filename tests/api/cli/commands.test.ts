import { beforeAll, describe, expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { arosm, builtArosm, expectClose, json, output, scratch } from './support';

const VALUES = '--alpha 0,-1,-2.5,-4 --phi 0,0.4,0.7,1 --beta 1.6';
const levels = ['1', '2', '3', '4'];

let engine;
let data;
beforeAll(async () => {
  engine = await createEngine();
  const { y, covariates } = await json(`simulate ${VALUES} --gamma x=1 --length 300 --seed 4`);
  const group = y.map((_, t) => (t % 2 ? 'b' : 'a'));
  data = { levels, y, covariates: { x: covariates.x, group } };
  const rows = y.map((rank, t) => [t < 150 ? 'north' : 'south', (t % 150) + 1, rank, covariates.x[t], group[t]]);
  scratch('data.csv', ['site,day,y,x,group', ...rows].join('\n'));
});
const FILE = 'data.csv --response y --no-series';

describe('fit', () => {
  test.each([
    ['', {}],
    [' --profile --contrast 2,3 --extra-starts 3', { profile: true, contrast: [2, 3], extraStarts: 3 }],
    [' --order 2 --lags score --persistence --ties 2', { order: 2, lags: 'score', persistence: true, ties: [2] }],
    [' --own-scores x --own-scores group --score-knots 2', { ownScores: [['x'], ['group']], scoreKnots: 2 }],
    [
      ' --family cumulative --covariates x,group --reference group=b',
      { family: 'cumulative', covariates: ['x', 'group'], references: { group: 'b' } },
    ],
  ])('--json%s prints what the library returns', async (flags, options) => {
    expect({ ...(await json(`fit ${FILE}${flags}`)), warnings: [], notices: [] }).toEqual({
      ...engine.fit(data, options),
      warnings: [],
      notices: [],
    });
  });

  test('a covariate given by position or in another case goes by the file’s name for it', async () => {
    expect(await json(`fit ${FILE} --covariates 4,GROUP --own-scores X --reference 5=b`)).toEqual(
      await json(`fit ${FILE} --covariates x,group --own-scores x --reference group=b`),
    );
  });

  test('where no predictor has an effect, the scores are said to be undetermined', async () => {
    const csv = ['y', 1, 1, 2, 2, 3, 3, 1, 3, 2, 1].join('\n');
    expect((await output('fit -', csv)).replaceAll('\n', ' ')).toMatch(
      /do not determine the score of “2”.* unidentified /,
    );
  });

  test('made covariates join the model', async () => {
    const { coefficients, n } = await json(`fit ${FILE} --time day --series site --trend --season 7 --lag-of x=2`);
    expect(coefficients.filter(({ kind }) => kind === 'covariate')).toHaveLength(4);
    expect(n).toBe(296);
  });

  test('a separating covariate is named, and shown as infinite', async () => {
    const text = await output(
      'fit - --response y --covariates copy',
      ['y,copy', ...data.y.map((y) => `${y},${y}`)].join('\n'),
    );
    expect(text).toContain('no finite best fit');
    expect(text).toMatch(/^copy +\+∞ +– /m);
  });
});

describe('output', () => {
  test('progress stays out of a pipe', () => {
    expect(builtArosm('study dependence --samples 200 --json').stderr).toBe('');
  });

  test('describe says how it read the file', async () => {
    expect((await output(`describe ${FILE} --time day --series site`)).replaceAll('\n', ' ')).toMatch(
      /“1” < “2” < “3” < “4”\. Time is “day”.* told apart by “site”/,
    );
  });

  test('notices go to standard error and into the JSON, which stands alone', () => {
    const { stdout, stderr } = builtArosm('describe - --json', 'y\nhigh\nlow\nmedium\nhigh\n');
    const { warnings, counts } = JSON.parse(stdout);
    expect(counts).toEqual([1, 1, 2]);
    expect(warnings.join()).toMatch(/order/);
    expect(stderr).toBe(warnings.map((warning) => `Notice: ${warning}\n`).join(''));
  });

  test('Chinese labels line up', async () => {
    const text = await output('describe - --levels 优,轻度污染,bad', 'y\n优\n轻度污染\nbad\n优\n');
    expect(text).toContain(['优            2  50.0%', '轻度污染      1  25.0%', 'bad           1  25.0%'].join('\n'));
  });

  test('a label cannot drive the terminal', async () => {
    const { stdout, stderr } = await arosm(['describe', '-', '--rename', '1=\x1b[2Jone'], 'y\n1\n2\n1\n');
    expect(stdout).toContain('[2Jone');
    expect(stdout + stderr).not.toContain('\x1b');
  });

  test.each([
    [`kappa ${FILE}`, /κ\(1\) = 0\.\d+/],
    [`chain ${FILE} --order 2`, /Transition probabilities by history/],
    [`compare ${FILE} --covariates x`, /has the lowest BIC/],
    [`compare ${FILE} --max-order 3`, /Of orders 0 to 3, on 297 common rows/],
    [`check ${FILE} --replicates 19`, /PIT histogram/],
    [`forecast ${FILE} --holdout 3 --uncertainty 20 --versus markov`, /Forecast by Saturated chain \(1\)/],
    [`backtest ${FILE} --refits 2 --versus cumulative`, /Marginal frequencies/],
    ['study estimators --lengths 60,200 --samples 20', /Of 80 fits/],
    ['study dependence --samples 5', /scenario 3, β = 3\.5/],
  ])('%s is readable', async (command, phrase) => {
    const text = await output(command);
    expect(text.replaceAll('\n', ' ')).toMatch(phrase);
    expect(text).not.toMatch(/NaN|undefined|null|Infinity|\[object/);
  });
});

describe('reading options', () => {
  test('a negative code works with a space or an equals sign', async () => {
    for (const flag of ['--missing -1', '--missing=-1']) {
      expect(await json(`describe - ${flag}`, 'y\n1\n-1\n2\n2\n')).toMatchObject({ counts: [1, 2], missing: 1 });
    }
  });

  test('the file’s dialect, cuts and merges can all be given', async () => {
    const flags = '--skip 1 --no-header --separator ; --decimal , --response 2 --cuts 1,2';
    expect((await json(`describe - ${flags}`, 'title\na;0,5\nb;1,5\nc;2,5\nd;2,0\n')).counts).toEqual([1, 2, 1]);
    expect((await json('describe - --rename 1=low --rename 2=low --levels low,3', 'y\n1\n2\n3\n')).counts).toEqual([
      2, 1,
    ]);
    expect((await json('describe - --layout series-in-columns', 'a,b\n1,2\n2,2\n1,1\n')).series).toBe(2);
  });
});

test('time and series can each be spread over several columns', async () => {
  const rows = ['a,1,2020,11,1', 'a,1,2020,12,2', 'a,1,2021,2,1', 'a,2,2020,11,2', 'a,2,2020,12,1'];
  const flags = '--response y --series who --series-parts night --time year --time-parts month';
  expect(await json(`describe - ${flags}`, ['who,night,year,month,y', ...rows].join('\n'))).toMatchObject({
    series: 2,
    absent: 1,
    wholeSeries: 1,
  });
});

describe('chain and forecast', () => {
  test('a forecast speaks of a gap only where the series ends in one', async () => {
    const ending = async (last) =>
      (await json('forecast - --horizon 24', ['y', ...data.y, ...last].join('\n'))).warnings.join();
    expect(await ending([])).toBe('');
    expect(await ending(['NA', 'NA'])).toMatch(/ends in a gap.* 2 steps before the end/);
  });

  test('--at holds a covariate', async () => {
    const expected = engine.chain(data, { covariates: ['x', 'group'], at: { x: -2, group: 'b' } });
    expectClose(
      (await json(`chain ${FILE} --covariates x,group --at x=-2 --at group=b`)).transition,
      expected.transition,
      1e-12,
    );
  });

  test('--future gives covariates, and --for picks the series', async () => {
    const result = await json(
      `forecast ${FILE} --series site --time day --for south --covariates x --horizon 2 --future x=3,-1`,
    );
    expect(result).toMatchObject({ series: 'south', timeLabels: ['151', '152'], origin: { level: data.y.at(-1) } });
    expect(result.covariates).toEqual([{ name: 'x', values: [3, -1], sources: ['user', 'user'] }]);
  });

  test('a season runs on into the future', async () => {
    const {
      covariates: [sine],
      notices,
    } = await json('forecast data.csv --response y --no-series --season 4 --horizon 4');
    expect(notices.map(({ code }) => code)).not.toContain('covariate-held');
    expect(sine.sources).toEqual(['data', 'data', 'data', 'data']);
    expectClose(
      sine.values,
      [301, 302, 303, 304].map((t) => Math.sin((2 * Math.PI * t) / 4)),
      1e-9,
    );
  });

  test('--bootstrap with --pair gives one p-value', async () => {
    const { tests } = await json(`compare ${FILE} --versus adjacent --versus order=0 --bootstrap 19 --pair 2,1`);
    expect(tests.filter(({ bootstrapP }) => bootstrapP !== null)).toMatchObject([
      { smaller: 1, larger: 0, replicates: 19 },
    ]);
  });
});

describe('simulate', () => {
  test('writes a CSV from which fit recovers the values', async () => {
    const fit = await json('fit -', await output(`simulate ${VALUES} --length 50000`));
    expectClose(fit, { phi: [0, 0.4, 0.7, 1], beta: [1.6] }, 0.06);
  });

  test('the seed decides the series', async () => {
    const draw = async (seed) =>
      (await json(`simulate --alpha 0,1 --phi 0,1 --beta=-0.5 --length 50 --seed ${seed}`)).y;
    expect(await draw(1)).toEqual(await draw(1));
    expect(await draw(1)).not.toEqual(await draw(2));
  });

  test('from a file it keeps the series and covariates, or takes a new length', async () => {
    const csv = await output(`simulate ${FILE} --series site --covariates x,group`);
    expect(await json('fit - --response y --series series --covariates x,group', csv)).toMatchObject({ n: 298, df: 8 });
    expect((await json(`simulate ${FILE} --length 7`)).y).toHaveLength(7);
  });
});

test('a long Check is the same on any number of workers', async () => {
  const check = `check ${FILE} --covariates x --replicates 4999`;
  expect(await json(`${check} --workers 3`)).toEqual(await json(`${check} --workers 1`));
});

test.each([`estimators ${VALUES} --lengths 60,90 --samples 120`, 'dependence --samples 10 --beta-step 2.5'])(
  'study %s is the same on any number of workers, and changes with the seed',
  async (study) => {
    const alone = await json(`study ${study} --workers 1`);
    expect(await json(`study ${study} --workers 3`)).toEqual(alone);
    expect({ ...(await json(`study ${study} --seed 2`)), study: null }).not.toEqual({ ...alone, study: null });
  },
);
