import { describe, expect, test } from 'vitest';
import { readSeries } from '../../../web/data';
import { cellAt } from '../../../web/data/table/column';
import { file, lines, range, read, tableOf } from './support';

const column = (...cells: (string | number)[]) => file('t\ty', cells.length, (_, i) => `${i + 1}\t${cells[i]}`);
const readColumn = (cells: (string | number)[], options = {}) => read(column(...cells), { response: 'y', ...options });

describe('the proposed order', () => {
  test.each([
    ['numeric', '-2|0.5|2|10'],
    ['scale', 'None|low|medium|high'],
    ['scale', 'low risk|moderate risk|high risk'],
    ['scale', 'Strongly disagree|Disagree|Neutral|Agree|Strongly agree'],
    ['scale', 'never|rarely|sometimes|often|always'],
    ['scale', 'Good|Moderate|Unhealthy for Sensitive Groups|Unhealthy|Hazardous'],
    ['scale', '优|良|轻度污染|严重污染'],
    ['scale', 'CCC|BB+|BBB-|A|AA-|AAA'],
    ['scale', 'Ba1|Baa3|A2|Aaa'],
    ['numbered', 'Level 1|Level 2|Level 10'],
    ['numbered', '0|1-5|6+'],
    ['numbered', 'below -10|-10 to -5|-5 to 0'],
    ['numbered', '<10|10-20|>20'],
    ['numbered', '(-Inf,-2]|(-2,5]|(5,10]|(10, Inf]'],
    ['numbered', '$500-$999|$1,000-$4,999|$5,000+'],
  ])('%s: %s', async (basis, order) => {
    const expected = order.split('|');
    const { labels, order: found, warnings } = await readColumn([...expected.slice(1), expected[0]].reverse());
    expect([found, labels, warnings]).toEqual([basis, expected, []]);
  });

  test.each([
    'awake|quiet|active',
    'A|B|C',
    '30 min|2 hours|1 day',
    'N1|N2|R3',
    '0|05-Jan|Oct-06',
    '1|2|no answer|fine',
  ])('%s is only a guess', async (labels) =>
    expect((await readColumn(labels.split('|'))).warnings[0].text).toMatch(/only a guess/),
  );
});

describe('labels', () => {
  test('match whatever their case and spacing, and 1.0 is 1', async () => {
    expect((await readColumn(['Very Low', 'very  low', 'VERY LOW\0', 'high'])).counts).toEqual([3, 1]);
    expect((await readColumn(['1', '1.0', '2.00', '+2'])).y).toEqual(['1', '1', '2', '2']);
  });

  test('are reordered, renamed, merged, added and marked missing, and the table stays', async () => {
    const table = await tableOf(column('a', 'b', 'c', 'd', 'a'));
    const rename = ['a', 'B'].map((from) => ({ from, to: 'ab' }));
    const { dataset } = readSeries(table, { response: 'y', rename, missingLevels: ['d'], levels: ['c', 'new', 'ab'] });
    expect([...dataset!.ranks]).toEqual([3, 3, 1, 0, 3]);
    expect(range(5, 0).map((row) => cellAt(table.columns[1], row))).toEqual(['a', 'b', 'c', 'd', 'a']);
  });

  test('a class of a cut holds its upper end', async () => {
    const { y } = await readColumn([0, 0.1, 2.5, 2.6, 'NA'], { cuts: [0, 2.5] });
    expect(y).toEqual(['≤ 0', '0 to 2.5', '0 to 2.5', '> 2.5', null]);
  });

  test.each([
    [/"c" \(first in row 4\)/, ['a', 'b', 'c'], { levels: ['a', 'b'] }],
    [/listed twice/, ['a', 'b'], { levels: ['a', 'b', 'A'] }],
    [/only one level, "a"/, ['a', 'A', ''], {}],
    [/51 different values, and the limit is 50/, range(51), {}],
    [/row 3 has "trace"/, [1, 'trace', 3], { cuts: [2] }],
    [/no column "z". The columns are "t", "y"/, [1, 2], { response: 'z' }],
  ])('refuses: %s', async (message, cells, options) => {
    expect((await readColumn(cells, options)).problem?.message).toMatch(message);
  });
});

describe('missing values', () => {
  test('the usual spellings and named codes, but not "None"', async () => {
    const missing = ['', 'NA', 'n/a', 'NaN', 'null', '.', '.a', '#N/A', '#NULL!', '-99.0'];
    const { y } = await readColumn(['None', ...missing, 'low'], { missing: ['-99'] });
    expect(y).toEqual(['None', ...missing.map(() => null), 'low']);
  });

  test.each(['-99', '999', '-1'])('a lone %s among few rows is asked about, and an answer removes it', async (code) => {
    const { labels, answers } = await readColumn([1, 2, 3, code, 2]);
    expect(labels).toContain(code);
    expect((await readColumn([1, 2, 3, code, 2], answers[0])).labels).toEqual(['1', '2', '3']);
  });

  test.each([[[-1, 0, 1]], [range(9)]])('no doubt about the scale %j', async (cells) => {
    expect(await readColumn(cells)).toMatchObject({ warnings: [], asked: [] });
  });

  test('"no data" is never the lowest level', async () => {
    const { labels, warnings } = await readColumn([1, 2, 3, 'no data']);
    expect([labels, warnings[0].fix?.label]).toEqual([['1', '2', '3'], 'Keep it as a level']);
  });

  test('an empty line in one column is missing, unless every other line is empty', async () => {
    expect((await read(lines('y', '1', '', '2', '1', '2'))).y).toEqual(['1', null, '2', '1', '2']);
    expect((await read('y\n\n1\n\n2\n\n\n\n1\n\n')).y).toEqual(['1', '2', null, '1']);
  });
});
