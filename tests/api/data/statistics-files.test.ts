// The expected cells are those that tests/fixtures/formats/make.R and make.py put in.
import { describe, expect, test } from 'vitest';
import type { TableOptions } from '../../../web/data';
import { cellAt } from '../../../web/data/table/column';
import { fixture, fixtureNames, spssFile } from './binary-files';
import { range, read, tableOf } from './support';

/** Each column's cells with bars between them, and the declared orders. */
async function contentOf(file: string | Uint8Array, options?: TableOptions) {
  const table = await tableOf(typeof file === 'string' ? fixture(file) : file, options);
  const cells = table.columns.map((column) => [
    column.name,
    range(table.rows, 0)
      .map((row) => cellAt(column, row))
      .join('|'),
  ]);
  const orders = table.columns.flatMap(({ name, declared }) =>
    declared ? [[name, declared.levels?.join(' < ')]] : [],
  );
  const codes = table.notices.map(({ code }) => code);
  return { ...table, cells: Object.fromEntries(cells), orders: Object.fromEntries(orders), codes };
}

const LONG_NOTE = '0123456789é'.repeat(250);

describe('one table in each version and packing', () => {
  const names = fixtureNames(/^diary/);
  test('all are there', () => expect(names).toHaveLength(31));

  test.each(names)('%s', async (name) => {
    const { cells, orders, codes, format } = await contentOf(name);
    expect(cells).toEqual({
      id: 'a|a|a|Zoë|Zoë|',
      day: '2024-02-27|2024-02-28|2024-02-29|2024-03-01|2024-03-02|',
      at: `${['08', '09', '10', '11', '12'].map((hour) => `2024-02-27 ${hour}:30:15`).join('|')}|`,
      mood: 'bas|très bas||élevé|élevé|bas',
      steps: '0|-3|100|32741|2000000000|',
      dose: '0.3|-1.5|1e-7|1234.567|151|',
    });
    expect(orders).toEqual({ mood: 'très bas < bas < moyen < élevé' });
    expect(codes).toEqual(name.includes('unmarked') ? ['legacy-encoding'] : []);
    expect(format).toBe({ sav: 'spss', zsav: 'spss', dta: 'stata', parquet: 'parquet' }[name.split('.')[1]] ?? 'r');
  });
});

describe('SPSS', () => {
  test.each(['survey.sav', 'survey.rds'])('labels, declared missing values and long strings in %s', async (name) => {
    const { cells, orders, codes } = await contentOf(name);
    expect(cells).toEqual({
      answer: 'agree|disagree||neutral||',
      ends: '1|2|3|4|5|3',
      twice: 'low|other (2)|other (3)|4|low|other (2)',
      arm: 'treated|control||treated|control|treated',
      a_site_with_a_long_name: 'Up|Down|Up|Down|Up|Down',
      note: [LONG_NOTE, 'x'.repeat(255), '', 'short', 'short', 'y'.repeat(256)].join('|'),
      clock: '00:00:00|00:00:59.500|01:00:00|23:59:59|25:00:00|',
    });
    expect(orders.answer).toBe('disagree < neutral < agree < fully agree');
    expect([orders.twice, orders.ends, codes]).toEqual([
      'low < other (2) < other (3) < 4',
      undefined,
      ['labels-not-used'],
    ]);
  });

  const russian: [string, string] = ['\xed\xe8\xe7\xea\xe8\xe9', '\xe2\xfb\xf1\xee\xea\xe8\xe9'];

  test('big-endian, in a stated code page, with an unknown number of cases', async () => {
    const { cells, codes } = await contentOf(
      spssFile(russian, [2, -Number.MAX_VALUE, 1], { codePage: 1251, cases: -1 }),
    );
    expect([cells, codes]).toEqual([{ MOOD: 'высокий||низкий' }, []]);
  });

  test('an encoding that is not stated is guessed, and can be set', async () => {
    const file = spssFile(russian, [1, 2]);
    expect(await contentOf(file)).toMatchObject({ cells: { MOOD: 'низкий|высокий' }, codes: ['legacy-encoding'] });
    expect((await contentOf(file, { encoding: 'windows-1252' })).cells.MOOD).toBe(russian.join('|'));
  });

  test('no case is lost silently', async () => {
    await expect(tableOf(spssFile(['a', 'b'], [1, 2], { cases: 3 }))).rejects.toThrow('ends after 2 of its 3 cases');
  });

  test('a setting for text files is said to have no effect', async () => {
    expect(await contentOf('diary.zsav', { skip: 2 })).toMatchObject({ rows: 6, codes: ['option-not-used'] });
  });
});

describe('Stata', () => {
  test.each([13, 14, 15])('strL, tagged missing values and units of time in version %i', async (version) => {
    const { cells, orders } = await contentOf(`panel-${version}.dta`);
    expect(cells).toEqual({
      answer: 'yes|no||',
      note: `${LONG_NOTE}||short|short`,
      month: '1959-12|1960-01|2024-03|',
      quarter: '1959-10|1960-01|2024-04|',
      half: '1959-07|1960-01|2024-07|',
      week: '1960|1960.5|1961|',
      leap: '1960-01-01 00:00:00|2017-01-01 00:00:00||',
    });
    expect(orders).toEqual({ answer: 'no < yes' });
  });

  test.each([114, 117, 118, 119])('big-endian format %i, with the small types', async (release) => {
    const { cells, orders } = await contentOf(`big-endian-${release}.dta`);
    expect(cells).toEqual({
      mood: 'mäßig|groß|mäßig',
      tiny: '-127|100|0',
      small: '-32767|32740|258',
      single: `0.1||${Math.fround(-2.5e10)}`,
      note: 'größer||größer',
    });
    expect(orders).toEqual({ mood: 'mäßig < groß' });
  });
});

