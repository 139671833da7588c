import { counted, formatNumber, sentences } from '../format';
import { playgroundLevels } from '../lab/playground';
import { slopeGrid, type DependenceStudyResult } from '../lab/studies';
import { sum } from '../sum';
import type { Table } from '../table';
import { levelMatrix } from './chain';

export function dependenceSentence({ study, scenarios }: DependenceStudyResult): string {
  const points = scenarios.flatMap(({ points }, i) => points.map((point) => ({ ...point, scenario: i + 1 })));
  if (points.length === 0) return 'No sample has been drawn yet.';
  const ranked = points.filter(({ meanKappa }) => meanKappa !== null).sort((a, b) => a.meanKappa! - b.meanKappa!);
  const place = (point: (typeof points)[number]): string =>
    `${formatNumber(point.meanKappa)} (scenario ${point.scenario}, β = ${formatNumber(point.beta, 'plain')})`;
  const constant = sum(points.map((point) => point.constant));
  const samples = counted(sum(points.map((point) => point.samples)), 'sample');
  const planned = scenarios.length * slopeGrid(study).length;
  return sentences(
    points.length < planned && `Only ${points.length} of ${counted(planned, 'point')} finished.`,
    ranked.length === 1 && `Mean κ(1) is ${place(ranked[0]!)}.`,
    ranked.length > 1 && `Mean κ(1) runs from ${place(ranked[0]!)} to ${place(ranked.at(-1)!)}.`,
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
