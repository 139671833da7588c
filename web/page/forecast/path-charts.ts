import { capitalized, formatNumber } from '../../analysis/format';
import { reachShares, type Direction } from '../../analysis/results/forecast';
import type { ForecastResult } from '../../analysis/results/types';
import { exactSpan, IN_STEPS, inUnit, spanLabels, stepUnit, unitLabel, type Units } from '../../analysis/time-span';
import { BY_POSITION, LEGEND, line, shortened, titled, translucent, valuesTooltip } from '../charts';
import type { ChartSpec, Drawing, Theme } from '../charts';

const HEIGHT = 250;

export const PERCENT_TICKS = {
  callback: (share: number | string): string => `${formatNumber(100 * Number(share), 'plain')}%`,
};

const modelColor = (theme: Theme, position: number): string => (position === 0 ? theme.accent : theme.contrast);
const modelLabel = ({ name }: ForecastResult, width: number): string =>
  shortened(capitalized(name), Math.round(width / 8));

export function reachCurves(
  results: ForecastResult[],
  rank: number,
  direction: Direction,
  units: Units = IN_STEPS,
): ChartSpec {
  const [{ timeLabels }] = results;
  return (theme, width): Drawing<'line'> => ({
    type: 'line',
    height: HEIGHT,
    data: {
      labels: spanLabels(timeLabels, units),
      datasets: results.flatMap((result, i) => {
        const shares = reachShares(result, direction).map((row) => row[rank - 1]);
        const color = modelColor(theme, i);
        const curve = line(modelLabel(result, width), shares, color, { clip: false, borderDash: i > 0 ? [5, 4] : [] });
        const area = line('', shares, translucent(color, 0.1), { fill: 'origin', borderWidth: 0, pointRadius: 0 });
        return results.length === 1 ? [curve, area] : [curve];
      }),
    },
    options: {
      interaction: BY_POSITION,
      scales: {
        x: titled(`Within this many ${stepUnit(units).name}s`),
        y: { ...titled('Share of paths'), min: 0, max: 1, ticks: { ...PERCENT_TICKS, stepSize: 0.25 } },
      },
      plugins: {
        legend: { ...LEGEND, display: results.length > 1 },
        tooltip: valuesTooltip((step) => `Within ${exactSpan(step + 1, units)}, by ${timeLabels[step]}`, 'percent'),
      },
    },
  });
}

export function firstChangeBars(results: ForecastResult[], units: Units = IN_STEPS): ChartSpec {
  const [{ timeLabels }] = results;
  const title = (step: number): string =>
    step < timeLabels.length ? `After ${exactSpan(step + 1, units)}, ${timeLabels[step]}` : 'Later, or never';
  return (theme, width): Drawing<'bar'> => ({
    type: 'bar',
    height: HEIGHT,
    data: {
      labels: [...spanLabels(timeLabels, units), 'Later'],
      datasets: results.map((result, i) => ({
        label: modelLabel(result, width),
        data: [...result.firstChange, result.noChange],
        backgroundColor: [...timeLabels.map(() => modelColor(theme, i)), translucent(modelColor(theme, i), 0.4)],
        borderRadius: 3,
        maxBarThickness: 40,
      })),
    },
    options: {
      interaction: BY_POSITION,
      scales: {
        x: {
          ...titled(`${unitLabel(stepUnit(units))} to the first change`),
          // Skipping by hand keeps the label of the last bar.
          ticks: { autoSkip: false, callback: (step) => stepLabel(Number(step), timeLabels.length, width, units) },
        },
        y: { ...titled('Share of paths'), ticks: { ...PERCENT_TICKS, maxTicksLimit: 6 } },
      },
      plugins: { legend: { ...LEGEND, display: results.length > 1 }, tooltip: valuesTooltip(title, 'percent') },
    },
  });
}

function stepLabel(step: number, steps: number, width: number, units: Units): string {
  if (step === steps) return 'Later';
  const room = (32 * (steps + 1)) / (width - 70);
  const every = [1, 2, 5, 10, 20, 50, 100, 200].find((count) => count >= room) ?? 500;
  return (step + 1) % every === 0 && step + room <= steps ? String(inUnit(step + 1, stepUnit(units))) : '';
}
