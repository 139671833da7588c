import { describe, expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { FAMILIES } from '../../../web/analysis/model-options';
import { changeModel, modelKey } from '../../../web/analysis/models';
import { runFit } from '../../../web/analysis/run';
import { parseAnalysis, serializeAnalysis } from '../../../web/analysis/saved/document';
import { NOTHING_RESTING } from '../../../web/analysis/saved/resting';
import { defaultSettings } from '../../../web/analysis/saved/settings';
import { readSeries, readTable } from '../../../web/data';
import { withChange, withModelChange, withReading } from '../../../web/page/state/resting/chosen';
import { changeSeries, changeTable } from '../../../web/page/state/resting/readings';
import { choicesWords, termWords } from '../../../web/page/state/resting/words';
import { seededUniform } from '../../fixtures/uniform';

const uniform = seededUniform(5);
const pick = (items) => items[Math.floor(uniform() * items.length)];
const rows = Array.from({ length: 240 }, (_, i) => {
  const id = Math.floor(i / 60);
  return [`s${id}`, i % 60, pick([...'abcd']), uniform(), pick([...'uvw']), pick([...'1234']), id % 2 ? 'p' : 'q'];
});
const table = await readTable(['id,t,y,z,g,other,arm', ...rows].join('\n'));
const USUAL = { response: 'y', levels: [...'abcd'], time: 't', series: 'id' };
const reading = (options = {}) => readSeries(table, { ...USUAL, ...options });
const read = (options = {}) => reading(options).summary;
const usual = read();

const chosen = (settings) => ({ settings: defaultSettings(settings), resting: NOTHING_RESTING });
const after = (settings, options) => withReading(chosen(settings), usual, read(options));
const plain = (value) => JSON.parse(JSON.stringify(value));

describe('what goes by rank', () => {
  const settings = {
    model: { ties: [1], absorbing: [4] },
    fit: { contrast: [2, 3] },
    chain: { at: { 'first value': 1 } },
    groups: { level: 2 },
    forecast: { reachLevel: 4, secondModel: { scores: [0, 0.1, 0.3, 1] } },
    compare: { models: [{ ties: [3] }, { order: 2 }] },
  };

  test('stays when a level is renamed', () => {
    const renamed = after(settings, { rename: [{ from: 'a', to: 'low' }], levels: ['low', 'b', 'c', 'd'] });
    expect(renamed).toEqual(chosen(settings));
  });

  test('follows its levels when they are reversed', () => {
    expect(after(settings, { levels: [...'dcba'] }).settings).toMatchObject({
      model: { ties: [3], absorbing: [1] },
      fit: { contrast: [3, 2] },
      chain: { at: { 'first value': 4 } },
      groups: { level: 3 },
      forecast: { reachLevel: 1, secondModel: { scores: [0, 0.7, 0.9, 1] } },
      compare: { models: [{ ties: [1] }, { order: 2 }] },
    });
  });

  test('rests, and is named, where its levels are no longer neighbours', () => {
    const { settings: now, resting } = after(settings, { levels: [...'acbd'] });
    expect([now.model.ties, now.forecast.secondModel.scores]).toEqual([undefined, undefined]);
    expect(now.compare.models).toEqual([{ order: 2 }]);
    expect(resting.terms.map(termWords)).toEqual(['a tied to b', 'fixed scores (0, 0.1, 0.3, 1)']);
    expect(choicesWords(resting.choices)).toEqual(['AR-OSM(1) with c tied to d in Compare']);
  });

  test('does not pass to another response that has as many levels', () => {
    const { settings: now } = after(settings, { response: 'other', levels: undefined });
    expect(modelKey(now.model)).toBe(modelKey({}));
    expect([now.fit.contrast, now.chain.at, now.groups.level, now.forecast.reachLevel]).toEqual(
      Array(4).fill(undefined),
    );
  });

  test('gives the same likelihood with fixed scores mirrored', async () => {
    const engine = await createEngine();
    const fixed = { model: { scores: [0, 0.1, 0.3, 1], covariates: ['z'] } };
    const reversed = { levels: [...'dcba'] };
    const { logLik } = runFit(engine, reading().dataset, defaultSettings(fixed));
    expect(runFit(engine, reading(reversed).dataset, after(fixed, reversed).settings).logLik).toBeCloseTo(logLik, 6);
  });
});

const MODEL = changeModel({
  order: 2,
  covariates: ['z', 'g', 'other'],
  references: { g: 'v' },
  splines: { z: 3 },
  interactions: [['lag', 'g']],
  ownScores: [['g', 'other']],
  ties: [2],
  lags: 'score',
  memory: true,
  halfLife: 4,
  duration: true,
  stayCovariates: ['z'],
  jumps: true,
  random: true,
  absorbing: [4],
});

const EVERYTHING = {
  model: MODEL,
  fit: { cluster: true, contrast: [2, 3] },
  chain: { at: { z: 0.5, g: 'u' }, atTime: 7 },
  compare: { models: [MODEL, changeModel({ order: 0 })], searchFrom: MODEL },
  backtest: { models: [MODEL] },
  groups: { by: 'arm', against: 'p', level: 3 },
  forecast: { series: 's2', future: { z: [1, null, 2] }, reachLevel: 2, secondModel: changeModel({ ties: [1] }) },
};

const READINGS = [
  { levels: [...'dcba'] },
  { levels: [...'cadb'] },
  { rename: [{ from: 'c', to: 'b' }], levels: [...'abd'] },
  { missingLevels: ['d'], levels: [...'abc'] },
  { response: 'g', levels: undefined },
  { response: 'other', levels: undefined },
  { response: 'z', levels: undefined },
  { series: null, time: null },
  { series: 'arm', time: null },
  { categorical: ['other'] },
  { where: [{ column: 'id', values: ['s0'] }] },
  { where: [{ column: 'g', values: ['u', 'w'] }] },
].map(read);

const comparable = ({ model, compare, ...rest }) =>
  plain({ ...rest, model: modelKey(model), compare: { ...compare, models: compare.models.map(modelKey).sort() } });

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'any detour, saved at each step, leads back to all that was chosen (%i)',
  (seed) => {
    const random = seededUniform(seed * 7919);
    const any = (items) => items[Math.floor(random() * items.length)];
    let [state, data] = [chosen(EVERYTHING), usual];
    const readAs = (next) => ([state, data] = [withReading(state, data, next), next]);
    for (let step = 0; step < 12; step++) {
      if (random() < 0.5 || data.problem) readAs(any(READINGS));
      else state = withModelChange(state, 'model', any([{ family: any(FAMILIES) }, { order: any([0, 1, 3]) }]), data);
      state = { resting: NOTHING_RESTING, ...parseAnalysis(serializeAnalysis({ ...state, source: null })) };
    }
    readAs(usual);
    state = withModelChange(state, 'model', { family: 'stereotype', order: 2 }, data);
    expect(comparable(state.settings)).toEqual(comparable(defaultSettings(EVERYTHING)));
    expect(state.resting).toEqual(NOTHING_RESTING);
  },
);

