// The charts of Compare and Check.
import { isSameModel } from '../../analysis/models';
import * as tables from '../../analysis/results/check';
import type { CheckResult, CompareResult, SearchResult } from '../../analysis/results/types';
import { leavingChart } from '../charts/leaving';
import { kappaEnvelope, meanRunBars, pitHistogram, runCountBars } from '../check/envelopes';
import { residualMap } from '../check/residual-map';
import { orderLines, rankingBars, searchBicBars, searchErrorBars } from '../compare/charts';
import type { ChartContext, Charts } from './types';

export function compareCharts(result: CompareResult, { settings }: ChartContext): Charts {
  const current = result.models.findIndex(({ model }) => isSameModel(model, settings.model));
  return [result.bestBic !== null && ['Distance from the best model', rankingBars(result, current)]];
}

export const orderSearchCharts = (result: CompareResult): Charts => [['AIC and BIC by order', orderLines(result)]];

export const searchCharts = (result: SearchResult): Charts => [
  ['By BIC', searchBicBars(result)],
  result.entries.some(({ relativeScore }) => relativeScore !== null) && ['By the backtest', searchErrorBars(result)],
];

export function checkCharts(check: CheckResult, { units }: ChartContext): Charts {
  const pit = tables.pitTable(check);
  const bins = pit.rows.map(([bin]) => String(bin));
  return [
    [tables.checkTransitionsTable(check).title, residualMap(check)],
    [tables.meanRunsTable(check).title, meanRunBars(check, units)],
    [tables.runCountsTable(check).title, runCountBars(check, units)],
    [tables.checkLeavingTable(check).title, leavingChart(check.movement, check.levels, units)],
    [tables.checkKappaTable(check).title, kappaEnvelope(check.kappa, units)],
    [pit.title, pitHistogram(check.pit, bins)],
  ];
}
