import type { Status } from '../../../wasm/types';
import { counted, formatNumber, formatShare, listed, sentences } from '../format';
import { playgroundLevels } from '../lab/playground';
import type { DependenceStudyResult, EstimatorCell, EstimatorStudy, EstimatorStudyResult } from '../lab/studies';
import { modelName, modelOfParameters } from '../models';
import type { Table } from '../table';
import { levelMatrix } from './chain';
import type { PlaygroundResult } from './types';

const GREEK = new Map(Object.entries({ alpha: 'α', phi: 'φ', beta: 'β', gamma: 'γ', delta: 'δ' }));
const STATUSES: Status[] = ['converged', 'boundary', 'separated', 'unidentified', 'failed'];

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** "phi2" becomes "φ₂". */
export function parameterLabel(name: string): string {
  const [, word = '', index = '', rest = ''] = /^([a-z]+)(\d*)(\W.*)?$/.exec(name) ?? [];
  const letter = GREEK.get(word);
  return letter ? letter + index.replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]!) + rest : name;
}

export function studyModelName({ models }: EstimatorStudy, position: number): string {
  const names = models.map((parameters) => modelName(modelOfParameters(parameters), []));
  const name = names[position] ?? '';
  return names.indexOf(name) === names.lastIndexOf(name) ? name : `${name}, set ${position + 1}`;
}

export function playgroundSentence({ chain, kappa, simulation }: PlaygroundResult): string {
  const implied = chain.kappa[0] ?? null;
  const sample = `This sample of ${counted(simulation.y.length, 'step')}`;
  return sentences(
    implied === null ? 'These values imply no κ.' : `These values imply κ(1) = ${formatNumber(implied)}.`,
    kappa ? `${sample} has ${formatNumber(kappa.kappa[0])}.` : `${sample} stayed in one level, so it has no κ.`,
  );
}

/** How many parameters have a smaller RMSE at a model's greatest length than at its least. */
function shrinkageSentence(cells: EstimatorCell[]): string {
  const lengths = cells.map(({ length }) => length);
  const [least, greatest] = [Math.min(...lengths), Math.max(...lengths)];
  const shrinks = cells
    .filter(({ length }) => length === least)
    .flatMap((short) => {
      const long = cells.find(({ model, length }) => model === short.model && length === greatest);
      return long?.parameters.map(({ rmse }, i) => (rmse ?? Infinity) < (short.parameters[i]?.rmse ?? 0)) ?? [];
    });
  if (least === greatest || shrinks.length === 0) return '';
  const count = shrinks.filter(Boolean).length;
  const which = count === shrinks.length ? 'every parameter' : `${count} of ${counted(shrinks.length, 'parameter')}`;
  const [from, to] = [least, greatest].map((length) => formatNumber(length, 'count'));
  return `The error of ${which} shrinks from T = ${from} to T = ${to}.`;
}

export function estimatorSentence({ cells }: EstimatorStudyResult): string {
  if (cells.length === 0) return 'No sample has been fitted yet.';
  const withStatus = (status: Status): number => sum(cells.map(({ statuses }) => statuses[status]));
  const fits = sum(cells.map(({ samples }) => samples));
  const coverages = cells.flatMap(({ parameters }) => parameters.flatMap(({ coverage }) => coverage ?? []));
  const count = (status: Status): string => (withStatus(status) ? formatNumber(withStatus(status), 'count') : 'none');
  const outcomes = [
    `${count('boundary')} tied some scores`,
    ...(withStatus('separated') ? [`${count('separated')} had no finite estimate`] : []),
    ...(withStatus('unidentified') ? [`${count('unidentified')} left a parameter open`] : []),
    `${count('failed')} failed`,
  ];
  return sentences(
    shrinkageSentence(cells),
    coverages.length > 0 &&
      `The 95% intervals hold the truth in ${formatShare(Math.min(...coverages))} to ` +
        `${formatShare(Math.max(...coverages))} of samples.`,
    `Of ${counted(fits, 'fit')}, ${listed(outcomes)}.`,
  );
}

export function estimatorTable({ study, cells }: EstimatorStudyResult): Table {
  return {
    id: 'estimators',
    title: 'Bias, RMSE and coverage',
    columns: [
      { label: 'Model' },
      { label: 'T', format: 'count' },
      { label: 'Parameter' },
      { label: 'Truth', format: 'plain' },
      ...['Bias', '± bias', 'RMSE', '± RMSE'].map((label) => ({ label, format: 'thousandths' as const })),
      { label: 'Coverage', format: 'percent' },
      { label: '± coverage', format: 'percent' },
      { label: 'Estimates', format: 'count' },
      { label: 'Intervals', format: 'count' },
    ],
    rows: cells.flatMap(({ model, length, parameters }) =>
      parameters.map((each) => [
        ...[studyModelName(study, model), length, parameterLabel(each.name), each.truth],
        ...[each.bias, each.biasError, each.rmse, each.rmseError, each.coverage, each.coverageError],
        ...[each.estimates, each.intervals],
      ]),
    ),
    note:
      '± is a Monte Carlo standard error. The last two columns count the samples with a finite estimate, behind bias ' +
      'and RMSE, and with a 95% interval, behind coverage.',
  };
}

