import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { csv, dayAt, expectAccounted, lines, range, read, readNamed, secondAt } from './support';

const SEEDED = { seed: 17, numRuns: 100 };
const spelled = (y: (string | null)[]) => y.map((label) => label ?? '-').join('');

describe('stays', () => {
  const byLength = { response: 'y', time: 'start', stayLength: 'length' };
  const byEnd = { response: 'y', time: 'start', stayEnd: 'end' };

  test.each([
    ['seconds', 'length', ['60', '30', '90']],
    ['a unit in the name', 'length_min', ['1', '0.5', '1.5']],
    ['one in another language', 'Dauer (Minuten)', ['1', '0.5', '1.5']],
    ['units in the cells', 'length', ['1 min', '30s', '1min 30s']],
    ['clock times', 'length', ['00:01:00', '00:00:30', '00:01:30']],
    ['ISO durations', 'length', ['PT1M', 'PT30S', 'PT1M30S']],
  ])('with lengths in %s', async (_, name, lengths) => {
    const text = csv(
      `start,${name},y`,
      [0, 60, 90].map((start, i) => [secondAt(start), lengths[i], 'aba'[i]]),
    );
    const { y, axis, times, tally } = await readNamed(text, { ...byLength, stayLength: name });
    expect([spelled(y), axis!.stepText, times.at(-1)]).toEqual(['aabaaa', '30 seconds', '2023-01-01 23:02:30']);
    expect(tally).toMatchObject({ read: 3, added: 3, observed: 6 });
  });

  test.each([
    ['clock times over midnight', ['23:58,23:59,a', '23:59,00:01,b', '00:01,00:02,a'], 'abba'],
    [
      'days that include the last',
      ['2023-01-01,2023-01-02,a', '2023-01-03,2023-01-05,b', '2023-01-06,2023-01-06,a'],
      'aabbba',
    ],
    ['epochs that include the last', ['1,2,a', '3,5,b', '6,6,a'], 'aabbba'],
    ['months', ['2022-11,2023-02,a', '2023-02,2023-04,b'], 'aaabb'],
    [
      'offsets that change',
      ['2023-03-26T00:00+01:00,2023-03-26T03:00+02:00,a', '2023-03-26T03:00+02:00,2023-03-26T04:00+02:00,b'],
      'aab',
    ],
  ])('with ends as %s', async (_, rows, expected) => {
    const { y, tally } = await readNamed(lines('start,end,y', ...rows), byEnd);
    expect([spelled(y), tally!.gaps]).toEqual([expected, 0]);
  });

  test('a second night that starts on another second is a gap, and does not shorten the step', async () => {
    const text = csv(
      'start,length,y',
      [0, 60, 86_407, 86_437].map((start, i) => [secondAt(start), [60, 30, 30, 60][i], 'abab'[i]]),
    );
    const { y, axis, tally, warnings } = await readNamed(text, { ...byLength, levels: ['a', 'b'] });
    expect([spelled(y), axis!.stepText, tally!.gaps]).toEqual(['aababb', '30 seconds', 1]);
    expect(warnings.map(({ code }) => code)).not.toContain('times-off-step');
  });

  test('without a time they follow one another, and a chosen step takes the stay that it begins in', async () => {
    const text = lines('y,length', 'a,90', 'b,30', 'c,120');
    expect(spelled((await readNamed(text, { response: 'y', stayLength: 'length' })).y)).toBe('aaabcccc');
    expect(spelled((await readNamed(text, { response: 'y', stayLength: 'length', step: '1min' })).y)).toBe('aacc');
  });

  test('a column called "time" names no unit, although that is Danish for an hour', async () => {
    const beside = (header: string, starts: unknown[], options: object) =>
      readNamed(
        csv(
          header,
          starts.map((start, i) => [start, [60, 30, 90][i], 'aba'[i]]),
        ),
        { response: 'y', ...options },
      );
    const starts = [0, 60, 90];
    const ofOnsets = await beside('time,length_s,y', starts, { time: 'time', stayLength: 'length_s' });
    const ofLengths = await beside('start,time,y', starts.map(secondAt), { time: 'start', stayLength: 'time' });
    expect([spelled(ofOnsets.y), ofOnsets.axis!.unit]).toEqual(['aabaaa', 'second']);
    expect([spelled(ofLengths.y), ofLengths.axis!.stepText]).toEqual(['aabaaa', '30 seconds']);
  });

  test('each step has the covariates of its stay', async () => {
    const { covariate } = await readNamed(lines('start,length,y,x', '0,2,a,7', '2,1,b,9'), byLength);
    expect(covariate('x')).toEqual([7, 7, 9]);
  });

  test('too many steps are refused, with a step that works', async () => {
    const text = csv('start,length,y', [
      [secondAt(0), 4e9 + 1, 'a'],
      [secondAt(4e9 + 1), 1e6, 'b'],
    ]);
    const { problem } = await readNamed(text, byLength);
    expect(problem!.message).toMatch(/fill 4,001,000,001 steps, and the limit is 5 million/);
    expect((await readNamed(text, { ...byLength, ...problem!.fixes![0].change })).axis!.stepText).toBe('1 day');
  });

  test('a stay that lies over the others is offered to be dropped', async () => {
    const text = lines('start,end,y', '0,6,in bed', '0,2,a', '2,3,b', '3,6,a');
    const { problem } = await readNamed(text, byEnd);
    expect(spelled((await readNamed(text, { ...byEnd, ...problem!.fixes![0].change })).y)).toBe('aabaaa');
  });

  test.each([
    [/row 3 ends before it begins/, ['0,2,a', '2,-1,b'], byLength],
    [/Row 3 has "long" in column "length"/, ['0,2,a', '2,long,b'], byLength],
    [/either stays or carried forward/, ['0,2,a', '2,1,b'], { ...byLength, carryForward: true }],
    [/"soon" is no length of time/, ['0,2,a', '2,1,b'], { ...byLength, step: 'soon' }],
  ])('refuses: %s', async (message, rows, options) => {
    expect((await readNamed(lines('start,length,y', ...rows), options)).problem?.message).toMatch(message);
  });

  test('any series comes back from its stays', async () => {
    const series = fc.array(fc.option(fc.constantFrom('a', 'b', 'c'), { freq: 8 }), { minLength: 3, maxLength: 40 });
    await fc.assert(
      fc.asyncProperty(fc.array(series, { minLength: 1, maxLength: 3 }), fc.boolean(), async (drawn, hasEnds) => {
        const all = drawn.map((y) => ['a', 'b', 'b', 'c', 'a', ...y]);
        const rows = all.flatMap((y, id) =>
          [...spelled(y).matchAll(/([abc])\1*/g)].map(({ 0: stay, index }) => [
            `s${id}`,
            secondAt(20 * index),
            hasEnds ? secondAt(20 * (index + stay.length)) : 20 * stay.length,
            stay[0],
          ]),
        );
        const options = { ...(hasEnds ? byEnd : byLength), series: 'id' };
        const { y, steps, tally } = await readNamed(
          csv(`id,start,${hasEnds ? 'end' : 'length'},y`, rows.reverse()),
          options,
        );
        const expected = all.toReversed().flatMap((own) => own.flatMap((label, i) => (label ? [[label, i + 1]] : [])));
        expect(y.map((label, i) => [label, steps[i]])).toEqual(expected);
        expectAccounted(tally!);
      }),
      SEEDED,
    );
  });
});

