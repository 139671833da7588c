import { describe, expect, test } from 'vitest';
import { GUESSED_OPTIONS } from '../../../web/analysis/guessed-model';
import { NOTHING_RESTING } from '../../../web/analysis/saved/resting';
import { defaultSettings } from '../../../web/analysis/saved/settings';
import { readSeries, readTable } from '../../../web/data';
import { withChange, withModelChange, withReading } from '../../../web/page/state/resting/chosen';
import { withGuesses } from '../../../web/page/state/resting/guesses';
import { cohortCsv, COHORT_LEVELS } from '../../fixtures/cohort';

const table = await readTable(cohortCsv('years'));
const read = (options = {}) => readSeries(table, { levels: COHORT_LEVELS, ...options }).summary;
const usual = read();
const reversed = read({ levels: COHORT_LEVELS.toReversed() });
const begun = (settings = {}) =>
  withGuesses(
    { settings: defaultSettings({ guessed: [...GUESSED_OPTIONS], ...settings }), resting: NOTHING_RESTING },
    usual,
  );
const BARE = { family: 'stereotype', order: 1 };

describe('the guesses of a model', () => {
  test('follow the reading, and do not rest', () => {
    expect(begun().settings.model).toEqual({ ...BARE, persistence: true, absorbing: [3], dated: [3] });
    expect(withReading(begun(), usual, reversed).settings.model).toMatchObject({ absorbing: [1], dated: [1] });
    const kept = withReading(begun(), usual, read({ gaps: 'keep' }));
    expect([kept.settings.model, kept.resting]).toEqual([{ ...BARE, absorbing: [3] }, NOTHING_RESTING]);
  });

  test('come back with a family that has them', () => {
    const markov = withModelChange(begun(), 'model', { family: 'markov' }, usual);
    expect([markov.settings.model.persistence, markov.resting.terms]).toEqual([undefined, []]);
    expect(withModelChange(markov, 'model', { family: 'stereotype' }, usual)).toEqual(begun());
  });

  test.each(['persistence', 'dated', 'absorbing'])('once %s is taken out, it stays out', (option) => {
    const without = withModelChange(begun(), 'model', { [option]: undefined }, usual);
    expect(withReading(without, usual, reversed).settings.model[option]).toBeUndefined();
  });

  test('leave an adopted model as it is', () => {
    const model = { ...BARE, absorbing: [3], dated: [3] };
    expect(withChange(begun(), { model }, usual).settings.model).toEqual(model);
  });
});

test('the user’s own ends and direction follow their levels', () => {
  const own = begun({ guessed: [], model: { absorbing: [3], dated: [3], moves: 'up' } });
  expect(withReading(own, usual, reversed).settings.model).toEqual({
    ...BARE,
    absorbing: [1],
    dated: [1],
    moves: 'down',
  });
  const shuffled = read({ levels: ['ill', 'well', 'dead'] });
  const resting = withReading(own, usual, shuffled);
  expect(resting.settings.model.moves).toBeUndefined();
  expect(withReading(resting, shuffled, usual).settings.model.moves).toBe('up');
});

test('every rival takes a change of the ends', () => {
  const rival = { family: 'markov', absorbing: [3], dated: [3] };
  const from = begun({ compare: { models: [rival] }, backtest: { models: [rival] }, forecast: { secondModel: rival } });
  const { compare, backtest, forecast } = withModelChange(from, 'model', { dated: [] }, usual).settings;
  expect([compare.models![0], backtest.models![0], forecast.secondModel]).toEqual(
    Array(3).fill({ family: 'markov', order: 1, absorbing: [3] }),
  );
});
