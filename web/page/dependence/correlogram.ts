import type { Kappa } from '../../../wasm/types';
import { IN_STEPS, lagText, lagTitle, spanLabels, type Units } from '../../analysis/time-span';
import {
  BY_POSITION,
  LEGEND,
  strokeLevel,
  titled,
  translucent,
  valuesTooltip,
  type ChartSpec,
  type Drawing,
} from '../charts';

/** Bars by lag over the band for independence. Those that leave the band stand out. */
export function correlogram(result: Kappa, measure: 'kappa' | 'partial', units: Units = IN_STEPS): ChartSpec {
  const { lower, upper } = result;
  const values = result[measure];
  const name = measure === 'kappa' ? 'κ' : 'Partial κ';
  const isOutside = values.map((value, h) => value !== null && (value < (lower[h] ?? -1) || value > (upper[h] ?? 1)));
  // Both charts get one scale, so that they can be read against each other.
  const all = [result.kappa, result.partial, lower, upper].flat().map((value) => value ?? 0);
  const [lowest, highest] = [Math.min(0, ...all), Math.max(...all)];
  return (theme): Drawing => ({
    type: 'bar',
    height: 360,
    data: {
      labels: spanLabels(values, units),
      datasets: [
        {
          label: name,
          data: values,
          backgroundColor: isOutside.map((outside) => (outside ? theme.accent : theme.edge)),
          grouped: false,
          barPercentage: 0.75,
          maxBarThickness: 12,
          borderRadius: 2,
        },
        {
          label: '95% band under independence',
          data: lower.map((from, h): [number, number] | null => (from === null ? null : [from, upper[h]!])),
          backgroundColor: translucent(theme.edge, 0.22),
          grouped: false,
          barPercentage: 1,
          categoryPercentage: 1,
          inflateAmount: 0,
          order: 1,
        },
      ],
    },
    options: {
      interaction: BY_POSITION,
      scales: {
        x: titled(lagTitle(units)),
        y: {
          ...titled(name),
          min: lowest - 0.04 * (highest - lowest),
          suggestedMax: highest,
          ticks: { includeBounds: false },
        },
      },
      plugins: {
        legend: { ...LEGEND, labels: { ...LEGEND.labels, filter: ({ datasetIndex }) => datasetIndex === 1 } },
        tooltip: valuesTooltip((h) => lagText(h + 1, units)),
      },
    },
    under: (chart) => strokeLevel(chart, 0, { color: theme.edge }),
  });
}
