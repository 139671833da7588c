import { describe, expect, test } from 'vitest';
import { lengthOf } from '../../../web/data/time/step';
import { timeValue } from '../../../web/data/time-axis';
import { cohort, cohortCsv, COHORT_LEVELS } from '../../fixtures/cohort';
import { csv, dayAt, draws, expectAccounted, levelAt, range, read, readNamed, timed } from './support';

const levels = COHORT_LEVELS;
const panel = (name: string, times: number[], series = 12) =>
  csv(
    `id,${name},y`,
    range(series).flatMap((id) => times.map((time, i) => [id, time, levelAt(id + i)])),
  );
const readPanel = (text: string, time: string, options = {}) =>
  readNamed(text, { response: 'y', series: 'id', time, ...options });

describe('irregular times', () => {
  test.each([
    ['years', '0.1 years'],
    ['months', '1 month'],
    ['days', '20 days'],
    ['date', '1 month'],
  ] as const)('in %s are preferred to the visit’s number, and get a round step', async (clock, step) => {
    const { options, axis, spacing, tally, warnings } = await read(cohortCsv(clock), { levels });
    expect([options.time, options.series, axis!.stepText]).toEqual([clock, 'patient', step]);
    expect(spacing).toMatchObject({ rule: 'bridge', isIrregular: true });
    expect([tally!.observed, warnings]).toEqual([cohort(150, 1).length, []]);
    expectAccounted(tally!);
  });

  test('a row goes to its nearest step, or to the next free one', async () => {
    const { steps, times } = await read(timed([0, 1.04, 1.049, 1.06, 2.96, 4.5, 5.77, 7.6]), { step: '0.1' });
    expect(steps).toEqual([1, 11, 12, 13, 31, 46, 59, 77]);
    expect(times[2]).toBe('1.049');
  });

  test.each(range(20))('on any scale, no row is lost and a step is near a tenth of the median (%i)', async (seed) => {
    const { next } = draws(seed);
    const scale = 10 ** (6 * next() - 2);
    const intervals = range(99).map(() => -scale * Math.log(next()));
    const times = intervals.reduce((all, interval) => [...all, all.at(-1)! + interval], [0]);
    const { steps, axis } = await readNamed(timed(times, 't'), { time: 't', response: 'y' });
    expect(steps).toHaveLength(100);
    expect(steps.every((step, i) => i === 0 || step > steps[i - 1])).toBe(true);
    expect(axis!.step.size.toExponential()).toMatch(/^[125]e/);
    const perInterval = intervals.toSorted((a, b) => a - b)[49] / lengthOf(axis!.step);
    expect(perInterval).toBeGreaterThanOrEqual(5);
    expect(perInterval).toBeLessThanOrEqual(20);
    expect(steps.map((step) => timeValue(axis!, step))).toEqual(times.map((time) => expect.closeTo(time, 6)));
  });

  test('a schedule keeps the step that fits it', async () => {
    const weeks = await readPanel(panel('week', [0, 1, 3, 6]), 'week');
    expect([weeks.axis!.stepText, weeks.spacing]).toEqual([
      '1 week',
      { rule: 'auto', isIrregular: false, wouldBridge: true, usualSteps: 2 },
    ]);
    expect((await readPanel(panel('week', [0, 4, 10, 16]), 'week')).steps.slice(0, 4)).toEqual([1, 3, 6, 9]);
  });

  test('yearly visits with some jitter have a step of a year, unless deaths fall between them', async () => {
    const { next } = draws(1);
    const visits = range(40).flatMap((id) =>
      range(6, 0).map((year) => [id, (year + 0.1 * next()).toFixed(3), levelAt(id + year)]),
    );
    expect((await readPanel(csv('id,years,y', visits), 'years')).axis!.stepText).toBe('1 year');
    const deaths = range(6).map((id) => [id, 5.5, 'high']);
    expect((await readPanel(csv('id,years,y', [...visits, ...deaths]), 'years')).spacing.rule).toBe('bridge');
  });

  test('where gaps are kept, the step is the usual interval, and nobody is told to ignore them', async () => {
    const { axis, spacing, said, notices } = await read(cohortCsv('years'), { levels, gaps: 'keep' });
    expect(axis!.step.size).toBeGreaterThan(0.4);
    expect(spacing).toMatchObject({ rule: 'keep', isIrregular: true });
    expect(said).not.toMatch(/consecutive|%/);
    expect(notices.filter(({ fix }) => fix)).toEqual([]);
  });
});

