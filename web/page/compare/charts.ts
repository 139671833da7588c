import { rankedModels } from '../../analysis/results/compare';
import type { CompareResult } from '../../analysis/results/types';
import { formatNumber } from '../../analysis/format';
import {
  BY_POSITION,
  LEGEND,
  line,
  paintBarValues,
  shortened,
  titled,
  translucent,
  widestText,
  valuesTooltip,
} from '../charts';
import type { ChartSpec, Drawing } from '../charts';

const MAX_LINES = 3;

function wrapped(text: string, length: number): string[] {
  const lines = text.match(new RegExp(`\\S.{0,${length - 1}}(?=\\s|$)|\\S{${length}}`, 'gu')) ?? [];
  const rest = lines.slice(MAX_LINES - 1).join(' ');
  return rest ? [...lines.slice(0, MAX_LINES - 1), shortened(rest, length)] : lines;
}

/** Each model's distance from the best. `current` is a position in the models. */
export function rankingBars(result: CompareResult, current: number): ChartSpec {
  const order = rankedModels(result).filter((position) => result.models[position]!.deltaBic !== null);
  const names = order.map((position) => result.models[position]!.name);
  const gaps = order.map((position) => result.models[position]!.deltaBic!);
  const texts = gaps.map((gap, i) => (i === 0 ? 'best' : `+${formatNumber(gap, 'tenths')}`));
  return (theme, width): Drawing<'bar'> => {
    const labels = names.map((name) => wrapped(name, Math.min(Math.floor(width / 15), 52)));
    const rowHeight = 18 + 13 * Math.max(1, ...labels.map((lines) => lines.length));
    const backgroundColor = order.map((position) =>
      position === current ? theme.accent : translucent(theme.edge, 0.55),
    );
    return {
      type: 'bar',
      height: 56 + rowHeight * order.length,
      data: {
        labels,
        datasets: [{ label: 'ΔBIC', data: gaps, backgroundColor, barThickness: 16, minBarLength: 2, borderRadius: 2 }],
      },
      options: {
        indexAxis: 'y',
        interaction: { ...BY_POSITION, axis: 'y' },
        layout: { padding: { right: widestText(texts) + 8 } },
        scales: {
          x: { ...titled('BIC above the best'), min: 0, grid: { display: true }, ticks: { maxTicksLimit: 7 } },
          y: { grid: { display: false }, ticks: { autoSkip: false, color: theme.ink } },
        },
        plugins: { tooltip: valuesTooltip((i) => names[i]!, 'hundredths') },
      },
      over: (chart) => paintBarValues(chart, texts, theme),
    };
  };
}

export function orderLines({ models }: CompareResult): ChartSpec {
  // Order 0 is often so far off that it would flatten the rest; the table has it.
  const withLags = models.slice(1).map(({ deltaBic }) => deltaBic ?? 0);
  const first = models.length > 2 && (models[0]!.deltaBic ?? 0) > 5 * Math.max(...withLags) ? 1 : 0;
  const shown = models.slice(first);
  return (theme): Drawing<'line'> => ({
    type: 'line',
    height: 260,
    data: {
      labels: shown.map((_, i) => String(first + i)),
      datasets: [
        line(
          'BIC',
          shown.map(({ deltaBic }) => deltaBic),
          theme.accent,
          { pointRadius: 4, clip: false },
        ),
        line(
          'AIC',
          shown.map(({ deltaAic }) => deltaAic),
          theme.contrast,
          { pointRadius: 4, clip: false, borderDash: [5, 4] },
        ),
      ],
    },
    options: {
      interaction: BY_POSITION,
      scales: { x: { ...titled('Order'), offset: true }, y: { ...titled('Above the best'), min: 0 } },
      plugins: { legend: LEGEND, tooltip: valuesTooltip((i) => `Order ${first + i}`, 'hundredths') },
    },
  });
}
