import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cohort, cohortCsv, COHORT_LEVELS, trueChances } from '../../fixtures/cohort';
import { arosm, expectClose, json, output, readJson, scratch } from './support';

const GUESS = `- --guess --levels ${COHORT_LEVELS}`;
const COHORT = cohortCsv('years', 120);
const codesOf = ({ notices }) => notices.map(({ code }) => code);

describe('a cohort in continuous time', () => {
  test.each([
    ['years', '3'],
    ['months', '36'],
    ['days', '3years'],
    ['date', '3years'],
  ] as const)('in %s gives its true chances with no option', async (clock, horizon) => {
    const text = cohortCsv(clock, 1500, 2).replace('\n', '\n0,1,' + (clock === 'date' ? '2005-01-01' : 0) + ',well\n');
    const { probabilities } = await json(`forecast ${GUESS} --for 0 --horizon ${horizon} --paths 1`, text);
    // Three standard errors of a share among 1,500.
    expectClose(probabilities.at(-1), trueChances(3), 0.04);
  });

  test('uses every pair, and says what it guessed', async () => {
    const { stdout, stderr } = await arosm(`fit ${GUESS} --json`, COHORT);
    expect(JSON.parse(stdout).n).toBe(cohort(120, 1).length - 120);
    expect(stderr).toMatch(/“dead”, so it is taken as absorbing. \(See --no-absorbing/);
    expect(stderr).toMatch(/--no-dated[^]*as fine as 0.1 years.*--no-persistence/);
  });

  test.each([
    ['', { absorbing: [3], dated: [3], persistence: true }],
    ['--no-persistence --no-dated', { absorbing: [3] }],
    ['--no-absorbing', { persistence: true }],
    ['--family markov', { family: 'markov', absorbing: [3], dated: [3] }],
    ['--family cumulative', { family: 'cumulative', absorbing: [3], dated: [3] }],
    ['--family multinomial', { family: 'multinomial', absorbing: [3], dated: [3] }],
    ['--gaps keep', { absorbing: [3] }],
  ])('with "%s" the saved model is %j', async (flags, model) => {
    await output(`fit ${GUESS} --json --save guessed.json ${flags}`.trim(), COHORT);
    expect(JSON.parse(readFileSync(scratch('guessed.json'), 'utf8')).settings.model).toEqual(model);
  });

  test('order 0 takes no persistence', async () => {
    expect(codesOf(await json(`fit ${GUESS} --order 0`, COHORT))).not.toContain('persistence-guessed');
  });

  test.each(['', ' --versus markov --versus adjacent;no-persistence'])(
    'rivals%s are fitted on the same rows',
    async (versus) => {
      const { models, n } = await json(`compare ${GUESS}${versus}`, COHORT);
      expect(n).toBe(cohort(120, 1).length - 120);
      expect(models.length).toBeGreaterThan(2);
      for (const { model } of models) expect(model).toMatchObject({ absorbing: [3], dated: [3] });
    },
  );

  test('a forecast and a backtest reach past the next visit, in years', async () => {
    const text = COHORT.replace('\n', '\n0,1,0,well\n');
    expect(await output(`forecast ${GUESS}`, text)).toMatch(/After [35] years/);
    expect(await output(`backtest ${GUESS} --refits 1`, text)).toMatch(/up to 2 years\s+ahead/);
  });

  test.each([
    ['--order 2', /order/i],
    ['--memory', /memory/i],
    ['--absorbing ill', /"ill" is absorbing, but series "\d+" leaves it .* in row \d+/],
    ['--moves up', /only move up, but series "\d+" leaves "ill" for "well" in row \d+.*either way/],
  ])('%s is refused', async (flags, message) => {
    const { status, stderr } = await arosm(`fit ${GUESS} ${flags}`, COHORT);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});

// The documents, their n and their log-likelihoods are those of the release 0.2.0.
describe.each(readJson('tests/fixtures/time-v2.json'))(
  '$name, saved as version 2,',
  ({ document, args, n, logLik }) => {
    test('keep their fit', async () => {
      expectClose((await json('run - --only fit', JSON.stringify(document))).fit, { n, logLik }, 1e-4);
    });

    test('are read otherwise today, unless flags restore the old rules', async () => {
      writeFileSync(scratch('old.csv'), document.data.text);
      expect((await json(['fit', 'old.csv', ...args])).logLik).not.toBeCloseTo(logLik, 1);
      const { time, carryForward } = document.settings.series;
      const flags = [
        '--gaps=keep',
        '--no-absorbing',
        '--moves=any',
        time && `--time=${time}`,
        carryForward && '--until=own',
      ];
      expectClose(await json(['fit', 'old.csv', ...args, ...flags.filter(Boolean)]), { n, logLik }, 1e-4);
    });
  },
);
