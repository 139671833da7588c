import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { analysisOfSimulation, runPlayground } from '../../../web/analysis/lab/playground';
import * as edits from '../../../web/analysis/lab/edits';
import { parametersFromFit, whyNoParameters } from '../../../web/analysis/lab/from-fit';
import { TERM_SWITCHES } from '../../../web/analysis/lab/terms';
import { PLAYGROUND_PRESETS, SLEEP_MODEL } from '../../../web/analysis/lab/presets';
import * as studies from '../../../web/analysis/lab/studies';
import { coefficientsTable } from '../../../web/analysis/results/fit';
import { scoresTable } from '../../../web/analysis/results/scores';
import { dependenceMatrixTables, dependenceSentence } from '../../../web/analysis/results/dependence-study';
import { estimatorSentence, estimatorNotices } from '../../../web/analysis/results/estimator-study';
import { sectionsOf } from '../../../web/analysis/results/sections';
import { parameterLabel, playgroundSentence } from '../../../web/analysis/results/playground';
import { runChain, runFit } from '../../../web/analysis/run';
import { defaultSettings } from '../../../web/analysis/saved/settings';
import { formatRows } from '../../../web/analysis/table';
import { open, openHostile } from './support';

let engine;
beforeAll(async () => {
  engine = await createEngine();
});

test('the default studies are the paper’s', () => {
  const { estimatorStudy, dependenceStudy } = defaultSettings();
  expect(studies.estimatorTasks(estimatorStudy).reduce((sum, { samples }) => sum + samples, 0)).toBe(3000);
  expect(studies.dependenceTasks(dependenceStudy)).toHaveLength(63);

  const tables = dependenceMatrixTables(studies.summarizeDependenceStudy(engine, dependenceStudy, []));
  expect(tables).toHaveLength(9);
  expect(formatRows(tables[0])[0]).toEqual(['1', '0.137', '0.117', '0.740', '0.007']);
  expect(formatRows(tables[4])[3]).toEqual(['4', '0.001', '0.020', '0.890', '0.089']);
  expect(formatRows(tables[8])[2]).toEqual(['3', '0.000', '0.001', '0.148', '0.851']);
});

test('batches add up to the study run in one piece, and can be summarised on the way', () => {
  const study = defaultSettings({ estimatorStudy: { lengths: [60, 80], samples: 70, seed: 9 } }).estimatorStudy;
  const finished = studies.estimatorTasks(study).map((task) => engine.fitReplicates(task));
  const parameters = study.models[1];
  const whole = engine.summarizeReplicates(
    parameters,
    engine.fitReplicates({ parameters, length: 60, samples: 70, seed: 9 }),
  );
  const { incomplete, ...cell } = studies.summarizeEstimatorStudy(engine, study, finished).cells[2];
  expect(cell).toEqual({ model: 1, length: 60, ...whole });
  expect(whole.warnings[0]).toContain(`In ${incomplete} of 70`);

  const early = studies.summarizeEstimatorStudy(engine, study, [undefined, finished[1]]);
  expect(early.cells).toMatchObject([{ model: 0, length: 80, samples: 50 }]);
});

test('each point of the dependence study lies at its own scenario and slope', () => {
  const chosen = { betaFrom: -0.3, betaTo: 0.3, betaStep: 0.1, samples: 2 };
  const study = defaultSettings({ dependenceStudy: chosen }).dependenceStudy;
  const finished = studies.dependenceTasks(study).map((task) => engine.studyDependence(task));
  for (const { phi, points } of studies.summarizeDependenceStudy(engine, study, finished).scenarios) {
    expect(points.map(({ beta }) => beta)).toEqual([-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]);
    for (const { beta, impliedKappa } of points) {
      expect(impliedKappa).toBeCloseTo(engine.chain({ alpha: study.alpha, phi, beta: [beta] }).kappa[0], 10);
    }
  }
});

test('a study claims nothing from the few samples that have estimates', () => {
  const run = (parameters, lengths) => {
    const study = defaultSettings({ estimatorStudy: { models: [parameters], lengths, samples: 40 } }).estimatorStudy;
    const finished = studies.estimatorTasks(study).map((task) => engine.fitReplicates(task));
    return studies.summarizeEstimatorStudy(engine, study, finished);
  };
  // A stay in the sleep model lasts over 10 steps, so 12 steps seldom visit all four levels.
  expect(estimatorSentence(run(SLEEP_MODEL, [12, 1000, 8000]))).toMatch(
    /^T = 12 is too short.* every parameter shrinks from T = 1,000 to T = 8,000\. Otherwise the 95% intervals/,
  );
  const hopeless = run({ alpha: [0, 40, 40], phi: [0, 0.5, 1], beta: [0] }, [20, 200]);
  expect(estimatorSentence(hopeless)).toMatch(/^T = 20 and T = 200 are too short: [^.]*\. Of 80 fits/);
  expect(estimatorNotices(hopeless).map(({ text }) => text.split(' samples')[0])).toEqual([
    'AR-OSM(1), T = 20: In 40 of 40',
    'AR-OSM(1), T = 200: In 40 of 40',
  ]);
});

