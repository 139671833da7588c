import { expect, test } from 'vitest';
import { expectAccounted, lines, readNamed } from './support';

const ACTIONS = lines(
  'issuer,date,rating',
  ...['A,2015-03-10,BBB', 'A,2016-08-02,BB'],
  ...['B,2016-06-01,BB', 'B,2017-02-11,D', 'B,2017-09-23,BB', 'B,2019-04-07,BBB'],
  'C,2018-05-14,BB',
);

const readActions = (options) =>
  readNamed(ACTIONS, {
    response: 'rating',
    series: 'issuer',
    time: 'date',
    carryForward: true,
    step: '1year',
    ...options,
  });

test.each([
  [{}, ['BBB BB BB BB BB', 'BB BB BB BBB', 'BB BB']],
  [{ until: 'own' }, ['BBB BB', 'BB BB BB BBB', 'BB']],
  [{ until: '2020-01-01' }, ['BBB BB BB BB BB BB', 'BB BB BB BBB BBB', 'BB BB BB']],
  [{ until: '2017-02' }, ['BBB BB BB', 'BB D']],
  [{ stopAt: ['d'] }, ['BBB BB BB BB BB', 'BB D', 'BB BB']],
  [{ where: [{ column: 'issuer', values: ['A'] }] }, ['BBB BB BB BB BB']],
])('with %j, ratings hold as %j', async (options, expected) => {
  const { y, dataset, tally } = await readActions(options);
  expect(expected.map((_, s) => y.slice(dataset.starts[s], dataset.starts[s + 1]).join(' '))).toEqual(expected);
  expect(dataset.starts).toHaveLength(expected.length + 1);
  expectAccounted(tally!);
});

test.each([
  [{ until: 'soon' }, 'until', 'Give a date such as 2024-12-31, or "own"'],
  [{ until: '2001-01-01' }, 'until', 'Every row comes after "2001-01-01"'],
  [{ stopAt: ['X'] }, 'stopAt', 'No row has "X"'],
  [{ carryForward: false, until: 'own' }, 'until', 'Carry them forward'],
])('%j is refused', async (options, about, message) => {
  expect((await readActions(options)).problem).toMatchObject({ about, message: expect.stringContaining(message) });
});
