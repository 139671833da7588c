// Slips in a file that leave a second reading open.
import { describe, expect, test } from 'vitest';
import { file, levelAt, lines, range, read, readNamed } from './support';

describe('a level that never occurs', () => {
  const column = (values: number[]) => lines('y', ...values.map(String));

  test('is asked about, and either answer settles the ranks', async () => {
    const text = column([1, 2, 4, 5, 4, 2, 1, 2, 4, 5]);
    const { asked, answers } = await readNamed(text);
    expect(asked).toEqual(['skipped-level']);
    expect(await readNamed(text, answers[0])).toMatchObject({ asked: [], counts: [2, 3, 0, 3, 2] });
    expect(await readNamed(text, answers[1])).toMatchObject({ asked: [], counts: [2, 3, 3, 2] });
  });

  test('is only offered where one row in fifty lies beyond it', async () => {
    const { asked, warnings } = await readNamed(column([1, ...range(49, 0).map((i) => [3, 4, 5, 6, 5, 4][i % 6])]));
    expect([asked, warnings[0].fix!.change.levels]).toEqual([[], ['1', '2', '3', '4', '5', '6']]);
  });
});

describe('names that differ only in letter case', () => {
  const NAMED = { response: 'y', series: 'id' };

  test.each([
    ['in a block each', file('id,y', 20, (y, i) => `${i < 12 ? 'aB3x' : 'Ab3X'},${y}`), NAMED, [0, 12, 20]],
    [
      'at the same times',
      file('id,t,y', 20, (y, i) => `${i % 2 ? 'Ab3X' : 'aB3x'},${i >> 1},${y}`),
      { ...NAMED, time: 't' },
      [0, 10, 20],
    ],
    [
      'in the rows of a wide table',
      lines('id,week1,week2,week3', 'aB3x,1,2,3', 'Ab3X,3,3,2'),
      { layout: 'series-in-rows', series: 'id' } as const,
      [0, 3, 6],
    ],
  ])('are asked about %s', async (_, text, options, starts) => {
    const { asked, answers } = await readNamed(text, options);
    expect(asked).toEqual(['series-merged-by-case']);
    const apart = await readNamed(text, { ...options, ...answers[0] });
    expect([apart.asked, apart.seriesNames, [...apart.dataset.starts]]).toEqual([[], ['aB3x', 'Ab3X (2)'], starts]);
    const together = await readNamed(text, { ...options, ...answers[1], repeats: 'first' });
    expect([together.asked, together.seriesNames]).toEqual([[], ['aB3x']]);
  });

  test('are not those that differ in a hidden character', async () => {
    const text = file('id,y', 20, (y, i) => `${i < 12 ? 'Rome' : 'Rome\u200b'},${y}`);
    expect(await readNamed(text, NAMED)).toMatchObject({
      asked: [],
      codes: expect.not.arrayContaining(['series-merged-by-case']),
      seriesNames: ['Rome'],
    });
  });

  test('are one series where they fill each other’s times', async () => {
    const text = file('city,t,y', 40, (y, i) => `${i >= 20 ? 'Oslo' : i % 3 ? 'rome' : 'Rome'},${i % 20},${y}`);
    expect(await read(text)).toMatchObject({ asked: [], warnings: [], seriesNames: ['Rome', 'Oslo'] });
  });
});

describe('a name that comes once', () => {
  test.each([
    ['among the rows of another', 5, 'Paris'],
    ['that is nearly another', 39, 'Rom'],
  ])('%s is asked about', async (_, row, slip) => {
    const text = file('city,t,y', 80, (y, i) => `${i === row ? slip : i < 40 ? 'Rome' : 'Oslo'},${i % 40},${y}`);
    const { questions, answers } = await read(text);
    expect(questions[0].text).toMatch(`"${slip}" has only row ${row + 2}`);
    const mended = { asked: [], seriesNames: ['Rome', 'Oslo'], y: range(80, 0).map(levelAt) };
    expect(await read(text, answers[0])).toMatchObject(mended);
    expect(await read(text, answers[1])).toMatchObject({ asked: [], seriesNames: ['Rome', slip, 'Oslo'] });
  });

  test.each([
    ['between two series', (i: number) => (i === 40 ? 'Bern' : i < 40 ? 'Rome' : 'Oslo')],
    ['numbered like the others', (i: number) => `User ${i === 40 ? 101 : i < 40 ? 10 : 11}`],
    ['in a log of mingled series', (i: number) => (i === 4 ? 'Bern' : i % 2 ? 'Rome' : 'Oslo')],
  ])('%s is a short series', async (_, nameAt) => {
    const text = file('city,t,y', 80, (y, i) => `${nameAt(i)},${i},${y}`);
    const { asked, seriesNames } = await readNamed(text, { response: 'y', time: 't', series: 'city' });
    expect([asked, seriesNames.length]).toEqual([[], 3]);
  });

  test('cannot be renamed without its column', async () => {
    const { problem } = await readNamed(lines('y', '1', '2'), { renameSeries: [{ from: 'a', to: 'b' }] });
    expect(problem?.about).toBe('renameSeries');
  });
});

describe('times that jump back and overlap', () => {
  const stamp = (minutes: number) => new Date(Date.UTC(2021, 5, 1, 8, minutes)).toISOString();
  const slow = (i: number) => ['low', 'medium', 'high'][Math.floor(i / 7) % 3];

  test('are asked about where sorting would mingle two recordings', async () => {
    const text = file('time,y', 120, (_, i) => `${stamp(i < 60 ? 10 * i : 10 * (i - 60) + 3)},${slow(i)}`);
    const { asked, answers } = await read(text);
    expect(asked).toEqual(['time-jumps-back']);
    expect(await read(text, answers[0])).toMatchObject({ asked: [], y: range(120, 0).map(slow) });
    expect((await read(text, answers[1])).asked).toEqual([]);
  });

  test('are sorted where the file was sorted by its levels', async () => {
    const rows = range(120, 0).toSorted((a, b) => slow(a).localeCompare(slow(b)));
    const text = lines('time,y', ...rows.map((i) => `${stamp(10 * i)},${slow(i)}`));
    expect(await read(text)).toMatchObject({ asked: [], y: range(120, 0).map(slow) });
  });
});

test('rows with a cell too many are asked about where a decimal comma may have split a number', async () => {
  const text = file('t,y,x', 20, (y, i) => `${i + 1},${y},${i % 7},5`);
  const { questions } = await read(text);
  expect(questions[0].text).toMatch('decimal commas');
  expect((await read(text, {}, questions[0].answers[0].table)).asked).not.toContain('header-too-short');
});

test('a label that comes once beside a known scale is asked about, although an index places it', async () => {
  const labelOf = (index: number) => (index < 50 ? 'low' : index < 100 ? 'medium' : 'high');
  const indexes = range(90, 0).map((i) => (i * 37) % 150);
  const text = lines('level,index', ...indexes.map((index) => `${index === 148 ? 'hgih' : labelOf(index)},${index}`));
  const { asked, answers } = await read(text, { response: 'level' });
  expect([asked, answers[0]]).toEqual([['stray-level'], { missingLevels: ['hgih'] }]);
});
