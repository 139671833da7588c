// The terms of the past besides the lags, from a fit to its sentences, tables, values and saved forms.
import { beforeAll, describe, expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { methodsOf } from '../../../web/analysis/export/methods';
import { parametersFromFit } from '../../../web/analysis/lab/from-fit';
import { STARTING_MODEL } from '../../../web/analysis/lab/presets';
import { TERM_SWITCHES } from '../../../web/analysis/lab/terms';
import { modelKey, modelOfParameters } from '../../../web/analysis/models';
import { fadingSentence, fadingTable } from '../../../web/analysis/results/fading';
import { coefficientsTable, fitSentence, statusName } from '../../../web/analysis/results/fit';
import { sectionsOf } from '../../../web/analysis/results/sections';
import { jumpsSentence, staysSentence, staysTable } from '../../../web/analysis/results/stays';
import { runChain, runFit } from '../../../web/analysis/run';
import { runForecast } from '../../../web/analysis/run-forecast';
import { decodeLink, encodeLink } from '../../../web/analysis/saved/link';
import { defaultSettings } from '../../../web/analysis/saved/settings';
import { spanText, timeUnit } from '../../../web/analysis/time-span';
import { TERMS_MODEL, TERMS_SERIES, TERMS_TRUTH, termsCsv, termsRows } from '../../fixtures/terms';
import { open } from './support';

const LENGTH = 3000;
let engine, dataset, settings, fit;
beforeAll(async () => {
  engine = await createEngine();
  ({ dataset, settings } = await open(termsCsv(LENGTH), { series: TERMS_SERIES, model: TERMS_MODEL }));
  fit = runFit(engine, dataset, settings, { profile: true });
});

const withHalfLife = (change) => ({ ...fit, halfLife: { ...fit.halfLife, ...change } });
const withSlopes = (change) => ({ ...fit, coefficients: fit.coefficients.map((each) => ({ ...each, ...change })) });

test.each([
  [null, 16.4, '16 steps'],
  [{ size: 86_400_000, unit: 'value' }, 1, '1 day'],
  [{ size: 30_000, unit: 'value' }, 9, '4.5 minutes'],
  [{ size: 3_600_000, unit: 'value' }, 72, '3 days'],
  [{ size: 7 * 86_400_000, unit: 'value' }, 0.5, '0.5 weeks'],
  [{ size: 3, unit: 'month' }, 10, '2.5 years'],
])('with a step of %j, %d steps are %s', (step, steps, text) => {
  expect(spanText(steps, timeUnit(step, steps))).toBe(text);
});

describe('the sentences', () => {
  test('find what was simulated, in the data’s unit of time', () => {
    const [, from, to] = fadingSentence(fit).match(/gone after about \S+ days \(95% interval: (\S+) to (\S+) days\)/);
    expect(Number(from)).toBeLessThan(TERMS_TRUTH.halfLife);
    expect(Number(to)).toBeGreaterThan(TERMS_TRUTH.halfLife);
    expect(fadingSentence(fit)).toMatch(/the higher its next level.*tends to return/);
    expect(staysSentence(fit)).toMatch(/likelier it is to go on.*x goes with shorter stays/);
    expect(jumpsSentence(fit)).toContain('the more levels a step crosses, the rarer it is');
    expect(fitSentence(fit)).not.toMatch(/last level|stays put/);
  });

  test('follow the signs', () => {
    const reversed = withSlopes({ estimate: -1 });
    expect(fadingSentence(reversed)).toMatch(/the lower its next level.*tends to avoid/);
    expect(staysSentence(reversed)).toContain('likelier it is to end');
    expect(jumpsSentence(reversed)).toContain('Long steps are commoner');
  });

  test('claim nothing where the tests or the status do not', () => {
    const unclear = withSlopes({ p: 0.4 });
    expect(fadingSentence(unclear)).toMatch(/^The data say little about how fast/);
    for (const say of [fadingSentence, staysSentence, jumpsSentence]) {
      expect(say(unclear)).toMatch(/no clear effect.*\(p = 0\.400\)/);
      expect(say({ ...fit, status: 'separated' })).toBe('');
    }
  });

  test('leave an interval open at an end of the range', () => {
    expect(fadingSentence(withHalfLife({ lower: 5, upper: 1024 }))).toContain('5 days or more');
    expect(fadingSentence(withHalfLife({ lower: 0.5, upper: 1024 }))).toContain('allow any half-life');
    expect(fadingSentence(withHalfLife({ estimate: 1024 }))).toMatch(/^The longest half-life tried, 1,024 days/);
  });

  test.each([
    ['Minutes', '20 minutes'],
    ['visit', '4 steps'],
  ])('take their unit from a column of numbers called %s', async (time, span) => {
    const csv = [`${time},sea`, ...termsRows(300).map(([, sea], t) => [5 * t, sea])].join('\n');
    const opened = await open(csv, { series: { ...TERMS_SERIES, time }, model: { memory: true, halfLife: 4 } });
    expect(fadingSentence(runFit(engine, opened.dataset, opened.settings))).toContain(`gone after ${span}.`);
  });

  test('count in steps where rows are taken as consecutive', async () => {
    const series = { ...TERMS_SERIES, gaps: 'ignore' };
    const opened = await open(termsCsv(300), { series, model: { memory: true, halfLife: 4 } });
    expect(fadingSentence(runFit(engine, opened.dataset, opened.settings))).toMatch(/as fixed.*after 4 steps/);
  });
});

test('a half-life at its limit is not called a tie', () => {
  const atLimit = { ...withHalfLife({ estimate: 1024 }), status: 'boundary' };
  expect(statusName(atLimit)).toBe('At a limit');
  expect(coefficientsTable(atLimit).note).not.toContain('tied');
  expect(statusName({ status: 'boundary', model: { jumps: true } })).toBe('Scores tie');
  expect(statusName({ status: 'boundary', model: { memory: true } })).toBe('Tie or limit');
});

test('the table of leaving counts what is in the file', () => {
  const levels = termsRows(LENGTH).map(([, level]) => level);
  const arrivals = levels.flatMap((level, t) =>
    level === 'mild' && levels[t - 1] !== level && t + 1 < LENGTH ? t : [],
  );
  const leavers = arrivals.filter((t) => levels[t + 1] !== 'mild');
  const [, , rows, observed] = staysTable(fit).rows.find(([level, steps]) => level === 'mild' && steps === '1');
  expect(rows).toBe(arrivals.length);
  expect(observed).toBeCloseTo(leavers.length / arrivals.length, 10);
});

test('every term has its true value beside it', () => {
  const truths = Object.fromEntries(coefficientsTable(fit, TERMS_TRUTH).rows.map((row) => [row[0], row.at(-1)]));
  const expected = { memory: 1.1, recurrence: 1.2, persistence: -1.5, duration: 0.35, jumps: 1.5, 'staying: x': -0.6 };
  expect(truths).toMatchObject(expected);
  expect(fadingTable(fit, TERMS_TRUTH).rows[0].at(-1)).toBe(8);
});

test('nothing simulated is called exact, and the methods name every term', () => {
  const chain = runChain(engine, dataset, settings);
  const results = { fit, chain, forecast: runForecast(engine, dataset, settings) };
  const sections = sectionsOf(results);
  const words = sections.map(({ text, tables }) => [text, tables.map(({ id, title, note }) => [id, title, note])]);
  expect(JSON.stringify(words)).not.toMatch(/exact|irreducible/i);
  expect(sections.find(({ part }) => part === 'chain').text[0]).toMatch(/from [\d,]+ simulated steps/);
  expect(sections[0].tables.map(({ id }) => id)).toEqual(
    expect.arrayContaining(['fading', 'fit-leaving', 'step-sizes']),
  );
  const { text } = methodsOf(results, settings, '1');
  for (const part of [
    '(memory)',
    '(recurrence)',
    '(duration)',
    '(jumps)',
    'linear in x',
    'the half-life came from the profile',
  ])
    expect(text).toContain(part);
});

describe('the values of a fit', () => {
  test('carry every term', () => {
    const parameters = parametersFromFit(fit, runChain(engine, dataset, settings));
    const { covariates, stayCovariates, ...terms } = TERMS_MODEL;
    expect(modelKey(modelOfParameters(parameters))).toBe(modelKey(terms));
    expect(parameters).toMatchObject({ halfLife: fit.halfLife.estimate, longestStay: fit.movement.longestStay });
  });

  test('give the fit’s own chain, with the covariates where they are held', () => {
    const model = { covariates: ['x'], stayByLevel: true, stayCovariates: ['x', 'crew'], jumps: true };
    const held = { ...settings, model, chain: { ...settings.chain, at: { x: 1.5 } } };
    const chain = runChain(engine, dataset, held);
    const { transition } = engine.chain(parametersFromFit(runFit(engine, dataset, held), chain));
    transition.flat().forEach((chance, i) => expect(chance).toBeCloseTo(chain.transition.flat()[i], 9));
  });
});

test('a link keeps every term and every value', () => {
  const model = { ...TERMS_MODEL, stayByLevel: true, halfLife: 2.5 };
  const { delta, tau, ...rest } = TERMS_TRUTH;
  const parameters = { ...rest, deltaByLevel: [1, 2, 3, 4], tauByLevel: [0.1, 0.2, 0.3, 0.4], longestStay: 12 };
  const saved = defaultSettings({ model, truth: TERMS_TRUTH, playground: { parameters } });
  const { settings: opened } = decodeLink(encodeLink({ source: null, settings: saved }));
  expect([opened.model, opened.truth, opened.playground.parameters]).toEqual([model, TERMS_TRUTH, parameters]);
});

test.each(['memory', 'recurrence', 'persistence', 'jumps'])('turning %s on and off restores the values', (term) => {
  const turned = TERM_SWITCHES[term](STARTING_MODEL, true);
  expect(modelOfParameters(turned)[term]).toBe(true);
  const restored = TERM_SWITCHES[term](turned, false);
  expect({ ...restored, alpha: [] }).toEqual({ ...STARTING_MODEL, alpha: [] });
  restored.alpha.forEach((value, k) => expect(value).toBeCloseTo(STARTING_MODEL.alpha[k], 2));
});
