import { describe, expect, test } from 'vitest';
import { extendSeries, readSeries, type MadeCovariate } from '../../../web/data';
import { file, lines, range, read, tableOf } from './support';

describe('many series', () => {
  const WIDE = [
    [1, 2, 2, 3],
    [3, 3, 1, 2],
    [2, 1, 3, 1],
  ];
  const names = ['A', 'B', 'C'];
  const inRows = (header: string, extra = '') =>
    lines(header, ...WIDE.map((y, s) => `${names[s]},${extra}${y.join()}`));
  const long = (row: (s: number, t: number) => string) => range(12, 0).map((i) => row(i >> 2, i % 4));

  test.each(
    Object.entries({
      'a series column': lines('site,t,y', ...long((s, t) => `${names[s]},${t},${WIDE[s][t]}`)),
      'rows by time': lines(
        'site,t,y',
        ...range(12, 0).map((i) => `${names[i % 3]},${Math.floor(i / 3)},${WIDE[i % 3][Math.floor(i / 3)]}`),
      ),
      'merged cells': lines('site,t,y', ...long((s, t) => `${t ? '' : names[s]},${t},${WIDE[s][t]}`)),
      'a series in each column': lines('t,A,B,C', ...range(4, 0).map((t) => [t + 10, ...WIDE.map((y) => y[t])].join())),
      'a series in each row, by waves': inRows('id,sex,w1,w2,w3,w4', 'f,'),
      'by years': inRows('id,2001,2002,2003,2004'),
      'by dates': inRows('id,2021-01-01,2021-01-02,2021-01-03,2021-01-04'),
      'by months': inRows('id,Jan,Feb,Mar,Apr'),
    }),
  )('%s', async (_, text) => {
    const { y, seriesNames, dataset, steps } = await read(text);
    expect([y.join(), seriesNames, [...dataset.starts]]).toEqual([WIDE.join(), names, [0, 4, 8, 12]]);
    expect(steps).toEqual(range(12, 0).map((i) => (i % 4) + 1));
  });

  test('the numbers in the names of waves show the gaps', async () => {
    expect((await read(inRows('id,week0,week2,week4,week8'))).steps.slice(0, 4)).toEqual([1, 2, 3, 5]);
  });

  test('a row for each month and a column for each day', async () => {
    const { y, seriesNames } = await read(
      lines('year,month,1,2,3,4', ...WIDE.map((y, s) => `2021,${s + 7},${y.join()}`)),
    );
    expect([y.join(), seriesNames.length]).toEqual([WIDE.join(), 3]);
  });

  test('items on one scale beside a response are covariates', async () => {
    const text = file(
      'date,mood,energy,focus',
      9,
      (_, i) => `2021-01-0${i + 1},${i % 3},${(i >> 1) % 3},${(i * i) % 3}`,
    );
    expect((await read(text)).options).toMatchObject({ layout: 'long', response: 'mood' });
  });

  test('blocks that may be series draw a question, until the user decides', async () => {
    const text = file('plant,y', 12, (y, i) => `${names[i >> 2]},${y}`);
    expect((await read(text)).answers).toEqual([{ series: 'plant' }, { series: null }]);
    expect((await read(text, { series: null })).asked).toEqual([]);
  });

  test('a second column divides the series', async () => {
    const text = file('subject,night,y', 12, (y, i) => `${i < 8 ? 'A' : 'B'},${((i >> 2) % 2) + 1},${y}`);
    const { answers } = await read(text);
    const { seriesNames, steps } = await read(text, answers[0]);
    expect(seriesNames).toEqual(['A', 'B']);
    expect(steps).toEqual([1, 2, 3, 4, 6, 7, 8, 9, 1, 2, 3, 4]);
  });

  test.each([[['NA', 'US']], [['200101', '200102']]])('series may be called %j', async (ids) => {
    expect((await read(file('id,t,y', 8, (y, i) => `${ids[i >> 2]},${i % 4},${y}`))).seriesNames).toEqual(ids);
  });

  test('columns that may all be observations draw a question', async () => {
    const { questions } = await read(lines(...range(8).map((i) => WIDE[i % 3].join(' '))));
    expect(questions.map(({ about }) => about)).toEqual(['layout']);
  });

  test('the command line uses only what is named, and says what it passed over', async () => {
    const table = await tableOf(file('id,date,y', 12, (y, i) => `${names[i >> 2]},2021-01-0${(i % 4) + 1},${y}`));
    expect(readSeries(table, {}, 'cautiously').summary.problem?.message).toMatch(/could be the response: "id", "y"/);
    const { seriesNames, notices, questions } = readSeries(table, { response: 'y' }, 'cautiously').summary;
    expect([seriesNames, notices.map(({ about }) => about)]).toEqual([[], ['levels', 'time']]);
    expect(questions.map(({ code }) => code)).toEqual(['unused-series']);
  });
});

