// Parts of a series, and the covariates that follow from time.
import { describe, expect, test } from 'vitest';
import { extendSeries } from '../../../web/data/series/engine-input';
import { lines, readNamed } from './support';

const LEVELS = { response: 'y', levels: ['a', 'b'] };
const future = ({ dataset }, name, series?) => [
  ...extendSeries(dataset, [name], { horizon: 2, series }).covariates[name],
];

describe('the parts of a series', () => {
  const DIARY = lines(
    'id,day,beep,y,x',
    'A,10,1,a,5',
    'B,1,2,a,6',
    'A,2,2,a,1',
    'A,2,3,b,2',
    'A,10,3,b,7',
    'B,1,3,b,8',
  );
  const options = { ...LEVELS, series: 'id', seriesParts: ['day'], time: 'beep', step: '1' };

  test('follow each other by their numbers, one absent step apart', async () => {
    const { seriesNames, steps, covariate, times, tally } = await readNamed(DIARY, options);
    expect(seriesNames).toEqual(['A', 'B']);
    expect(covariate('x')).toEqual([1, 2, 5, 7, 6, 8]);
    expect(steps).toEqual([2, 3, 5, 7, 2, 3]);
    expect(times.slice(0, 4)).toEqual(['day 2, beep 2', 'day 2, beep 3', 'day 10, beep 1', 'day 10, beep 3']);
    expect([tally.absent, tally.gaps]).toEqual([2, 2]);
  });

  test('follow the file where they are words, and the dates where those run on', async () => {
    const rows = ['A,rest,2024-03-09,a', 'A,rest,2024-03-10,b', 'A,exercise,2024-01-01,b', 'A,exercise,2024-01-02,b'];
    const [text, parted] = [lines('id,phase,date,y', ...rows), { ...LEVELS, series: 'id', seriesParts: ['phase'] }];
    expect((await readNamed(text, parted)).y).toEqual(['a', 'b', 'b', 'b']);
    expect((await readNamed(text, { ...parted, time: 'date' })).y).toEqual(['b', 'b', 'a', 'b']);
  });

  test('stop the lags of a covariate, and each count their own trend', async () => {
    const made = [{ kind: 'lag', column: 'x', steps: 2 }, { kind: 'trend' }];
    const { covariate } = await readNamed(DIARY, { ...options, made });
    expect(covariate('lag2(x)')).toEqual([NaN, NaN, NaN, 5, NaN, NaN]);
    expect(covariate('trend(t)')).toEqual([2, 3, 1, 3, 2, 3]);
  });
});

describe('the elapsed time', () => {
  const VISITS = lines('id,week,y', 'A,0,a', 'A,2,b', 'A,4,NA', 'A,9,b', 'A,11,a', 'B,3,a', 'B,5,b', 'B,7,b');
  const options = { ...LEVELS, series: 'id', time: 'week', made: [{ kind: 'elapsed' }] };

  test('counts steps since the last response, and one in the future', async () => {
    const reading = await readNamed(VISITS, { ...options, gaps: 'ignore' });
    expect(reading.covariate('elapsed')).toEqual([NaN, 1, 1, 3.5, 1, NaN, 1, 1]);
    expect(reading.said).toContain('Elapsed time counts steps of 2 weeks.');
    expect(future(reading, 'elapsed').slice(5, 7)).toEqual([1, 1]);
  });

  test('is of no use while gaps stop the lags, and says so', async () => {
    const { warnings } = await readNamed(VISITS, options);
    expect(warnings.find(({ code }) => code === 'elapsed-constant').text).toContain(
      'Leave it out, and bridge the gaps',
    );
  });

  test('does not hide a column of its name', async () => {
    const { problem } = await readNamed(lines('y,elapsed', 'a,1', 'b,4'), { ...LEVELS, made: options.made });
    expect(problem.message).toContain('already called "elapsed"');
  });
});

describe('the time as a predictor', () => {
  test('runs on into the future', async () => {
    const reading = await readNamed(lines('week,y', '10,a', '12,b', '14,a'), { ...LEVELS, time: 'week' });
    expect(reading.covariates).toMatchObject([{ name: 'week', kind: 'number', isTime: true }]);
    expect(future(reading, 'week')).toEqual([10, 12, 14, 16, 18]);
  });

  test('counts dates in days since the first', async () => {
    const text = lines('id,date,y', 'A,2024-03-04,a', 'A,2024-03-11,b', 'B,2024-02-26,a', 'B,2024-03-04,b');
    const reading = await readNamed(text, { ...LEVELS, series: 'id', time: 'date' });
    expect(future(reading, 'days(date)', 'B')).toEqual([7, 14, 0, 7, 14, 21]);
    expect(reading.dataset.knownAhead('days(date)')).toBe(Infinity);
  });
});
