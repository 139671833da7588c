import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { fixture } from './binary-files';
import { cellsOf, levelAt, range, read, tableOf } from './support';
import { type Cell, type Extras, workbook, workbookParts } from './workbook';

/** The text of one cell under a header. */
const textOf = async (cell: Cell, extras?: Extras) =>
  (
    await cellsOf(
      workbook(
        {
          Data: [
            ['y', 'x'],
            ['low', cell],
          ],
        },
        extras,
      ),
      { header: true, skip: 0 },
    )
  )[1][1];

describe('sheets', () => {
  const data = [[], ['date', 'y'], ...range(4, 0).map((i) => [{ days: 44197 + i / 2 }, levelAt(i)])];
  const book = workbook({ Cover: [['Read me']], Data: data, Other: [['z'], [0.1 + 0.2], [1]] });

  test('passes over a cover sheet, reads dates, and keeps the row numbers', async () => {
    const { table, times, preview } = await read(book);
    expect([table.options.sheet, table.sheets, preview[0].row]).toEqual(['Data', ['Cover', 'Data', 'Other'], 3]);
    expect(times).toEqual(['2021-01-01 00:00', '2021-01-01 12:00', '2021-01-02 00:00', '2021-01-02 12:00']);
  });

  test('a sheet can be chosen', async () => {
    expect(await cellsOf(book, { sheet: 'Other' })).toEqual([['z'], ['0.3'], ['1']]);
    await expect(tableOf(book, { sheet: 'Nope' })).rejects.toThrow('It has "Cover", "Data", "Other"');
  });

  test('a hidden sheet is read only by name, or where the others are empty', async () => {
    const [lists, hidden] = [[['code'], ...range(50).map((i) => [i])], ['Lists']];
    const both = workbook({ Lists: lists, Data: data }, { hidden });
    expect((await tableOf(both)).notices[0].text).toBe('The workbook has 2 sheets (1 hidden), and "Data" was read.');
    expect((await tableOf(both, { sheet: 'Lists' })).rows).toBe(50);
    expect((await tableOf(workbook({ Lists: lists, Data: [] }, { hidden }))).rows).toBe(50);
  });

  test.each(['', 'book/'])('the parts may stand in the folder %j', async (folder) => {
    expect(await cellsOf(workbook({ Data: data }, { folder }))).toEqual(await cellsOf(book));
  });

  test('a link over the whole sheet adds no cells', async () => {
    const after = '<hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>';
    expect(await cellsOf(workbook({ Data: data }, { after }))).toEqual(await cellsOf(book));
  });

  test('a cut-off file', () => expect(tableOf(book.slice(0, 300))).rejects.toThrow(/incomplete: its directory/));

  test('a changed digit', async () => {
    const stored = Buffer.from(zipSync(workbookParts({ Data: data }), { level: 0 }));
    stored.write('5', stored.indexOf('44197'));
    await expect(tableOf(stored)).rejects.toThrow('its part xl/worksheets/s0.xml fails its checksum');
  });
});

