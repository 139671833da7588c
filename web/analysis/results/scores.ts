import type { Distance, Parameters, Ruler } from '../../../wasm/types';
import { formatNumber, levelLabel, listed, quotedLevel, sentences } from '../format';
import { rejects } from '../significance';
import type { Cell, Column, Table } from '../table';
import { trueScores, truthFor } from './truth';
import type { FitResult } from './types';

/** Such as "lag 1", "o3" or "lag 1, at 2018-03-04". */
export function rulerName({ rulers, knotLabels }: FitResult, position: number): string {
  const predictors = listed(rulers[position]?.predictors ?? []);
  return knotLabels[position] ? `${predictors}, at ${knotLabels[position]}` : predictors;
}

/** The indicators of factor lags can be far from 0 together while none is alone, so they are not judged. */
function hasNoClearSlope({ coefficients, model }: FitResult, { predictors }: Ruler): boolean {
  const slopes = coefficients.filter(({ term, name }) => term !== '' && predictors.includes(name));
  return model.lags !== 'factor' && slopes.length > 0 && slopes.every(({ p }) => p !== null && !rejects(p));
}

/** Where the spacing that the data chose is widest and narrowest. Empty where the data chose none. */
export function spacingSentence(fit: FitResult): string {
  const shared = fit.rulers.filter(({ group }) => group === 0);
  const ruler = shared.at(-1);
  const gaps = ruler?.distances.filter(({ estimate }) => estimate !== null) ?? [];
  if (!ruler || ruler.fixed || gaps.length < 2) return '';
  if (hasNoClearSlope(fit, ruler))
    return 'The data say little about the spacing of the levels, since no slope is clear.';
  const bySize = [...gaps].sort((a, b) => (b.estimate ?? 0) - (a.estimate ?? 0));
  const [widest, narrowest] = [bySize[0]!, bySize.at(-1)!];
  const pair = ({ from, to }: Distance): string =>
    `${quotedLevel(fit.levels, from)} and ${quotedLevel(fit.levels, to)}`;
  const ties = gaps.filter(({ tied }) => tied);
  return sentences(
    `Of neighbouring levels, ${pair(widest)} are furthest apart${shared.length > 1 ? ' at the end' : ''}:`,
    `${formatNumber(widest.estimate)}, where equal spacing would give ${formatNumber(1 / gaps.length)}.`,
    ties.length === 0 && `${pair(narrowest)} are closest (${formatNumber(narrowest.estimate)}).`,
    ties.length === 1 && `${pair(ties[0]!)} share one score.`,
    ties.length > 1 && `${ties.length} pairs of neighbours share a score.`,
  );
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

export function scoresTable(fit: FitResult, simulatedFrom?: Parameters): Table | null {
  if (fit.status === 'failed' || fit.rulers.length === 0) return null;
  const truth = truthFor(fit, simulatedFrom);
  const profiled = fit.rulers.some(({ scores }) => scores.some(({ lower }) => lower !== null));
  const { columns, rows } = stacked(fit, 'Level', (position) =>
    fit.rulers[position]!.scores.map(({ estimate, se, lower, upper }, k) => [
      levelLabel(fit.levels, k + 1),
      estimate,
      se,
      ...(profiled ? [lower, upper] : []),
      ...(truth ? [trueScores(fit, position, truth)?.[k] ?? null] : []),
    ]),
  );
  const labels = ['Score', 'Std. error', ...(profiled ? ['95% from', '95% to'] : []), ...(truth ? ['True value'] : [])];
  return {
    id: 'scores',
    title: 'Scores of the levels',
    columns: [...columns, ...thousandths(...labels)],
    rows,
    note: sentences(
      'A score (φ) places a level between the lowest, at 0, and the highest, at 1.',
      fit.rulers.every(({ fixed }) => fixed) && 'These scores are fixed, not estimated.',
      profiled && 'The intervals are profile-likelihood intervals.',
      profiled && fit.clustered && 'Unlike the standard errors, they do not allow for clustering.',
    ),
  };
}

export function distancesTable(fit: FitResult): Table | null {
  const estimated = fit.rulers.some(({ fixed, distances }) => !fixed && distances.length > 1);
  if (fit.status === 'failed' || !estimated) return null;
  const tested = fit.rulers.some(({ distances }) => distances.some(({ tieP }) => tieP !== null));
  const { columns, rows } = stacked(fit, 'Neighbours', (position) =>
    fit.rulers[position]!.distances.map(({ from, to, tied, estimate, se, lower, upper, tieP }) => [
      `${levelLabel(fit.levels, from)} to ${levelLabel(fit.levels, to)}`,
      estimate,
      tied ? 'tied' : se,
      lower,
      upper,
      ...(tested ? [tieP] : []),
    ]),
  );
  const tieColumn: Column[] = tested ? [{ label: 'p of a tie', format: 'p' }] : [];
  return {
    id: 'distances',
    title: 'Distances between neighbouring levels',
    columns: [...columns, ...thousandths('Distance', 'Std. error', '95% from', '95% to'), ...tieColumn],
    rows,
    note: sentences(
      'At distance 0 the predictors cannot tell two levels apart.',
      tested && 'A small p says that they do differ (likelihood-ratio test).',
    ),
  };
}
