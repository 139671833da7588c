import { expect, test } from 'vitest';
import { defaultSettings } from '../../../web/analysis/saved/settings';
import { readSeries, readTable, type SeriesOptions } from '../../../web/data';
import { adaptSettings } from '../../../web/page/state/adapt';

const table = await readTable('y,z,g\na,1,u\nb,2,v\nc,1,u\nd,2,v\n');
const read = (options: SeriesOptions) =>
  readSeries(table, { response: 'y', levels: ['a', 'b', 'c', 'd'], time: null, series: null, ...options }).summary;

const settings = defaultSettings({
  model: { ties: [2], covariates: ['z', 'g'], references: { g: 'v' } },
  fit: { contrast: [2, 3] },
  chain: { at: { z: 1.5 } },
});

test('renaming a level keeps what goes by rank', () => {
  const renamed = read({ rename: [{ from: 'a', to: 'low' }], levels: ['low', 'b', 'c', 'd'] });
  const { model, fit, chain } = adaptSettings(settings, read({}), renamed);
  expect([model.ties, model.references, fit.contrast, chain.at]).toEqual([[2], { g: 'v' }, [2, 3], { z: 1.5 }]);
});

test('reordering the levels drops a tie, which would silently join other levels', () => {
  const { model, fit } = adaptSettings(settings, read({}), read({ levels: ['b', 'a', 'c', 'd'] }));
  expect([model.ties, fit.contrast, model.covariates]).toEqual([undefined, undefined, ['z', 'g']]);
});

test('a column that becomes the response is no longer a covariate', () => {
  const { model } = adaptSettings(settings, read({}), read({ response: 'g', levels: undefined }));
  expect([model.covariates, model.references]).toEqual([['z'], undefined]);
});

test('the start of the search loses what the model loses', () => {
  const searching = { ...settings, compare: { searchFrom: settings.model } };
  const { compare } = adaptSettings(searching, read({}), read({ response: 'g', levels: undefined }));
  expect(compare.searchFrom).toEqual({ family: 'stereotype', order: 1, covariates: ['z'] });
});

test('a number is no value for a column that has become categorical', () => {
  expect(adaptSettings(settings, read({}), read({ categorical: ['z'] })).chain.at).toEqual({});
});