test('an unfinished study of dependence says how far it came', () => {
  const study = defaultSettings({ dependenceStudy: { samples: 3 } }).dependenceStudy;
  const finished = [engine.studyDependence(studies.dependenceTasks(study)[0])];
  expect(dependenceSentence(studies.summarizeDependenceStudy(engine, study, finished))).toMatch(
    /^Only 1 of 63 points finished\. Mean κ\(1\) is \S+ \(scenario 1, β = −5\)\./,
  );
});

test('a chain too large to work out still gives its sample, and bad values are still refused', () => {
  const parameters = { alpha: [0, 0, 0, 0], phi: [0, 0.3, 0.6, 1], beta: Array(12).fill(0) };
  const result = runPlayground(engine, { parameters, length: 50, seed: 1 });
  expect([result.chain, result.simulation.y.length]).toEqual([null, 50]);
  expect(sectionsOf({ playground: result })[0]).toMatchObject({
    text: [expect.stringMatching(/^This sample of 50 steps has κ\(1\) = /)],
    notices: [{ code: 'chain-too-large', text: expect.stringContaining('Lower the order') }],
  });
  const falling = { ...parameters, phi: [0, 0.6, 0.3, 1] };
  expect(() => runPlayground(engine, { parameters: falling, length: 50, seed: 1 })).toThrow(/scores|phi/i);
});

test('where a sample lacks a level, the fit says why the truth is not marked', async () => {
  const warningsFor = async (lowest) => {
    const parameters = { alpha: [0, lowest, lowest], phi: [0, 0.5, 1], beta: [0.5] };
    const settings = defaultSettings({ playground: { parameters } });
    const analysis = analysisOfSimulation(runPlayground(engine, settings.playground).simulation, settings);
    const { dataset } = await open(analysis.source.bytes, analysis.settings);
    return sectionsOf({ fit: runFit(engine, dataset, analysis.settings) }, { truth: parameters })[0]
      .notices.map(({ text }) => text)
      .join();
  };
  expect(await warningsFor(40)).toContain('The true values are not marked');
  expect(await warningsFor(0)).not.toContain('true values');
});

test('every preset plays, and a series that never moves has no κ', () => {
  const play = (parameters, length = 200) => playgroundSentence(runPlayground(engine, { parameters, length, seed: 1 }));
  for (const { parameters } of PLAYGROUND_PRESETS)
    expect(play(parameters)).toMatch(/^These values imply κ\(1\) = 0\.\d+/);
  expect(play({ alpha: [0, 30], phi: [0, 1], beta: [0] })).toContain('stayed in one level');
  expect(play(PLAYGROUND_PRESETS[0].parameters, 1)).toContain('stayed in one level');
});

test('"analyse this series" keeps the series and its labels, and sets the truth beside the estimates', async () => {
  const covariates = [{ name: 'y', gamma: 1.5, phi: [0, 0.9, 1] }];
  const parameters = { alpha: [0, -1, -2], phi: [0, 0.3, 1], beta: [0.8, 0.2], delta: 0.5, covariates };
  const levels = ['3', '=1+1', 'NA'];
  const settings = defaultSettings({ playground: { parameters, levels, length: 900 } });
  const { simulation } = runPlayground(engine, settings.playground);
  const analysis = analysisOfSimulation(simulation, settings);
  const { dataset } = await open(analysis.source.bytes, analysis.settings);
  expect([dataset.levels, [...dataset.ranks]]).toEqual([levels, simulation.y]);

  const fit = runFit(engine, dataset, analysis.settings);
  const lastColumn = ({ rows }) => rows.map((row) => row.at(-1));
  expect(lastColumn(coefficientsTable(fit, parameters))).toEqual([-1, -2, 0.8, 0.2, 1.5, 0.5]);
  expect(lastColumn(scoresTable(fit, parameters))).toEqual([0, 0.3, 1, 0, 0.9, 1]);
  const otherFit = runFit(engine, dataset, { ...analysis.settings, model: { order: 1 } });
  expect(coefficientsTable(otherFit, parameters).columns.at(-1).label).toBe('p');
});

