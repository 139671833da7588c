import { Chart } from 'chart.js';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useApp } from '../state/context';
import { useAwaiting } from '../state/useAwaiting';
import { configure, layers } from './configure';
import { DEFAULT_HEIGHT, type ChartSpec, type Drawing } from './spec';

export interface CanvasProps {
  title: string;
  spec: ChartSpec;
  /** Redraw only when one of these changes. Default: whenever `spec` does. */
  deps?: readonly unknown[];
  /** Gets the live chart, and `null` when it has gone. */
  onChart?: (chart: Chart | null) => void;
}

/** The very first chart is what a visitor is waiting for, so it is never put off. */
let hasDrawn = false;

export function ChartCanvas({ title, spec, deps = [spec], onChart }: CanvasProps): JSX.Element {
  const theme = useApp().theme.value;
  const box = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const live = useRef<{ chart?: Chart; drawing?: Drawing }>({}).current;
  const [measured, setMeasured] = useState(0);
  const [isDue, setIsDue] = useState(false);
  useAwaiting(isDue);

  useLayoutEffect(() => {
    let frame = 0;
    // Redrawing may change the height, which must not happen inside the observer's own callback.
    const observer = new ResizeObserver(() => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => box.current!.clientWidth !== live.chart?.width && setMeasured((n) => n + 1));
    });
    observer.observe(box.current!);
    return () => {
      cancelAnimationFrame(frame);
      observer.disconnect();
      live.chart?.destroy();
      onChart?.(null);
    };
  }, []);

  useLayoutEffect(() => {
    const width = box.current!.clientWidth;
    if (width === 0) return;
    const previous = live.drawing;
    const drawing = (live.drawing = spec(theme, width) as Drawing);
    const height = Math.round(drawing.height ?? DEFAULT_HEIGHT);
    const config = configure(drawing, theme);
    box.current!.style.height = `${height}px`;
    if (live.chart?.width === width && live.chart.height === height && previous?.type === drawing.type) {
      live.chart.data = config.data;
      live.chart.options = config.options!;
      live.chart.update();
      return;
    }
    // Destroying a chart puts the canvas's old size back, so it comes first.
    live.chart?.destroy();
    Object.assign(canvas.current!.style, { width: `${width}px`, height: `${height}px` });
    const create = (): void => {
      Object.assign(canvas.current!, { width, height });
      const plugins = [...config.plugins!, layers(() => live.drawing!)];
      live.chart = new Chart(canvas.current!, { ...config, plugins });
      onChart?.(live.chart);
    };
    const isFirstOfAll = !hasDrawn;
    hasDrawn = true;
    if (live.chart || isFirstOfAll) return create();
    // A view's charts all arrive at once. Each is first drawn in a task of its own, so that input gets a turn between.
    setIsDue(true);
    const timer = setTimeout(() => {
      setIsDue(false);
      create();
    });
    return () => {
      clearTimeout(timer);
      setIsDue(false);
    };
  }, [...deps, theme, measured]);

  return (
    <div ref={box} class="canvas-box">
      <canvas ref={canvas} role="img" aria-label={`Chart: ${title}`} />
    </div>
  );
}
