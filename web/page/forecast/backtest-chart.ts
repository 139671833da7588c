import { capitalized } from '../../analysis/format';
import {
  backtestEntries,
  differenceText,
  MEASURE_NAMES,
  scoredHorizon,
  type Measure,
} from '../../analysis/results/backtest';
import { excludesZero } from '../../analysis/results/intervals';
import type { BacktestResult } from '../../analysis/results/types';
import { exactSpan, IN_STEPS, inUnit, spanLabels, stepUnit, unitLabel, type Units } from '../../analysis/time-span';
import {
  BY_POSITION,
  LEGEND,
  legendHeight,
  line,
  lineStyle,
  shortened,
  strokeLevel,
  strokeLine,
  titled,
  translucent,
  valuesTooltip,
} from '../charts';
import type { ChartSpec, Drawing } from '../charts';
import { PERCENT_TICKS } from './path-charts';

const BASELINE_DASHES = [
  [6, 4],
  [2, 3],
];

export function backtestLines(result: BacktestResult, measure: Measure, units: Units = IN_STEPS): ChartSpec {
  const entries = backtestEntries(result);
  const horizon = scoredHorizon(result);
  const isShare = measure === 'hitRate';
  return (theme, width): Drawing<'line'> => {
    const labels = entries.map(({ name }) => shortened(capitalized(name), Math.round(width / 8)));
    const datasets = entries.map(({ byHorizon, baseline }, i) => {
      const scores = byHorizon.slice(0, horizon).map((score) => score[measure]);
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
      data: { labels: spanLabels(entries[0].byHorizon.slice(0, horizon), units), datasets },
      options: {
        interaction: BY_POSITION,
        scales: {
          x: { ...titled(`${unitLabel(stepUnit(units))} ahead`), offset: true },
          y: { ...titled(MEASURE_NAMES[measure]), ticks: isShare ? PERCENT_TICKS : {} },
        },
        plugins: {
          legend: LEGEND,
          tooltip: valuesTooltip((h) => `${exactSpan(h + 1, units)} ahead`, isShare ? 'percent' : 'thousandths'),
        },
      },
    };
  };
}

/** Each model's difference from the better baseline: over all horizons at 0, and then at each. */
export function differenceIntervals(result: BacktestResult, units: Units = IN_STEPS): ChartSpec {
  const { models, differences } = result;
  const places = 1 + scoredHorizon(result);
  const rows = differences.map(({ baseline, baselineByHorizon }) => [baseline, ...baselineByHorizon].slice(0, places));
  const ends = rows.flat().flatMap(({ estimate, lower, upper }) => [estimate ?? 0, lower ?? 0, upper ?? 0]);
  const placeName = (place: number): string => (place === 0 ? 'All horizons' : `${exactSpan(place, units)} ahead`);
  return (theme, width): Drawing<'scatter'> => {
    const labels = models.map(({ name }) => shortened(capitalized(name), Math.round(width / 8)));
    const placeWidth = (width - 80) / places;
    const spacing = Math.min(14, (0.7 * placeWidth) / rows.length);
    const xOf = (model: number, place: number): number =>
      place + ((model - (rows.length - 1) / 2) * spacing) / placeWidth;
    const every = [1, 2, 5, 10, 20, 50].find((count) => count * placeWidth > 30) ?? 100;
    const ticks = rows[0]!.flatMap((_, value) => (value % every === 0 ? { value } : []));
    const datasets = rows.map((row, i) => {
      const { color, pointStyle } = lineStyle(theme, i);
      return {
        label: labels[i],
        data: row.map(({ estimate }, place) => ({ x: xOf(i, place), y: estimate })),
        ...{ pointStyle, borderColor: color, borderWidth: 2, pointRadius: Math.min(4, Math.max(spacing / 2, 1.5)) },
        backgroundColor: row.map((difference) => (excludesZero(difference) ? color : theme.paper)),
      };
    });
    return {
      type: 'scatter',
      height: 240 + legendHeight(labels, width),
      data: { datasets },
      options: {
        scales: {
          x: {
            ...titled(`${unitLabel(stepUnit(units))} ahead`),
            ...{ min: -0.5, max: places - 0.5 },
            afterBuildTicks: (axis) => (axis.ticks = [...ticks]),
            ticks: { callback: (place) => (place === 0 ? 'All' : inUnit(Number(place), stepUnit(units))) },
          },
          y: {
            ...titled('Model less baseline'),
            ...{ suggestedMin: Math.min(...ends), suggestedMax: Math.max(...ends), grace: '5%' },
          },
        },
        plugins: {
          legend: { display: true, labels: { usePointStyle: true } },
          tooltip: {
            displayColors: false,
            callbacks: {
              title: ([item]) => (item ? placeName(item.dataIndex) : ''),
              label: ({ datasetIndex: i, dataIndex }) => [labels[i]!, differenceText(rows[i]![dataIndex]!)],
            },
          },
        },
      },
      under(chart) {
        const { x, y } = chart.scales;
        const divide = x!.getPixelForValue(0.5);
        strokeLine(chart, [divide, chart.chartArea.top], [divide, chart.chartArea.bottom], { color: theme.line });
        strokeLevel(chart, 0, { color: theme.ink, dash: [4, 3] });
        rows.forEach((row, i) => {
          if (!chart.isDatasetVisible(i)) return;
          const stroke = { color: translucent(lineStyle(theme, i).color, 0.45), width: Math.min(6, spacing) };
          row.forEach(({ lower, upper }, place) => {
            if (lower === null || upper === null) return;
            const at = x!.getPixelForValue(xOf(i, place));
            strokeLine(chart, [at, y!.getPixelForValue(lower)], [at, y!.getPixelForValue(upper)], stroke);
          });
        });
      },
    };
  };
}
