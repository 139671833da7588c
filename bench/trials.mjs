// How often the intervals of Groups and of the effects cover the truth in simulated trials, and how Groups grows.
// The trials and their truths are made here, without the engine.
import { engine, numbersFrom } from './data.mjs';
import { megabytes, printTable, rounded, verdict } from './measure.mjs';
import { normal, uniforms } from './truths.mjs';

const TRIALS = Number(process.env.TRIALS ?? 1000);
const TRUTH_PATHS = 40_000;
const LEVELS = ['1', '2', '3', '4', '5'];
const ARMS = ['control', 'treated'];
const STARTS = [2, 3, 3, 4];

/** @typedef {(past: { last: number, mean: number }, shift: number) => number[]} Law */
/**
 * @typedef {object} Design
 * @property {Law} law
 * @property {number} effect
 * @property {number} patients
 * @property {number} visits
 * @property {Omit<import('../wasm/types').GroupsOptions, 'by'>} [options]
 * @property {number} [spread] Of a patient's own shift.
 * @property {number} [dropout] The chance at each visit.
 * @property {number} [share] Of `TRIALS`, for a design that is slow.
 */

/** @param {number[]} values */
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** @type {(thresholds: number[], lag: number, memory?: number) => Law} */
const cumulative =
  (thresholds, lag, memory = 0) =>
  ({ last, mean }, shift) => {
    const below = thresholds.map((threshold) => 1 / (1 + Math.exp(lag * last + memory * mean + shift - threshold)));
    return [...below, 1].map((chance, k) => chance - (below[k - 1] ?? 0));
  };

/** @type {(lag: number) => Law} */
const stereotype =
  (lag) =>
  ({ last }, shift) => {
    const weights = [0, 0.3, 0.45, 0.8, 1].map((score) => Math.exp(score * (lag * (last - 3) + shift)));
    return weights.map((weight) => weight / sum(weights));
  };

/** An AR-OSM in which level 1 hardly ever follows any but level 2, so that most fits are separated. @type {Law} */
function remoteDeath({ last }, shift) {
  const rises = [0.55, 0.15, 0.15, 0.15].map((gap, k) => gap * (12 * (last - [1.7, 2.5, 3.5, 4.5][k]) + shift));
  const weights = LEVELS.map((_, k) => Math.exp(sum(rises.slice(0, k))));
  return weights.map((weight) => weight / sum(weights));
}

/** The ranks after a start. @type {(design: Design, start: number, shift: number, uniform: () => number) => number[]} */
function course({ law, visits, options }, start, shift, uniform) {
  const past = { last: start, mean: start };
  let weight = 1;
  return numbersFrom(0, visits).map(() => {
    if (options?.absorbing?.includes(past.last)) return past.last;
    let left = uniform();
    past.last = law(past, shift).findIndex((chance) => (left -= chance) < 0) + 1 || LEVELS.length;
    weight = 1 + weight * 2 ** (-1 / 2);
    past.mean += (past.last - past.mean) / weight;
    return past.last;
  });
}

/** Each arm has the same starts. @param {Design} design @param {number} seed */
function trial(design, seed) {
  const uniform = uniforms(seed);
  const rows = numbersFrom(0, design.patients).flatMap((patient) => {
    const start = STARTS[(patient >> 1) % STARTS.length];
    const shift = design.effect * (patient % 2) + (design.spread ?? 0) * normal(uniform);
    const stays = Math.ceil(Math.log(uniform()) / Math.log(1 - (design.dropout ?? 1e-12)));
    return [start, ...course(design, start, shift, uniform).slice(0, stays)].map((rank) => ({ patient, rank }));
  });
  const arm = { levels: ARMS, codes: rows.map(({ patient }) => 1 + (patient % 2)) };
  return {
    levels: LEVELS,
    y: rows.map(({ rank }) => rank),
    series: rows.map(({ patient }) => patient),
    covariates: { arm },
  };
}

