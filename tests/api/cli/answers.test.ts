// The first sentence of a command, against what the data show.
import { describe, expect, test } from 'vitest';
import { cohortCsv, COHORT_LEVELS, trueChances } from '../../fixtures/cohort';
import { hasSharedData, sharedFile } from '../analysis/support';
import { arosm, expectClose, json, output } from './support';

const words = async (...args: Parameters<typeof output>) => (await output(...args)).replace(/\s+/g, ' ');
const tidy = (command: string, name: string, ...flags: string[]) => [
  command,
  sharedFile(`tidy/${name}.csv`),
  '--guess',
  ...flags,
];

test.skipIf(!hasSharedData)(
  'one step at which irregular visits happen to meet is not all that is checked',
  async () => {
    const { checkedSteps, unit } = await json(tidy('groups', 'heart_cav_panel', '--by', 'sex'));
    // Half of the patients are followed for over four years.
    expect(checkedSteps.length * unit.perStep).toBeGreaterThan(4);
  },
);

describe('chain --over', () => {
  test.each([
    ['years', '3'],
    ['months', '36'],
    ['days', '1096'],
    ['date', '3years'],
  ] as const)('in %s is near the true chances, and so is what was observed', async (clock, span) => {
    const { over, spans, askedSpan } = await json(
      `chain - --guess --levels ${COHORT_LEVELS} --family markov --over ${span}`,
      cohortCsv(clock, 1500, 2),
    );
    const { chances, observed } = spans.find(({ steps }) => steps === askedSpan);
    expectClose(over[0], trueChances(3), 0.04);
    // A plain share among 1,500 has the error 0.011, and the model uses the later years too.
    expectClose(observed[0][2].se, 0.011, 0.002);
    expect(chances[0][2].se).toBeLessThan(observed[0][2].se);
    expectClose(observed[0][2].estimate, trueChances(3)[2], 0.035);
  });

  test('of given values is the power of their matrix', async () => {
    const { transition: P, over } = await json('chain --alpha 0,-2,-5 --phi 0,0.6,1 --beta 2.5 --over 2');
    expectClose(
      over,
      P.map((row) => row.map((_, j) => row.reduce((sum, p, k) => sum + p * P[k][j], 0))),
      1e-12,
    );
    expect((await arosm('chain --alpha 0,-2 --phi 0,1 --beta 1 --over 2years')).stderr).toContain('number of steps');
  });
});

describe.skipIf(!hasSharedData)('on real data', () => {
  // By counting: 253 and 92 of the first 700 epochs are awake.
  test('Groups leads with the Dreem nights’ own time awake', async () => {
    const text = await words(tidy('groups', 'dreem_hypnograms', '--horizon', '700', '--level', 'REM'));
    expect(text).toMatch(
      /^With group “apnoea”, 160 fewer of the 700 epochs .* That is 447\.2 epochs against 607\.6, as observed\. The model misses/,
    );
  });

  // R: survfit(Surv(years, state == "death") ~ 1) has 0.799 alive after five years, and msm has 0.251 dead.
  test('the heart data’s fit begins with deaths, observed and modelled', async () => {
    expect(await words(tidy('fit', 'heart_cav_panel'))).toMatch(
      /^Fit === Of the 622 series .* 20% were at “death” after 5 years .* it gives 25%/,
    );
  });

  test('a trial’s fit begins with its arms, against the same reference as its coefficients', async () => {
    const text = await words(tidy('fit', 'respiratory', '--covariates', 'treatment'));
    expect(text).toMatch(/^Fit === With treatment “active”, .* than with “placebo”/);
    expect(text).toContain('treatment = active');
  });

  test('the paper’s model says that it misses the stays, and what mends that', async () => {
    expect(await words(tidy('fit', 'sleep', '--response', 'sleep', '--levels', '4,1,2,3'))).toMatch(
      /^Fit === The model misses the stays: .* Add persistence/,
    );
  });

  test('the diaries’ pooled slope stands beside that within a person', async () => {
    const flags = ['--response', 'worry'];
    const [pooled, own] = [
      await json(tidy('fit', 'fried_esm', ...flags)),
      await json(tidy('fit', 'fried_esm', ...flags, '--random')),
    ];
    expect(await words(tidy('fit', 'fried_esm', ...flags))).toContain(
      `${pooled.beta[0].toFixed(2)}, is not a series’ own inertia. With a series effect it is ${own.beta[0].toFixed(1)}`,
    );
  });

  test('a backtest is not told tomorrow’s particles', async () => {
    const text = await words(tidy('backtest', 'beijing_air_quality', '--covariates', 'pm25', '--refits', '2'));
    expect(text).not.toContain('beats both baselines');
  });
});
