import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { versusModel } from '../../../cli/options/model';
import { LAWS, MADE_LEVELS, madeSeries } from '../../fixtures/made-series';
import { arosm, json, output, scratch } from './support';

const READING = ['--response', 'y', '--levels', MADE_LEVELS.join(',')];
const rowsOf = (law) =>
  madeSeries(law)
    .text.split('\n')
    .slice(1)
    .map((line) => line.split(',')[0]);

describe('the search on a series that sticks', () => {
  const data = ['sticky.csv', ...READING];
  let search;
  beforeAll(async () => {
    scratch('sticky.csv', ['y', ...rowsOf(LAWS.sticky)].join('\n'));
    search = await json(['search', ...data, '--save', 'search.json']);
  });

  test('finds the term that made it, with the gain that compare gives', async () => {
    expect(search.name).toBe('AR-OSM(1) with persistence');
    expect(search.steps).toHaveLength(1);
    const [start, found] = (await json(['compare', ...data, '--versus', search.versus])).models;
    expect(found.name).toBe(search.name);
    expect(search.steps[0].gain).toBeCloseTo(start.bic - found.bic, 3);
  });

  test('prints its steps, the models and what the backtest saw', async () => {
    const { stdout, stderr } = await arosm(['search', ...data]);
    expect(stdout).toContain('The search found AR-OSM(1) with persistence.');
    expect(stdout).toContain('the search saw only the earlier half');
    expect(stdout).toMatch(/Steps of the search\n.*\n.*\nAdd persistence +\d+\.\d/);
    expect(stdout).toMatch(/\nAR-OSM\(1\) .*the paper’s.* 100\.0% /);
    expect(stderr).not.toContain('BIC falls');
  });

  test('is saved, and runs again into the report', async () => {
    const { search: again } = await json('run search.json --only search --report search.html');
    expect(again.entries).toEqual(search.entries);
    expect(readFileSync(scratch('search.html'), 'utf8')).toContain('The search found AR-OSM(1) with persistence.');
  });

  test('is a part of a run only where it was saved', async () => {
    await output(['check', ...data, '--replicates', '19', '--save', 'check.json']);
    const saved = JSON.parse(readFileSync(scratch('check.json'), 'utf8'));
    saved.settings.backtest = { refits: 1, origins: 5 };
    expect(await json('run -', JSON.stringify(saved))).not.toHaveProperty('search');
    saved.settings.compare = { searchFrom: {} };
    saved.settings.model = { order: 2 };
    expect((await json('run -', JSON.stringify(saved))).search.steps).toEqual(search.steps);
  });
});

test('--versus reads back a model whose columns and categories hold its punctuation', async () => {
  const [numbers, groups, category] = ['a;b, "c"', 'g="h"; i', 'x; "y"=z'];
  const cell = (text) => `"${text.replaceAll('"', '""')}"`;
  const rows = rowsOf(LAWS.sticky).map((y, t) => [y, `${Math.sin(t)}`, t % 3 ? 'plain' : category]);
  scratch('odd.csv', [['y', numbers, groups], ...rows].map((row) => row.map(cell).join(',')).join('\n'));
  const data = ['odd.csv', ...READING];
  const model = ['--covariates', `${cell(numbers)},${cell(groups)}`, '--reference', `${cell(groups)}=${category}`];
  const search = await json(['search', ...data, ...model]);
  const rival = (await json(['compare', ...data, '--versus', search.versus])).models[1];
  expect(rival.model).toMatchObject({ covariates: [numbers, groups], references: { [groups]: category } });
  expect(rival.name).toBe(search.name);
});

test.each([
  ['adjacent; order = 2;; memory; half-life=8', { family: 'adjacent', order: 2, memory: true, halfLife: 8 }],
  ['covariates="a;b","c ""d"";",e; jumps', { covariates: ['a;b', 'c "d";', 'e'], jumps: true }],
  ['reference="a=""b"""="c;d"; order=3', { reference: [['a="b"', 'c;d']], order: 3 }],
  ['covariates=5" pipe; reference=5" pipe=x', { covariates: ['5" pipe'], reference: [['5" pipe', 'x']] }],
])('--versus %s', (text, flags) => {
  expect(versusModel(text)).toEqual(flags);
});