describe('carrying forward', () => {
  const options = { response: 'y', time: 'date', carryForward: true };
  const CHANGES = lines('date,y', '2015-03-10,a', '2017-01-02,c', '2017-08-02,b', '2018-01-19,NR', '2020-11-30,a');

  test('a step takes the last value in or before it, and a missing one holds too', async () => {
    const { y, times } = await readNamed(CHANGES, { ...options, step: '1year', missing: ['NR'] });
    expect([spelled(y), times[0], times.at(-1)]).toEqual(['aab--a', '2015-01', '2020-01']);
  });

  test('is offered where rows come at uneven times and bring new levels', async () => {
    const { asked, answers } = await read(CHANGES, { missing: ['NR'] });
    const [change] = answers;
    expect(asked).toEqual(['rows-are-changes']);
    expect(spelled((await read(CHANGES, { missing: ['NR'], ...change })).y)).toBe('aab--a');
  });

  test('every month has the last change up to its end', async () => {
    const days = fc.uniqueArray(fc.nat(900), { minLength: 2, maxLength: 20 }).map((list) => list.sort((a, b) => a - b));
    await fc.assert(
      fc.asyncProperty(days, async (list) => {
        const rows = list.map((day, i) => [dayAt(day), 'abc'[i % 3]]);
        const { y, times, tally } = await readNamed(csv('date,y', rows), { ...options, step: '1month' });
        expect([times[0], times.at(-1)]).toEqual([rows[0][0].slice(0, 7), rows.at(-1)![0].slice(0, 7)]);
        expect(y).toEqual(times.map((month) => rows.findLast(([date]) => date < `${month}-99`)![1]));
        expect(tally!.gaps).toBe(0);
        expectAccounted(tally!);
      }),
      SEEDED,
    );
  });
});

