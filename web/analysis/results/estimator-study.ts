import type { Notice, Status } from '../../../wasm/types';
import { counted, formatNumber, formatShare, listed, sentences } from '../format';
import type { EstimatorCell, EstimatorStudy, EstimatorStudyResult } from '../lab/studies';
import { modelName, modelOfParameters } from '../models';
import { sum } from '../sum';
import type { Table } from '../table';
import { parameterLabel } from './playground';

const STATUSES: Status[] = ['converged', 'boundary', 'separated', 'unidentified', 'failed'];

export function studyModelName({ models }: EstimatorStudy, position: number): string {
  const names = models.map((parameters) => modelName(modelOfParameters(parameters), []));
  const name = names[position] ?? '';
  return names.indexOf(name) === names.lastIndexOf(name) ? name : `${name}, set ${position + 1}`;
}

/** A figure from under half of the samples describes the lucky ones, and not the estimator. */
export const isFew = (count: number, { samples }: EstimatorCell): boolean => count < samples / 2;

const isTooShort = (cell: EstimatorCell): boolean => cell.parameters.some(({ estimates }) => isFew(estimates, cell));

function tooShortSentence(lengths: number[]): string {
  if (lengths.length === 0) return '';
  const named = listed(lengths.map((length) => `T = ${formatNumber(length, 'count')}`));
  return `${named} ${lengths.length > 1 ? 'are' : 'is'} too short: most samples gave no estimate of some parameter.`;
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

const hasHalfLife = ({ models }: EstimatorStudy): boolean => models.some(({ halfLife }) => halfLife !== undefined);

export function estimatorSentence({ study, cells }: EstimatorStudyResult): string {
  if (cells.length === 0) return 'No sample has been fitted yet.';
  const withStatus = (status: Status): number => sum(cells.map(({ statuses }) => statuses[status]));
  const fits = sum(cells.map(({ samples }) => samples));
  const incomplete = sum(cells.map((cell) => cell.incomplete));
  const unsettled = sum((['separated', 'unidentified', 'failed'] as const).map(withStatus));
  const tooShort = [...new Set(cells.filter(isTooShort).map(({ length }) => length))].sort((a, b) => a - b);
  const longEnough = cells.filter(({ length }) => !tooShort.includes(length));
  const coverages = longEnough.flatMap((cell) =>
    cell.parameters.flatMap(({ coverage, intervals }) => (isFew(intervals, cell) ? [] : (coverage ?? []))),
  );
  const count = (status: Status): string => (withStatus(status) ? formatNumber(withStatus(status), 'count') : 'none');
  const outcomes = [
    `${count('boundary')} tied some scores${hasHalfLife(study) ? ' or put the half-life at a limit' : ''}`,
    ...(withStatus('separated') ? [`${count('separated')} ran off to infinity`] : []),
    ...(withStatus('unidentified') ? [`${count('unidentified')} left a parameter open`] : []),
    `${count('failed')} failed`,
  ];
  return sentences(
    tooShortSentence(tooShort),
    shrinkageSentence(longEnough),
    coverages.length > 0 &&
      `${tooShort.length > 0 ? 'Otherwise the' : 'The'} 95% intervals hold the truth in ${formatShare(Math.min(...coverages))} to ` +
        `${formatShare(Math.max(...coverages))} of samples.`,
    `Of ${counted(fits, 'fit')}, ${listed(outcomes)}.`,
    incomplete > 0 &&
      `In all, ${formatNumber(incomplete, 'count')} had no finite estimate of some parameter` +
        `${incomplete > unsettled ? ', counting the samples in which a level never occurs' : ''}.`,
  );
}

export function estimatorNotices({ study, cells }: EstimatorStudyResult): Notice[] {
  return cells.flatMap(({ model, length, notices }) =>
    notices.map(({ code, text }) => ({
      code,
      text: `${studyModelName(study, model)}, T = ${formatNumber(length, 'count')}: ${text}`,
    })),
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
    note:
      `Boundary: the best fit ties some scores${hasHalfLife(study) ? ', or its half-life is at an end of its range' : ''}. ` +
      'Separated: some estimate is infinite. Unidentified: the sample leaves ' +
      'a parameter open. Whatever the status, a level that a sample never visits has no estimates.',
  };
}
