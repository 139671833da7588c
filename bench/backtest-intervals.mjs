// How often the backtest's 95% intervals cover, and how often it names a false winner, on simulated series.
import { engine, numbersFrom, seededUniform } from './data.mjs';
import { printTable, verdict } from './measure.mjs';
import { normal } from './truths.mjs';

/** @typedef {import('../wasm/types').SeriesData} SeriesData */
/** @typedef {{ uniform(): number, normal(): number }} Random */

const SAMPLES = 500;
const LEVELS = ['1', '2', '3', '4'];
/** The quartiles of the standard normal. */
const CUTS = [-0.674, 0, 0.674];

/**
 * The minimal standard generator, warmed up so that neighbouring seeds part.
 * @param {number} seed
 * @returns {Random}
 */
function randomOf(seed) {
  const uniform = seededUniform(seed);
  for (let i = 0; i < 3 + (seed % 7); i++) uniform();
  return { uniform, normal: () => normal(uniform) };
}

/**
 * A stationary AR(1) of variance 1.
 * @param {Random} random
 * @param {number} length
 * @param {number} correlation
 */
function wander(random, length, correlation) {
  let value = random.normal();
  const next = () => (value = correlation * value + Math.sqrt(1 - correlation ** 2) * random.normal());
  return Float64Array.from({ length }, next);
}

/**
 * The quarters of a hidden variable, of which no model is the truth. Of its variance, `differ` is each series' own
 * level, `shared` a course that all series share, and `driven` comes in equal parts from the covariates x and w.
 * @returns {(random: Random) => SeriesData}
 */
function hidden({ length, correlation, series = 1, differ = 0, shared = 0, driven = 0 }) {
  return (random) => {
    const course = wander(random, length, 0.5);
    const rows = numbersFrom(1, series).flatMap((id) => {
      const [level, own] = [random.normal(), wander(random, length, correlation)];
      const [x, w] = [0, 1].map(() => wander(random, length, 0.7));
      return Array.from(own, (value, t) => {
        const z =
          Math.sqrt(1 - differ - shared - driven) * value +
          Math.sqrt(differ) * level +
          Math.sqrt(shared) * course[t] +
          Math.sqrt(driven / 2) * (x[t] + w[t]);
        return { id, y: 1 + CUTS.filter((cut) => z > cut).length, x: x[t], w: w[t] };
      });
    });
    const column = (name) => rows.map((row) => row[name]);
    return { levels: LEVELS, y: column('y'), series: column('id'), covariates: { x: column('x'), w: column('w') } };
  };
}

/**
 * Series that move to a neighbouring level with the chance `moving`, whose logarithm varies between them by `differ`.
 * @returns {(random: Random) => SeriesData}
 */
function sticky({ length, moving, series = 1, differ = 0 }) {
  return (random) => {
    const y = numbersFrom(1, series).flatMap(() => {
      const chance = moving * Math.exp(differ * random.normal());
      let rank = Math.ceil(4 * random.uniform());
      const step = () => (rank === 1 ? 1 : rank === 4 || random.uniform() < 0.5 ? -1 : 1);
      return Array.from({ length }, () => (rank += random.uniform() < chance ? step() : 0));
    });
    return { levels: LEVELS, y, series: y.map((_, row) => Math.floor(row / length)) };
  };
}

/** By symmetry, neither forecasts better than the other. */
const TWINS = { models: [{ covariates: ['x'] }, { covariates: ['w'] }] };
/** On noise, none forecasts better than the marginal frequencies. */
const SEVERAL = { models: [{}, { order: 2 }, { family: 'cumulative' }] };

