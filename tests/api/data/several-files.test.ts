import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runFit } from '../../../web/analysis/run';
import { parseAnalysis } from '../../../web/analysis/saved/document';
import { defaultSettings } from '../../../web/analysis/saved/settings';
import { choicesInForce } from '../../../web/data/choices';
import { gather } from '../../../web/data/table/files/gather';
import { csvOf, longCsv, nightCsv, nightFiles, sheetCsv, simulatedNights, STAGES } from '../../fixtures/nights';
import { fromRoot } from '../analysis/support';
import { engine, open, openFile, published } from '../publish/support';
import { compumedicsFile, edfFile, fixture, fixtureNames } from './binary-files';
import { workbook } from './workbook';

type Files = Record<string, string | Uint8Array>;
type Choices = { sheet?: string; table?: object; series?: object; model?: object };

const NIGHTS = simulatedNights();
const NAMES = NIGHTS.map(({ name }) => name);
const named = (files: Files) => Object.entries(files).map(([name, text]) => ({ name, bytes: Buffer.from(text) }));
const zipOf = (files: Files) => zipSync(Object.fromEntries(named(files).map(({ name, bytes }) => [name, bytes])));

async function openFiles(files: Files, { sheet, table = {}, ...settings }: Choices = {}) {
  const [participants] = sheet === undefined ? [] : named({ 'zqsheet.csv': sheet });
  const { source, join } = await gather({ files: named(files), sheet: participants });
  return open({ source, settings: defaultSettings({ table: { ...table, join }, ...settings }) });
}

const stagesOf = ({ dataset }) => Array.from(dataset.ranks as Uint8Array, (rank) => dataset.levels[rank - 1]);
const ALL_STAGES = NIGHTS.flatMap(({ epochs }) => epochs.map(({ stage }) => stage));
const noticeOf = ({ summary }, code: string) => summary.notices.find((notice) => notice.code === code);
/** A covariate's value in each series' first row. */
function traitOf({ dataset }, name: string) {
  const column = dataset.covariate(name, dataset);
  const at = (row: number) => ('codes' in column ? column.levels[column.codes[row] - 1] : column[row]);
  return [...dataset.starts.subarray(0, -1)].map(at);
}

test('many files with a sheet give exactly the fit of the same rows in one long table', async () => {
  const dialect = fc.record({
    order: fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
    separator: fc.constantFrom(',', ';', '\t'),
    container: fc.constantFrom('utf8', 'utf16le', 'gzip', 'xlsx'),
    isUpper: fc.boolean(),
  });
  const study = fc.record({
    seed: fc.integer({ min: 1, max: 1000 }),
    dialects: fc.array(dialect, { minLength: 4, maxLength: 7 }),
    hasEndings: fc.boolean(),
  });
  const property = fc.asyncProperty(study, async ({ seed, dialects, hasEndings }) => {
    const nights = simulatedNights(seed, dialects.length);
    const files = nights.map(({ name, epochs }, i): [string, string | Uint8Array] => {
      const { order, separator, container, isUpper } = dialects[i];
      const header = ['epoch', 'stage', 'pulse'].map((column) => (isUpper && i > 0 ? column.toUpperCase() : column));
      const rows = [header, ...epochs.map(({ epoch, stage, pulse }) => [epoch, stage, pulse])].map((row) =>
        order.map((j) => row[j]),
      );
      if (container === 'xlsx') return [`${name}.xlsx`, workbook({ Night: rows })];
      const text = separator === ';' ? csvOf(rows, ';').replaceAll('.', ',') : csvOf(rows, separator);
      if (container === 'gzip') return [`${name}.csv.gz`, gzipSync(Buffer.from(text))];
      return [`${name}.csv`, Buffer.from(`\ufeff${text}`, container as 'utf8')];
    });
    const listed = nights.map((night, i) => ({ ...night, name: hasEndings ? files[i][0] : night.name }));
    const model = { covariates: ['arm', 'age', 'pulse'] };
    const series = { response: 'stage', levels: STAGES };
    const many = await openFiles(Object.fromEntries(files.toReversed()), {
      sheet: sheetCsv(listed.toReversed()),
      series,
      model,
    });
    const long = await openFile(longCsv(nights), { series, model });
    expect(many.summary.seriesNames).toEqual(nights.map(({ name }) => name));
    expect(runFit(engine, many.dataset, many.settings)).toEqual(runFit(engine, long.dataset, long.settings));
  });
  await fc.assert(property, { seed: 31, numRuns: 25 });
});