describe('R', () => {
  test('classes of columns, and vectors that are stored as recipes', async () => {
    const { cells, codes } = await contentOf('classes.rds');
    expect(cells).toEqual({
      'row names': 'ann|bo|cy',
      count: '1|2|3',
      text: '10|20|30',
      sorted: '1|2|3',
      flag: 'TRUE||FALSE',
      berlin: '2024-03-30 01:00:00+01:00|2024-03-31 01:00:00+01:00|2024-03-31 03:00:00+02:00',
      anywhere: '1970-01-01 00:00:00Z|1970-01-01 00:00:01.500Z|',
      lasting: '5 mins|90 mins|',
      big: '9007199254740993|-1|',
      day: '2024-02-28|2024-02-29|2024-03-01',
      extreme: 'Inf|-Inf|',
      parts: '2024-02-29 23:59:30||1969-12-31 00:00:01',
      'pair.a': '1|2|3',
      'pair.b': '4|5|6',
    });
    expect(codes).toEqual(['columns-left-out', 'times-in-utc']);
  });

  test.each([
    ['factor.rds', { x: 'b|c|a' }],
    ['list.rds', { y: '2|1', x: 'a|b' }],
    ['ts.rds', { time: '2020.75|2021', north: '1|2', south: '3|1' }],
    ['xts.rds', { time: '2024-02-28 00:00:00|2024-02-29 00:00:00', y: '2|1' }],
  ])('%s is a table too', async (name, cells) => expect((await contentOf(name)).cells).toEqual(cells));

  test('data frames are chosen like sheets, past functions, environments and models', async () => {
    const { sheets, options, codes } = await contentOf('workspace.rda');
    expect(sheets).toEqual(['codebook', 'diary', 'waves$first', 'waves$second']);
    expect([options.sheet, codes]).toEqual(['diary', ['sheet-chosen']]);
    expect((await contentOf('workspace.rda', { sheet: 'waves$second' })).cells.mood).toBe('élevé|élevé|bas');
    await expect(contentOf('workspace.rda', { sheet: 'model' })).rejects.toThrow('no table "model". It has "codebook"');
  });

  test('a file without a table says what it holds', async () => {
    await expect(contentOf('no-table.rda')).rejects.toThrow(/no data frame, only "helper", "model".*saveRDS/);
  });
});

test("Stata's business days are counted, whatever the column is called", async () => {
  const { axis, times } = await read(fixture('business.dta'), { response: 'y', time: 'date' });
  expect([axis!.kind, times.map((time) => time.replace(',', ''))]).toEqual([
    'number',
    ['15000', '15001', '15002', '15004'],
  ]);
});

test('a factor inside a zoo keeps its labels and their order', async () => {
  const { cells, orders } = await contentOf('zoo.rds');
  expect([cells, orders]).toEqual([{ time: '2024-02-28|2024-02-29|2024-03-01', x: 'b|c|a' }, { x: 'c < b < a' }]);
});

describe('SAS transport', () => {
  test.each(['trial-5.xpt', 'trial-8.xpt'])('%s', async (name) => {
    const { cells, format } = await contentOf(name);
    const clock = '00:00:00|00:00:59.500|01:00:00|23:59:59|25:00:00|';
    expect([format, cells]).toEqual(['sas', { ...(await contentOf('diary-15.dta')).cells, clock }]);
  });

  test('long names and labels, and no rows made of the padding', async () => {
    expect((await contentOf('narrow.xpt')).cells).toEqual({ a_name_of_over_8_letters: '1|0|', y: 'a|b|' });
  });

  test('several data sets are chosen like sheets', async () => {
    const both = Buffer.concat([fixture('narrow.xpt'), fixture('trial-8.xpt').subarray(240)]);
    expect((await contentOf(both)).sheets).toEqual(['NARROW', 'DIARY']);
    expect((await contentOf(both, { sheet: 'NARROW' })).cells.y).toBe('a|b|');
    expect((await contentOf(both, { sheet: 'DIARY' })).rows).toBe(6);
  });
});

test("Parquet's types", async () => {
  const { cells, orders, notices } = await contentOf('types.parquet');
  expect(cells).toEqual({
    berlin: '2024-03-31 01:00:00+01:00|2024-03-31 03:00:00+02:00|',
    utc: '2024-03-31 00:00:00|2024-03-31 01:00:00|',
    clock: '00:00:59.500|23:30:00|',
    lasting: '00:00:30|25:00:00|',
    single: '0.1|-2.5|',
    price: '1.1|-20.05|',
    big: '9007199254740993|-1|',
    flag: 'TRUE|FALSE|',
    site: 'south|north|south',
  });
  expect([orders, notices[0].text]).toEqual([{}, 'Left out "nested", for want of one plain value in each row.']);
});

test('Parquet from Polars keeps the order of an Enum', async () => {
  const { cells, orders } = await contentOf('polars.parquet');
  expect([cells, orders]).toEqual([{ mood: 'élevé||bas' }, { mood: 'très bas < bas < moyen < élevé' }]);
});

test('Parquet from DuckDB names no zone, and its intervals are left out', async () => {
  const { cells, codes } = await contentOf('duckdb.parquet');
  expect([cells, codes]).toEqual([{ at: '2024-02-27 07:00:00Z', y: 'low' }, ['columns-left-out']]);
});