/** The numbers behind the box plots of some parameters of one model. */
export function boxTable(cells: EstimatorCell[], names: string[]): Pick<Table, 'columns' | 'rows'> {
  const labels = ['Lower whisker', 'First quartile', 'Median', 'Third quartile', 'Upper whisker'];
  return {
    columns: [
      { label: 'Parameter' },
      { label: 'T', format: 'count' },
      ...['Truth', ...labels].map((label) => ({ label, format: 'thousandths' as const })),
      { label: 'Outliers', format: 'count' },
    ],
    rows: names.flatMap((name) =>
      cells.map(({ length, parameters }) => {
        const { truth, box } = parameters.find((each) => each.name === name)!;
        const values = [box?.low, box?.q1, box?.median, box?.q3, box?.high, box?.outliers.length];
        return [parameterLabel(name), length, truth, ...values.map((value) => value ?? null)];
      }),
    ),
  };
}

export function statusTable({ study, cells }: EstimatorStudyResult): Table {
  return {
    id: 'statuses',
    title: 'Status of the fits',
    columns: [
      { label: 'Model' },
      ...['T', 'Samples', ...STATUSES].map((label) => ({ label, format: 'count' as const })),
    ],
    rows: cells.map(({ model, length, samples, statuses }) => {
      return [studyModelName(study, model), length, samples, ...STATUSES.map((status) => statuses[status])];
    }),
  };
}

export function dependenceSentence({ scenarios }: DependenceStudyResult): string {
  const points = scenarios.flatMap(({ points }, i) => points.map((point) => ({ ...point, scenario: i + 1 })));
  if (points.length === 0) return 'No sample has been drawn yet.';
  const ranked = points.filter(({ meanKappa }) => meanKappa !== null).sort((a, b) => a.meanKappa! - b.meanKappa!);
  const place = (point: (typeof points)[number]): string =>
    `${formatNumber(point.meanKappa)} (scenario ${point.scenario}, β = ${formatNumber(point.beta, 'plain')})`;
  const constant = sum(points.map((point) => point.constant));
  const samples = counted(sum(points.map((point) => point.samples)), 'sample');
  return sentences(
    ranked.length > 0 && `Mean κ(1) runs from ${place(ranked[0]!)} to ${place(ranked.at(-1)!)}.`,
    constant > 0
      ? `Of ${samples}, ${formatNumber(constant, 'count')} stayed in one level, where κ does not exist.`
      : `None of the ${samples} stayed in one level.`,
  );
}

export function dependenceTable({ scenarios }: DependenceStudyResult): Table {
  return {
    id: 'dependence-study',
    title: 'Mean κ(1) by scenario and slope',
    columns: [
      { label: 'Scenario', format: 'count' },
      { label: 'β', format: 'plain' },
      ...['Mean κ(1)', '± mean', 'Exact κ(1)'].map((label) => ({ label, format: 'thousandths' as const })),
      { label: 'Samples without κ', format: 'count' },
    ],
    rows: scenarios.flatMap(({ points }, i) =>
      points.map((point) => [
        i + 1,
        point.beta,
        point.meanKappa,
        point.meanKappaError,
        point.impliedKappa,
        point.constant,
      ]),
    ),
    note:
      '± is a Monte Carlo standard error. The mean leaves out samples that stayed in one level, and parts from the ' +
      'exact value where the chain seldom moves.',
  };
}

export function exactCurvesTable({ scenarios }: DependenceStudyResult): Table {
  return {
    id: 'exact-dependence',
    title: 'Exact κ(1) by slope',
    columns: [
      { label: 'β', format: 'plain' },
      ...scenarios.map((_, i) => ({ label: `Scenario ${i + 1}`, format: 'thousandths' as const })),
    ],
    rows: (scenarios[0]?.curve ?? []).map(({ beta }, i) => [beta, ...scenarios.map(({ curve }) => curve[i].kappa)]),
  };
}

/** By scenario, then slope. */
export function dependenceMatrixTables({ study, scenarios }: DependenceStudyResult): Table[] {
  return scenarios.flatMap(({ phi, matrices }, i) =>
    matrices.map(({ beta, transition }, j) => ({
      id: `scenario-${i + 1}-matrix-${j + 1}`,
      title: `Transition probabilities: scenario ${i + 1}, β = ${formatNumber(beta, 'plain')}`,
      ...levelMatrix(
        playgroundLevels({ parameters: { alpha: study.alpha, phi, beta: [beta] } }),
        transition,
        'thousandths',
      ),
    })),
  );
}
