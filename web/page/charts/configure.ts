import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  ScatterController,
  Ticks,
  Tooltip,
  type Scale,
  type Tick,
  type ChartConfiguration,
  type Plugin,
} from 'chart.js';
import { merge } from 'chart.js/helpers';
import { MatrixController, MatrixElement } from 'chartjs-chart-matrix';
import { FONT, type Theme } from '../styles/theme';
import type { Drawing } from './spec';

Chart.register(BarController, LineController, ScatterController, MatrixController);
Chart.register(BarElement, LineElement, PointElement, MatrixElement);
Chart.register(CategoryScale, LinearScale, Filler, Legend, Tooltip);
Chart.defaults.font.family = FONT;

/** Chart.js puts the legend hard against the plot, where it meets the top tick's label. */
const legendGap: Plugin = {
  id: 'legendGap',
  beforeInit({ legend }) {
    const fit = legend!.fit.bind(legend);
    legend!.fit = () => {
      fit();
      if (legend!.height > 0 && legend!.position === 'top') legend!.height += 8;
    };
  },
};

/** As in the tables: a true minus, and a small e. */
function numberTick(this: Scale, value: number | string, index: number, ticks: Tick[]): string {
  return Ticks.formatters.numeric.call(this, Number(value), index, ticks).replaceAll('-', '−').replace('E', 'e');
}
Chart.defaults.scales.linear.ticks.callback = numberTick;

interface GivenScale {
  ticks?: { callback?: unknown; stepSize?: number };
  afterBuildTicks?: unknown;
}

function themedScale(theme: Theme, id: string, given: GivenScale): object {
  // A plain axis of numbers needs few ticks; one that places or words its own keeps them all.
  const isPlain = !given.ticks?.callback && !given.ticks?.stepSize && !given.afterBuildTicks;
  const isHorizontal = id.startsWith('x');
  return {
    border: { display: isHorizontal, color: theme.edge },
    grid: { display: !isHorizontal, color: theme.line, tickColor: 'transparent' },
    ticks: {
      color: theme.muted,
      maxRotation: 0,
      autoSkipPadding: isHorizontal ? 14 : 3,
      ...(isPlain && !isHorizontal && { maxTicksLimit: 7 }),
    },
    title: { color: theme.muted, font: { weight: 500 } },
  };
}

function themedOptions(theme: Theme, scales: Record<string, GivenScale>): object {
  return {
    // The wrapper sizes the chart, and a change should show at once.
    responsive: false,
    animation: false,
    locale: 'en-US',
    color: theme.ink,
    interaction: { mode: 'nearest', intersect: false },
    scales: Object.fromEntries(Object.entries(scales).map(([id, given]) => [id, themedScale(theme, id, given)])),
    plugins: {
      legend: {
        display: false,
        align: 'start',
        labels: { color: theme.ink, boxWidth: 12, boxHeight: 9, padding: 12 },
      },
      tooltip: {
        backgroundColor: theme.ink,
        titleColor: theme.paper,
        bodyColor: theme.paper,
        padding: 8,
        boxPadding: 4,
      },
    },
  };
}

export function configure({ type, data, options = {}, plugins = [] }: Drawing, theme: Theme): ChartConfiguration {
  const themed = merge(themedOptions(theme, (options.scales ?? {}) as Record<string, GivenScale>), options);
  return { type, data, options: themed, plugins: [...plugins, legendGap] };
}

/** Calls the `under` and `over` of whichever drawing is current. */
export function layers(current: () => Drawing): Plugin {
  function paint(chart: Chart, layer?: (chart: Chart) => void): void {
    chart.ctx.save();
    layer?.(chart);
    chart.ctx.restore();
  }
  return {
    id: 'layers',
    beforeDatasetsDraw: (chart) => paint(chart, current().under),
    afterDatasetsDraw: (chart) => paint(chart, current().over),
  };
}
