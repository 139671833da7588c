// Whether the tests and intervals of a fit mean what they say, on simulated series. docs/methods.md has the design.
import { CASE_1, engine, numbersFrom } from './data.mjs';
import { printTable, verdict } from './measure.mjs';
import { ratesOf } from './promises.mjs';
import { centred, drawn, SPACINGS } from './truths.mjs';

const SAMPLES = 500;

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
            model: { order, covariates: hasCovariate ? ['x'] : [] },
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
  ['60 alike series, pooled', 60, 20, four({ beta: [0.8] }), {}],
  ['20 alike series, pooled', 20, 20, four({}), {}],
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

const CASE_1_CELLS = [
  { name: 'The paper’s Case 1, T = 1,000', truth: CASE_1, model: { order: 2 }, length: 1000 },
  { name: 'Case 1 at order 1, T = 100', truth: { ...CASE_1, beta: [0.3] }, model: {}, length: 100 },
];

const percent = (rate) => `${(100 * rate).toFixed(1)}%`;
const withError = ({ rate, made }) => `${percent(rate)} ± ${(100 * Math.sqrt((rate * (1 - rate)) / made)).toFixed(1)}`;
const isKept = ({ kind, rate }) => (kind === 'test' ? rate <= 0.08 : rate >= 0.91);
const familyOf = ({ kind, subject }) =>
  `${kind}: ${subject
    .replace(/^α\d+$/, 'intercept')
    .replace(/^φ\d+$/, 'score')
    .replace(/^(distance|tie) \d+$/, '$1')
    .replace(/^(lag \d|x|arm)$/, 'slope')}`;

/** By kind of promise: its mean, and its worst cell as drawn. */
function summary(cells) {
  const families = new Map();
  for (const [i, cell] of cells.entries()) {
    for (const rate of ratesOf(cell, SAMPLES, 1 + i * SAMPLES)) {
      families.set(familyOf(rate), [...(families.get(familyOf(rate)) ?? []), rate]);
    }
  }
  return [...families].sort().map(([family, rates]) => {
    const miss = ({ kind, rate }) => (kind === 'test' ? rate : -rate);
    const [worst] = rates.toSorted((a, b) => miss(b) - miss(a));
    return {
      Promise: family,
      Cases: rates.length,
      Missed: rates.filter((each) => !isKept(each)).length,
      Mean: percent(rates.reduce((sum, { rate }) => sum + rate, 0) / rates.length),
      Worst: verdict(isKept(worst), withError(worst)),
      Where: `${worst.subject}; ${worst.cell.name}`,
    };
  });
}

/** Of a slope of 2.5 errors, beside that of the textbook's test where the scores are known. */
function power() {
  const cases = (q, phi) => [
    ['A lone lag', { phi, beta: [slopeOf(2.5, 500, rankDeviation(q))] }, {}],
    ...Object.entries({ weak: 4, strong: 12 }).map(([lag, z]) => [
      `A covariate, beside a ${lag} lag`,
      { phi, beta: [slopeOf(z, 500, rankDeviation(q))], gamma: slopeOf(2.5, 500, Math.SQRT2) },
      { covariates: ['x'] },
    ]),
  ];
  return [4, 10].flatMap((q) =>
    Object.entries(SPACINGS).flatMap(([spacing, scores]) =>
      cases(q, scores(q)).map(([name, truth, model]) => {
        const series = numbersFrom(1, SAMPLES).map((seed) => drawn(centred(truth), { length: 500, seed }));
        const [found, known] = [{}, { scores: truth.phi, errors: 'model' }].map((options) => {
          const rejects = (data) => (engine.fit(data, { ...model, ...options }).coefficients.at(-1).p ?? 1) < 0.05;
          return percent(series.filter(rejects).length / SAMPLES);
        });
        return { Slope: name, Levels: q, 'True scores': spacing, Power: found, 'With the scores known': known };
      }),
    ),
  );
}

export function run() {
  printTable('The paper’s model', summary([...grid(), ...CASE_1_CELLS]));
  printTable('Other terms, and panels', summary([...TERMS, ...PANELS]));
  printTable('Power at T = 500', power());
}