/** By many paths, with the same draws in both arms. @param {Design} design */
function truthOf(design) {
  const [control, treated] = [0, design.effect].map((effect) => {
    const uniform = uniforms(0);
    const chances = numbersFrom(0, design.visits).map(() => LEVELS.map(() => 0));
    for (let path = 0; path < TRUTH_PATHS; path++) {
      const own = uniforms(Math.floor(2 ** 31 * uniform()));
      const ranks = course(design, STARTS[path % STARTS.length], effect + (design.spread ?? 0) * normal(own), own);
      ranks.forEach((rank, step) => (chances[step][rank - 1] += 1 / TRUTH_PATHS));
    }
    return chances;
  });
  const atOrAbove = (/** @type {number[][]} */ chances) =>
    LEVELS.map((_, k) => sum(chances.map((row) => sum(row.slice(k)))));
  const pairs = treated.flatMap((row, t) => row.flatMap((p, i) => control[t].map((q, j) => Math.sign(i - j) * p * q)));
  const base = atOrAbove(control);
  return { base, difference: atOrAbove(treated).map((steps, k) => steps - base[k]), benefit: sum(pairs) };
}

/** The mean one-step change, over a trial's own rows. @param {Design} design @param {ReturnType<typeof trial>} data */
function trueChanges({ law, effect, options }, { y, series }) {
  const lasts = y.filter((rank, row) => series[row + 1] === series[row] && !options?.absorbing?.includes(rank));
  const changes = lasts.map((last) => [effect, 0].map((shift) => law({ last, mean: last }, shift)));
  return LEVELS.map((_, k) => sum(changes.map(([to, from]) => to[k] - from[k])) / lasts.length);
}

/** @param {import('../wasm/types').Estimate} value @param {number} truth */
const covers = ({ lower, upper }, truth) =>
  lower === null || upper === null ? NaN : Number(lower <= truth && truth <= upper);

/** Per column of the table, among the trials that have an interval. @param {number[][]} hits */
function shares(hits) {
  return hits[0]
    .map((_, j) => hits.map((row) => row[j]).filter((hit) => hit >= 0))
    .map((own) => (100 * sum(own)) / own.length);
}

/** @param {number[]} percents */
const range = (percents) =>
  [...new Set([Math.min(...percents), Math.max(...percents)].map((each) => each.toFixed(1)))].join('–');

/** @param {string} name @param {Design} design */
function coverage(name, design) {
  const truth = truthOf(design);
  const hasEffects = !design.spread && !design.options?.memory;
  const results = numbersFrom(1, Math.round(TRIALS * (design.share ?? 1))).map((seed) => {
    const data = trial(design, seed);
    const { groups, contrasts, observedContrasts, checkedSteps, basis } = engine.groups(data, {
      ...design.options,
      by: 'arm',
      horizon: design.visits,
      seed,
    });
    const effect = hasEffects && engine.effects(data, { ...design.options, covariates: ['arm'] }).effects.at(-1);
    const changes = hasEffects ? trueChanges(design, data) : [];
    return {
      arm: groups.control.atOrAbove.map((steps, k) => covers(steps, truth.base[k])).slice(1),
      difference: contrasts[0].atOrAbove.map((steps, k) => covers(steps, truth.difference[k])).slice(1),
      benefit: [covers(contrasts[0].benefit, truth.benefit)],
      observed: truth.difference
        .map((value, k) =>
          checkedSteps.length === design.visits ? covers(observedContrasts[0].atOrAbove[k], value) : NaN,
        )
        .slice(1),
      leads: [Number(basis === 'model')],
      effects: effect ? effect.changes[0].chances.map((change, k) => covers(change, changes[k])) : [],
    };
  });
  const of = (/** @type {keyof (typeof results)[0]} */ part) => shares(results.map((result) => result[part]));
  return {
    Trial: name,
    Trials: results.length,
    'No interval': results.filter(({ benefit }) => Number.isNaN(benefit[0])).length,
    'One arm': range(of('arm')),
    Difference: range(of('difference')),
    Benefit: range(of('benefit')),
    'One-step effect': hasEffects ? range(of('effects')) : '–',
    'Observed difference': range(of('observed')),
    'Model leads': verdict(of('leads')[0] >= 90, range(of('leads'))),
    Target: verdict(Math.min(...of('difference'), ...of('benefit')) >= 92, 'contrasts ≥ 92'),
  };
}

