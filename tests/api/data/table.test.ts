import { gzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { tableToCsv } from '../../../web/analysis/export/csv';
import { checkFileSize } from '../../../web/data';
import { cellsOf, encodeAs, file, levelAt, lines, range, read, tableOf } from './support';
import { workbook } from './workbook';

const CLEAN = [['t', 'y'], ...range(8, 0).map((i) => [String(i + 1), levelAt(i)])];
const rows = (row: (level: string, t: number) => string) => file(null, 8, (level, i) => row(level, i + 1));
const PLAIN = rows((y, t) => `${t},${y}`);

describe('dialects', () => {
  test.each(
    Object.entries({
      'trailing separators': `t;y;\n${rows((y, t) => `${t};${y};`)}`,
      padding: `  t , y \n${rows((y, t) => `  ${t} ,  "${y}" `)}`,
      'single quotes': `'t','y'\n${rows((y, t) => `'${t}','${y}'`)}`,
      'cells kept as text': `t,y\n${rows((y, t) => `="${t}",${y}`)}`,
      'whole rows in quotes': `"t,y"\n${rows((y, t) => `"${t},${y}"`)}`,
      'a declared separator': `sep=|\nt|y\n${rows((y, t) => `${t}|${y}`)}`,
      'titles and comments': `Station report, 2021\n\n# checked\nt,y\n${PLAIN}# end\n`,
      'settings above the header': `Subject,12\nRate,30\nt,y\n${PLAIN}`,
      'hundreds of comments': `${'# note\n'.repeat(400)}t,y\n${PLAIN}`,
      'a header in a comment': `# t,y\n${PLAIN}`,
      'a row of units': `t,y\n[s],[-]\n${PLAIN}`,
      'a footer': `t,y\n${PLAIN}\nSource: our own records\n`,
      'a total': `t,y\n${PLAIN}Total,8\n`,
      'empty rows': `t,y\n\n${rows((y, t) => `${t},${y}\n,`)}`,
      'a repeated header': `t,y\n${PLAIN.replace('5,', 't,y\n5,')}`,
      Markdown: `\`\`\`\n| t | y |\n|---|---|\n${rows((y, t) => `| ${t} | ${y} |`)}\`\`\`\n`,
      'a Campbell logger': `"TOA5","Site","CR1000"\n"t","y"\n"RN",""\n"","Smp"\n${PLAIN}`,
      Qualtrics: `t,y\nDay,How was it?\n"{""ImportId"":""a""}","{""ImportId"":""b""}"\n${PLAIN}`,
    }),
  )('%s', async (_, text) => expect(await cellsOf(text)).toEqual(CLEAN));

  test("R's row names, and its dates with times", async () => {
    const text = lines('"time" "y"', '"1" 2021-01-01 12:00:00 "very low"', '"2" 2021-01-02 12:00:00 "high"');
    expect(await cellsOf(text)).toEqual([
      ['Column 1', 'time', 'y'],
      ['1', '2021-01-01 12:00:00', 'very low'],
      ['2', '2021-01-02 12:00:00', 'high'],
    ]);
  });

  test.each([
    ['time,y', '2024-01-01 08:00:00 -0500', ','],
    ['Export of site 4\ntime,y', '2024-01-01 08:00:00 +1000', ','],
    [null, '2024-01-01 08:00:00 -0500', ','],
    ['date,y', '5 Jan 2024', ','],
    ['visit,y', 'Cycle 2 day 14', ','],
    ['time y', '2024-01-01 08:00:00 -0500', ' '],
    ['time y', '2024-01-01 08:00:00 MSK', ' '],
  ])('under %j, the blanks in %j separate nothing', async (header, cell, separator) => {
    const row = (i: number) => [cell.replace(/(?<=01 0)8|^5|(?<=Cycle )2/, String((i % 9) + 1)), String((i % 3) + 1)];
    const text = file(header, 24, (_, i) => row(i).join(separator));
    expect((await cellsOf(text)).slice(1)).toEqual(range(24, 0).map(row));
  });

  test('decimal commas between blanks stay whole, also under a title with a comma', async () => {
    const text = file('Hamburg, airport', 24, (y, i) => `${i} ${y} -${i},5`);
    expect((await cellsOf(text)).at(-1)).toEqual(['23', 'high', '-23,5']);
  });

  test('a vector as R prints it', async () => {
    expect((await read(lines(' [1] 1 2 2 3', ' [5] 3 1', 'Levels: 1 2 3'))).y.join('')).toBe('122331');
  });

  test('the numbered header of pandas', async () => {
    const text = file(',0,1', 30, (_, i) => `${i},${(i % 3) + 1},${i / 7}`);
    expect((await cellsOf(text))[0]).toEqual(['Column 1', '0', '1']);
  });

  test('aligned columns with blanks inside labels', async () => {
    const text = file('day   level       x', 9, (y, i) => `${i}     ${(i % 2 ? `very ${y}` : y).padEnd(13)}0.5`);
    expect((await cellsOf(text))[2]).toEqual(['1', 'very low', '0.5']);
  });

  test('one column keeps its blanks and commas', async () => {
    expect((await read(lines('y', 'very low', 'very high', 'very low'))).labels).toEqual(['very low', 'very high']);
    expect((await read(lines('y', '0,5', '1,5', '0,5', '2,5'))).labels).toEqual(['0.5', '1.5', '2.5']);
  });

  test('a rare last label is no footer', async () => {
    expect((await read(lines('y', 'poor', 'good', 'poor', 'average'))).y.at(-1)).toBe('average');
    expect((await read(lines('y,x', 'low,1', 'high,2', 'low,3', 'very high,'))).y.at(-1)).toBe('very high');
  });

  test('the last line end is no empty line', async () => {
    expect((await tableOf(`t,y\n${PLAIN}`)).skipped).toEqual({ title: 0, comment: 0, empty: 0, repeatedHeader: 0 });
  });

  test('a first row that may be a header draws a question', async () => {
    const { questions } = await read(file('0', 40, (_, i) => String((i % 3) + 1)));
    expect(questions[0].answers.map(({ table }) => table)).toEqual([{ header: true }, { header: false }]);
  });

  test('every guess is listed and can be overridden', async () => {
    const text = lines('a;b', '1;2,5', '3;4,5');
    expect((await tableOf(text)).guessed).toEqual(['encoding', 'separator', 'skip', 'header', 'decimal']);
    expect(await cellsOf(text, { separator: ',', skip: 1, header: false })).toEqual([
      ['Column 1', 'Column 2'],
      ['1;2', '5'],
      ['3;4', '5'],
    ]);
  });
});

describe('its own CSV', () => {
  const SCALE = ['-', '+/-', '+', '++', '+++', '=1', '@home', '-3', '- a, "b"'];
  const body = range(27, 0).map((i) => ['ABC'[Math.floor(i / 9)], SCALE[i % 9]]);
  const written = tableToCsv({ columns: [{ label: 'id' }, { label: '+grade' }], rows: body });

  test('is read back without the apostrophes that guard spreadsheets', async () => {
    expect(written).toContain("'+/-");
    expect(await cellsOf(written)).toEqual([['id', '+grade'], ...body]);
  });

  test('keeps the order of plus signs', async () => {
    const rows = body.filter(([, grade]) => SCALE.indexOf(grade) < 5).toReversed();
    const { labels } = await read(tableToCsv({ columns: [{ label: 'id' }, { label: 'y' }], rows }), { response: 'y' });
    expect(labels).toEqual(SCALE.slice(0, 5));
  });

  test('still fits options that were saved with them', async () => {
    const levels = SCALE.toReversed().map((label) => `'${label}`);
    const { dataset } = await read(written, { response: "'+grade", levels });
    expect([...dataset.ranks.slice(0, 9)]).toEqual(range(9).reverse());
  });
});

describe('rows that do not fit', () => {
  test('an unquoted separator names the row, and leaves the table to look at', async () => {
    const { problem, preview } = await read(`t,y\n${PLAIN}9,low, I think\n10,low\n`);
    expect(problem).toEqual({ about: 'separator', message: expect.stringMatching(/^Row 10 has 3 cells.*"I think"/) });
    expect(preview).toHaveLength(10);
  });

  test('a hole between blanks is not guessed at', async () => {
    const { problem } = await read(file('t x y', 9, (y, i) => `${i} ${i === 4 ? '' : 0.5} ${y}`));
    expect(problem?.message).toMatch(/^Row 6 has 2 cells.*Write NA/);
  });

  test.each(['date,y,x', 't,y,x'])('decimal commas without quotes under %s draw a question', async (header) => {
    const { questions } = await read(
      file(header, 9, (y, i) => `${header[0] === 't' ? '' : '2021-01-1'}${i},${y},${i},5`),
    );
    expect(questions[0].text).toMatch(/more cells than the header.*commas split numbers/);
  });

  test('an open quotation mark', async () => {
    await expect(tableOf(`t,y\n${PLAIN}9,"low\n10,low\n`)).rejects.toThrow(/Row 10 opens a quotation mark/);
  });
});

describe('encodings', () => {
  test.each([
    ['windows-1252', 'élevé', 'très faible'],
    ['windows-1252', 'mäßig', 'groß'],
    ['windows-1250', 'střední', 'nízký'],
    ['windows-1251', 'низкий', 'высокий'],
    ['koi8-r', 'низкий', 'высокий'],
    ['windows-1253', 'χαμηλό', 'υψηλό'],
    ['gbk', '轻度污染', '良'],
    ['big5', '輕度污染', '優'],
    ['shift_jis', 'とても良い', '悪い'],
    ['euc-kr', '매우 나쁨', '보통 좋음'],
  ])('%s: %s', async (encoding, a, b) => {
    const { y, table } = await read(encodeAs(lines('t,y', `1,${a}`, `2,${b}`, `3,${a}`), encoding));
    expect([table.options.encoding, y]).toEqual([encoding, [a, b, a]]);
  });

  // The bytes are from Python's codecs, and for KOI8-U from the Encoding Standard.
  test.each([
    ['euc-kr', '8c63b9e6b0a2c7cf', '똠방각하'],
    ['big5', 'b260a4f496f5', '深水埗'],
    ['gbk', 'a2e3813089389534b235', '€ß𠮷'],
    ['iso-8859-16', '7363e37a7574e320ba', 'scăzută ș'],
    ['shift_jis', '8740eee082a2', '①髙い'],
    ['windows-1252', '93809c94', '“€œ”'],
    ['koi8-u', 'aebe', 'ўЎ'],
    ['cp949', '8c63', '똠'],
  ])('%s has all the letters that it has in a browser', async (encoding, hex, word) => {
    const bytes = Buffer.concat([Buffer.from('t,y\n1,'), Buffer.from(hex, 'hex')]);
    expect((await cellsOf(bytes, { encoding, header: true }))[1]).toEqual(['1', word]);
  });

  test('a damaged byte in UTF-8 is pointed out', async () => {
    const bytes = Buffer.from(file('y', 20, (y) => `${y}é`));
    bytes[4] = 0xff;
    expect((await read(bytes)).said).toMatch(/not valid utf-8/);
  });
});

describe('numbers', () => {
  test.each([
    [['0,435', '12,5', '1.234,5'], ';', [0.435, 12.5, 1234.5]],
    [['0,435', '0,120', '0,999'], '\t', [0.435, 0.12, 0.999]],
    [['"1,234.5"', '"2,000"', '0.5'], ',', [1234.5, 2000, 0.5]],
    [['1\u202f200,5', "1'300", '−2'], ';', [1200.5, 1300, -2]],
    [['50%', '$3', '1.5e-3'], ',', [50, 3, 0.0015]],
  ])('%j', async (cells, separator, expected) => {
    const text = file(`y${separator}x`, 3, (y, i) => y + separator + cells[i]);
    expect((await read(text, { response: 'y' })).covariate('x')).toEqual(expected);
  });

  test.each(['.', ','])('1%s000 after 999 is most likely a thousand, and is asked', async (mark) => {
    const { questions, covariate } = await read(lines('y;x', 'low;999', `high;1${mark}000`, `low;1${mark}001`), {
      response: 'y',
    });
    expect([covariate('x'), questions[0].about]).toEqual([[999, 1000, 1001], 'decimal']);
  });

  test('"1,234" alone draws a question, and the option settles it', async () => {
    const text = file('y\tx', 3, (y, i) => `${y}\t${i + 1},234`);
    expect((await read(text)).asked).toEqual(['ambiguous-decimal']);
    expect((await read(text, {}, { decimal: ',' })).covariate('x')).toEqual([1.234, 2.234, 3.234]);
  });
});

describe('what is no table', () => {
  const bytes = (text: string) => Buffer.from(text, 'latin1');
  test.each([
    [/portable SPSS file.*\.sav/, bytes(`${' '.repeat(200)}SPSSPORT`)],
    [/SPSS file with a password/, bytes('\x1c\0\0\0\0\0\0\0ENCRYPTEDSAV')],
    [/before Stata 6.*export delimited/, bytes('i\x02\x01\0')],
    [/zstd.*compress = "gzip"/, bytes('\x28\xb5\x2f\xfd')],
    [/packed more than once/, gzipSync(gzipSync(bytes('y\n1\n2\n')))],
    [/XML other than a Compumedics or NSRR hypnogram/, bytes('<?xml version="1.0"?><Study/>')],
    [/\.xls\).*Save As/, bytes('\xd0\xcf\x11\xe0\xa1\xb1')],
    [/not in the \.xlsx format/, zipSync({ 'content.xml': bytes('x') })],
    [/binary data/, Uint8Array.from(range(200), (i) => i % 7)],
    [/is empty/, bytes('\n\n')],
    [/no rows of data/, bytes('date,level\n')],
  ])('%s', (message, input) => expect(tableOf(input)).rejects.toThrow(message));
});