describe('covariates', () => {
  const withX = (cells: (string | number)[], options = {}) =>
    read(
      file('y,x', cells.length, (y, i) => `${y},${cells[i]}`),
      { response: 'y', series: null, ...options },
    );

  test('a stray cell is an error that quotes it and its row', async () => {
    const { covariate, covariates } = await withX([1.5, 2, 'about 3', 4]);
    expect(covariates[0].kind).toBe('number');
    expect(() => covariate('x')).toThrow('row 4 has "about 3"');
  });

  test('even where it fills most rows', async () => {
    const { covariate } = await withX(range(30).map((i) => (i % 3 ? '<0.5' : i)));
    expect(() => covariate('x')).toThrow('row 2 has "<0.5"');
  });

  test('a unit in every cell leaves them numbers', async () => {
    const values = range(15).map((i) => i / 2 - 2);
    expect((await withX(values.map((value) => `${value} °C`))).covariate('x')).toEqual(values);
  });

  test.each([-999, -99, 999, 99.9])('%d far from the other numbers is missing, unless it is kept', async (code) => {
    const { warnings, covariate } = await withX([1.5, code, 3]);
    expect(covariate('x')).toEqual([1.5, NaN, 3]);
    expect((await withX([1.5, code, 3], warnings[0].fix!.change)).covariate('x')).toEqual([1.5, code, 3]);
    expect((await withX([1.5, code, 3], { readAsVersion: 2 })).covariate('x')).toEqual([1.5, code, 3]);
  });

  test.each([[[60, 99, 80]], [[-70, -99, 3]]])('nines among their like are numbers: %j', async (numbers) => {
    const { warnings, covariate } = await withX(numbers);
    expect([covariate('x'), warnings]).toEqual([numbers, []]);
  });

  test('the numbers of series are categories', async () => {
    const { covariate } = await read(lines('id,y', '7,a', '7,b', '12,a', '12,b'), { response: 'y', series: 'id' });
    expect(covariate('id')).toEqual(['7', '7', '12', '12']);
  });

  test('numbers can be declared categories', async () => {
    expect((await withX([10, 2, 10], { categorical: ['x'] })).covariate('x')).toEqual(['10', '2', '10']);
  });

  const PANEL = lines('id,t,y,x', 'a,1,1,1', 'a,2,2,10', 'a,4,1,100', 'b,1,2,2', 'b,2,1,4');
  const made = (recipe: MadeCovariate) => read(PANEL, { response: 'y', time: 't', series: 'id', made: [recipe] });

  test('a lag crosses neither a gap nor a series', async () => {
    expect((await made({ kind: 'lag', column: 'x', steps: 1 })).covariate('lag1(x)')).toEqual([NaN, 1, NaN, NaN, 2]);
    expect((await made({ kind: 'lag', column: 'x', steps: 2 })).covariate('lag2(x)')).toEqual([NaN, NaN, 10, NaN, NaN]);
  });

  test('a trend and a season go by time, not by row', async () => {
    expect((await made({ kind: 'trend' })).covariate('trend(t)')).toEqual([1, 2, 4, 1, 2]);
    const { covariate } = await made({ kind: 'season', period: 4 });
    expect([covariate('sin(2πt/4)'), covariate('cos(2πt/4)')]).toEqual([
      [1, 0, 0, 1, 0],
      [0, -1, 1, 0, -1],
    ]);
  });

  test('what is made from time is always known, and a lag for as long as it lags', async () => {
    const { dataset } = await read(PANEL, {
      ...{ response: 'y', time: 't', series: 'id' },
      made: [
        { kind: 'trend' },
        { kind: 'season', period: 4 },
        { kind: 'log', column: 't' },
        { kind: 'log', column: 'x' },
        { kind: 'lag', column: 'x', steps: 2 },
      ],
    });
    const always = ['t', 'log(t)', 'trend(t)', 'cos(2πt/4)'];
    expect(always.map(dataset.knownAhead)).toEqual(always.map(() => Infinity));
    expect(['x', 'log(x)', 'lag2(x)'].map(dataset.knownAhead)).toEqual([0, 0, 2]);
  });

  test('a logarithm needs numbers above 0', async () => {
    expect((await made({ kind: 'log', column: 'x' })).covariate('log(x)')[1]).toBeCloseTo(2.302585093, 9);
    const { covariate } = await withX([1, 0, 2], { made: [{ kind: 'log', column: 'x' }] });
    expect(() => covariate('log(x)')).toThrow('Row 3 has "0"');
  });

  test('made covariates run on into the future of one series', async () => {
    const { dataset } = await made({ kind: 'lag', column: 'x', steps: 1 });
    const { time, covariates } = extendSeries(dataset, ['lag1(x)'], { horizon: 2, series: 'a' });
    expect(time).toEqual(Int32Array.of(1, 2, 4, 5, 6, 1, 2));
    expect(covariates!['lag1(x)']).toEqual(Float64Array.of(NaN, 1, NaN, 100, NaN, NaN, 2));
  });
});
