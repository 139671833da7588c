import { expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { chainSentence, longRunTable } from '../../../web/analysis/results/chain';
import { fadingSentence, fadingTable } from '../../../web/analysis/results/fading';
import { runChain, runFit } from '../../../web/analysis/run';
import { exactSpan, stepUnit, unitsOfData } from '../../../web/analysis/time-span';
import { edfFile } from '../data/binary-files';
import { open } from './support';

const engine = await createEngine();

/** Level 1 lasts six steps and level 2 three, but for the last stay, which ends the last cycle. */
const CYCLE = [...'111111222'.repeat(20), '1'];

function openTimed(name: string, timeOf: (t: number) => string | number) {
  const text = [`${name},y`, ...CYCLE.map((y, t) => `${timeOf(t)},${y}`)].join('\n');
  return open(text, { series: { response: 'y', time: name } });
}

const dateAt = (milliseconds: number) => new Date(Date.UTC(2020, 0, 1) + milliseconds).toISOString().slice(0, 19);

test.each([
  ['date', (t) => dateAt(t * 86_400_000), '6.0 days', 'day', '3 days'],
  ['clock', (t) => dateAt(t * 30_000), '3.0 minutes', 'minute', '90 seconds'],
  ['week', (t) => 2 * t, '12.0 weeks', 'week', '6 weeks'],
  ['years_since_start', (t) => t / 10, '0.6 years', 'year', '0.3 years'],
  ['t', (t) => t / 2, '3.0 time units', 'time unit', '1.5 time units'],
  ['visit', (t) => t, '6.0 visits', 'visit', '3 visits'],
  ['t', (t) => t, '6.0 steps', 'step', '3 steps'],
])('a mean stay and a horizon follow the column “%s”', async (name, timeOf, stay, step, horizon) => {
  const { dataset, settings } = await openTimed(name, timeOf);
  const [chain, units] = [runChain(engine, dataset, settings), unitsOfData(dataset.summary)];
  expect(chainSentence(chain, units)).toContain(`longest at “1”: ${stay} on average`);
  const { columns, rows } = longRunTable(chain, units);
  expect(columns[2].label).toBe(`Mean stay (${stay.replace(/^\S+ /, '')})`);
  expect(rows[0][2]).toBeCloseTo(parseFloat(stay), 3);
  expect([stepUnit(units).name, exactSpan(3, units)]).toEqual([step, horizon]);
});

test.each([null, 'onset'])('a hypnogram’s half-life is in minutes, with %s as the time', async (time) => {
  const file = edfFile(CYCLE.map((stage, i) => [[30 * i, 30, `Sleep stage ${stage}`]]));
  const { dataset, settings } = await open(file, {
    series: { response: 'stage', time },
    model: { memory: true, halfLife: 8 },
  });
  const fit = runFit(engine, dataset, settings);
  expect(fadingSentence(fit)).toContain('gone after 4 minutes');
  const { columns, rows } = fadingTable(fit)!;
  expect([columns[1].label, rows[0][1]]).toEqual(['After (minutes)', 4]);
});
