// How often the two bootstrap tests reject at 5%, on simulated series whose truth is known.
import { engine, numbersFrom, simulated } from './data.mjs';
import { printTable } from './measure.mjs';

/** The paper's Model 3: the AR-OSM(1) fitted to its sleep data. */
const SLEEP = { alpha: [0, -9.219, -19.322, -31.352], phi: [0, 0.461, 0.731, 1], beta: [13.538] };
const MODERATE = { alpha: [0, -1, -2.5, -4], phi: [0, 0.4, 0.7, 1], beta: [1.6] };

const checkRejects = (model) => (data, seed) => engine.check(data, { ...model, seed }).rejected;

const MEMORY = { alpha: [0, -1.8, -3.5, -5.6], phi: MODERATE.phi, beta: [0.5], mu: 1.7, halfLife: 4 };
const STAYS = { ...MODERATE, delta: 1, tau: -0.5, omega: 0.3 };

/** Twenty series from one model. */
const asPanel = (data) => ({ ...data, series: Array.from(data.y, (_, row) => Math.floor((20 * row) / data.y.length)) });

/** An order-1 series with a wave of 250 steps in its linear predictor, which no model is told of. */
function withWave(seed) {
  const { alpha, phi, beta } = MODERATE;
  // Three equally likely digits of base 50 make one uniform number.
  const noise = simulated(
    { alpha: Array(50).fill(0), phi: numbersFrom(0, 50).map((k) => k / 49), beta: [] },
    4500,
    seed,
  ).y;
  const y = [1];
  for (let t = 1; t < 1500; t++) {
    const sum = beta[0] * y[t - 1] + Math.sin((2 * Math.PI * t) / 250);
    const weights = alpha.map((intercept, k) => Math.exp(intercept + phi[k] * sum));
    const uniform = [0, 1, 2].reduce((value, digit) => (value + noise[3 * t + digit] - 1) / 50, 0.5);
    let left = uniform * weights.reduce((total, weight) => total + weight);
    y.push(1 + weights.findIndex((weight) => (left -= weight) < 0));
  }
  return { levels: ['1', '2', '3', '4'], y };
}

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
  ['Check', 'Twenty series of 20 steps', 500, MODERATE, 400, (data, seed) => checkRejects({})(asPanel(data), seed)],
  ['Check', 'Memory, fitted with it, T = 300', 200, MEMORY, 300, checkRejects({ memory: true })],
  [
    'Check',
    'Duration and jumps, fitted with them, T = 300',
    500,
    STAYS,
    300,
    checkRejects({ duration: true, jumps: true }),
  ],
  [
    'Check',
    'Order 1 and a slow wave, fitted at order 2, T = 1,500',
    100,
    MODERATE,
    1,
    (_, seed) => checkRejects({ order: 2 })(withWave(seed), seed),
  ],
  ['Check', 'δ = 1, fitted without it', 100, { ...MODERATE, delta: 1 }, 200, checkRejects({})],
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
