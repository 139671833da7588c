import { counted } from '../../analysis/format';
import { backtestEntries, MEASURE_NAMES, type Measure } from '../../analysis/results/backtest';
import type { BacktestResult } from '../../analysis/results/types';
import {
  BY_POSITION,
  lagLabels,
  LEGEND,
  legendHeight,
  line,
  lineStyle,
  shortened,
  titled,
  valuesTooltip,
} from '../charts';
import type { ChartSpec, Drawing } from '../charts';
import { PERCENT_TICKS } from './path-charts';

const BASELINE_DASHES = [
  [6, 4],
  [2, 3],
];

export function backtestLines(result: BacktestResult, measure: Measure): ChartSpec {
  const entries = backtestEntries(result);
  const isShare = measure === 'hitRate';
  return (theme, width): Drawing<'line'> => {
    const labels = entries.map(({ name }) => shortened(name, Math.round(width / 8)));
    const datasets = entries.map(({ byHorizon, baseline }, i) => {
      const scores = byHorizon.map((score) => score[measure]);
      const { color, pointStyle } = lineStyle(theme, i);
      if (!baseline)
        return line(labels[i], scores, color, { pointStyle, clip: false, pointRadius: scores.length > 40 ? 0 : 4 });
      const isFirst = i === result.models.length;
      const style = { borderDash: BASELINE_DASHES[isFirst ? 0 : 1], borderWidth: 1.5, pointRadius: 4 };
      return line(labels[i], scores, isFirst ? theme.ink : theme.edge, {
        ...style,
        pointStyle: isFirst ? 'crossRot' : 'cross',
      });
    });
    return {
      type: 'line',
      height: 280 + legendHeight(labels, width),
      data: { labels: lagLabels(entries[0].byHorizon), datasets },
      options: {
        interaction: BY_POSITION,
        scales: {
          x: { ...titled('Steps ahead'), offset: true },
          y: { ...titled(MEASURE_NAMES[measure]), ticks: isShare ? PERCENT_TICKS : {} },
        },
        plugins: {
          legend: LEGEND,
          tooltip: valuesTooltip((h) => `${counted(h + 1, 'step')} ahead`, isShare ? 'percent' : 'thousandths'),
        },
      },
    };
  };
}