describe('a chosen step', () => {
  test('of a day puts answers at any hour on their days', async () => {
    const text = lines('t,y', '2023-01-01 23:10,a', '2023-01-02 07:00,b', '2023-01-03 22:00,a', '2023-01-05 06:00,b');
    expect((await readNamed(text, { response: 'y', time: 't', step: '1d' })).steps).toEqual([1, 2, 3, 5]);
  });

  test('shows the gaps that the shortest distance would hide', async () => {
    const text = lines('t,y', '0,a', '20,b', '40,a');
    expect((await readNamed(text, { response: 'y', time: 't', step: '10' })).steps).toEqual([1, 3, 5]);
  });

  test('that is longer than the rows makes them repeats', async () => {
    const text = csv(
      't,y',
      range(6, 0).map((i) => [secondAt(1200 * i), 'abcbca'[i]]),
    );
    const options = { response: 'y', time: 't', step: '1h' };
    expect((await readNamed(text, options)).problem!.about).toBe('repeats');
    expect(spelled((await readNamed(text, { ...options, repeats: 'last' })).y)).toBe('ca');
  });
});

describe('two values at one time', () => {
  const TEXT = lines('t,y,x', '1,a,1', '2,b,2', '3,a,3', '2,c,4', '3,b,5', '3,c,6', '4,a,7', '4,NR,8');
  const options = { response: 'y', time: 't', missing: ['NR'] };

  test('are counted, and either may be kept with its covariates', async () => {
    const { problem } = await readNamed(TEXT, options);
    expect(problem!.message).toMatch(/"b" in row 3 and "c" in row 5\. There are 3 such times in 8 rows/);
    const [first, last] = await Promise.all(
      problem!.fixes!.map(({ change }) => readNamed(TEXT, { ...options, ...change })),
    );
    expect([spelled(first.y), first.covariate('x')]).toEqual(['abaa', [1, 2, 3, 7]]);
    expect([spelled(last.y), last.covariate('x')]).toEqual(['acc-', [1, 4, 6, 8]]);
  });
});

describe('dropped rows', () => {
  const options = { response: 'y', time: 't', drop: ['X'] };

  test('leave no gap on a step or between steps, and close none that was there', async () => {
    const text = lines('t,y', '0,a', '30,b', '41,x', '60,a', '90,X', '120,b', '150,a', '171,X', '210,b', '240,a');
    const { y, steps, labels, tally } = await readNamed(text, options);
    expect([spelled(y), steps, labels]).toEqual(['abababa', [1, 2, 3, 4, 5, 7, 8], ['a', 'b']]);
    expect(tally).toMatchObject({ read: 10, dropped: 3, gaps: 1 });
  });

  test('draw a warning where no row has the label', async () => {
    expect((await readNamed(lines('t,y', '1,1', '2,2'), options)).codes).toEqual(['nothing-to-drop']);
  });
});

describe('a filter', () => {
  const TEXT = lines('id,arm,site,y', 'A,1,n,lo', 'A,1,n,hi', 'B,2,n,odd', 'C,1.0,s,hi', 'C,1,s,lo', 'D,1,e,lo');
  const where = (...conditions: string[][]) => ({
    ...{ response: 'y', series: 'id' },
    where: conditions.map(([column, ...values]) => ({ column, values })),
  });

  test('keeps the rows that meet every condition, and only their levels', async () => {
    const { seriesNames, labels, tally } = await readNamed(TEXT, where(['arm', '1'], ['site', 'N', 's']));
    expect([seriesNames, labels, tally]).toMatchObject([
      ['A', 'C'],
      ['lo', 'hi'],
      { read: 6, filtered: 2, observed: 4 },
    ]);
  });

  test('names a value that no row has', async () => {
    expect((await readNamed(TEXT, where(['site', 'w']))).problem!.message).toMatch(/No row has "w" .* "n", "s", "e"/);
  });

  test('keeps the series of rows under a merged cell', async () => {
    const text = lines('id,on,y', 'A,0,1', ',1,2', ',1,1', 'B,0,2', ',1,1', ',1,2');
    expect((await readNamed(text, where(['on', '1']))).seriesNames).toEqual(['A', 'B']);
  });
});

