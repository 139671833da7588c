import { expect, test } from 'vitest';
import { csv, draws, lines } from '../data/support';
import { arosm, json, output, scratch } from './support';

test('describe --per-series prints a CSV with a row for each series', async () => {
  scratch('visits.csv', lines('id,arm,visit,y', '=a,x,1,1', '=a,x,2,2', '=a,x,3,2', 'b,z,1,2', 'b,z,2,2'));
  const command = 'describe visits.csv --response y --series id --time visit --per-series';
  const [header, ...rows] = (await output(command)).trim().split('\n');
  expect(header).toMatch(/^id,arm,Start,Observations,Changes,Time \(visits\) at 1,/);
  expect(rows).toEqual(["'=a,x,1,3,1,1,2,1,1,1,2,0,1", 'b,z,1,2,0,0,2,0,1,,2,,0']);
  expect((await json(command)).perSeries.series[1]).toMatchObject({ name: 'b', meanStay: [null, 2] });
});

test('a backtest holds a column by default, but not what is made from time', async () => {
  const { walk, below } = draws(3);
  const rows = walk(120, 3).map((y, t) => [t, y, y + below(3)]);
  scratch('driven.csv', csv('t,y,x', rows));
  const backtest = (options: string) => json(`backtest driven.csv --response y --time t --refits 2 ${options}`);
  const score = ({ models }) => models[0].overall.rankedProbability;
  const known = await backtest('--covariates x --future known');
  expect([known.future, known.unforeseen]).toEqual(['known', ['x']]);
  expect(score(await backtest('--covariates x'))).toBeGreaterThan(score(known));
  expect(score(await backtest('--season 12 --future known'))).toBe(score(await backtest('--season 12')));
  expect((await arosm('backtest driven.csv --response y --future past')).stderr).toContain('known, held');
});
