import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { carriedOver } from '../../../web/analysis/publish/known-results';
import { ALL_PARTS, figureScope } from '../../../web/analysis/publish/scope';
import { runFit } from '../../../web/analysis/run';
import { runAll } from '../../../web/analysis/run-all';
import { parseAnalysis } from '../../../web/analysis/saved/document';
import { settingsSchema } from '../../../web/analysis/saved/settings';
import { choicesInForce } from '../../../web/data/choices';
import { leakIn, PAIN, privateStudy } from '../../fixtures/private-study';
import { fromRoot } from '../analysis/support';
import { json, scratch } from '../cli/support';
import { file } from '../data/support';
import { engine, open, openFile, published } from './support';

const study = (settings = {}) => open(parseAnalysis(privateStudy(settings)));
const reread = (read, series) =>
  open({ ...read, settings: { ...read.settings, series: { ...choicesInForce(read.summary).series, ...series } } });
const logLik = ({ dataset, settings }) => runFit(engine, dataset, settings).logLik;

test('every part of the settings is either published or about reading the file', () => {
  expect([...ALL_PARTS, 'view', 'table', 'series', 'guessed', 'hasOldRules'].sort()).toEqual(
    Object.keys(settingsSchema.entries).sort(),
  );
});

test.each([
  ['data', ['series', 'counts'], false, []],
  ['data', ['all-series'], false, ['arm']],
  ['dependence', ['kappa'], true, ['arm', 'sleep']],
  ['forecast', ['forecast'], false, ['arm', 'sleep']],
  ['forecast', ['backtest'], false, ['arm', 'sleep', 'steps']],
])('a figure of %s that shows %j (model controls: %s) takes %j', async (view, sections, hasModelControls, columns) => {
  const settings = { view, model: { covariates: ['sleep', 'arm'] }, backtest: { models: [{ covariates: ['steps'] }] } };
  const scope = figureScope({ view, sections, hasModelControls });
  expect((await published(await study(settings), { scope })).contents.covariates).toEqual(columns);
});

test('the series are numbered also where a model names their column in another way', async () => {
  const { text } = await published(await study({ model: { covariates: ['PATIENT', '1'] } }));
  expect(leakIn(text)).toBeUndefined();
});

test('a forecast for a series that is not there stays refused', async () => {
  const { dataset, settings, text } = await published(await study({ forecast: { series: 'zqOut' } }));
  expect(leakIn(text)).toBeUndefined();
  expect(runAll(engine, dataset, settings, { parts: ['forecast'] }).problems).toHaveProperty('forecast');
});

test('a result is carried over only where it names no series', async () => {
  const read = await study();
  const { summary } = await published(read);
  const results = {
    check: { notices: [{ text: 'In “zqBen”, …' }] },
    backtest: { models: ['AR-OSM(1)'] },
    perSeries: {},
  };
  expect(Object.keys(carriedOver(results, read.summary, summary))).toEqual(['backtest']);
});

describe('its reader', () => {
  test.each([
    { levels: ['mild', 'none', 'severe'] },
    { rename: [{ from: 'mild', to: 'none' }], levels: ['none', 'severe'] },
    { made: [{ kind: 'lag', column: 'sleep', steps: 1 }] },
    { time: null },
  ])('can change it as its author can the file: %j', async (change) => {
    const own = await study();
    const model = { covariates: change.made ? ['lag1(sleep)'] : ['sleep'] };
    const [expected, got] = await Promise.all(
      [own, await published(own)].map((read) => reread({ ...read, settings: { ...read.settings, model } }, change)),
    );
    expect(logLik(got)).toBe(logLik(expected));
    expect(got.summary.levels.map(({ count }) => count)).toEqual(expected.summary.levels.map(({ count }) => count));
  });

  test('can filter series that are divided into parts, and no lag crosses those', async () => {
    const text = file(
      'id,night,t,y',
      120,
      (level, i) => `${'abc'[i % 3]},${i < 60 ? 1 : 2},${Math.floor((i % 60) / 3)},${level}`,
    );
    const series = { response: 'y', time: 't', series: 'id', seriesParts: ['night'], gaps: 'ignore' };
    const own = await openFile(text, { series });
    const where = [{ column: 'id', values: ['a', 'c'] }];
    const { dataset, settings } = await reread(await published(own, { namesSeries: true }), { where });
    expect(runFit(engine, dataset, settings)).toMatchObject({
      n: 4 * 19,
      logLik: logLik(await reread(own, { where })),
    });
  });

  test('can save it, and is told of a wrong list of levels', async () => {
    const extract = await published(await study());
    expect((await reread(extract, {})).summary).toEqual(extract.summary);
    expect((await reread(extract, { levels: PAIN.slice(1) })).summary.problem!.message).toContain('"none"');
  });

  test('is told that an order was only a guess, until it is confirmed', async () => {
    const extract = await published(await openFile(file('sky', 30, (_, i) => ['sol', 'regn'][(i >> 1) % 2])));
    expect([extract.summary.order, (await reread(extract, {})).summary.order]).toEqual(['natural', 'natural']);
    expect(extract.summary.notices.map(({ code }) => code)).toContain('order-unknown');
    expect((await reread(extract, { guessed: [] })).summary.order).toBe('given');
  });

  test.each([
    ['"ranks":[', '"ranks":[1,'],
    [/"ranks":\[\d/, '"ranks":[9'],
    [/"runs":\[\[1,40/, '"runs":[[1,4000000000'],
    ['"starts":[0,40,80', '"starts":[0,80,40'],
    ['"kind":"number"', '"kind":7'],
    [/}$/, ''],
  ])('is told of damage: %s → %s', async (sound, damaged) => {
    const { source, settings } = await published(await study());
    const bytes = Buffer.from(Buffer.from(source.bytes).toString().replace(sound, damaged));
    await expect(open({ source: { ...source, bytes }, settings })).rejects.toThrow(/damaged.*Ask its author/);
  });
});

// It was published from analysis-v1.json, and the numbers are those that R gives for that file.
test('an extract of format 3 keeps opening', async () => {
  const read = await open(parseAnalysis(readFileSync(fromRoot('tests/fixtures/extract-v3.json'))));
  const { describe, fit, forecast } = runAll(engine, read.dataset, read.settings, {
    parts: ['describe', 'fit', 'forecast'],
  });
  expect(describe).toMatchObject({ counts: [54, 77, 53, 54], series: 2, missing: 1, absent: 1 });
  expect(fit!.logLik).toBeCloseTo(-275.94792, 4);
  expect(forecast![0].series).toBe('2');
  expect(read.summary.notices[0].code).toBe('extract');
});

test('the command line writes its report and R script from the extract, and prints the user’s own names', async () => {
  scratch('study.json', privateStudy({ model: { covariates: ['patient'] } }));
  const written = () => ['report.html', 'refit.R'].map((name) => readFileSync(scratch(name), 'utf8'));
  const command = 'run study.json --report report.html --r-script refit.R';
  const { fit, forecast } = await json(command);
  expect(written().map(leakIn)).toEqual([undefined, undefined]);
  expect(written()[1]).toContain(`arosm_loglik <- ${fit.logLik}`);
  expect(written()[0]).toMatch(/id="describe".*id="compare".*id="backtest"/s);
  expect(forecast[0].series).toBe('zqXia');

  await json(`${command} --series-names --only fit`);
  for (const text of written()) expect(leakIn(text.replace(/zq[A-Z]|base64,[^"]+/g, ''))).toBeUndefined();
  for (const text of written()) expect(text).toContain('zqBen');
});