const ODDS = { law: cumulative([1, 2.5, 4, 5.5], 1), effect: 0.6, patients: 120, visits: 4 };
const DAILY = { law: cumulative([4.5, 7.5, 10.5, 13.5], 3.1), effect: 0.4, patients: 120, visits: 14 };
const SCORED = { law: stereotype(1.2), effect: 0.8, patients: 120, visits: 4 };
/** @type {Design['options']} */
const PROPORTIONAL = { family: 'cumulative' };
const CLUSTERED = { ...PROPORTIONAL, cluster: true };

/** @type {Record<string, Design>} */
const DESIGNS = {
  'Proportional odds, 120 patients': { ...ODDS, options: PROPORTIONAL },
  'The same, no effect': { ...ODDS, effect: 0, options: PROPORTIONAL },
  '24 patients': { ...ODDS, patients: 24, options: PROPORTIONAL },
  '24 patients, clustered': { ...ODDS, patients: 24, options: CLUSTERED },
  '14 days, death and dropout, clustered': { ...DAILY, dropout: 0.03, options: { ...CLUSTERED, absorbing: [1] } },
  'Patients differ, no effect, clustered': { ...ODDS, effect: 0, spread: 1.2, options: CLUSTERED },
  'Patients differ, with the series effect': {
    ...ODDS,
    spread: 1.2,
    share: 0.4,
    options: { ...PROPORTIONAL, random: true },
  },
  'Memory (simulated paths)': {
    ...{ ...ODDS, law: cumulative([1.6, 3.1, 4.6, 6.1], 0.5, 0.7), visits: 6, share: 0.4 },
    options: { ...PROPORTIONAL, memory: true, halfLife: 2 },
  },
  'AR-OSM': SCORED,
  'AR-OSM, 24 patients, clustered': { ...SCORED, patients: 24, options: { cluster: true } },
  'AR-OSM, death, mostly separated': {
    ...{ ...SCORED, law: remoteDeath, effect: 1.5, visits: 8, share: 0.4 },
    options: { absorbing: [1] },
  },
  'AR-OSM, weak lag and effect': { ...SCORED, law: stereotype(0.1), effect: 0.3 },
  'AR-OSM, no lag and no effect': { ...SCORED, law: stereotype(0), effect: 0 },
};

/** The treated stay at the middle level with this chance, which no term of the model holds. @param {number} sticking */
function stuck(sticking, patients = 120) {
  /** @type {Law} */
  const law = (past, shift) =>
    SCORED.law(past, 0).map((chance, k) =>
      shift && past.last === 3 ? (1 - sticking) * chance + sticking * Number(k === 2) : chance,
    );
  const bases = numbersFrom(1, TRIALS).map(
    (seed) => engine.groups(trial({ law, effect: 1, patients, visits: 14 }, seed), { by: 'arm' }).basis,
  );
  return {
    Sticking: sticking,
    Patients: patients,
    'Data lead': ((100 * bases.filter((basis) => basis === 'observed').length) / TRIALS).toFixed(1),
  };
}

/** Every patient has an age of their own, so that none can be merged. @param {number} patients */
function growth(patients) {
  const data = trial({ ...DAILY, patients, visits: 28, options: { absorbing: [1] } }, 1);
  const aged = { ...data, covariates: { ...data.covariates, age: data.series.map((patient) => Math.sin(patient)) } };
  const seconds = (/** @type {string[]} */ covariates) => {
    const start = performance.now();
    engine.groups(aged, { ...CLUSTERED, absorbing: [1], covariates, by: 'arm' });
    return `${rounded((performance.now() - start) / 1000, 2)} s`;
  };
  return {
    Patients: patients,
    'Arm alone': seconds([]),
    'With age': seconds(['age']),
    Memory: megabytes(engine.memoryBytes()),
  };
}

export function run() {
  const chosen = new RegExp(process.env.DESIGN ?? '');
  const designs = Object.entries(DESIGNS).filter(([name]) => chosen.test(name));
  printTable(
    'Coverage of 95% intervals in simulated trials, in % (lowest to highest over the levels)',
    designs.map(([name, design]) => coverage(name, design)),
  );
  if (chosen.test('sticks'))
    printTable('One arm sticks at the middle level, in %', [stuck(0.8), stuck(0.5), stuck(0.8, 24)]);
  if (chosen.test('growth')) printTable('Groups over 28 days, with its clustered fit', [1000, 10_000].map(growth));
}
