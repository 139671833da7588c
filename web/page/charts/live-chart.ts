import { Chart, type Plugin } from 'chart.js';
import type { Theme } from '../styles/theme';
import { configure, layers } from './configure';
import type { Drawing } from './spec';

/** Chart.js keeps a little memory for each change of data, and frees it in a whole update. */
const MAX_DATA_CHANGES = 100;

export interface Picture {
  drawing: Drawing;
  theme: Theme;
  /** In CSS pixels. */
  width: number;
  height: number;
}

function sharesCanvas(a: Picture, b: Picture): boolean {
  return a.width === b.width && a.height === b.height && a.drawing.type === b.drawing.type;
}

function sharesAxes(a: Picture, b: Picture): boolean {
  return a.drawing.axesKey !== undefined && a.drawing.axesKey === b.drawing.axesKey && a.theme === b.theme;
}

/** The chart on a canvas of the page. Each picture is shown with the least work that gets there from the last. */
export class LiveChart {
  private chart?: Chart;
  private picture!: Picture;
  /** How many pictures have been shown since the chart last got its options, which hold the tooltips' texts. */
  private dataChanges = 0;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly onChart?: (chart: Chart | null) => void,
  ) {}

  get isBlank(): boolean {
    return !this.chart;
  }

  show(picture: Picture): void {
    const { chart, picture: last } = this;
    this.picture = picture;
    if (!chart || !sharesCanvas(last, picture)) return this.create();
    const hasTooltip = chart.getActiveElements().length > 0;
    if (sharesAxes(last, picture) && !hasTooltip && this.dataChanges < MAX_DATA_CHANGES) this.changeData(chart);
    else this.update(chart);
  }

  destroy(): void {
    this.chart?.destroy();
    this.onChart?.(null);
  }

  private create(): void {
    const { drawing, theme, width, height } = this.picture;
    // Destroying a chart puts the canvas's old size back, so it comes first.
    this.chart?.destroy();
    Object.assign(this.canvas, { width, height });
    Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
    const config = configure(drawing, theme);
    const catchUp: Plugin = {
      id: 'catchUp',
      beforeEvent: (chart) => {
        if (this.dataChanges > 0) this.update(chart);
      },
    };
    const plugins = [...config.plugins!, catchUp, layers(() => this.picture.drawing)];
    this.dataChanges = 0;
    this.chart = new Chart(this.canvas, { ...config, plugins });
    this.onChart?.(this.chart);
  }

  private update(chart: Chart): void {
    const { data, options } = configure(this.picture.drawing, this.picture.theme);
    this.dataChanges = 0;
    // What was switched off in the legend stays off.
    const hidden = chart.data.datasets.flatMap(({ label }, i) => (label && !chart.isDatasetVisible(i) ? [label] : []));
    for (const dataset of data.datasets) dataset.hidden = hidden.includes(dataset.label ?? '');
    Object.assign(chart, { data, options });
    chart.update();
  }

  /** Leaves out most of an update's cost: resolving the options, and laying out the axes and the legend. */
  private changeData(chart: Chart): void {
    this.dataChanges++;
    this.picture.drawing.data.datasets.forEach((dataset, i) => {
      Object.assign(chart.data.datasets[i], dataset);
      const { controller } = chart.getDatasetMeta(i);
      controller.buildOrUpdateElements();
      controller.configure();
      controller.update('default');
    });
    chart.draw();
  }
}
