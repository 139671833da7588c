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
  Tooltip,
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

function themedScale(theme: Theme, id: string): object {
  const isHorizontal = id.startsWith('x');
  return {
    border: { display: isHorizontal, color: theme.edge },
    grid: { display: !isHorizontal, color: theme.line, tickColor: 'transparent' },
    ticks: { color: theme.muted, maxRotation: 0, autoSkipPadding: isHorizontal ? 14 : 3 },
    title: { color: theme.muted, font: { weight: 500 } },
  };
}

function themedOptions(theme: Theme, scaleIds: string[]): object {
  return {
    // The wrapper sizes the chart, and a change should show at once.
    responsive: false,
    animation: false,
    locale: 'en-US',
    color: theme.ink,
    interaction: { mode: 'nearest', intersect: false },
    scales: Object.fromEntries(scaleIds.map((id) => [id, themedScale(theme, id)])),
    plugins: {
      legend: {
        display: false,
        align: 'start',
        labels: { color: theme.ink, boxWidth: 12, boxHeight: 10, padding: 12 },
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
  const themed = merge(themedOptions(theme, Object.keys(options.scales ?? {})), options);
  return { type, data, options: themed, plugins };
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