describe('a file per series', () => {
  test('needs no choice, and reads the same with its guesses saved', async () => {
    const read = await openFiles({ ...nightFiles(NIGHTS), 'people.csv': sheetCsv(NIGHTS) });
    expect(read.summary.options).toMatchObject({ response: 'stage', time: 'epoch', series: 'file' });
    const again = await open({ source: read.source, settings: choicesInForce(read.summary) });
    for (const each of [read, again]) {
      expect(stagesOf(each)).toEqual(ALL_STAGES);
      expect(traitOf(each, 'age')).toEqual(NIGHTS.map(({ age }) => age));
    }
  });

  test('may hold one stage per line, with or without a header', async () => {
    const lines = NIGHTS.map(({ name, epochs }, i) => [
      `${name}.txt`,
      (i === 2 ? 'stage\n' : '') + epochs.map(({ stage }) => stage).join('\n'),
    ]);
    const read = await openFiles(Object.fromEntries(lines));
    expect([read.summary.seriesNames, stagesOf(read)]).toEqual([NAMES, ALL_STAGES]);
    const prose = await openFiles({ ...Object.fromEntries(lines), 'about.txt': 'Scored\nby\nhand\n' });
    expect(prose.summary.questions[0].text).toContain('"about.txt": It holds none of the values of the others.');
  });

  test('may be a hypnogram', async () => {
    const xml = await openFiles({ 'a.xml': compumedicsFile([0, 1, 2, 2, 3]), 'b.xml': compumedicsFile([0, 0, 2, 1]) });
    expect([xml.summary.seriesNames, [...xml.dataset.starts]]).toEqual([
      ['a', 'b'],
      [0, 5, 9],
    ]);
    const night = (deep: number) =>
      edfFile([
        [
          [0, 60, 'Sleep stage W'],
          [60, deep, 'Sleep stage 2'],
          [60 + deep, 600, 'Sleep stage W'],
        ],
      ]);
    const edf = await openFiles({ 'a.edf': night(90), 'b.edf': night(30) });
    expect([edf.summary.seriesNames, [...edf.dataset.starts]]).toEqual([
      ['a', 'b'],
      [0, 25, 48],
    ]);
    expect(edf.summary.options).toMatchObject({ response: 'stage', time: 'onset' });
  });

  test.each(fixtureNames(/^diary(-15\.dta|-3-xz\.rds|-none\.sav|-snappy\.parquet)|^trial-8/))(
    'may be like %s',
    async (name) => {
      const one = (await openFile(fixture(name))).summary;
      const series = {
        ...choicesInForce(one).series,
        series: one.options.series ?? 'file',
        seriesWith: one.options.series ? ['file'] : [],
      };
      const two = (await openFiles({ a: fixture(name), b: fixture(name) }, { series })).summary;
      expect(one.levels.length).toBeGreaterThan(1);
      expect(two.levels).toEqual(one.levels.map((level) => ({ ...level, count: 2 * level.count })));
    },
  );

  test('keeps two files of one name apart, and passes over system litter', async () => {
    const [a, b, c] = NIGHTS.map(nightCsv);
    const litter = { '__MACOSX/s/._c.csv': '\0\x05\x16', 's/.DS_Store': '\0\0\0\x01Bud1', 's/Thumbs.db': '\0' };
    const read = await openFile(zipOf({ 's/ann/night.csv': a, 's/bo/night.csv': b, 's/c.csv': c, ...litter }));
    expect(read.summary.seriesNames).toEqual(['ann/night', 'bo/night', 'c']);
    expect([read.summary.questions, read.summary.notices.filter(({ about }) => about === 'leaveOut')]).toEqual([
      [],
      [],
    ]);
    const { source } = await gather({ files: [...named({ 'n.csv': a }), ...named({ 'n.csv': b })] });
    expect((await openFile(source.bytes)).summary.seriesNames.toSorted()).toEqual(['n', 'n (2)']);
  });

  test('gives way to a series column', async () => {
    const halves = (cut) => ({ 'a.csv': longCsv(cut(0)), 'b.csv': longCsv(cut(1)) });
    const byPeople = halves((half) => NIGHTS.slice(3 * half, 3 * half + 3));
    const byTime = halves((half) =>
      NIGHTS.map((night) => ({ ...night, epochs: night.epochs.filter(({ epoch }) => epoch > 40 === !!half) })),
    );
    const each = Object.fromEntries(NIGHTS.map((night, i) => [`${i}.csv`, longCsv([night])]));
    for (const files of [byPeople, byTime, each]) {
      const read = await openFiles(files);
      expect([read.summary.seriesNames, stagesOf(read)]).toEqual([NAMES, ALL_STAGES]);
    }
  });

  test('asks where one person has several files, or one series runs through them without a time', async () => {
    const twice = NIGHTS.map((night, i) => [`${i}.csv`, longCsv([{ ...night, name: `p${i >> 1}` }], false)]);
    const [shared] = (await openFiles(Object.fromEntries(twice))).summary.questions;
    expect(shared.code).toBe('files-share-series');
    const parts = await openFiles(Object.fromEntries(twice), { series: shared.answers[0].change });
    expect(parts.summary.seriesNames).toEqual(['p0', 'p1', 'p2']);
    const untimed = csvOf([
      ['id', 'stage'],
      ...NIGHTS.flatMap(({ name, epochs }) => epochs.map(({ stage }) => [name, stage])),
    ]);
    const [spanning] = (await openFiles({ 'jan.csv': untimed, 'feb.csv': untimed })).summary.questions;
    expect(spanning.answers[0].label).toBe('They run on, in the order "feb.csv", "jan.csv"');
  });

  test('places a bad cell in its own file', async () => {
    const files = nightFiles(NIGHTS);
    files['zq3.csv'] = files['zq3.csv'].replace(/\n(4,\w+),.*/, '\n$1,fast');
    const read = await openFiles(files);
    expect(() => traitOf(read, 'pulse')).toThrow('row 5 of "zq3.csv" has "fast"');
  });
});

