import { expect, test } from 'vitest';
import { csv, draws, range, read, readNamed } from './support';

const IN_ROWS = { layout: 'series-in-rows' } as const;

/** Twelve people with a simulated level from 1 to 4 under each name, after the given cells. */
function wide(header: string, before: (row: number) => unknown[] = () => []) {
  const { walk } = draws(5);
  const count = header.split(',').length - 1 - before(0).length;
  return csv(
    header,
    range(12).map((row) => [`P${row}`, ...before(row), ...walk(count, 4).map((level) => level + 1)]),
  );
}

test.each([
  ['baseline,week1,week2,week3,week8,week9', [1, 2, 3, 4, 9, 10]],
  ['X2020.01.03,X2020.01.04,X2020.01.07', [1, 2, 5]],
  ['X2019.11,X2019.12,X2020.01,X2020.03', [1, 2, 3, 5]],
  ['X1990,X1991,X1993', [1, 2, 4]],
  ['rating_2020_01_03,rating_2020_01_04,rating_2020_01_07', [1, 2, 5]],
  ['Nov,Dec,Jan,Mar', [1, 2, 3, 5]],
  ['d1_b1,d1_b2,d1_b3,d2_b1,d2_b2,d2_b3', [1, 2, 3, 5, 6, 7]],
  ['mood_day1_beep1,mood_day1_beep2,mood_day3_beep1,mood_day3_beep2', [1, 2, 7, 8]],
  ['pain_pre,pain_day7,pain_week2,pain_week4', [1, 2, 3, 5]],
  ['phq9_w1,phq9_w2,phq9_w4', [1, 2, 4]],
  ['Woche 1,Woche 2,Woche 5', [1, 2, 5]],
])('the columns %s are times', async (names, expected) => {
  for (const { steps } of [await read(wide(`id,${names}`)), await readNamed(wide(`id,${names}`), IN_ROWS)]) {
    expect(steps).toEqual(range(12).flatMap(() => expected));
  }
});

test('columns that name no times count in their order', async () => {
  const { columnTimes } = await readNamed(
    wide('id,arm,before,during,after', (row) => [1 + (row % 2)]),
    IN_ROWS,
  );
  expect(columnTimes.map(({ column, time }) => `${column} ${time}`)).toEqual(['before 1', 'during 2', 'after 3']);
});

test.each(['arm', 'Gruppe'])('a column %s with like values is a covariate', async (name) => {
  const { options, covariate, said } = await read(wide(`id,${name},y1,y2,y3`, (row) => [1 + (row % 2)]));
  expect(options.wideColumns).toEqual(['y1', 'y2', 'y3']);
  expect(covariate(name).slice(0, 6)).toEqual([2, 2, 2, 1, 1, 1]);
  expect(said).toContain('"y1" = 1, "y2" = 2, "y3" = 3');
});

test('an empty month is missing, and is not bridged', async () => {
  const { y } = await read(
    csv('id,Jan,Feb,Mar,Apr', [
      ['A', 1, 2, '', 3],
      ['B', 3, 1, '', 2],
    ]),
  );
  expect(y).toEqual(['1', '2', null, '3', '3', '1', null, '2']);
});

test.each([
  ['mood_1,stress_1,mood_2,stress_2', 'mood', 'stress'],
  ['w1_mood,w1_stress,w2_mood,w2_stress', 'mood', 'stress'],
  ['Q1_t1,Q2_t1,Q1_t2,Q2_t2', 'Q1', 'Q2'],
  ['h1,s1,h2,s2', 'h', 's'],
])('of two items in %s, one is the response and the other a covariate', async (names, first, second) => {
  const text = csv(`id,${names}`, [
    ['A', 1, 3, 2, 3],
    ['B', 3, 2, 1, 1],
  ]);
  expect((await readNamed(text, IN_ROWS)).problem!.message).toContain(`"${first}", "${second}"`);
  const { y, covariate } = await readNamed(text, { ...IN_ROWS, response: second });
  expect([y.join(''), covariate(first)]).toEqual(['3321', [1, 2, 3, 1]]);
});

test('an item can be named where the layout is guessed, among other columns', async () => {
  const text = wide('id,age,sex,mood_t1,mood_t2,mood_t3,stress_t1,stress_t2,stress_t3', (row) => [
    20 + row,
    'fm'[row % 2],
  ]);
  const { options, covariates } = await read(text, { response: 'stress' });
  expect([options.layout, covariates.map(({ name }) => name)]).toEqual([
    'series-in-rows',
    ['id', 'age', 'sex', 'mood'],
  ]);
});
