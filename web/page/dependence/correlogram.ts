import type { Kappa } from '../../../wasm/types';
import {
  band,
  BY_POSITION,
  lagLabels,
  LEGEND,
  strokeLevel,
  titled,
  translucent,
  valuesTooltip,
  type ChartSpec,
  type Drawing,
} from '../charts';

/** Bars by lag over the band for independence. Those that leave the band stand out. */
export function correlogram(result: Kappa, measure: 'kappa' | 'partial'): ChartSpec {
  const { lower, upper } = result;
  const values = result[measure];
  const name = measure === 'kappa' ? 'κ' : 'Partial κ';
  const isOutside = values.map((value, h) => value !== null && (value < (lower[h] ?? -1) || value > (upper[h] ?? 1)));
  // Both charts get one scale, so that they can be read against each other.
  const all = [result.kappa, result.partial, lower, upper].flat().map((value) => value ?? 0);
  return (theme): Drawing => ({
    type: 'bar',
    height: 320,
    data: {
      labels: lagLabels(values),
      datasets: [
        {
          label: name,
          data: values,
          backgroundColor: isOutside.map((outside) => (outside ? theme.accent : theme.edge)),
          maxBarThickness: 12,
          borderRadius: 2,
        },
        ...band('95% band under independence', lower, upper, translucent(theme.edge, 0.25)),
      ],
    },
    options: {
      interaction: BY_POSITION,
      scales: {
        x: titled('Lag'),
        y: { ...titled(name), suggestedMin: Math.min(...all), suggestedMax: Math.max(...all) },
      },
      plugins: {
        legend: { ...LEGEND, labels: { filter: ({ datasetIndex }) => datasetIndex === 2 } },
        tooltip: valuesTooltip((h) => `Lag ${h + 1}`),
      },
    },
    under: (chart) => strokeLevel(chart, 0, { color: theme.edge }),
  });
}
