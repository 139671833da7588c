import { formatNumber } from '../../analysis/format';
import type { DependenceStudyResult, EstimatorStudyResult } from '../../analysis/lab/studies';
import { studyModelName } from '../../analysis/results/estimator-study';
import type { PlaygroundResult } from '../../analysis/results/types';
import { heatMap } from '../charts/heat-map';
import { boxPlots } from '../simulate/box-plots';
import { constantBars, kappaBySlope } from '../simulate/dependence-charts';
import { kindsOf } from '../simulate/parameter-kinds';
import { pathPlot, plottedOf } from '../simulate/path-plot';
import { kappaCurves, stationaryBars } from '../simulate/playground-charts';
import type { Charts, TitledChart } from './types';

export function playgroundCharts(result: PlaygroundResult): Charts {
  const { levels, chain, kappa } = result;
  return [
    ['A simulated series', pathPlot(plottedOf(result))],
    chain && ['Transition matrix', heatMap({ levels, values: chain.transition })],
    chain && ['Stationary distribution', stationaryBars(chain)],
    chain && ['Dependence', kappaCurves(chain, kappa)],
  ];
}

export function estimatorStudyCharts({ study, cells }: EstimatorStudyResult): Charts {
  return study.models.flatMap((_, model) => {
    const own = cells.filter((cell) => cell.model === model);
    if (own.length === 0) return [];
    return kindsOf(own[0]).map(({ id, names }): TitledChart => [
      `${studyModelName(study, model)}: ${id}`,
      boxPlots(own, names, study.lengths),
    ]);
  });
}

export function dependenceStudyCharts(result: DependenceStudyResult): Charts {
  const { study, scenarios } = result;
  const levels = study.alpha.map((_, k) => String(k + 1));
  const hasConstant = scenarios.some(({ points }) => points.some(({ constant }) => constant > 0));
  return [
    ['κ(1) by slope', kappaBySlope(result)],
    hasConstant && ['Samples that stayed in one level, and have no κ', constantBars(result)],
    ...scenarios.flatMap(({ matrices }, i) =>
      matrices.map(({ beta, transition }): TitledChart => [
        `Scenario ${i + 1}, β = ${formatNumber(beta, 'plain')}`,
        heatMap({ levels, values: transition, text: (from, to) => [formatNumber(transition[from][to])] }),
      ]),
    ),
  ];
}
