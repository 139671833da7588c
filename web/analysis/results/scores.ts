import type { Parameters } from '../../../wasm/types';
import { formatP, levelLabel, listed, sentences } from '../format';
import type { Cell, Column, Table } from '../table';
import { isTextbook, usedError } from './errors';
import { trueScores, truthFor } from './truth';
import type { FitResult } from './types';

export const estimatesScores = ({ rulers }: FitResult): boolean =>
  rulers.some(({ fixed, distances }) => !fixed && distances.length > 1);

/** Such as "lag 1", "o3" or "lag 1, at 2018-03-04". */
export function rulerName({ rulers, knotLabels }: FitResult, position: number): string {
  const predictors = listed(rulers[position]?.predictors ?? []);
  return knotLabels[position] ? `${predictors}, at ${knotLabels[position]}` : predictors;
}

/** Stacks the rows of every ruler, naming the ruler where there are several. */
function stacked(
  fit: FitResult,
  first: string,
  rowsOf: (position: number) => Cell[][],
): Pick<Table, 'columns' | 'rows'> {
  const several = fit.rulers.length > 1;
  return {
    columns: [{ label: first }, ...(several ? [{ label: 'Scores for' }] : [])],
    rows: fit.rulers.flatMap((_, position) =>
      rowsOf(position).map(([name = null, ...cells]) => [
        name,
        ...(several ? [rulerName(fit, position)] : []),
        ...cells,
      ]),
    ),
  };
}

const thousandths = (...labels: string[]): Column[] => labels.map((label) => ({ label, format: 'thousandths' }));

export const scoreIntervalName = ({ errorMethod }: FitResult): string =>
  isTextbook(errorMethod) ? 'profile-likelihood intervals' : 'Fieller intervals with robust errors';

export function scoresTable(fit: FitResult, simulatedFrom?: Parameters): Table | null {
  if (fit.status === 'failed' || fit.rulers.length === 0) return null;
  const truth = truthFor(fit, simulatedFrom);
  const hasIntervals = fit.rulers.some(({ scores }) => scores.some(({ lower }) => lower !== null));
  const [errorLabel, errorOf] = usedError(fit.errorMethod);
  const { columns, rows } = stacked(fit, 'Level', (position) =>
    fit.rulers[position]!.scores.map((score, k) => [
      levelLabel(fit.levels, k + 1),
      score.estimate,
      errorOf(score),
      ...(hasIntervals ? [score.lower, score.upper] : []),
      ...(truth ? [trueScores(fit, position, truth)?.[k] ?? null] : []),
    ]),
  );
  const labels = [
    'Score',
    errorLabel,
    ...(hasIntervals ? ['95% from', '95% to'] : []),
    ...(truth ? ['True value'] : []),
  ];
  return {
    id: 'scores',
    title: 'Scores of the levels',
    columns: [...columns, ...thousandths(...labels)],
    rows,
    note: sentences(
      'A score (φ) places a level between the lowest, at 0, and the highest, at 1.',
      fit.rulers.every(({ fixed }) => fixed) && 'These scores are fixed, not estimated.',
      hasIntervals && `The intervals are ${scoreIntervalName(fit)}.`,
    ),
  };
}

export function distancesTable(fit: FitResult): Table | null {
  if (fit.status === 'failed' || !estimatesScores(fit)) return null;
  const tested = fit.rulers.some(({ distances }) => distances.some(({ tieP }) => tieP !== null));
  const [errorLabel, errorOf] = usedError(fit.errorMethod);
  const { columns, rows } = stacked(fit, 'Neighbours', (position) =>
    fit.rulers[position]!.distances.map(({ from, to, tied, estimate, lower, upper, tieP, ...errors }) => [
      `${levelLabel(fit.levels, from)} to ${levelLabel(fit.levels, to)}`,
      estimate,
      tied ? 'tied' : errorOf(errors),
      lower,
      upper,
      ...(tested ? [tieP] : []),
    ]),
  );
  const tieColumn: Column[] = tested ? [{ label: 'p of a tie', format: 'p' }] : [];
  return {
    id: 'distances',
    title: 'Distances between neighbouring levels',
    columns: [...columns, ...thousandths('Distance', errorLabel, '95% from', '95% to'), ...tieColumn],
    rows,
    note: sentences(
      'At distance 0 the predictors cannot tell two levels apart.',
      tested && 'A small p says that they do differ.',
      ...fit.rulers.map(
        ({ equalP }, position) =>
          equalP !== null &&
          fit.rulers.length > 1 &&
          `Equal spacing for ${rulerName(fit, position)} has ${formatP(equalP)}.`,
      ),
    ),
  };
}