describe('a file that does not fit', () => {
  test.each([
    [
      'README.md',
      '# Our study\n\nSix nights, scored by hand.\nAsk us.\n',
      /where the others have "epoch", "stage", "pulse"/,
    ],
    ['rooms.csv', 'room,beds\nA,2\nB,3\n', /It has "room", "beds", where/],
    ['empty.csv', '', /is empty/],
    ['photo.png', Buffer.from('\x89PNG\r\n', 'latin1'), /a document or a picture/],
    ['cut.xlsx', workbook({ A: [['a'], [1]] }).subarray(0, 200), /damaged/],
    ['ragged.csv', `${nightCsv(NIGHTS[0])}99,W,60,extra\n100,W,60\n`, /has 4 cells/],
    ['short.csv', 'epoch,stage\n1,W\n2,N1\n', /It lacks "pulse"/],
    ['all.csv', longCsv(NIGHTS, false), /It also has "id"/],
  ])('is named, and can be left out: %s', async (name, content, cause) => {
    const files = { ...nightFiles(NIGHTS), [name]: content };
    const { summary, dataset } = await openFiles(files);
    expect(dataset).toBeNull();
    expect(summary.questions[0].text).toContain(`"${name}"`);
    expect(summary.questions[0].text).toMatch(cause);
    const rest = await openFiles(files, { table: summary.questions[0].answers[0].table });
    expect(stagesOf(rest)).toEqual(ALL_STAGES);
    expect(noticeOf(rest, 'files-left-out').text).toContain(name);
  });

  test('can be kept where it only lacks a column', async () => {
    const read = await openFiles(
      { ...nightFiles(NIGHTS), 'zq7.csv': 'stage,epoch\nW,1\nN1,2\n' },
      { table: { fillColumns: true } },
    );
    expect(stagesOf(read)).toEqual([...ALL_STAGES, 'W', 'N1']);
    expect(traitOf(read, 'pulse').at(-1)).toBeNaN();
  });

  test('may be one that fails its checksum in a zip', async () => {
    const zip = Buffer.from(
      zipSync(Object.fromEntries(named(nightFiles(NIGHTS)).map(({ name, bytes }) => [name, bytes])), { level: 0 }),
    );
    zip[zip.indexOf('\n7,') + 1]++;
    expect((await openFile(zip)).summary.questions[0].text).toContain('"zq1.csv": It is damaged');
  });

  test('is offered again once it fits, and no table at all is an error', async () => {
    const read = await openFiles(nightFiles(NIGHTS), { table: { leaveOut: ['zq2.csv'] } });
    expect(noticeOf(read, 'files-left-out')).toMatchObject({ severity: 'warning', fix: { table: { leaveOut: [] } } });
    await expect(openFiles({ 'a.csv': '', 'b.csv': '' })).rejects.toThrow('None of these files holds a table. "a.csv"');
  });
});