describe('visits as times', () => {
  test.each([
    ['Baseline|Week 1|Week 2|Week 4', [1, 2, 3, 5]],
    ['Screening|Baseline|Day 7|Week 2|Week 3', [1, 2, 3, 4, 5]],
    ['Einschluss|Woche 4|Woche 8|Woche 16', [1, 2, 3, 5]],
    ['第1周|第2周|第4周', [1, 2, 4]],
    ['Day -2|Day -1|Day 0|Day 1', [1, 2, 3, 4]],
    ['V1|V2|V3|Follow-up', [1, 2, 3, 5]],
    ['M6|M12|Y2', [1, 2, 4]],
  ])('%s', async (labels, expected) => {
    const text = csv(
      'visit,y',
      labels.split('|').map((label, i) => [label, i % 2]),
    );
    const { steps, codes } = await readNamed(text, { response: 'y', time: 'visit' });
    expect([steps, codes[0]]).toEqual([expected, 'visit-labels']);
  });

  test.each([
    ['Time', undefined],
    ['S', undefined],
    ['Hour', 'hour'],
  ])('"%s 1" counts in the unit %s', async (word, unit) => {
    const text = lines('visit,y', `${word} 1,a`, `${word} 2,b`);
    expect((await readNamed(text, { response: 'y', time: 'visit' })).axis!.unit).toBe(unit);
  });

  test.each(['Week 1|Unscheduled|Week 2', 'Visit 1|Call 2', 'oops|1|2'])('%s is refused', async (labels) => {
    const text = csv(
      'visit,y',
      labels.split('|').map((label, i) => [label, i % 2]),
    );
    expect((await readNamed(text, { response: 'y', time: 'visit' })).problem!.about).toBe('time');
  });
});

describe('a diary', () => {
  const diary = (header: string, day: (n: number) => unknown, beep: (n: number) => unknown) =>
    csv(
      header,
      ['A', 'B'].flatMap((id) =>
        range(9, 0).flatMap((i) => (i === 4 ? [] : [[id, day(Math.floor(i / 3)), beep(i % 3), 1 + ((i * i) % 4)]])),
      ),
    );
  const NUMBERED = diary(
    'id,dayno,beep,y',
    (n) => n + 1,
    (n) => n + 1,
  );
  const STEPS = [1, 2, 3, 5, 7, 9, 10, 11];

  test.each([
    ['numbers', NUMBERED],
    ['dates and words', diary('id,date,moment,y', dayAt, (n) => ['ochtend', 'middag', 'avond'][n])],
    [
      'unknown names',
      diary(
        'kuka,pv,kerta,arvo',
        (n) => n + 1,
        (n) => n,
      ),
    ],
  ])('with %s is one series a person, with a gap over each night', async (_, text) => {
    const { steps, seriesNames } = await read(text);
    expect([steps, seriesNames]).toEqual([
      [...STEPS, ...STEPS],
      ['A', 'B'],
    ]);
  });

  const newestFirst = (beeps: string[], options = {}) => {
    const rows = range(9, 0).map((i) => [dayAt(Math.floor(i / 3)), beeps[i % 3], 'abc'[i % 3]]);
    return readNamed(csv('date,moment,y', rows.reverse()), { response: 'y', time: 'date', beep: 'moment', ...options });
  };

  test('puts the parts of the day in their order, whatever that of the rows', async () => {
    expect(spelled((await newestFirst(['Morning', 'Afternoon', 'Evening'])).y)).toBe('abcabcabc');
  });

  test('asks for the order of other words where the rows run backwards', async () => {
    const { asked, answers } = await newestFirst(['aamu', 'päivä', 'ilta']);
    const visits = ['aamu', 'päivä', 'ilta'];
    expect(asked).toEqual(['beep-order-guessed']);
    expect(answers).toContainEqual({ visits });
    expect(spelled((await newestFirst(visits, { visits })).y)).toBe('abcabcabc');
  });

  test('labels its times by day and beep', async () => {
    expect((await read(NUMBERED)).times.slice(2, 5)).toEqual(['day 1, beep 3', 'day 2, beep 1', 'day 2, beep 3']);
  });

  test('draws a warning where lags cross the night, and none where the days are parts', async () => {
    const { notices } = await readNamed(NUMBERED, { response: 'y', series: 'id' });
    expect(notices.find(({ code }) => code === 'lags-cross-nights')!.fix!.change).toMatchObject({
      time: 'dayno',
      beep: 'beep',
    });
    const parted = await readNamed(NUMBERED, { response: 'y', series: 'id', seriesParts: ['dayno'], time: 'beep' });
    expect(parted.codes).not.toContain('lags-cross-nights');
  });

  test('is named as the cause of conflicts on one day', async () => {
    const { problem } = await readNamed(NUMBERED, { response: 'y', series: 'id', time: 'dayno' });
    expect(problem!.message).toMatch('"beep" seems to count beeps');
  });
});
