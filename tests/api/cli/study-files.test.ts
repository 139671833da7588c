import { zipSync } from 'fflate';
import { mkdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { csvOf, longCsv, nightCsv, nightFiles, sheetCsv, simulatedNights, STAGES } from '../../fixtures/nights';
import { arosm, json, output, scratch } from './support';

const NIGHTS = simulatedNights();
const FILES = Object.entries(nightFiles(NIGHTS)).map(([name, text]) => scratch(name, text));
const SHEET = scratch('zqsheet.csv', sheetCsv(NIGHTS));
const LONG = [scratch('long.csv', longCsv(NIGHTS)), '--series', 'id'];
const READING = ['--response', 'stage', '--time', 'epoch', '--levels', STAGES.join()];
const MODEL = [...READING, '--covariates', 'arm,age'];
const numbers = ({ logLik, n, df }) => ({ logLik, n, df });

/** Runs a command that asks, and returns the question and the arguments of the answer that matches. */
async function ask(args: string[], answer: RegExp) {
  const { status, stdout, stderr } = await arosm([...args, '--json']);
  expect(status, stderr).toBe(2);
  const [{ text, answers }] = JSON.parse(stdout).questions;
  return { text, args: [...args, ...answers.find((each) => answer.test(each.text)).args] };
}

describe('several files', () => {
  test('with a sheet, loose or in a zip, give the fit of one long table, also once saved', async () => {
    const expected = numbers(await json(['fit', ...LONG, ...MODEL]));
    const entries = Object.entries(nightFiles(NIGHTS)).map(([name, text]) => [`study/${name}`, Buffer.from(text)]);
    const zip = scratch('nights.zip', zipSync(Object.fromEntries(entries)));
    const bare = [scratch('bare.csv', longCsv(NIGHTS, false)), '--series', 'id'];
    for (const data of [FILES, [zip], [...FILES, SHEET], bare]) {
      expect(numbers(await json(['fit', ...data, '--join', SHEET, ...MODEL, '--save', 'saved.json']))).toEqual(
        expected,
      );
      expect(numbers((await json('run saved.json --only fit')).fit)).toEqual(expected);
    }
  });

  test.each([
    'describe',
    'kappa',
    'transitions',
    'chain',
    'compare',
    'search',
    'check --replicates 19',
    'forecast',
    'backtest',
    'groups --by arm',
    'simulate',
    'power --by arm --sizes 10 --samples 5 --horizon 10',
  ])('are taken by %s', async (command) => {
    const [name, ...own] = command.split(' ');
    const args = [...READING, ...own, ...(own.includes('arm') ? ['--covariates', 'arm'] : [])];
    const said = ({ notices, warnings, ...rest }) => JSON.stringify(rest).replaceAll('"file"', '"id"');
    const [many, long] = [await json([name, ...FILES, '--join', SHEET, ...args]), await json([name, ...LONG, ...args])];
    if (name === 'describe') expect([many.series, many.counts]).toEqual([6, long.counts]);
    else expect(said(many)).toBe(said(long));
  });

  test('of one name stay two series, and none is given twice or written over', async () => {
    const paths = ['ann', 'bo'].map((folder, i) => {
      mkdirSync(scratch(folder));
      return scratch(`${folder}/night.csv`, nightCsv(NIGHTS[i]));
    });
    expect(await output(['describe', ...paths, ...READING, '--per-series'])).toMatch(/ann\/night[^]*bo\/night/);
    expect((await arosm(['fit', FILES[0], FILES[0]])).stderr).toContain('is given twice');
    for (const input of [FILES[3], SHEET])
      expect((await arosm(['fit', ...FILES, '--join', SHEET, ...MODEL, '--save', input])).stderr).toContain(
        'would be lost',
      );
  });

  test('ask about one that does not fit', async () => {
    const { text, args } = await ask(['describe', ...FILES, scratch('README.txt', ''), ...READING], /Leave out/);
    expect([text, args.slice(-2)]).toEqual([expect.stringContaining('"README.txt"'), ['--leave-out', 'README.txt']]);
    expect((await json(args)).series).toBe(6);
  });

  test('leave their names out of the report and the script', async () => {
    await output([
      'fit',
      ...FILES,
      '--join',
      scratch('zqsome.csv', sheetCsv(NIGHTS.slice(0, -1))),
      ...MODEL,
      '--save',
      'own.json',
    ]);
    await output('run own.json --only describe,perSeries,fit,forecast --report report.html --r-script refit.R');
    const [report, script] = ['report.html', 'refit.R'].map((name) => readFileSync(scratch(name), 'utf8'));
    expect(report.replace(/data:[^"]+/g, '') + script).not.toMatch(/zq/);
    expect(report).toContain('They were read from 6 files.');
  });
});

describe('new data', () => {
  const early = NIGHTS.map((night) => ({ ...night, epochs: night.epochs.slice(0, 50) }));
  const save = (data: string[], flags = MODEL) => output(['fit', ...data, ...flags, '--save', 'last.json']);
  const saveEarly = (flags?: string[]) => save([scratch('early.csv', longCsv(early)), '--series', 'id'], flags);
  const runOn = (text: string) => ['run', 'last.json', '--only', 'fit', '--data', scratch('new.csv', text)];

  test('keep the choices, the model and the sheet', async () => {
    mkdirSync(scratch('early'));
    await save([
      ...early.slice(0, 4).map((night) => scratch(`early/${night.name}.csv`, nightCsv(night))),
      '--join',
      SHEET,
    ]);
    const { fit } = await json(['run', 'last.json', '--only', 'fit', '--data', ...FILES, '--report', 'new.html']);
    expect(numbers(fit)).toEqual(numbers(await json(['fit', ...LONG, ...MODEL])));
    expect(readFileSync(scratch('new.html'), 'utf8')).toContain(
      'They replaced the data on which the analysis was set up',
    );
    expect((await arosm('run last.json --levels a,b')).stderr).toContain('Name them with --data');
  });

  test('ask about a column that has gone, and remember its new name', async () => {
    await saveEarly();
    const renamed = longCsv(NIGHTS).replace('stage', 'phase').replace('age\n', 'years\n').replace('arm', 'ARM');
    const response = await ask(runOn(renamed), /now "phase"/);
    expect(response.text).toContain('no column "stage"');
    const [age, without] = [await ask(response.args, /now "years"/), await ask(response.args, /without "age"/)];
    const expected = numbers(await json(['fit', ...LONG, ...MODEL]));
    const lesser = await json(without.args);
    expect(numbers(lesser.fit)).toEqual(numbers(await json(['fit', ...LONG, ...READING, '--covariates', 'arm'])));
    expect(lesser.warnings.join()).toMatch(/no place for .*age/);
    expect(numbers((await json([...age.args, '--save', 'next.json'])).fit)).toEqual(expected);
    expect(numbers((await json('run next.json --only fit --data new.csv')).fit)).toEqual(expected);
  });

  test('ask about a column that is empty now', async () => {
    await saveEarly();
    const { text } = await ask(runOn(longCsv(NIGHTS.map((night) => ({ ...night, arm: '' })))), /without "arm"/);
    expect(text).toContain('column "arm" has no values');
  });

  // The last epoch of each night is N3, which is so never left. "doze" takes the place of some of W, N1 and N2.
  const ending = NIGHTS.map((night) => ({
    ...night,
    epochs: night.epochs.map((row, t, { length }) => ({
      ...row,
      stage: t === length - 1 ? 'N3' : row.stage.replace('N3', 'N2'),
    })),
  }));
  const dozing = longCsv(
    ending.map((night) => ({
      ...night,
      epochs: night.epochs.map((row) => (row.epoch % 7 === 3 && row.epoch < 70 ? { ...row, stage: 'doze' } : row)),
    })),
  );
  test.each([
    [/lowest/, 'doze,W,N1,N2,N3', '--absorbing N3', '--absorbing N3'],
    [/"W" and "N1"/, 'W,doze,N1,N2,N3', '--ties N1', '--ties N1'],
    [/"N1" and "N2"/, 'W,N1,doze,N2,N3', '--ties N1', '--ties N1,doze'],
    [/"W" and "N1"/, 'W,doze,N1,N2,N3', '--scores 0,0.2,0.7,1', '--scores 0,0.1,0.2,0.7,1'],
    [/lowest/, 'doze,W,N1,N2,N3', '--scores 0,0.2,0.6,1', '--scores 0,0.25,0.4,0.7,1'],
  ])(
    'ask where a new level belongs, and the model follows the labels: %s %s %s',
    async (place, levels, before, after) => {
      await save([scratch('ending.csv', longCsv(ending)), '--series', 'id'], [...READING, ...before.split(' ')]);
      const { text, args } = await ask(runOn(dozing), place);
      expect(text).toContain('"doze" (first in row 4)');
      const direct = await json([
        'fit',
        'new.csv',
        '--series',
        'id',
        ...READING,
        '--levels',
        levels,
        ...after.split(' '),
      ]);
      const { fit } = await json(args);
      expect([numbers(fit), fit.phi]).toEqual([numbers(direct), direct.phi]);
    },
  );

  test('take the further columns of a wide table, and ask about a new number on a guessed scale', async () => {
    const wide = (weeks: number) =>
      csvOf([
        ['id', ...Array.from({ length: weeks }, (_, t) => `week${t}`)],
        ...NIGHTS.map(({ name, epochs }) => [
          name,
          ...epochs.slice(0, weeks).map(({ stage }, t) => (t === 21 ? 5 : STAGES.indexOf(stage) + 1)),
        ]),
      ]);
    await save([scratch('wide.csv', wide(20))], ['--guess', '--no-absorbing']);
    expect((await json(runOn(wide(21)))).fit.n).toBe(6 * 20);
    expect((await ask(runOn(wide(23)), /highest/)).args.slice(-2)).toEqual(['--levels', '1,2,3,4,5']);
  });
});
