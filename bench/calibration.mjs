// How often the two bootstrap tests reject at 5%, on simulated series whose truth is known.
import { engine, numbersFrom, simulated } from './data.mjs';
import { printTable } from './measure.mjs';

/** The paper's Model 3: the AR-OSM(1) fitted to its sleep data. */
const SLEEP = { alpha: [0, -9.219, -19.322, -31.352], phi: [0, 0.461, 0.731, 1], beta: [13.538] };
const MODERATE = { alpha: [0, -1, -2.5, -4], phi: [0, 0.4, 0.7, 1], beta: [1.6] };

const checkRejects = (model) => (data, seed) => engine.check(data, { ...model, seed, maxLag: 1 }).rejected;

function findsDrift(data, seed) {
  const { tests } = engine.compare(data, { models: [{}, { scoreKnots: 2 }], bootstrap: { replicates: 99, seed } });
  return tests[0].bootstrapP <= 0.05;
}

const STUDIES = [
  ['Check', 'The sleep model, T = 1,024', 1000, SLEEP, 1024, checkRejects({})],
  ['Check', 'Moderate dependence, T = 200', 1000, MODERATE, 200, checkRejects({})],
  [
    'Check',
    'The same with δ = 1, fitted with it',
    500,
    { ...MODERATE, delta: 1 },
    200,
    checkRejects({ persistence: true }),
  ],
  ['Check', 'The same, fitted without it', 100, { ...MODERATE, delta: 1 }, 200, checkRejects({})],
  ['Drift', 'Constant scores, T = 500', 200, MODERATE, 500, findsDrift],
  [
    'Drift',
    'Inner scores that rise by 0.25 and 0.2',
    100,
    { ...MODERATE, earlierPhi: [[0, 0.15, 0.5, 1]] },
    500,
    findsDrift,
  ],
];

export function run() {
  const rows = STUDIES.map(([test, truth, count, parameters, length, rejects]) => {
    const rate =
      numbersFrom(1, count).filter((seed) => rejects(simulated(parameters, length, seed), seed)).length / count;
    const error = Math.sqrt((rate * (1 - rate)) / count);
    return {
      Test: test,
      Truth: truth,
      Series: count,
      Rejected: `${(100 * rate).toFixed(1)}% ± ${(100 * error).toFixed(1)}`,
    };
  });
  printTable('Rejections at 5%', rows);
}
