// Counts how often the tests and intervals of a fit keep their promise.
import { engine } from './data.mjs';
import { drawn } from './truths.mjs';

/**
 * @typedef {object} Cell
 * @property {string} name
 * @property {import('./truths.mjs').Truth} truth
 * @property {import('../wasm/types').FitOptions} model
 * @property {number} length
 * @property {number} [count] Of series.
 * @property {string[]} [subjects] The only promises whose truth is known.
 */

const TRUE_SLOPES = {
  'lag 1': ({ beta }) => beta[0],
  'lag 2': ({ beta }) => beta[1],
  x: ({ gamma }) => gamma,
  arm: ({ arm }) => arm,
  memory: ({ mu }) => mu,
  persistence: ({ delta }) => delta,
  jumps: ({ omega }) => omega,
};

const covers = ({ lower, upper }, value) => (lower === null ? null : lower <= value + 1e-9 && value - 1e-9 <= upper);
const rejects = (p) => (p === null || p === undefined ? null : p < 0.05);

/** Each promise that applies to this truth: its kind, its subject, and whether it rejected or covered. */
function* promisesOf(fit, { truth }) {
  const { alpha, phi, beta, gamma, mu, sigma, arm } = truth;
  for (const each of fit.coefficients) {
    const isIntercept = each.kind === 'intercept';
    const value = isIntercept ? alpha[each.level - 1] : (TRUE_SLOPES[each.name]?.(truth) ?? 0);
    const name = isIntercept ? `α${each.level}` : each.name;
    yield value === 0 ? ['test', name, rejects(each.p)] : ['interval', name, covers(each, value)];
  }
  if (fit.seriesSd && sigma) yield ['interval', 'σ', covers(fit.seriesSd, sigma)];
  if (!sigma) yield ['test', 'series differ', rejects(fit.seriesP)];
  const [ruler] = fit.rulers;
  if (!ruler || ruler.fixed) return;
  const hasEffect = [...beta, gamma, mu, sigma, arm].some(Boolean);
  if (!hasEffect) yield ['test', 'no effect', rejects(ruler.noEffectP)];
  const gaps = phi.slice(1).map((score, k) => score - phi[k]);
  if (gaps.every((gap) => Math.abs(gap - gaps[0]) < 1e-9)) yield ['test', 'equal spacing', rejects(ruler.equalP)];
  const [low, high] = fit.contrast;
  yield [
    'interval',
    'odds ratio',
    covers(fit.oddsRatios[0], Math.exp((phi[high - 1] - phi[low - 1]) * (beta[0] ?? 0))),
  ];
  if (!hasEffect) return;
  for (const [k, gap] of gaps.entries()) {
    yield ['interval', `distance ${k + 1}`, covers(ruler.distances[k], gap)];

    if (gap === 0) yield ['test', `tie ${k + 1}`, rejects(ruler.distances[k].tieP)];
    if (k > 0) yield ['interval', `φ${k + 1}`, covers(ruler.scores[k], phi[k])];
  }
}

/**
 * Series that lack a level are passed over: their parameters are on another scale than the truth.
 * @param {Cell} cell
 * @returns {{ cell: Cell, kind: string, subject: string, rate: number, made: number }[]}
 */
export function ratesOf(cell, samples, firstSeed = 1) {
  const { truth, model, length, count } = cell;
  const middle = Math.ceil(truth.phi.length / 2);
  const tallies = new Map();
  for (let seed = firstSeed; seed < firstSeed + samples; seed++) {
    const data = drawn(truth, { length, count, seed });
    if (new Set(data.y.subarray(2)).size < truth.phi.length) continue;
    const fit = engine.fit(data, { ...model, contrast: [1, middle] });
    for (const [kind, subject, happened] of promisesOf(fit, cell)) {
      if (happened === null || cell.subjects?.includes(subject) === false) continue;
      if (!tallies.has(subject)) tallies.set(subject, { cell, kind, subject, times: 0, made: 0 });
      tallies.get(subject).made++;
      tallies.get(subject).times += Number(happened);
    }
  }
  return [...tallies.values()].map(({ times, ...rest }) => ({ ...rest, rate: times / rest.made }));
}
