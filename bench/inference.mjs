// Whether the tests and intervals of a fit mean what they say, on simulated series. docs/methods.md has the design.
import { CASE_1, engine, numbersFrom } from './data.mjs';
import { printTable, verdict } from './measure.mjs';
import { ratesOf } from './promises.mjs';
import { centred, drawn, SPACINGS } from './truths.mjs';

const SAMPLES = 400;
/** The worst of many rates is worse than its truth, so those are drawn again, from other seeds. */
const CONFIRMING_SAMPLES = 2000;
const CONFIRMED = 3;

/** A slope of about z standard errors, on a predictor with this standard deviation. */
const slopeOf = (z, length, deviation) => z / Math.sqrt(length) / (0.35 * deviation);
const rankDeviation = (q) => Math.sqrt((q * q - 1) / 12);

const DEPENDENCE = { no: 0, weak: 2.5, strong: 8 };

/** Every mix of levels, length, order, covariate and dependence. The spacings and the levels' shares take turns. */
function grid() {
  const cells = [];
  for (const q of [3, 5, 10]) {
    for (const length of [100, 1000, 5000]) {
      for (const [order, hasCovariate] of [1, 2].flatMap((each) => [false, true].map((has) => [each, has]))) {
        for (const [dependence, z] of Object.entries(DEPENDENCE)) {
          const turn = Math.floor(cells.length / 3) + q;
          const spacing = z === 0 ? 'equal' : ['equal', 'uneven', 'step'][turn % 3];
          const bell = z > 0 && length > 100 && turn % 2 === 0 ? 5 : 1;
          const beta = [Math.min(slopeOf(z, length, rankDeviation(q)), 6 / (q - 1))];
          const gamma = hasCovariate ? slopeOf(turn % 4 === 3 ? z : 0, length, Math.SQRT2) : undefined;
          cells.push({
            name: `q = ${q}, T = ${length}, order ${order}, ${dependence} dependence${z ? `, ${spacing} scores` : ''}${hasCovariate ? ', a covariate' : ''}`,
            truth: centred({ phi: SPACINGS[spacing](q), beta, gamma }, bell),
            model: { order, covariates: hasCovariate ? ['x'] : [], profile: z > 0 && q <= 5 },
            length,
          });
        }
      }
    }
  }
  return cells;
}

const four = (rest) => centred({ phi: SPACINGS.equal(4), beta: [1.2], ...rest });
const TERMS = [
  ['Memory that is not there', four({}), { memory: true }],
  ['The same in noise', four({ beta: [0] }), { memory: true }],
  ['The same with 7 levels', centred({ phi: SPACINGS.equal(7), beta: [0] }), { memory: true }],
  ['Recurrence that is not there', four({}), { recurrence: true }],
  ['Memory', four({ beta: [0.4], mu: 1.2, halfLife: 4 }), { memory: true }],
  ['Short memory without a lag', four({ beta: [0], mu: 1.4, halfLife: 1.5 }), { memory: true }],
  [
    'Memory, and recurrence that is not there',
    four({ beta: [0], mu: 1.8, halfLife: 4 }),
    { memory: true, recurrence: true },
  ],
  ['Weak, short memory without a lag', four({ beta: [0], mu: 0.7, halfLife: 1.5 }), { memory: true }],
  ['Weak, long memory', four({ beta: [0.4], mu: 1.2, halfLife: 10 }), { memory: true }],
  ['Long memory', four({ beta: [0.4], mu: 1.2, halfLife: 20 }), { memory: true }, 1000],
  ['Persistence alone', four({ beta: [0], delta: 2 }), { persistence: true }],
  [
    'Jumps, duration and a covariate of staying',
    four({ omega: 0.5, delta: 0, gamma: 0 }),
    { jumps: true, duration: true, stayCovariates: ['x'] },
  ],
].map(([name, truth, model, length = 300]) => ({ name: `${name}, T = ${length}`, truth, model, length }));

const PANELS = [
  ['60 series that differ, with the effect', 60, 20, four({ beta: [0], sigma: 1.5 }), { random: true }],
  ['The same with a lag', 60, 20, four({ beta: [0.5], sigma: 1.5 }), { random: true }],
  ['The same with a weak effect', 60, 20, four({ beta: [0], sigma: 0.6 }), { random: true }],
  ['20 series that differ', 20, 20, four({ beta: [0.5], sigma: 1.5 }), { random: true }],
  ['10 series that differ', 10, 20, four({ beta: [0.5], sigma: 1.5 }), { random: true }],
  ['10 long series that differ', 10, 100, four({ beta: [0], sigma: 1.5 }), { random: true }],
  ['10 series, equal spacing', 10, 20, four({ beta: [0.5], sigma: 1.5 }), { random: true, family: 'adjacent' }],
  ['10 series that differ little', 10, 20, four({ beta: [0.5], sigma: 0.6 }), { random: true }],
  ['10 alike series, with the effect', 10, 20, four({ beta: [0.5] }), { random: true }],
  ['20 series of noise, with the effect', 20, 10, four({ beta: [0] }), { random: true }],
  ['100 short series, with first values', 100, 5, four({ beta: [0], sigma: 2 }), { random: true, firstValue: true }],
  ['60 alike series, with the effect', 60, 20, four({ beta: [0.3] }), { random: true }],
  ['60 alike series, with clustered errors', 60, 20, four({ beta: [0.8] }), { cluster: true }],
  ['20 alike series, with clustered errors', 20, 20, four({}), { cluster: true }],
  ['200 alike series, pooled', 200, 4, four({}), {}],
  ['5 alike series, pooled', 5, 100, four({}), {}],
].map(([name, count, length, truth, model]) => ({
  name,
  // The first value takes a part of the intercepts and of σ.
  subjects: model.firstValue && ['lag 1', 'arm', 'equal spacing'],
  count,
  length,
  truth,
  model: { ...model, covariates: ['arm'] },
}));

