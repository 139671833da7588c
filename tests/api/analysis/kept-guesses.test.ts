import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { runFit } from '../../../web/analysis/run';
import { parseAnalysis, serializeAnalysis } from '../../../web/analysis/saved/document';
import { decodeLink } from '../../../web/analysis/saved/link';
import { defaultSettings } from '../../../web/analysis/saved/settings';
import { readSavedSeries, readSavedTable } from '../../../web/data';
import { choicesInForce } from '../../../web/data/choices';
import { fromRoot } from './support';

const engine = await createEngine();
const fixture = (name) => readFileSync(fromRoot(`tests/fixtures/${name}`), 'utf8');
/** Simulated files, saved by the page of arosm 0.1.0, each with what that program made of it. */
const SAVED = JSON.parse(fixture('guessed-v1.json'));

async function reopen({ source, settings }) {
  const { summary, dataset } = await readSavedSeries(
    await readSavedTable(source.bytes, settings.table),
    settings.series,
  );
  const saved = serializeAnalysis({ source, settings: { ...settings, ...choicesInForce(summary) } });
  return { summary, dataset, saved, codes: summary.notices.map(({ code }) => code) };
}

async function expectAsReleased(analysis, { n, logLik, ...choices }) {
  const { summary, dataset } = await reopen(analysis);
  expect(summary.options).toMatchObject(choices);
  const fit = runFit(engine, dataset, analysis.settings);
  expect(fit.n).toBe(n);
  expect(fit.logLik).toBeCloseTo(logLik, 4);
}

const analysisOf = (text, settings = {}) => ({
  source: { name: 'a.csv', bytes: new TextEncoder().encode(text) },
  settings: defaultSettings(settings),
});

describe('a document of version 1', () => {
  test.each(SAVED)('opens as it was saved, and so after saving it again: $name', async ({ document, released }) => {
    const analysis = parseAnalysis(JSON.stringify(document));
    await expectAsReleased(analysis, released);
    const { saved } = await reopen(analysis);
    expect(saved).not.toContain('guessAsVersion');
    await expectAsReleased(parseAnalysis(saved), released);
  });

  test.each(SAVED.filter(({ link }) => link))('opens so from a link: $name', ({ link, released }) =>
    expectAsReleased(decodeLink(link), released),
  );
});

test('version 1 took no time from a zone that it could not read, and its misread wide tables are corrected', async () => {
  const first = async (text, layout?) =>
    (await reopen(analysisOf(text, { series: { layout, guessAsVersion: 1 } }))).summary.options;
  const inZone = (zone) => ['time,y', ...[1, 2, 2, 1].map((y, i) => `2024-01-01 0${i}:00:00 ${zone},${y}`)].join('\n');
  expect([(await first(inZone('MSK'))).time, (await first(inZone('CET'))).time]).toEqual([null, 'time']);
  const wide = 'id,arm,2001,2002,2003\nA,1,1,2,3\nB,2,3,2,1\nC,1,2,2,1\n';
  expect((await first(wide, 'series-in-rows')).wideColumns).toEqual(['2001', '2002', '2003']);
});

describe('a document of version 2', () => {
  test('keeps opening', () => {
    const { released } = SAVED.find(({ name }) => name === 'sleep stages');
    return expectAsReleased(parseAnalysis(fixture('analysis-v2.json')), released);
  });

  test.each(SAVED)('leaves nothing to be guessed, and keeps the notices: $name', async ({ document }) => {
    const first = await reopen(analysisOf(document.data.text, { series: { readAsVersion: 2 } }));
    const { settings } = JSON.parse(first.saved);
    const second = await reopen(parseAnalysis(first.saved));
    expect([second.dataset.ranks, second.dataset.steps]).toEqual([first.dataset.ranks, first.dataset.steps]);
    expect(second.codes).toEqual(first.codes);

    const [table, series] = [settings.table, settings.series].map((part) => ({ ...part, guessed: [] }));
    const { summary } = await reopen(analysisOf(document.data.text, { table, series }));
    expect([summary.table.guessed, summary.guessed]).toEqual([[], []]);
  });

  test('holds a guess that would not be made today, and still shows it as one', async () => {
    const table = { header: true, guessed: ['header'] };
    const series = { levels: ['3', '1', '2'], guessed: ['levels'], readAsVersion: 2 };
    const { summary, dataset } = await reopen(analysisOf('1\n2\n3\n1\n1\n', { table, series }));
    expect([...dataset.ranks]).toEqual([3, 1, 2, 2]);
    expect([summary.order, summary.table.guessed.includes('header')]).toEqual(['natural', true]);
  });

  test('is asked nothing, and keeps the lower of two rows as the last where the newest come first', async () => {
    const text = 'day,y\n4,b\n3,c\n3,a\n2,c\n1,a\n';
    const series = { time: 'day', response: 'y', repeats: 'last' };
    const reopened = (version) =>
      reopen(
        parseAnalysis(
          JSON.stringify({ format: 'arosm-analysis', version, settings: { series }, data: { name: 'a.csv', text } }),
        ),
      );
    expect([...(await reopened(2)).dataset.ranks]).toEqual([1, 3, 1, 2]);
    expect((await reopened(3)).summary.questions.map(({ code }) => code)).toEqual(['order-unknown']);
  });

  test('lets each column keep its own decimal mark, where the table had only a guess', async () => {
    const text = 'y;a;b;c\n1;0,5;0,25;1.5\n2;1,5;0,75;1.250\n1;2,5;0,5;2.5\n';
    const { saved } = await reopen(analysisOf(text, { series: { response: 'y' } }));
    const { dataset } = await reopen(parseAnalysis(saved));
    expect([...dataset.covariate('c', dataset)]).toEqual([1.5, 1.25, 2.5]);
  });
});
