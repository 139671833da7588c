import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { reportOf } from '../../../cli/output/report';
import { rScriptOf } from '../../../web/analysis/export/r-analysis';
import { defaultParts, runAll } from '../../../web/analysis/run-all';
import { defaultSettings } from '../../../web/analysis/saved/settings';
import { unitOfData } from '../../../web/analysis/time-span';
import { leakIn } from '../../fixtures/private-study';
import { fromRoot, hasSharedData, sharedFile } from '../analysis/support';
import { choicesOf, design, NIGHTS, PEOPLE, studyOf } from './studies';
import { comparable, engine, openFile, published, QUICK } from './support';

const RUNS = Number(process.env.AROSM_RUNS ?? 40);

/** What numbering should make of a result. A part is "2 / 1" as a series, and "part 1" in a time. */
function numbered(results) {
  let text = JSON.stringify(results);
  NIGHTS.forEach((night, i) => (text = text.replaceAll(`/ ${night}`, `/ ${i + 1}`).replaceAll(night, `part ${i + 1}`)));
  PEOPLE.forEach((who, i) => (text = text.replaceAll(who, String(i + 1))));
  return JSON.parse(text);
}

const resultsOf = ({ dataset, settings }, parts?) => runAll(engine, dataset, settings, { parts });

test(
  'the extract of a study in any shape gives its results, and nothing that is private',
  async () => {
    const answered = new Set<string>();
    const property = fc.asyncProperty(design, async (chosen) => {
      const { content, table, series } = studyOf(chosen);
      const read = await openFile(content, { table, series });
      expect(read.summary.problem).toBeNull();
      const file = { ...read, settings: defaultSettings({ table, series, ...choicesOf(chosen, read.summary) }) };
      const expected = comparable(resultsOf(file));
      Object.keys(expected).forEach((part) => answered.add(part));

      const extract = await published(file);
      const results = resultsOf(extract);
      expect(comparable(results)).toEqual(numbered(expected));
      expect(extract.summary.tally).toEqual(file.summary.tally);
      const script =
        results.fit && results.fit.status !== 'failed' && rScriptOf(engine, extract.dataset, extract.settings, results);
      const report = reportOf({ ...extract, results });
      expect(extract.text).not.toContain('77777');
      expect(leakIn(`${extract.text} ${script} ${report}`)).toBeUndefined();

      const parts = ['perSeries', 'fit', 'forecast'];
      const named = await published(file, { namesSeries: true });
      expect(comparable(resultsOf(named, parts))).toEqual(comparable(resultsOf(file, parts)));
      expect(JSON.parse((await published(extract)).text)).toEqual(JSON.parse(extract.text));
    });
    await fc.assert(property, { seed: 26, numRuns: RUNS, endOnFailure: true });
    expect([...answered]).toEqual(expect.arrayContaining(defaultParts(defaultSettings({ view: 'groups' }), true)));
  },
  RUNS * 30_000,
);

/** Read by the page's guesses and first answers, with the first two columns that a model can take. */
async function expectSameResults(path: string) {
  const bytes = readFileSync(path);
  let read = await openFile(bytes);
  let [table, series] = [{}, {}];
  for (let asked = 0; asked < 4 && read.summary.problem; asked++) {
    const [answer] = read.summary.questions[0]?.answers ?? read.summary.problem.fixes;
    [table, series] = [
      { ...table, ...answer.table },
      { ...series, ...answer.change },
    ];
    read = await openFile(bytes, { table, series });
  }
  expect(read.summary.problem).toBeNull();
  const usable = read.summary.covariates.filter(({ categories, isTime }) => categories.length < 5 && !isTime);
  const model = { family: 'adjacent', covariates: usable.slice(-2).map(({ name }) => name) };
  const settings = { ...QUICK, table, series, model, view: 'groups', compare: { models: [model] } };
  const file = { ...read, settings: defaultSettings(settings) };

  const extract = await published(file, { namesSeries: true });
  const [expected, results] = [file, extract].map((each) => comparable(resultsOf(each)));
  const withoutWords = ({ problems, ...rest }) => ({ ...rest, problems: Object.keys(problems) });
  expect(withoutWords(results)).toEqual(withoutWords(expected));
  expect(results.describe.counts).toEqual(file.summary.levels.map(({ count }) => count));
  expect(extract.summary.axis).toEqual(file.summary.axis);
  expect(unitOfData(extract.summary, 10)).toEqual(unitOfData(file.summary, 10));
  expect(resultsOf(await published(file), ['fit']).fit?.logLik).toEqual(expected.fit?.logLik);
}

test.each([
  'diary-byte.sav',
  'diary-14.dta',
  'panel-15.dta',
  'diary-3-xz.rds',
  'survey.sav',
  'xts.rds',
  'long.csv.bz2',
])('so does that of a binary file: %s', (name) => expectSameResults(fromRoot(`tests/fixtures/formats/${name}`)));

describe.runIf(hasSharedData)('so does that of real data', () => {
  const filesIn = (folder) => (hasSharedData ? readdirSync(sharedFile(folder)).map((name) => `${folder}/${name}`) : []);
  test.each(['tidy', 'as-saved'].flatMap(filesIn))('%s', (name) => expectSameResults(sharedFile(name)));
});