const HARD_CASES = [
  ...[4, 7, 10].map((q) => ({
    name: `Noise, q = ${q}, T = 1,000`,
    truth: centred({ phi: SPACINGS.equal(q), beta: [0] }),
    model: {},
    length: 1000,
    subject: 'lag 1',
  })),
  {
    name: 'Noise and a covariate, q = 6, T = 1,000',
    truth: centred({ phi: SPACINGS.equal(6), beta: [0], gamma: 0 }),
    model: { covariates: ['x'] },
    length: 1000,
    subject: 'x',
  },
  { name: 'Case 1, order 2, T = 1,000', truth: CASE_1, model: { order: 2 }, length: 1000, subject: 'α2' },
  {
    name: 'Case 1, order 1, β = 0.3, T = 100',
    truth: { ...CASE_1, beta: [0.3] },
    model: {},
    length: 100,
    subject: 'lag 1',
  },
];

const percent = (rate) => `${(100 * rate).toFixed(1)}%`;
const withError = ({ rate, made }) => `${percent(rate)} ± ${(100 * Math.sqrt((rate * (1 - rate)) / made)).toFixed(1)}`;
const isKept = ({ kind, rate }) => (kind === 'test' ? rate >= 0.03 && rate <= 0.07 : rate >= 0.92);
const familyOf = ({ kind, subject }) =>
  `${kind}: ${subject
    .replace(/^α\d+$/, 'intercept')
    .replace(/^φ\d+$/, 'score')
    .replace(/^(distance|tie) \d+$/, '$1')
    .replace(/^(lag \d|x|arm)$/, 'slope')}`;

/** By kind of promise: its mean, and its worst cells drawn again. */
function summary(cells) {
  const again = new Map();
  const confirm = ({ cell, subject }) => {
    if (!again.has(cell)) again.set(cell, ratesOf(cell, CONFIRMING_SAMPLES, 1e6));
    return again.get(cell).find((each) => each.subject === subject);
  };
  const families = new Map();
  for (const [i, cell] of cells.entries()) {
    for (const rate of ratesOf(cell, SAMPLES, 1 + i * SAMPLES)) {
      families.set(familyOf(rate), [...(families.get(familyOf(rate)) ?? []), rate]);
    }
  }
  return [...families].sort().map(([family, rates]) => {
    const miss = ({ kind, rate }) => (kind === 'test' ? Math.abs(rate - 0.05) : -rate);
    const byMiss = (a, b) => miss(b) - miss(a);
    const sorted = rates.toSorted(byMiss);
    const suspects = sorted.slice(0, CONFIRMED).filter((each) => !isKept(each));
    const [worst] = suspects.length > 0 ? suspects.map(confirm).sort(byMiss) : sorted;
    return {
      Promise: family,
      Cells: rates.length,
      Mean: percent(rates.reduce((sum, { rate }) => sum + rate, 0) / rates.length),
      Worst: verdict(isKept(worst), withError(worst)),
      Where: `${worst.subject}; ${worst.cell.name}`,
    };
  });
}

function power() {
  return [4, 10].flatMap((q) =>
    Object.entries(SPACINGS).map(([spacing, scores]) => {
      const truth = centred({ phi: scores(q), beta: [slopeOf(2.5, 500, rankDeviation(q))] });
      const series = numbersFrom(1, 1000).map((seed) => drawn(truth, { length: 500, seed }));
      const [free, equal] = ['stereotype', 'adjacent'].map(
        (family) => series.filter((data) => engine.fit(data, { family }).coefficients.at(-1).p < 0.05).length / 1000,
      );
      return { Levels: q, 'True scores': spacing, 'Free scores': percent(free), 'Equal spacing': percent(equal) };
    }),
  );
}

export function run() {
  const known = HARD_CASES.map((cell) => {
    const rate = ratesOf(cell, CONFIRMING_SAMPLES).find(({ subject }) => subject === cell.subject);
    return { Case: cell.name, Promise: `${rate.kind}: ${cell.subject}`, Kept: verdict(isKept(rate), withError(rate)) };
  });
  printTable('Cases that Wald’s method fails', known);
  printTable('Power of the test of the lag, T = 500', power());
  printTable('The paper’s model', summary(grid()));
  printTable('Other terms, and panels', summary([...TERMS, ...PANELS]));
}