describe('a change of the model', () => {
  const through = (...changes) =>
    changes.reduce((state, change) => withModelChange(state, 'model', change, usual), chosen({ model: MODEL }));

  test.each([
    [{ covariates: ['other'] }, { covariates: ['z', 'g', 'other'] }],
    [{ persistence: false }, { persistence: true }],
    [{ memory: false }, { memory: true }],
    [{ scores: [0, 0.2, 0.4, 1] }, { scores: undefined }],
  ])('that takes others with it brings them back: %j', (away, back) => {
    expect(modelKey(through(away).settings.model)).not.toBe(modelKey(MODEL));
    expect(modelKey(through(away, back).settings.model)).toBe(modelKey(MODEL));
  });

  test('that removes a term removes it for good', () => {
    const { settings } = through({ jumps: false }, { family: 'markov' }, { family: 'stereotype' });
    expect(modelKey(settings.model)).toBe(modelKey({ ...MODEL, jumps: false }));
  });

  test('replaces a resting answer to the same question', () => {
    const { settings } = through(
      { family: 'adjacent' },
      { lags: 'factor' },
      { lags: 'rank' },
      { family: 'stereotype' },
    );
    expect(settings.model.lags).toBeUndefined();
  });

  test('by adopting one gives just that model', () => {
    const adopted = withChange(through({ family: 'markov' }), { model: { order: 1 } }, usual);
    const { model } = withModelChange(adopted, 'model', { order: 2 }, usual).settings;
    expect(model).toEqual({ family: 'stereotype', order: 2 });
  });
});

