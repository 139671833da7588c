import { rankedModels } from '../../analysis/results/compare';
import type { CompareResult, SearchResult } from '../../analysis/results/types';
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

interface ModelBar {
  name: string;
  value: number;
  /** Stands at the bar's end. */
  text: string;
  isMarked: boolean;
}

/** `measure` names the values in a tooltip. */
function modelBars(bars: ModelBar[], measure: string, axisTitle: string): ChartSpec {
  const texts = bars.map(({ text }) => text);
  return (theme, width): Drawing<'bar'> => {
    const labels = bars.map(({ name }) => wrapped(name, Math.min(Math.floor(width / 15), 52)));
    const rowHeight = 18 + 13 * Math.max(1, ...labels.map((lines) => lines.length));
    const backgroundColor = bars.map(({ isMarked }) => (isMarked ? theme.accent : translucent(theme.edge, 0.55)));
    const data = bars.map(({ value }) => value);
    return {
      type: 'bar',
      height: 56 + rowHeight * bars.length,
      data: {
        labels,
        datasets: [{ label: measure, data, backgroundColor, barThickness: 16, minBarLength: 2, borderRadius: 2 }],
      },
      options: {
        indexAxis: 'y',
        interaction: { ...BY_POSITION, axis: 'y' },
        layout: { padding: { right: widestText(texts) + 8 } },
        scales: {
          x: { ...titled(axisTitle), min: 0, grid: { display: true }, ticks: { maxTicksLimit: 7 } },
          y: { grid: { display: false }, ticks: { autoSkip: false, color: theme.ink } },
        },
        plugins: { tooltip: valuesTooltip((i) => bars[i]!.name, 'hundredths') },
      },
      over: (chart) => paintBarValues(chart, texts, theme),
    };
  };
}

/** Each model's distance from the best, which is the first. */
function bicBars(ranked: { name: string; deltaBic: number | null; isMarked: boolean }[]): ChartSpec {
  const bars = ranked.flatMap(({ name, deltaBic: value, isMarked }, i) =>
    value === null ? [] : { name, value, isMarked, text: i === 0 ? 'best' : `+${formatNumber(value, 'tenths')}` },
  );
  return modelBars(bars, 'ΔBIC', 'BIC above the best');
}

/** `current` is a position in the models. */
export function rankingBars(result: CompareResult, current: number): ChartSpec {
  return bicBars(
    rankedModels(result).map((position) => ({ ...result.models[position]!, isMarked: position === current })),
  );
}

export function searchBicBars({ entries }: SearchResult): ChartSpec {
  const ranked = entries.filter(({ deltaBic }) => deltaBic !== null).sort((a, b) => a.deltaBic! - b.deltaBic!);
  return bicBars(ranked.map((entry) => ({ ...entry, isMarked: entry.roles.includes('found') })));
}

export function searchErrorBars({ entries }: SearchResult): ChartSpec {
  const bars = entries.flatMap(({ name, relativeScore: share, roles }) =>
    share === null
      ? []
      : { name, value: 100 * share, text: formatNumber(share, 'percent'), isMarked: roles.includes('earlier') },
  );
  bars.sort((a, b) => a.value - b.value);
  return modelBars(bars, 'Error (%)', 'Error, % of the paper’s');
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
