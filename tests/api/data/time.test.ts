import { describe, expect, test } from 'vitest';
import { file, levelAt, lines, range, read, timed } from './support';

const HOUR = 3_600_000;
const two = (number: number) => String(number).padStart(2, '0');

describe('spellings', () => {
  test.each([
    ['2021-03-14T15:30:00Z', '2021-03-14 15:30'],
    ['2021-03-14 15:30:00.250-05:00', '2021-03-14 15:30:00.250'],
    ['3/14/2021 3:30 PM', '2021-03-14 15:30'],
    ['3/14/2021 12:30:00 AM', '2021-03-14 00:30'],
    ['14.03.2021 15:30', '2021-03-14 15:30'],
    ['14-Mar-21', '2021-03-14'],
    ['Mar 14, 2021', '2021-03-14'],
    ['Sunday, March 14th, 2021', '2021-03-14'],
    ['Sonntag, 14. März 2021', '2021-03-14'],
    ['14mar2021', '2021-03-14'],
    ['14MAR2021:15:30:00', '2021-03-14 15:30'],
    ['2021年3月14日', '2021-03-14'],
    ['2021. 3. 14. 오후 3:30:00', '2021-03-14 15:30'],
    ['14.3.2021 klo 15.30.00', '2021-03-14 15:30'],
    ['Sun Mar 14 2021 15:30:00 GMT+0100 (Central European Standard Time)', '2021-03-14 15:30'],
    ['2021-03-14 15:30:00 MSK', '2021-03-14 15:30'],
    ['14.03.2021 15:30 MESZ', '2021-03-14 15:30'],
    ['3/14/2021 3:30 PM WITA', '2021-03-14 15:30'],
    ['2021-03-14 15:30:00 ChST', '2021-03-14 15:30'],
    ['Sun Mar 14 15:30:00 WIB 2021', '2021-03-14 15:30'],
    ['2021-03-14 15:30:00 +0300 MSK', '2021-03-14 15:30'],
    ['2021-03-14 15:30:00 -03', '2021-03-14 15:30'],
    ['2021-03-14 15:30 UTC+3', '2021-03-14 15:30'],
    ['2021-03-14 15:30 GMT+5:30', '2021-03-14 15:30'],
    ['2021-03-14T15:30+01:00[Europe/Berlin]', '2021-03-14 15:30'],
    ['2021-03-14 15:30:00 America/New_York', '2021-03-14 15:30'],
    ['2021031415', '2021-03-14 15:00'],
    ['20210314T1530', '2021-03-14 15:30'],
    ['Mar-21', '2021-03'],
    ['2021Q2', '2021-04'],
    ['2021-W10', '2021-03-08'],
    ['44269', '2021-03-14'],
    ['1615735800', '2021-03-14 15:30'],
  ])('%s', async (cell, label) => {
    const { times } = await read(lines('id\tdate\ty', `a\t${cell}\t1`, `b\t${cell}\t2`), {
      response: 'y',
      time: 'date',
      series: 'id',
    });
    expect(times[0]).toBe(label);
  });

  test.each(['en-US', 'en-GB', 'de', 'fr-CA', 'es-MX', 'pt-BR', 'fi', 'da', 'hu', 'bg', 'el', 'ja', 'ko', 'zh-TW'])(
    'as the locale %s writes them',
    async (locale) => {
      const times = range(20, 0).map((i) => new Date(Date.UTC(2021, 0, 29) + 6 * HOUR * i));
      const found = await read(timed(times.map((time) => time.toLocaleString(locale, { timeZone: 'UTC' }))));
      expect(found.times).toEqual(times.map((time) => time.toISOString().slice(0, 16).replace('T', ' ')));
    },
  );

  test('the hour that is skipped between two abbreviations is no gap', async () => {
    const times = ['00:00 MEZ', '01:00 MEZ', '03:00 MESZ', '04:00 MESZ'].map((time) => `28.03.2021 ${time}`);
    for (const from of [0, 2]) {
      const rotated = [...times.slice(from), ...times.slice(0, from)];
      expect((await read(timed(rotated))).steps).toEqual([1, 2, 3, 4]);
    }
  });

  test('a word after a time of day is no zone, and a camera’s date no duration', async () => {
    const { columns } = await read(lines('a,b,y', '08:00 REM,2021:03:14,1', '08:01 REM,2021:03:15,2'));
    expect(columns.map(({ kind }) => kind)).toEqual(['text', 'text', 'number']);
  });

  test('durations of a thousand hours and more', async () => {
    const { steps } = await read(timed(['990:00:00', '996:00:00', '1002:00:00', '1014:00:00']));
    expect(steps).toEqual([1, 2, 3, 5]);
  });

  test('asks where day and month cannot be told apart', async () => {
    const text = timed(['01/02/2021', '01/03/2021', '01/04/2021']);
    expect((await read(text)).problem).toMatchObject({
      about: 'dateOrder',
      message: expect.stringMatching(/dmy or mdy/),
    });
    expect((await read(text, { dateOrder: 'dmy' })).axis?.stepText).toBe('1 month');
    expect((await read(text, { dateOrder: 'mdy' })).axis?.stepText).toBe('1 day');
  });

  test('a day that does not exist is quoted with its row', async () => {
    const { problem } = await read(timed(['2021-02-27', '2021-02-28', '2021-02-29']), { time: 'time' });
    expect(problem?.message).toMatch(/^Row 4 has "2021-02-29"/);
  });

  test('days without a year are not taken for months, and their direction is asked', async () => {
    const text = timed(range(20).map((day) => `${two(day)}-Jan`));
    const { options, questions, answers } = await read(text);
    expect([options.time, questions[0].text]).toEqual([null, expect.stringMatching(/"01-Jan" cannot be read/)]);
    expect(await read(text, answers[1])).toMatchObject({ asked: [], y: range(20, 0).map(levelAt).reverse() });
  });
});

