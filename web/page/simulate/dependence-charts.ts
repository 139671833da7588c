import type { ChartDataset } from 'chart.js';
import { counted, formatNumber } from '../../analysis/format';
import { slopeGrid, type DependenceStudyResult } from '../../analysis/lab/studies';
import {
  BY_POSITION,
  legendHeight,
  lineStyle,
  paintText,
  shortened,
  strokeLevel,
  titled,
  valuesTooltip,
} from '../charts';
import type { ChartSpec, Drawing } from '../charts';
import { listOf } from './NumbersField';

const slopeTitle = (beta: number): string => `β = ${formatNumber(beta, 'plain')}`;

/** For each scenario the exact curve, and the simulated means as points. */
export function kappaBySlope({ study, scenarios }: DependenceStudyResult): ChartSpec {
  return (theme, width): Drawing<'scatter'> => {
    const labels = scenarios.map(({ phi }, i) => shortened(`Scenario ${i + 1}: φ = ${listOf(phi)}`, 40));
    const datasets = scenarios.flatMap(({ curve, points }, i): ChartDataset<'scatter'>[] => {
      const { color, pointStyle } = lineStyle(theme, i);
      const style = { borderColor: color, backgroundColor: color, pointStyle };
      return [
        {
          ...style,
          label: labels[i],
          data: curve.map(({ beta, kappa }) => ({ x: beta, y: kappa })),
          showLine: true,
          borderWidth: 2,
          pointRadius: 0,
        },
        {
          ...style,
          label: '',
          data: points.map(({ beta, meanKappa }) => ({ x: beta, y: meanKappa })),
          pointBackgroundColor: points.map(({ constant }) => (constant > 0 ? theme.paper : color)),
          borderWidth: 1.5,
          pointRadius: width > 500 ? 4 : 2.5,
          pointHoverRadius: 6,
          clip: false,
          order: -1,
        },
      ];
    });
    function describe(dataset: number, index: number): string[] {
      const { curve, points } = scenarios[Math.floor(dataset / 2)];
      const name = `Scenario ${Math.floor(dataset / 2) + 1}`;
      if (dataset % 2 === 0) return [`${name}: exact ${formatNumber(curve[index].kappa)}`];
      const { meanKappa, meanKappaError, constant } = points[index];
      const mean = `${name}: mean ${formatNumber(meanKappa)} ± ${formatNumber(meanKappaError)}`;
      return constant > 0 ? [mean, `${counted(constant, 'sample')} without κ`] : [mean];
    }
    return {
      type: 'scatter',
      height: 330 + legendHeight(labels, width),
      data: { datasets },
      options: {
        scales: { x: { ...titled('Slope β'), min: study.betaFrom, max: study.betaTo }, y: titled('κ(1)') },
        plugins: {
          legend: {
            display: true,
            onClick: () => undefined,
            labels: { usePointStyle: true, boxHeight: 8, filter: ({ text }) => text !== '' },
          },
          tooltip: {
            callbacks: {
              title: ([item]) => (item ? slopeTitle(item.parsed.x!) : ''),
              label: ({ datasetIndex, dataIndex }) => describe(datasetIndex, dataIndex),
            },
          },
        },
      },
      under: (chart) =>
        chart.scales.y.min < 0 && chart.scales.y.max > 0 && strokeLevel(chart, 0, { color: theme.edge }),
    };
  };
}

export function constantBars({ study, scenarios }: DependenceStudyResult): ChartSpec {
  const slopes = slopeGrid(study);
  return (theme): Drawing<'bar'> => ({
    type: 'bar',
    height: 180,
    data: {
      labels: slopes.map((beta) => formatNumber(beta, 'plain')),
      datasets: scenarios.map(({ points }, i) => ({
        label: `Scenario ${i + 1}`,
        data: slopes.map((beta) => points.find((point) => point.beta === beta)?.constant ?? null),
        backgroundColor: lineStyle(theme, i).color,
        borderRadius: 2,
      })),
    },
    options: {
      interaction: BY_POSITION,
      scales: {
        x: titled('Slope β'),
        y: { ...titled('Samples'), max: study.samples, ticks: { precision: 0, maxTicksLimit: 3 } },
      },
      plugins: { legend: { display: true }, tooltip: valuesTooltip((i) => slopeTitle(slopes[i]), 'count') },
    },
    over(chart) {
      if (chart.chartArea.width / slopes.length < 24) return;
      chart.data.datasets.forEach(({ data }, i) =>
        chart.getDatasetMeta(i).data.forEach(({ x, y }, j) => {
          if (data[j] && chart.isDatasetVisible(i))
            paintText(chart, String(data[j]), [x, y - 8], { color: theme.ink, size: 11 });
        }),
      );
    },
  });
}
