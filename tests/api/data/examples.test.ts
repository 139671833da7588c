import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXAMPLES, textOf } from '../../../web/data/examples';
import { readSavedSeries, readSavedTable, readVetted } from '../../../web/data/read-saved';
import { analysisOfExample } from '../../../web/page/state/examples';
import { read } from './support';

test.each(EXAMPLES)('$title reads without a warning, and says whether it is simulated', async (example) => {
  const text = await textOf(example);
  expect(text).toHaveLength(example.text.length);
  const { problem, warnings, covariates } = await read(text, example.series, example.table);
  expect([problem, warnings]).toEqual([null, []]);
  expect(covariates.map(({ name }) => name)).toEqual(expect.arrayContaining(example.model.covariates ?? []));
  expect(/simulated/i.test(example.title)).toBe(example.simulated);
});

test('the first example is the NOAA record, cut as its credit says', async () => {
  const records = readFileSync('node_modules/vega-datasets/data/weather.csv');
  const source = await read(records, {
    response: 'precipitation',
    cuts: [0, 2.5, 10],
    time: 'date',
    series: 'location',
  });
  const shipped = await read(EXAMPLES[0].text, EXAMPLES[0].series);
  expect(shipped.dataset.ranks).toEqual(source.dataset.ranks);
  expect(shipped.covariate('max_temp_c')).toEqual(source.covariate('temp_max'));
  expect(shipped.covariate('wind_ms')).toEqual(source.covariate('wind'));
});

test('the opening example reads the same without the code that doubts', async () => {
  const { source, settings } = analysisOfExample(EXAMPLES[0], await textOf(EXAMPLES[0]));
  const table = await readSavedTable(source!.bytes, settings.table);
  const [vetted, whole] = [readVetted(table, source!.vetted!.series), await readSavedSeries(table, settings.series)];
  expect(vetted.summary).toEqual(whole.summary);
  expect(vetted.dataset!.ranks).toEqual(whole.dataset!.ranks);
});