describe('times over several columns', () => {
  test.each([
    ['Year,Month,Day', ['2020,2,28', '2020,2,29', '2020,3,2'], ['2020-02-28', '2020-02-29', '2020-03-02'], [1, 2, 4]],
    ['year,month', ['2020,Nov', '2020,Dec', '2021,Jan'], ['2020-11', '2020-12', '2021-01'], [1, 2, 3]],
    ['year,quarter', ['2020,Q4', '2021,Q1', '2021,Q2'], ['2020-10', '2021-01', '2021-04'], [1, 2, 3]],
    ['year,week', ['2020,52', '2020,53', '2021,1'], ['2020-12-21', '2020-12-28', '2021-01-04'], [1, 2, 3]],
    ['year,doy', ['2020,365', '2020,366', '2021,1'], ['2020-12-30', '2020-12-31', '2021-01-01'], [1, 2, 3]],
    ['week', ['202052', '202053', '202101'], ['2020-12-21', '2020-12-28', '2021-01-04'], [1, 2, 3]],
    [
      'date,time',
      ['2021-01-01,2300', '2021-01-01,2330', '2021-01-02,0'],
      ['2021-01-01 23:00', '2021-01-01 23:30', '2021-01-02 00:00'],
      [1, 2, 3],
    ],
  ])('%s', async (header, cells, times, steps) => {
    expect(await read(file(`${header},y`, 3, (y, i) => `${cells[i]},${y}`))).toMatchObject({ times, steps });
  });

  test('hours that start again are not sorted', async () => {
    const { y } = await read(
      timed(
        range(20, 12).map((hour) => hour % 24),
        'hour',
      ),
    );
    expect(y).toEqual(range(20, 0).map(levelAt));
  });
});

