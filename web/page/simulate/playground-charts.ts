// Their axes hold still while the model changes, so that the eye sees the data move.
import { formatNumber } from '../../analysis/format';
import type { ChainResult, PlaygroundResult } from '../../analysis/results/types';
import {
  BY_POSITION,
  lagLabels,
  LEGEND,
  levelColors,
  line,
  paintText,
  shortened,
  strokeLevel,
  titled,
  translucent,
  valuesTooltip,
} from '../charts';
import type { ChartSpec, Drawing } from '../charts';

const HEIGHT = 236;

export function stationaryBars({ levels, stationary }: ChainResult): ChartSpec {
  const top = levels.length > 8 ? Math.max(...stationary.map((share) => Math.ceil(4 * (share ?? 0)) / 4), 0.25) : 1;
  return (theme, width): Drawing<'bar'> => {
    const barRoom = (width - 60) / levels.length;
    // Of many levels only some are named, which leaves room for longer names.
    const length = Math.max(Math.floor(barRoom / 7.5), levels.length > 8 ? 10 : 4);
    const label = (k: number | string): string => shortened(levels[Number(k)], length);
    return {
      type: 'bar',
      height: HEIGHT,
      axesKey: JSON.stringify([levels, top]),
      data: {
        labels: levels,
        datasets: [
          {
            label: 'Long-run share',
            data: stationary,
            backgroundColor: levelColors(levels.length, theme),
            borderRadius: 3,
            maxBarThickness: 48,
          },
        ],
      },
      options: {
        layout: { padding: { top: 18 } },
        interaction: BY_POSITION,
        scales: {
          x: { ...titled('Level'), ticks: { callback: label, autoSkipPadding: 2 } },
          y: {
            ...titled('Long-run share'),
            min: 0,
            max: top,
            ticks: { maxTicksLimit: 6 },
          },
        },
        plugins: { tooltip: valuesTooltip((k) => levels[k]) },
      },
      over(chart) {
        if (barRoom < 30) return;
        chart.getDatasetMeta(0).data.forEach(({ x, y }, k) => {
          paintText(chart, formatNumber(stationary[k], 'hundredths'), [x, y - 9], { color: theme.ink });
        });
      },
    };
  };
}

export function kappaCurves(chain: ChainResult, kappa: PlaygroundResult['kappa']): ChartSpec {
  const sample = kappa?.kappa ?? [];
  const lowest = Math.min(...[...chain.kappa, ...sample].map((value) => value ?? 0));
  const bottom = lowest < -0.25 ? -1 : -0.25;
  return (theme): Drawing<'line'> => ({
    type: 'line',
    height: HEIGHT,
    axesKey: JSON.stringify([chain.kappa.length, sample.length, bottom]),
    data: {
      labels: lagLabels(chain.kappa),
      datasets: [
        line('Sample κ', sample, theme.ink, { showLine: false, borderWidth: 0, pointRadius: 3, clip: false }),
        line('Implied κ', chain.kappa, theme.accent, { pointRadius: 0, borderWidth: 2.5, pointStyle: 'line' }),
        line('', chain.kappa, translucent(theme.accent, 0.1), { pointRadius: 0, borderWidth: 0, fill: 'origin' }),
      ],
    },
    options: {
      interaction: BY_POSITION,
      scales: {
        x: titled('Lag'),
        y: { ...titled('κ'), min: bottom, max: 1, ticks: { stepSize: 0.5, includeBounds: false } },
      },
      plugins: {
        legend: LEGEND,
        tooltip: valuesTooltip((h) => `Lag ${h + 1}`),
      },
    },
    under: (chart) => strokeLevel(chart, 0, { color: theme.edge }),
  });
}