describe('a sheet of participants', () => {
  test('is known among the files where its key is called "file"', async () => {
    const read = await openFiles({
      ...nightFiles(NIGHTS),
      'people.csv': sheetCsv(NIGHTS).replace('participant', 'file'),
    });
    expect(traitOf(read, 'arm')).toEqual(NIGHTS.map(({ arm }) => arm));
  });

  const ARMS = NIGHTS.map(({ arm }) => arm);
  const long = { 'long.csv': longCsv(NIGHTS, false) };

  test('joins one long table, is recognised beside it, and filters it', async () => {
    expect(
      traitOf(await openFiles({ ...long, 'people.csv': sheetCsv(NIGHTS).replace('participant', 'ID') }), 'arm'),
    ).toEqual(ARMS);
    const series = { where: [{ column: 'arm', values: ['drug'] }] };
    expect((await openFiles(long, { sheet: sheetCsv(NIGHTS), series })).summary.seriesNames).toEqual([
      'zq2',
      'zq4',
      'zq6',
    ]);
  });

  test('joins a table with a series in each row', async () => {
    const header = ['id', ...Array.from({ length: 8 }, (_, t) => `week${t}`)];
    const wide = csvOf([
      header,
      ...NIGHTS.map(({ name, epochs }) => [name, ...epochs.slice(0, 8).map(({ stage }) => stage)]),
    ]);
    const series = { layout: 'series-in-rows', levels: STAGES };
    expect(traitOf(await openFiles({ 'wide.csv': wide }, { sheet: sheetCsv(NIGHTS), series }), 'arm')).toEqual(ARMS);
  });

  test('goes by the column of names, not by one that counts its rows, and by numbers without their zeros', async () => {
    const files = Object.fromEntries(NIGHTS.map((night, i) => [`00${i + 1}.csv`, nightCsv(night)]));
    const sheet = csvOf([['no', 'subject', 'weight'], ...NIGHTS.map((_, i) => [i + 1, 6 - i, `7${6 - i},5`])], ';');
    expect(traitOf(await openFiles(files, { sheet }), 'weight')).toEqual([71.5, 72.5, 73.5, 74.5, 75.5, 76.5]);
  });

  test('goes by folders, where the files have one name', async () => {
    const files = Object.fromEntries(NIGHTS.map((night) => [`${night.name}/night.csv`, nightCsv(night)]));
    expect(traitOf(await openFiles(files, { sheet: sheetCsv(NIGHTS) }), 'arm')).toEqual(ARMS);
  });

  test('lists unmatched and repeated names, and takes no value from rows that differ', async () => {
    const [a, b, c, d, e] = NIGHTS;
    const read = await openFiles(nightFiles(NIGHTS), {
      sheet: sheetCsv([a, b, c, a, { ...b, age: 99 }, d, e, { ...e, name: 'qz6' }]).replace(/zqdr\d/g, 'x'),
    });
    expect(traitOf(read, 'age')).toEqual([a.age, NaN, c.age, d.age, e.age, NaN]);
    expect(traitOf(read, 'arm').slice(0, 5)).toEqual(ARMS.slice(0, 5));
    expect(noticeOf(read, 'sheet-lacks-series').text).toMatch(/no row for "zq6"\..*Add their rows/);
    expect(noticeOf(read, 'sheet-rows-differ').text).toMatch(/differ for "zq2"\..*Keep one row/);
    expect(noticeOf(read, 'sheet-rows-repeated').text).toContain('"zq1"');
    expect(noticeOf(read, 'sheet-names-unused').text).toContain('"qz6"');
  });

  test('is refused where no name matches, or there are no series, and places a bad cell in itself', async () => {
    const other = await openFiles(nightFiles(NIGHTS), { sheet: 'id,arm\nann,a\nbo,b\n' });
    expect(other.summary.problem!.message).toMatch(/names the series "zq1".*its first has "ann", "bo"/);
    const single = await openFiles({ 'a.csv': nightCsv(NIGHTS[0]) }, { sheet: sheetCsv(NIGHTS) });
    expect(single.summary.problem!.message).toContain('Name the series column');
    const stray = await openFiles(nightFiles(NIGHTS), {
      sheet: sheetCsv(NIGHTS.with(2, { ...NIGHTS[2], age: 'old' as never })),
    });
    expect(() => traitOf(stray, 'age')).toThrow('row 4 of "zqsheet.csv" has "old"');
  });

  test('is held by the saved format', async () => {
    const read = await open(parseAnalysis(readFileSync(fromRoot('tests/fixtures/files-v3.json'))));
    expect([read.summary.seriesNames, traitOf(read, 'arm')]).toEqual([
      ['ann', 'bo'],
      ['placebo', 'drug'],
    ]);
    expect(stagesOf(read).join()).toBe('W,N1,N1,N2,W,W,N1,W');
  });
});

describe('what is published', () => {
  test('has no file’s name and no unused column of the sheet, and says where the data came from', async () => {
    const files = { ...nightFiles(NIGHTS), 'zqnotes.txt': '' };
    const own = await openFiles(files, {
      sheet: sheetCsv(NIGHTS.slice(1)),
      table: { leaveOut: ['zqnotes.txt'] },
      model: { covariates: ['arm'] },
    });
    const { text, summary } = await published(own);
    expect(text).not.toContain('zq');
    expect(summary.notices[0].text).toMatch(/read from 6 files.*sheet of participants was joined/);
    expect((await published(own, { namesSeries: true })).text).toContain('zq1');
  });

  test('numbers the files where they are a covariate', async () => {
    const files = { 'zqa.csv': longCsv(NIGHTS.slice(0, 3)), 'zqb.csv': longCsv(NIGHTS.slice(3)) };
    const own = await openFiles(files, { model: { covariates: ['file'], references: { file: 'zqb' } } });
    const extract = await published(own);
    expect(extract.text).not.toContain('zq');
    expect(runFit(engine, extract.dataset, extract.settings).logLik).toBe(
      runFit(engine, own.dataset, own.settings).logLik,
    );
  });
});