describe('steps and gaps', () => {
  test.each([
    ['absent points', [1, 2, 3, 6, 7], [1, 2, 3, 6, 7]],
    ['rounded fractions', [2000, 2000.083, 2000.167, 2000.25], [1, 2, 3, 4]],
    ['ends of months', ['2020-01-31', '2020-02-29', '2020-03-31', '2020-05-31'], [1, 2, 3, 5]],
    ['spring in Europe', ['00', '01', '03', '04'].map((hour) => `2021-03-28 ${hour}:00`), [1, 2, 3, 4]],
    ['the same hole on another day', ['00', '01', '03', '04'].map((hour) => `2021-03-27 ${hour}:00`), [1, 2, 4, 5]],
    ['autumn in America', ['00', '01', '01', '02'].map((hour) => `2021-11-07 ${hour}:00`), [1, 2, 3, 4]],
    // The days are those that zdump lists.
    ['spring in Mexico', ['00', '01', '03', '04'].map((hour) => `2019-04-07 ${hour}:00`), [1, 2, 3, 4]],
    ['Mexico after its last change', ['00', '01', '03', '04'].map((hour) => `2023-04-02 ${hour}:00`), [1, 2, 4, 5]],
    ['autumn in Mexico', ['00', '01', '01', '02'].map((hour) => `2001-09-30 ${hour}:00`), [1, 2, 3, 4]],
    ['spring in Sydney', ['00', '01', '03', '04'].map((hour) => `2005-10-30 ${hour}:00`), [1, 2, 3, 4]],
    ['autumn in Sydney', ['01', '02', '02', '03'].map((hour) => `2005-03-27 ${hour}:00`), [1, 2, 3, 4]],
    ['midnight in Chile', ['07 22', '07 23', '08 01', '08 02'].map((hour) => `2019-09-${hour}:00`), [1, 2, 3, 4]],
    [
      'a hole in a series that has the same hour of another spring',
      ['2021-03-28 00', '2021-03-28 01', '2021-03-28 03', '2021-03-28 04', '2022-03-27 02'].map((hour) => `${hour}:00`),
      [1, 2, 4, 5, 364 * 24 + 3],
    ],
    ['half hours in spring', ['01:00', '01:30', '03:00', '03:30'].map((time) => `2021-03-14 ${time}`), [1, 2, 3, 4]],
    ['two hours in spring', ['00', '03', '05', '07'].map((hour) => `2021-03-28 ${hour}:00`), [1, 2, 3, 4]],
    ['two hours in autumn', ['01', ...range(10).map((i) => 2 * i)].map((hour) => `2021-10-31 ${hour}:00`), range(11)],
    ['offsets', ['01:00+02:00', '02:00+02:00', '02:00+01:00'].map((time) => `2021-10-31T${time}`), [1, 2, 3]],
    [
      'a bare midnight among offsets',
      ['13 23:00+02:00', '14', '14 01:00+02:00'].map((time) => `2024-06-${time}`),
      [1, 2, 3],
    ],
    ['a bare midnight first', ['14', '14 01:00-05:00', '14 02:00-05:00'].map((time) => `2024-06-${time}`), [1, 2, 3]],
    ['thousands of lengths', range(5200).map((hours) => `${hours} hours`), range(5200)],
    ['a clock past midnight', ['23:00', '23:30', '00:00', '01:00'], [1, 2, 3, 5]],
    ['a clock without a colon', ['0030', '0045', '0100', '0115'], [1, 2, 3, 4]],
    ['minutes past the hour', ['59:00', '59:30', '00:00', '00:30'], [1, 2, 3, 4]],
    ['durations', ['0 days 23:00:00', '1 days 00:00:00', '1 days 01:00:00'], [1, 2, 3]],
  ])('%s', async (_, times, steps) => {
    const found = await read(timed(times), { response: 'y' });
    expect([found.steps, found.y]).toEqual([steps, range(times.length, 0).map(levelAt)]);
  });

  test.each([[['2021-01-04', '2021-01-03', '2021-01-02', '2021-01-01']], [['00:30', '00:00', '23:30', '23:00']]])(
    'newest first: %j',
    async (times) => expect((await read(timed(times))).y).toEqual([3, 2, 1, 0].map(levelAt)),
  );

  test('a lone jump back, as from a mistyped year, draws a warning', async () => {
    const { warnings } = await read(timed(range(25).map((day) => `${day === 9 ? 2012 : 2021}-01-${two(day)}`)));
    expect(warnings[0].text).toMatch(/jumps back to 2012-01-09 in row 10/);
  });

  test.each([
    ['swapped', (month: string, day: string) => `2021-${day}-${month}`, ['mixed-date-spellings']],
    ['kept', (month: string, day: string) => `2021-${month}-${day}`, []],
  ])('where a spreadsheet has converted the first twelve days, and %s day and month', async (_, converted, said) => {
    const days = range(70).map((day) => new Date(Date.UTC(2021, 0, day)).toISOString().slice(0, 10));
    const cells = days.map((iso) => iso.split('-')).map(([, m, d]) => (+d <= 12 ? converted(m, d) : `${d}/${m}/2021`));
    const { times, y, warnings } = await read(timed(cells));
    expect([times, y, warnings.map(({ code }) => code)]).toEqual([days, range(70, 0).map(levelAt), said]);
  });

  test('suggests consecutive rows for trading days', async () => {
    const text = timed([4, 11, 18].flatMap((monday) => range(5, monday).map((day) => `2021-01-${two(day)}`)));
    const { tally, warnings } = await read(text);
    expect(tally).toMatchObject({ gaps: 2, absent: 4 });
    const { steps, times } = await read(text, warnings[0].fix!.change);
    expect([steps, times[5]]).toEqual([range(15), '2021-01-11']);
  });

  test('drops repeats that agree, and accounts for every row', async () => {
    const { tally, said } = await read(lines('t,y', '1,a', '2,b', '2,B', ',a', '3,', '4,a'), { time: 't' });
    expect(tally).toMatchObject({ read: 6, repeated: 1, withoutTime: 1, missingResponse: 1, observed: 3 });
    expect(said).toMatch(/row 4, for one, repeats row 3/);
  });

  test('two values at one time name the time and the rows', async () => {
    const { problem } = await read(timed(['2021-01-01', '2021-01-02', '2021-01-02']), { time: 'time' });
    expect(problem?.message).toMatch(/2021-01-02 has two different values: "low" in row 3 and "high" in row 4/);
  });
});