describe('cells', () => {
  test.each<[Cell, string]>([
    [{ days: 44269, format: 'dd\\.mm\\.yyyy;@' }, '2021-03-14'],
    [{ days: 44269.75, format: '[$-409]m/d/yy h:mm AM/PM' }, '2021-03-14 18:00:00'],
    [{ days: 44269, format: 'yyyy"年"m"月"d"日"' }, '2021-03-14'],
    [{ days: 44269.75, format: 'yyyy-mm-dd"T"hh:mm "UTC"' }, '2021-03-14 18:00:00'],
    [{ days: 44269.75, format: 'hh:mm' }, '2021-03-14 18:00:00'],
    [{ days: 1.25, format: '[h]:mm' }, '30:00:00'],
    [{ days: 49.75, format: '[h]:mm:ss' }, '49 days 18:00:00'],
    [{ days: 1.5 / 86400, format: 'mm:ss.0' }, '00:00:01.500'],
    [{ days: 12, format: '0 "days"' }, '12'],
    [{ days: 12.5, format: '0.0 mm' }, '12.5'],
    [{ days: 12, format: '[Red]0.00E+00' }, '12'],
    [{ xml: ' t="d" s="1"><v>2021-03-14T15:30:00</v>' }, '2021-03-14 15:30:00'],
    [{ xml: ' t="d" s="1"><v>15:30:00</v>' }, '15:30:00'],
    [{ xml: ' t="b"><v>1</v>' }, 'TRUE'],
    [{ xml: ' t="e"><f>1/0</f><v>#DIV/0!</v>' }, ''],
    [{ xml: ' t="str"><f>A1</f><v>a &amp; b</v>' }, 'a & b'],
    ['&#128512; so_x0020_so', '😀 so so'],
  ])('%j is %j', async (cell, text) => expect(await textOf(cell)).toBe(text));

  test("East Asia's built-in formats, as XlsxWriter stores them", async () => {
    expect((await cellsOf(fixture('built-in-formats.xlsx'))).slice(1).join(' ')).toBe(
      '2021-03-14,2021-03-14,18:00:00,44269 2021-03-15,2021-03-15,42:00:00,44270',
    );
  });

  test('a shared text in several fonts, without its reading aid', async () => {
    const sharedStrings = '<si><t>a</t></si><si><r><t>良</t></r><r><t>い</t></r><rPh><t>ヨ</t></rPh></si>';
    expect(await textOf({ xml: ' t="s"><v>1</v>' }, { sharedStrings })).toBe('良い');
  });

  test('1.007 is a thousand and seven among decimal commas, and stays as it is among true fractions', async () => {
    const rows = [
      ['y', 'text', 'mixed'],
      ['low', '999,5', '0,5'],
      ['high', '1.007', 1.007],
      ['low', '998,25', 2.5],
      ['high', 1000, '1,5'],
    ];
    const { covariate } = await read(workbook({ Data: rows }), { response: 'y' });
    expect([covariate('text'), covariate('mixed')]).toEqual([
      [999.5, 1007, 998.25, 1000],
      [0.5, 1.007, 2.5, 1.5],
    ]);
  });

  test('rows and cells without addresses', async () => {
    const rows =
      '<row><c><v>1</v></c><c/><c><v>3</v></c></row><row><c><v>4</v></c><c><v>5</v></c><c><v>6</v></c></row>';
    expect((await cellsOf(workbook({ Data: rows }))).slice(1).join(' ')).toBe('1,,3 4,5,6');
  });

  test.each(['1', 'true'])('date1904="%s" moves dates, and leaves times of day', async (flag) => {
    const settings = `<workbookPr date1904="${flag}"/>`;
    expect(await textOf({ days: 43830 }, { settings })).toBe('2024-01-01');
    expect(await textOf({ days: 0.75, format: 'h:mm' }, { settings })).toBe('18:00:00');
  });

  test('durations stay equal steps, however long they grow', async () => {
    const rows = range(200, 0).map((i) => [{ days: i / 4, format: '[h]:mm:ss' }, levelAt(i)]);
    expect((await read(workbook({ Data: [['elapsed', 'y'], ...rows] }), { time: 'elapsed' })).steps).toEqual(
      range(200),
    );
  });
});

describe('merged cells', () => {
  const joined = async (rows: Cell[][], merges: string[]) =>
    (await cellsOf(workbook({ Data: rows }, { merges }))).join(' ');

  test('hold their value in each row, while a title and a note stay single', async () => {
    const rows = [['Our ward'], ['day', 'y'], [1, 'low'], [2], [3], [4, 'high'], [5], ['Source: our own records']];
    const merges = ['A1:B1', 'B3:B5', 'B6:B7', 'A8:B8'];
    expect(await joined(rows, merges)).toBe('day,y 1,low 2,low 3,low 4,high 5,high');
    expect((await read(workbook({ Data: rows }, { merges }))).said).toMatch(/in 2 ranges, first in B3:B5/);
  });

  test('hold their value in each column of a wide table', async () => {
    const rows = [
      ['id', 'w1', 'w2', 'w3'],
      ['a', 1, null, 2],
      ['b', 2, 3, 3],
      ['c', 3],
    ];
    expect(await joined(rows, ['B2:C2', 'B4:D4'])).toBe('id,w1,w2,w3 a,1,1,2 b,2,3,3 c,3,3,3');
  });

  test('records of two rows, and columns of two cells, are not doubled', async () => {
    const rows = [['y', null, 'x'], ['low', null, 1], [], ['high', null, 2], [], ['low', null, 3]];
    expect(await joined(rows, ['A1:B1', 'A2:B3', 'C2:C3', 'A4:B5', 'C4:C5'])).toBe('y,x low,1 high,2 low,3');
  });
});

describe('formulas', () => {
  const withFormulas = (xml: string, settings = '') =>
    workbook({ Data: [['day', 'y', 'z'], ...range(6).map((day) => [day, { xml }, levelAt(day)])] }, { settings });

  test.each([
    ['><f>A2</f>', ''],
    ['><f>A2</f><v></v>', ''],
    ['><f>A2</f><v>0</v>', '<calcPr fullCalcOnLoad="1"/>'],
  ])('without a result (%s) are named as the cause', async (xml, settings) => {
    const book = withFormulas(xml, settings);
    expect((await read(book, { response: 'y' })).problem?.message).toMatch(
      /6 formulas, first in cell B2.*save it again/,
    );
    expect((await read(book, { response: 'z' })).warnings[0].code).toBe('formulas-without-values');
  });

  test.each([' t="str"><f>""</f><v></v>', '><f>A2-A2</f><v>0</v>'])(
    'with the result in %s draw no notice',
    async (xml) => {
      expect((await tableOf(withFormulas(xml))).notices).toEqual([]);
    },
  );
});