describe('limits', () => {
  test('bytes', () => {
    expect(() => checkFileSize(200e6)).not.toThrow();
    expect(() => checkFileSize(200e6 + 1)).toThrow('limit is 200 MB');
  });

  test('rows', () => expect(tableOf('1\n2\n'.repeat(2_600_000))).rejects.toThrow('more than 5 million rows'));

  test.each([20_001, 5e6])('%i columns', (count) =>
    expect(tableOf('1,'.repeat(count))).rejects.toThrow('more than 20,000 columns'),
  );

  test("a workbook's unpacked size, by its directory alone", async () => {
    const book = Buffer.from(workbook({ Data: [['y'], [range(60_000).map(Math.sqrt).join()]] }));
    book.writeUInt32LE(300e6, book.lastIndexOf('PK\x01\x02') + 24);
    await expect(tableOf(book)).rejects.toThrow('Unpacked, the workbook is 301 MB');
  });

  test('a stray cell in the far corner of a sheet', async () => {
    const book = workbook({ Data: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' });
    await expect(tableOf(book)).rejects.toThrow('reaches to cell XFD1048576');
  });

  test('cells beyond the dictionary of a column stay as they are', async () => {
    const cells = range(70_000).map((i) => (i % 1000 === 500 ? '' : String(i / 8)));
    const table = await cellsOf(file('y,x', cells.length, (y, i) => `${y},${cells[i]}`));
    expect(table.slice(1).map(([, x]) => x)).toEqual(cells);
  });
});
