// The chance of leaving each level against the time spent in it: the data as points, the model as lines.
import type { LegendItem, TooltipItem } from 'chart.js';
import type { MaybeNumber, Movement } from '../../../wasm/types';
import { counted, formatNumber, sentences } from '../../analysis/format';
import { stayLabels } from '../../analysis/results/movement';
import { sum } from '../../analysis/sum';
import { IN_STEPS, stepUnit, unitLabel, type Units } from '../../analysis/time-span';
import { levelColors } from '../styles/colors';
import { BY_POSITION, LEGEND, legendHeight, line, PERCENT_TICKS } from './shapes';
import { shortened, titled, type ChartSpec, type Drawing } from './spec';

/** More lines than this cannot be told apart. */
const MAX_LEVELS = 6;
/** A share of fewer rows is mostly noise. */
const MIN_ROWS = 5;
const POINT_STYLES = ['circle', 'rect', 'triangle', 'rectRot'] as const;

/** The positions of the levels with enough rows, the commonest first. */
function drawableLevels({ stays }: Movement): number[] {
  const positions = stays.flatMap((counts, k) => (counts.some((rows) => rows >= MIN_ROWS) ? k : []));
  return positions.sort((a, b) => sum(stays[b]!) - sum(stays[a]!));
}

/** How to read the chart. */
export function leavingNote(movement: Movement): string {
  return sentences(
    'Points are the data, larger for more rows; lines are the model.',
    drawableLevels(movement).length > MAX_LEVELS && `The ${MAX_LEVELS} commonest levels are drawn.`,
    movement.stays.flat().some((rows) => rows > 0 && rows < MIN_ROWS) &&
      `Shares of fewer than ${MIN_ROWS} rows are in the table only.`,
  );
}

export function leavingChart(movement: Movement, levels: readonly string[], units: Units = IN_STEPS): ChartSpec {
  const { stays, leaveObserved, leaveFitted } = movement;
  const drawn = drawableLevels(movement)
    .slice(0, MAX_LEVELS)
    .sort((a, b) => a - b);
  const classCount = Math.max(1, ...drawn.map((k) => stays[k]!.map((rows) => rows >= MIN_ROWS).lastIndexOf(true) + 1));
  const classes = stayLabels(movement, units).slice(0, classCount);
  const names = drawn.map((k) => shortened(levels[k]!, 18));
  const mostRows = Math.max(...stays.flat());
  const shown = (shares: MaybeNumber[][], k: number): MaybeNumber[] =>
    classes.map((_, c) => (stays[k]![c]! >= MIN_ROWS ? shares[k]![c]! : null));
  const pointStyle = (i: number): (typeof POINT_STYLES)[number] => POINT_STYLES[i % POINT_STYLES.length]!;

  function describe({ datasetIndex, dataIndex: c }: TooltipItem<'line'>): string {
    const k = drawn[datasetIndex]!;
    const [observed, fitted] = [leaveObserved, leaveFitted].map((shares) => formatNumber(shares[k]![c], 'percent'));
    return `${names[datasetIndex]}: ${observed} of ${counted(stays[k]![c]!, 'row')}; model ${fitted}`;
  }

  return (theme, width): Drawing<'line'> => {
    const colors = levelColors(levels.length, theme);
    const points = drawn.map((k, i) =>
      line(names[i]!, shown(leaveObserved, k), colors[k]!, {
        showLine: false,
        clip: false,
        borderColor: theme.paper,
        borderWidth: 1,
        pointStyle: pointStyle(i),
        pointRadius: stays[k]!.map((rows) => 3.5 + 4 * Math.sqrt(rows / mostRows)),
        pointHoverRadius: 8,
      }),
    );
    const lines = drawn.map((k) =>
      line('', shown(leaveFitted, k), colors[k]!, { pointRadius: 1, pointHoverRadius: 1, clip: false }),
    );
    const keys = drawn.map((k, i): LegendItem => {
      return { text: names[i]!, fillStyle: colors[k], pointStyle: pointStyle(i), lineWidth: 0, fontColor: theme.ink };
    });
    return {
      type: 'line',
      height: 280 + legendHeight(names, width),
      data: { labels: classes, datasets: [...points, ...lines] },
      options: {
        interaction: BY_POSITION,
        scales: {
          x: {
            ...titled(`${unitLabel(stepUnit(units))} spent in the level so far`),
            offset: true,
            ticks: { maxRotation: 50 },
          },
          y: { ...titled('Chance of leaving'), beginAtZero: true, ticks: PERCENT_TICKS },
        },
        plugins: {
          legend: { ...LEGEND, onClick: () => undefined, labels: { usePointStyle: true, generateLabels: () => keys } },
          tooltip: {
            filter: ({ datasetIndex, raw }) => datasetIndex < drawn.length && raw !== null,
            callbacks: {
              title: ([item]) => (item ? `${unitLabel(stepUnit(units))} so far: ${item.label}` : ''),
              label: describe,
            },
          },
        },
      },
    };
  };
}
