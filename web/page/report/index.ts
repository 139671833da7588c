// The charts of a report. Nothing here needs a DOM, so the page and the command line write the same one.
import type { Figure } from '../../analysis/export/report';
import { PARTS, type Part, type ResultOf, type Results } from '../../analysis/results/sections';
import { toBase64 } from '../../analysis/saved/base64';
import type { Settings } from '../../analysis/saved/settings';
import { unitsOfData } from '../../analysis/time-span';
import { chartSvg } from '../charts/svg';
import { watchBars } from '../forecast/watch-chart';
import { powerCurve } from '../groups/power-curve';
import { describeCharts, kappaCharts } from './data-charts';
import { chainCharts, effectsCharts, fitCharts, transitionsCharts } from './fit-charts';
import { backtestCharts, forecastCharts, groupsCharts } from './forecast-charts';
import { checkCharts, compareCharts, orderSearchCharts, searchCharts } from './judging-charts';
import { dependenceStudyCharts, estimatorStudyCharts, playgroundCharts } from './lab-charts';
import type { ChartContext, Charts, ShownData } from './types';

export type { ShownData };

const CHARTS: { [P in Part]: (result: ResultOf[P], context: ChartContext) => Charts } = {
  describe: describeCharts,
  perSeries: () => [],
  kappa: kappaCharts,
  fit: fitCharts,
  transitions: transitionsCharts,
  effects: effectsCharts,
  chain: chainCharts,
  compare: compareCharts,
  orderSearch: orderSearchCharts,
  search: searchCharts,
  check: checkCharts,
  forecast: forecastCharts,
  watchList: (result, { units }) => [['Series at each level', watchBars(result, units)]],
  power: (result) => [['Power curve', powerCurve(result)]],
  playgroundPower: (result) => [['Power curve', powerCurve(result)]],
  backtest: backtestCharts,
  groups: groupsCharts,
  playground: playgroundCharts,
  estimatorStudy: estimatorStudyCharts,
  dependenceStudy: dependenceStudyCharts,
};

function chartsOf<P extends Part>(part: P, context: ChartContext): Charts {
  const result = (context.results as Partial<ResultOf>)[part] as ResultOf[P] | undefined;
  return result ? CHARTS[part](result, context) : [];
}

/** Each is drawn when it is asked for. */
export function* reportFigures(results: Results, settings: Settings, data?: ShownData): Generator<Figure> {
  for (const part of PARTS) {
    for (const chart of chartsOf(part, { results, settings, data, units: unitsOfData(data?.summary) })) {
      if (!chart) continue;
      const [title, spec] = chart;
      const bytes = new TextEncoder().encode(chartSvg(spec, title));
      yield { part, title, dataUrl: `data:image/svg+xml;base64,${toBase64(bytes)}` };
    }
  }
}