describe('a diary’s nights', () => {
  /** Two beeps a day, so that half of the pairs cross a night. Each person begins at another hour. */
  const beeps = range(6).flatMap((id) => range(10, 0).flatMap((day) => [0, 1].map((beep) => ({ id, day, beep }))));
  const diary = (name: string, timeOf: (beep: (typeof beeps)[number]) => unknown) =>
    csv(
      `id,${name},y`,
      beeps.map((each, i) => [each.id, timeOf(each), levelAt(i)]),
    );

  test.each([
    ['step', ({ id, day, beep }) => 8 * day + beep + id],
    ['hours', ({ id, day, beep }) => 24 * day + 3 * beep + id],
    ['time', ({ id, day, beep }) => `${dayAt(day)} ${10 + id + 3 * beep}:00`],
  ])('are found in a column of “%s”, and do not count towards the third', async (name, timeOf) => {
    const { dataset, spacing } = await readPanel(diary(name, timeOf), name);
    expect([...dataset.restarts!]).toEqual(beeps.map(({ day, beep }) => Number(day > 0 && beep === 0)));
    expect(spacing).toMatchObject({ rule: 'auto', wouldBridge: false });
  });

  test('are not found between visits in office hours, or at weekends', async () => {
    const visits = diary('time', ({ day, beep }) => `${dayAt(30 * day + 11 * beep)} ${9 + (day % 7) + 1}:00`);
    expect((await readPanel(visits, 'time')).dataset.restarts).toBeUndefined();
    const workingDays = range(60, 0).filter((day) => day % 7 < 5);
    expect((await readPanel(panel('day', workingDays), 'day')).dataset.restarts).toBeUndefined();
  });

  test('and the ends of parts are marked', async () => {
    const text = csv(
      'id,day,beep,y',
      beeps.map(({ id, day, beep }, i) => [id, day, beep, levelAt(i)]),
    );
    const mornings = beeps.map(({ day, beep }) => Number(day > 0 && beep === 0));
    for (const options of [
      { time: 'day', beep: 'beep' },
      { time: 'beep', seriesParts: ['day'] },
    ]) {
      const { dataset, spacing } = await readPanel(text, '', options);
      expect([[...dataset.restarts!], spacing.wouldBridge]).toEqual([mornings, false]);
    }
  });
});

describe('ends and directions', () => {
  const endsOf = async (paths: string[], labels = ['a', 'b', 'c']) => {
    const rows = paths.flatMap((path, id) => [...path].map((rank, t) => [id, t, labels[Number(rank) - 1]]));
    return (await readPanel(csv('id,t,y', rows), 't', { levels: labels })).ends;
  };
  const times = (count: number, path: string) => range(count).map(() => path);
  const others = times(20, '1211221121');

  test('a level that five series enter and none leaves absorbs, where chance does not explain that', async () => {
    expect((await endsOf([...others, ...times(5, '123')])).absorbing).toEqual([3]);
    expect((await endsOf([...others, ...times(5, '12333333')])).absorbing).toEqual([3]);
    expect((await endsOf([...others, ...times(4, '12333333')])).absorbing).toEqual([]);
    expect((await endsOf([...others, ...times(9, '123'), '1232'])).absorbing).toEqual([]);
    // Levels are seldom left here anyway, and at the last step none can be.
    expect((await endsOf([...times(20, '1111122222'), ...times(5, '2222222333')])).absorbing).toEqual([]);
    expect((await endsOf([...others, ...times(30, '1212121213')])).absorbing).toEqual([]);
  });

  test.each([
    [['ill', 'Death', 'alive'], [2]],
    [['not dead', 'dead', 'deadline'], [2]],
    [['D', 'BB', 'AAA'], [1]],
    [['D', 'C', 'B'], []],
  ])('among %s, the labels %s mean death or default', async (labels, deaths) => {
    expect((await endsOf(['1231'], labels)).deaths).toEqual(deaths);
  });

  test('moves go one way where eleven changes could have gone either', async () => {
    expect((await endsOf(times(11, '1223'))).moves).toBe('up');
    expect((await endsOf(times(11, '3221'))).moves).toBe('down');
    expect((await endsOf([...times(10, '1223'), ...times(50, '12')])).moves).toBeUndefined();
    expect((await endsOf([...times(50, '1223'), '21'])).moves).toBeUndefined();
  });
});