test.each([
  ['forecast', { series: 's1', future: { z: [3] } }, { series: 's2' }, 'future'],
  ['groups', { by: 'arm', against: 'p' }, { by: 'g', against: undefined }, 'against'],
  ['effects', { predictor: 'g', to: 'v' }, { predictor: 'arm', to: undefined }, 'to'],
])('a value of %s stays with what it was chosen for', (part, first, second, field) => {
  const start = chosen({ [part]: first });
  const away = withChange(start, { [part]: { ...start.settings[part], ...second } }, usual);
  expect(away.settings[part][field]).toBeUndefined();
  const back = withChange(away, { [part]: { ...away.settings[part], ...first, [field]: undefined } }, usual);
  expect(back).toEqual(start);
});

test('a number rests while its column is categorical', () => {
  const { settings, resting } = after({ chain: { at: { other: 1.5 } } }, { categorical: ['other'] });
  expect([settings.chain.at, choicesWords(resting.choices)]).toEqual([undefined, ['the chain’s value of other']]);
});

describe('reading options', () => {
  const change = (kept, options) => changeSeries(kept, readSeries(table, kept.series).summary, options);
  const start = (series) => ({ table: {}, series, resting: [] });

  test.each([
    [
      { response: 'g', levels: undefined },
      { response: 'y', levels: undefined },
    ],
    [
      { time: null, step: undefined, gaps: undefined },
      { time: 't', step: undefined, gaps: undefined },
    ],
    [
      { response: 'id', series: undefined, levels: undefined },
      { response: 'y', levels: undefined },
    ],
    [
      { carryForward: true, step: undefined },
      { carryForward: undefined, step: undefined },
    ],
  ])('return with the choice that they were made for: %j', (away, back) => {
    const series = { ...USUAL, levels: [...'badc'], step: '1', gaps: 'ignore' };
    expect(change(change(start(series), away), back).series).toMatchObject(series);
  });

  test('keep a guessed time when the series changes, and still call it a guess', () => {
    const { summary } = readSeries(table, change(start({ response: 'y' }), { series: null }).series);
    expect([summary.options.time, summary.guessed.includes('time')]).toEqual(['t', true]);
  });

  test('belong to their sheet', () => {
    const toSheet = (kept, sheet) => changeTable(kept, usual, { sheet, skip: undefined });
    const first = { ...start(USUAL), table: { sheet: 'A', skip: 2 } };
    const second = change(toSheet(first, 'B'), { response: 'g', levels: undefined });
    expect(toSheet(second, 'A')).toMatchObject({ table: first.table, series: USUAL });
    expect(toSheet(toSheet(second, 'A'), 'B').series.response).toBe('g');
  });
});

test('a saved resting choice of the wrong kind is refused with its place', () => {
  const resting = { choices: [{ setting: 'fit.contrast', value: 'two' }] };
  const text = JSON.stringify({ format: 'arosm-analysis', version: 3, resting });
  expect(() => parseAnalysis(text)).toThrow(/damaged: resting.choices.0/);
});

test('a filter keeps the missing cells of its column only where asked', async () => {
  const cells = await readTable('y,k\n1,a\n2,\n1,NA\n2,b\n2,-9\n1,a\n2,a\n');
  const kept = (condition) =>
    readSeries(cells, {
      response: 'y',
      time: null,
      series: null,
      where: [{ column: 'k', values: ['a'], ...condition }],
    }).summary.tally.observed;
  expect([kept({}), kept({ missing: [] }), kept({ missing: ['-9'] })]).toEqual([3, 5, 6]);
});
