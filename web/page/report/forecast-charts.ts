// The charts of what a model expects: Forecast and Groups.
import { backtestHorizonTable, MEASURE_NAMES, type Measure } from '../../analysis/results/backtest';
import { reachLevel } from '../../analysis/results/forecast';
import { coursesOf, courseTitle, groupsInOrder } from '../../analysis/results/groups';
import type { BacktestResult, ForecastResult, GroupsResult } from '../../analysis/results/types';
import { backtestLines, differenceIntervals } from '../forecast/backtest-chart';
import { withBriefNames } from '../forecast/brief-names';
import { fanChart, tallestChance } from '../forecast/fan-chart';
import { firstChangeBars, reachCurves } from '../forecast/path-charts';
import { bandsChart } from '../groups/bands';
import { contrastPlot, contrastTitle } from '../groups/contrast-plot';
import type { ChartContext, Charts, TitledChart } from './types';

export function forecastCharts(results: ForecastResult[], { settings, data, units }: ChartContext): Charts {
  const { summary, forecastTrack: history } = data!;
  const [axis, tallest] = [history?.part?.axis ?? summary.axis!, tallestChance(results)];
  const rank = reachLevel(results[0], settings.forecast.reachLevel);
  const brief = withBriefNames(results, settings);
  return [
    ...results.map((result): TitledChart => [
      `${result.series ? `${result.series}: forecast` : 'Forecast'} by ${result.name}`,
      fanChart({ result, history, axis, tallest }),
    ]),
    ['Chance of having been there', reachCurves(brief, rank, 'atLeast', units)],
    ['When the level first changes', firstChangeBars(brief, units)],
  ];
}

export function backtestCharts(result: BacktestResult, { settings, units }: ChartContext): Charts {
  const brief = { ...result, models: withBriefNames(result.models, settings) };
  return [
    ['Difference from the better baseline', differenceIntervals(brief, units)],
    ...(Object.keys(MEASURE_NAMES) as Measure[]).map((measure): TitledChart => [
      backtestHorizonTable(result, measure).title,
      backtestLines(brief, measure, units),
    ]),
  ];
}

export const groupsCharts = (result: GroupsResult): Charts => [
  ...groupsInOrder(result).flatMap((group): Charts =>
    coursesOf(result).map((part) => [
      courseTitle(result, group, part),
      bandsChart(result, group, part, { legend: true }),
    ]),
  ),
  [contrastTitle(result), contrastPlot(result)],
];
