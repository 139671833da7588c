import { readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { parseAnalysis } from '../../../web/analysis/saved/document';
import { encodeLink } from '../../../web/analysis/saved/link';
import { fromRoot } from '../analysis/support';
import { arosm, expectClose, json, output, readJson, scratch } from './support';

const FIXTURE = 'tests/fixtures/analysis-v1.json';
const saved = readJson(FIXTURE);

describe('the analysis saved as version 1', () => {
  let results;
  beforeAll(async () => {
    results = await json([
      'run',
      fromRoot(FIXTURE),
      '--report',
      'out/report.html',
      '--tables',
      'out',
      '--r-script',
      'out/refit.R',
    ]);
  });

  test('keeps every setting', () => {
    const series = { ...saved.settings.series, guessAsVersion: 1 };
    expect(parseAnalysis(JSON.stringify(saved)).settings).toMatchObject({ ...saved.settings, series });
  });

  // From read.csv2, VGAM::rrvglm, VGAM::acat, nnet::multinom and ordinal::clm on the text inside it.
  test('gives the numbers that R gives', () => {
    expect(results.problems).toEqual({});
    expect(results.describe).toMatchObject({ counts: [54, 77, 53, 54], series: 2, missing: 1, absent: 1 });
    const fit = { n: 234, logLik: -275.94792, phi: [0, 0.3875, 0.647891, 1], beta: [1.759585], gamma: [1.252062] };
    expectClose(results.fit, fit, 1e-4);
    const logLiks = results.compare.models.slice(0, 4).map(({ logLik }) => logLik);
    expectClose(logLiks, [-275.94792, -276.266881, -275.924861, -276.90677], 1e-4);
  });

  test('gives what the commands give with the same options', async () => {
    scratch('rain.csv', saved.data.text);
    const data = 'rain.csv --response rain --rename H=heavy --levels none,light,moderate,heavy --missing -9';
    const model = `${data} --time date --series site --covariates wind`;
    const commands = {
      kappa: `kappa ${data} --time date --series site --max-lag 4`,
      fit: `fit ${model} --profile --contrast light,heavy --extra-starts 2`,
      chain: `chain ${model} --max-lag 3 --at wind=1`,
      orderSearch: `compare ${model} --max-order 2`,
      check: `check ${model} --replicates 19 --seed 4 --max-lag 3`,
      forecast: `forecast ${model} --holdout 3 --paths 200 --seed 5 --for south --future wind=2,,-1 --sample-paths 2 --versus markov`,
      backtest: `backtest ${model} --horizon 2 --training 0.7 --refits 2 --origins 40 --future known`,
    };
    // A model is written as it was given, and only a command adds the reader's notices.
    const numbers = (result) =>
      JSON.stringify(result, (key, value) => (['model', 'warnings', 'notices'].includes(key) ? undefined : value));
    const printed = { ...results, forecast: { ...results.forecast[0], versus: results.forecast[1] } };
    for (const [part, command] of Object.entries(commands))
      expect(numbers(await json(command)), part).toBe(numbers(printed[part]));
  });

  test('runs its simulation lab on request', async () => {
    const lab = await json(['run', fromRoot(FIXTURE), '--only', 'playground,estimatorStudy,dependenceStudy']);
    expect(lab.playground.simulation.y).toHaveLength(50);
    expect(lab.estimatorStudy.cells).toMatchObject([{ samples: 10 }]);
    expect(lab.dependenceStudy.study).toEqual(saved.settings.dependenceStudy);
  });

  test('speaks of time in the data’s own unit', async () => {
    expect(await output(['run', fromRoot(FIXTURE), '--only', 'chain'])).toContain('Mean stay (days)');
  });

  test('runs from a link', async () => {
    const link = `https://example.org/#${encodeLink(parseAnalysis(JSON.stringify(saved)))}`;
    expect((await json(['run', link, '--only', 'fit'])).fit).toEqual(results.fit);
  });

  test('is written out as a report, tables and an R script', () => {
    const written = (name) => readFileSync(scratch(`out/${name}`), 'utf8');
    expect(readdirSync(scratch('out'))).toEqual(expect.arrayContaining(['scores.csv', 'scores.tex', 'pit.csv']));
    expect(written('report.html')).toContain('−275.95');
    expect(written('fit.csv')).toContain(String(results.fit.logLik));
    expect(written('refit.R')).toContain(`arosm_loglik <- ${results.fit.logLik}`);
  });
});

test('--save keeps the reading of the command line, where the page would guess a time column', async () => {
  const days = Array.from(
    { length: 28 },
    (_, t) => `2024-01-${String(t + 1).padStart(2, '0')},${1 + ((t * t + (t >> 2)) % 3)}`,
  );
  const csv = ['date,y', ...days.filter((_, t) => t !== 9)].join('\n');
  const { n, logLik } = await json('fit - --response y --save saved.json', csv);
  expect(n).toBe(26);
  expect((await json('run saved.json --only fit')).fit).toMatchObject({ n, logLik });
});

test('a part that the data do not allow is left out with a notice, unless it was asked for', async () => {
  const settings = { forecast: { holdout: 5000 }, check: { replicates: 19 }, backtest: { refits: 1 } };
  scratch('long-holdout.json', JSON.stringify({ ...saved, settings: { ...saved.settings, ...settings } }));
  expect(await output('run long-holdout.json')).toMatch(/Forecast\n=+\n\nNot available\./);
  expect(await arosm('run long-holdout.json --only forecast')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/hold-out/),
  });
});
