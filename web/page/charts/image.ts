import { Chart, type Plugin } from 'chart.js';
import { THEMES } from '../styles/theme';
import { configure, layers } from './configure';
import { DEFAULT_HEIGHT, type ChartSpec, type Drawing } from './spec';

const PRINT_WIDTH = 720;

const paper: Plugin = {
  id: 'paper',
  beforeDraw({ ctx, width, height }) {
    ctx.save();
    ctx.fillStyle = THEMES.light.paper;
    ctx.fillRect(0, 0, width, height);
    ctx.restore();
  },
};

/** A PNG on white, whatever the screen's size and theme. At the default scale it prints 24 cm wide at 300 dpi. */
export function chartImage(spec: ChartSpec, scale = 4): string {
  const drawing = spec(THEMES.light, PRINT_WIDTH) as Drawing;
  const canvas = document.createElement('canvas');
  canvas.width = PRINT_WIDTH;
  canvas.height = drawing.height ?? DEFAULT_HEIGHT;
  const config = configure(drawing, THEMES.light);
  const chart = new Chart(canvas, {
    ...config,
    options: { ...config.options, devicePixelRatio: scale, events: [] },
    plugins: [...config.plugins!, paper, layers(() => drawing)],
  });
  const image = canvas.toDataURL('image/png');
  chart.destroy();
  return image;
}