const CASES = [
  ['Noise, T = 100, three models', hidden({ length: 100, correlation: 0 }), SEVERAL],
  ['Noise, T = 1,000, three models', hidden({ length: 1000, correlation: 0 }), SEVERAL],
  ['Loose, T = 60', hidden({ length: 60, correlation: 0.5 })],
  ['Loose, T = 200', hidden({ length: 200, correlation: 0.5 })],
  ['Loose, T = 2,000', hidden({ length: 2000, correlation: 0.5 })],
  ['Slow, T = 200', hidden({ length: 200, correlation: 0.95 })],
  ['Slow, T = 2,000', hidden({ length: 2000, correlation: 0.95 })],
  ['Sticky, T = 150', sticky({ length: 150, moving: 0.1 })],
  ['Sticky, T = 1,000', sticky({ length: 1000, moving: 0.1 })],
  ['Stickier, T = 1,000', sticky({ length: 1000, moving: 0.06 })],
  ['Very sticky, T = 1,000', sticky({ length: 1000, moving: 0.02 })],
  ['Two equal models, known, T = 300', hidden({ length: 300, correlation: 0.5, driven: 0.5 }), TWINS],
  ['The same, held', hidden({ length: 300, correlation: 0.5, driven: 0.5 }), { ...TWINS, future: 'held' }],
  ['100 × 5, differing', hidden({ series: 100, length: 5, correlation: 0.5, differ: 0.4 })],
  ['40 × 40, alike', hidden({ series: 40, length: 40, correlation: 0.7 })],
  ['40 × 40, differing', hidden({ series: 40, length: 40, correlation: 0.5, differ: 0.4 })],
  ['40 × 40, with a shared course', hidden({ series: 40, length: 40, correlation: 0.5, differ: 0.3, shared: 0.3 })],
  ['60 × 14, with a shared course', hidden({ series: 60, length: 14, correlation: 0.5, differ: 0.3, shared: 0.3 })],
  ['8 × 200, with a shared course', hidden({ series: 8, length: 200, correlation: 0.5, differ: 0.3, shared: 0.3 })],
  ['3 × 300, alike', hidden({ series: 3, length: 300, correlation: 0.7 })],
  ['25 × 80, sticky and differing', sticky({ series: 25, length: 80, moving: 0.04, differ: 1 })],
];

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const share = (list, holds) => (list.length > 0 ? mean(list.map((each) => Number(holds(each)))) : NaN);
const percent = (value) => (Number.isNaN(value) ? '–' : `${(100 * value).toFixed(1)}%`);
const covers = ({ lower, upper }, truth) => lower === null || (lower <= truth && truth <= upper);

/** The first model's mean score over all samples, less the lower of the baselines'. */
function trueDifference(results, scoreOf) {
  const scored = results.filter(({ models }) => scoreOf(models[0]).count > 0);
  const expected = (entryOf) => mean(scored.map((result) => scoreOf(entryOf(result)).rankedProbability));
  const baselines = ['lastLevel', 'marginal'].map((name) => expected((result) => result.baselines[name]));
  return expected(({ models }) => models[0]) - Math.min(...baselines);
}

function study([name, draw, options]) {
  const results = numbersFrom(1, SAMPLES).flatMap((seed) => {
    const data = draw(randomOf(seed));
    // A panel's origins have few times, so more refits would only cost time.
    const design = { models: [{}], refits: new Set(data.series).size > 1 ? 5 : 20, ...options };
    return new Set(data.y).size < 2 ? [] : engine.backtest(data, design);
  });
  const truth = trueDifference(results, ({ overall }) => overall);
  const byHorizon = numbersFrom(0, 5).map((h) => trueDifference(results, (entry) => entry.byHorizon[h]));
  const all = results.map(({ differences }) => differences);
  const given = all.filter(([{ baseline }]) => baseline.lower !== null);
  const coverage = share(given, ([{ baseline }]) => covers(baseline, truth));
  const wins = percent(share(all, (models) => models.some(({ baseline }) => baseline.upper < 0)));
  const areTwins = options?.models === TWINS.models;
  return {
    Series: name,
    'Has an interval': percent(given.length / all.length),
    Covers: verdict(!(coverage < 0.91), percent(coverage)),
    'All horizons together': percent(
      share(given, ([{ baselineByHorizon }]) => baselineByHorizon.every((each, h) => covers(each, byHorizon[h]))),
    ),
    'Beats the baselines': `${wins} (${truth < 0 ? 'true' : 'false'})`,
    'Beats its equal': areTwins ? percent(share(all, (models) => models.some(({ rival }) => rival.upper < 0))) : '–',
  };
}

export function run() {
  printTable(`The backtest’s intervals, in ${SAMPLES} samples each`, CASES.map(study));
}
