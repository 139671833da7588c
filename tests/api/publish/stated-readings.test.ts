// Every word that must stay private begins with "zq".
import { expect, test } from 'vitest';
import { runFit } from '../../../web/analysis/run';
import { csv, draws, range } from '../../fixtures/draws';
import { engine, openFile, published } from './support';

const d = draws(7);
const LONG = csv(
  'id,zqsite,visit,left,zqage,y',
  range(12, 0).flatMap((id) =>
    d.walk(10, 4).map((y, t) => [`zq${id % 4}`, `zqs${id >> 2}`, `zq${'kjihgfedcb'[t]}`, 10 - t, 20 + id, y || '']),
  ),
);
const BY_SITE = { response: 'y', series: 'id', seriesWith: ['zqsite'], blankLevel: 'none' };

test.each([
  [
    'an order of visits',
    LONG,
    { ...BY_SITE, time: 'visit', visits: [...'kjihgfedcb'].map((letter) => `zq${letter}`) },
    [],
  ],
  [
    'a range, and a time that counts back',
    LONG,
    { ...BY_SITE, time: 'left', countsBack: true, ranges: [{ column: 'zqage', to: '28' }] },
    ['left'],
  ],
  ['the first column of the series as a covariate', LONG, { ...BY_SITE, time: 'left', countsBack: false }, ['id']],
  [
    'series in cells',
    csv(
      'id,path',
      range(6).map((id) => [`zq${id}`, d.walk(30, 3).join('-')]),
    ),
    {},
    [],
  ],
  [
    'times of columns',
    csv(
      'id,zqa,zqb,zqc',
      range(30).map((id) => [`zq${id}`, ...d.walk(3, 3)]),
    ),
    { layout: 'series-in-rows', wideTimes: ['1', '2', '3'] },
    [],
  ],
])('an extract of %s has the same fit, and nothing private', async (_, text, series, covariates) => {
  const own = await openFile(text, { series, model: { covariates } });
  const extract = await published(own);
  const [expected, got] = [own, extract].map(({ dataset, settings }) => runFit(engine, dataset, settings));
  expect(got.coefficients.map(({ estimate }) => estimate)).toEqual(
    expected.coefficients.map(({ estimate }) => estimate),
  );
  expect(got.logLik).toBe(expected.logLik);
  expect(JSON.stringify([extract.summary, extract.settings])).not.toContain('zq');
});