test.each([
  {},
  { family: 'adjacent', persistence: true },
  { order: 2, lags: 'factor' },
  { lags: 'score', scoreKnots: 2 },
  'own scores',
])('"start from my fit" gives the fit’s own chain for %j', async (change) => {
  const { dataset, settings } = await openHostile(engine);
  const [number, category] = settings.model.covariates;
  Object.assign(settings.model, change === 'own scores' ? { ownScores: [[number]] } : change);
  settings.chain.at = Object.fromEntries([
    [number, 1.5],
    [category, '=1+1'],
  ]);
  const chain = runChain(engine, dataset, settings);
  const { transition } = engine.chain(parametersFromFit(runFit(engine, dataset, settings), chain));
  transition.flat().forEach((probability, i) => expect(probability).toBeCloseTo(chain.transition.flat()[i], 8));
});

test('"start from my fit" says why it cannot', async () => {
  const { dataset, settings } = await openHostile(engine, { model: { family: 'cumulative' } });
  expect(whyNoParameters(runFit(engine, dataset, settings))).toMatch(/Only the AR-OSM/);
});

test('parameters go by their Greek letters', () => {
  expect(['phi2', 'alpha12', 'delta', 'tau3', 'omega', 'halfLife', 'wind'].map(parameterLabel)).toEqual([
    'φ₂',
    'α₁₂',
    'δ',
    'τ₃',
    'ω',
    'half-life',
    'wind',
  ]);
});

test('any run of edits leaves a model that the engine takes and that can be saved', () => {
  const count = (min, max) => fc.integer({ min, max });
  const moveScore = (model, [position, value]) => {
    const inner = model.phi.length - 2;
    return inner > 0 ? { ...model, phi: edits.withScore(model.phi, 1 + (position % inner), value) } : model;
  };
  const needingLags = (change) => (model, value) => (model.beta.length > 0 ? change(model, value) : model);
  const edit = fc.oneof(
    ...[
      [edits.withLevelCount, count(2, 9)],
      [edits.withLagCount, count(0, 2)],
      [edits.withKnotCount, count(1, 3)],
      [edits.withCovariateCount, count(0, 2)],
      [needingLags(edits.withLagCoding), fc.constantFrom('rank', 'score', 'factor')],
      ...Object.values(TERM_SWITCHES).map((turn) => [needingLags(turn), fc.boolean()]),
      [needingLags((model, isOn) => edits.withStayCovariate(model, 0, isOn)), fc.boolean()],
      [(model, position) => edits.withCovariate(model, position, { phi: model.phi }), count(0, 1)],
      [moveScore, fc.tuple(fc.nat(), fc.double({ min: -1, max: 2, noNaN: true }))],
    ].map(([change, value]) => fc.tuple(fc.constant(change), value)),
  );
  const property = fc.property(fc.constantFrom(...PLAYGROUND_PRESETS), fc.array(edit), ({ parameters }, steps) => {
    const edited = steps.reduce((model, [change, value]) => change(model, value), parameters);
    const { playground } = defaultSettings({ playground: { parameters: edited, length: 20 } });
    expect(runPlayground(engine, playground).simulation.y).toHaveLength(20);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('a change of lag coding keeps the chain where the codings can agree', () => {
  const ranked = { alpha: [0, -1, -3], phi: [0, 0.5, 1], beta: [1.5, -0.5] };
  const chainOf = (parameters) => engine.chain(parameters).transition.flat();
  for (const lags of ['score', 'factor']) {
    const recoded = edits.withLagCoding(ranked, lags);
    chainOf(recoded).forEach((probability, i) => expect(probability).toBeCloseTo(chainOf(ranked)[i], 10));
    expect(edits.withLagCoding(recoded, 'rank')).toEqual(ranked);
  }
});

test('a score pushes its neighbours, and stays between the ends', () => {
  expect(edits.withScore([0, 0.2, 0.5, 0.8, 1], 1, 0.6)).toEqual([0, 0.6, 0.6, 0.8, 1]);
  expect(edits.withScore([0, 0.2, 0.5, 0.8, 1], 2, -3)).toEqual([0, 0, 0, 0.8, 1]);
});

test('a study gives one count of the samples without a finite estimate, which its notices add up to', () => {
  const given = { models: [SLEEP_MODEL], lengths: [25, 60], samples: 100 };
  const study = defaultSettings({ estimatorStudy: given }).estimatorStudy;
  const finished = studies.estimatorTasks(study).map((task) => engine.fitReplicates(task));
  const result = studies.summarizeEstimatorStudy(engine, study, finished);
  const [short, long] = estimatorNotices(result).map(({ text }) => Number(/In (\d+) of/.exec(text)![1]));
  const separated = finished.flat().filter(({ status }) => status === 'separated').length;
  expect(separated).toBeGreaterThan(0);
  expect(separated).toBeLessThan(short + long);
  expect(estimatorSentence(result).match(/\d+ had no finite/g)).toEqual([`${short + long} had no finite`]);
});
