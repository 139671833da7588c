import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fromRoot } from '../analysis/support';
import { csv, dayAt, draws, range } from '../data/support';
import { arosm, json, scratch } from './support';

const d = draws(4);
const panel = (row) => range(12).flatMap((id) => d.walk(8, 4).flatMap((y, t) => row(id, t, y)));

const FILES = {
  'stacked-measures': csv(
    'who,"a=b",day,y',
    panel((id, t, y) => [
      [`p${id}`, '"it\'s, here"', t, y],
      [`p${id}`, '-x', t, 3 - y],
    ]),
  ),
  'unused-series': csv(
    'who,y',
    d.walk(60, 3).map((y, t) => ['abc'[Math.floor(t / 20)], y]),
  ),
  'blanks-may-be-level': csv(
    'date,y',
    d.walk(400, 4).map((y, t) => [dayAt(t), y || '']),
  ),
  'stray-level': csv(
    'y',
    d.walk(60, 4).map((y, t) => [t % 9 === 4 ? -9 : y]),
  ),
  'order-unknown': csv(
    'y',
    d.hop(60, 3, 0).map((y) => [['$x y', '"b,c"', 'ä'][y]]),
  ),
  'columns-may-count-back': csv(
    'id,y_t,y_t-1,y_t-2,y_t-3',
    range(20).map((id) => [`p${id}`, ...d.walk(4, 3)]),
  ),
  'date-order-unknown': csv(
    'date,y',
    d.walk(9, 3, 0).map((y, t) => [`0${t + 1}/02/2021`, y]),
  ),
  'repeated-times': csv('date,y', [...d.walk(30, 3).map((y, t) => [dayAt(t), y + 1]), [dayAt(3), 4]]),
  'rows-filled-in': csv(
    'id,day,y,copy',
    range(30).flatMap((id) =>
      d.walk(4, 4, 0.2).flatMap((y, t) =>
        t < 3
          ? [[id, t, y, '']]
          : [
              [id, t, y, ''],
              [id, 4, y, 'yes'],
            ],
      ),
    ),
  ),
  'ambiguous-decimal': 'y\tx\n1\t1,234\n2\t2,234\n1\t3,234\n',
};

async function questionsOf(args, input?) {
  const { status, stdout, stderr } = await arosm([...args, '--json'], input);
  expect(status, stderr).toBe(2);
  return JSON.parse(stdout).questions;
}

test.each(Object.entries(FILES))('%s is asked, and the arguments of each answer settle it', async (code, text) => {
  const command = ['describe', '-', '--guess'];
  const [question] = await questionsOf(command, text);
  expect(question.code).toBe(code);
  for (const { args } of question.answers)
    expect((await json([...command, ...args], text)).levels.length).toBeGreaterThan(1);

  const { status, stdout, stderr } = await arosm(command, text);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(question.text);
  const inShell = (words) =>
    execFileSync('sh', ['-c', `printf '%s\\n' ${words}`], { encoding: 'utf8' })
      .split('\n')
      .slice(0, -1);
  expect(stderr.match(/^ {6}--.*/gm).map(inShell)).toEqual(question.answers.map(({ args }) => args));
});

test.each([
  ['copy=', 120],
  ['copy=yes,', 150],
  ['copy=yes', 30],
])('--where %s keeps %i rows', async (condition, rows) => {
  const flags = ['--response', 'y', '--series', 'id', '--time', 'day', '--where', condition];
  expect((await json(['describe', '-', ...flags], FILES['rows-filled-in'])).rows).toBe(rows);
});

test('an answer is saved, and the analysis then runs without a question', async () => {
  const file = scratch('blanks.csv', FILES['blanks-may-be-level']);
  const fit = await json([
    'fit',
    file,
    '--time',
    'date',
    '--blank-level',
    'none',
    '--range',
    'date=..2023-12',
    '--save',
    'blanks.json',
  ]);
  expect([fit.levels, fit.n]).toEqual([['none', '1', '2', '3'], 364]);
  expect((await json('run blanks.json --only fit')).fit.logLik).toBe(fit.logLik);
});

const SAVED = fromRoot('../shared/data/as-saved');
if (!existsSync(SAVED)) console.warn('Skipping the codes in real files: ../shared/data is not here.');

describe.skipIf(!existsSync(SAVED))('in real files', () => {
  test.each([
    ['cdc_flu_2017_18.csv', 'Level 0', 10],
    ['dwd_hamburg_cloud.txt', '-1', 9],
  ])('%s has %s for no data', async (name, code, count) => {
    const { levels, warnings } = await json(['describe', `${SAVED}/${name}`, '--guess']);
    expect([levels.length, levels.includes(code)]).toEqual([count, false]);
    expect(warnings.join()).toContain(`"${code}" does not belong to the scale`);
  });

  test.each([
    ['yasa_hypnogram.txt', []],
    ['bids_sleep_events.tsv', ['--response', 'stage_hum']],
  ])('the first answer for %s gives the stages by depth', async (name, flags) => {
    const command = ['describe', `${SAVED}/${name}`, '--guess', ...flags];
    const [{ answers }] = await questionsOf(command);
    const { levels, notices } = await json([...command, ...answers[0].args]);
    expect(levels).toEqual(['0', '4', '1', '2', '3']);
    expect(notices.map(({ code }) => code)).not.toContain('order-fits-poorly');
  });
});
