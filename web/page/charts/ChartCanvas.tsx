import type { Chart } from 'chart.js';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useApp } from '../state/context';
import { drawInTurn } from './draw-queue';
import { LiveChart } from './live-chart';
import { DEFAULT_HEIGHT, type ChartSpec, type Drawing } from './spec';

export interface CanvasProps {
  title: string;
  spec: ChartSpec;
  /** Redraw only when one of these changes. Default: whenever `spec` does. */
  deps?: readonly unknown[];
  /** Gets the live chart, and `null` when it has gone. */
  onChart?: (chart: Chart | null) => void;
}

export function ChartCanvas({ title, spec, deps = [spec], onChart }: CanvasProps): JSX.Element {
  const app = useApp();
  const theme = app.theme.value;
  const box = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const live = useRef<LiveChart>(null);
  /** Remembered, because reading it would have the page laid out before each redraw. */
  const width = useRef(0);
  const [resizes, setResizes] = useState(0);

  useLayoutEffect(() => {
    const chart = (live.current = new LiveChart(canvas.current!, onChart));
    let frame = 0;
    // Redrawing may change the height, which must not happen inside the observer's own callback.
    const observer = new ResizeObserver(() => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => {
        if (box.current!.clientWidth === width.current) return;
        width.current = box.current!.clientWidth;
        setResizes((count) => count + 1);
      });
    });
    observer.observe(box.current!);
    width.current = box.current!.clientWidth;
    return () => {
      cancelAnimationFrame(frame);
      observer.disconnect();
      chart.destroy();
    };
  }, []);

  useLayoutEffect(() => {
    if (width.current === 0) return;
    const drawing = spec(theme, width.current) as Drawing;
    const picture = { drawing, theme, width: width.current, height: Math.round(drawing.height ?? DEFAULT_HEIGHT) };
    box.current!.style.height = `${picture.height}px`;
    const chart = live.current!;
    return drawInTurn({ draw: () => chart.show(picture), awaited: app.awaited }, chart.isBlank);
  }, [...deps, theme, resizes]);

  return (
    <div ref={box} class="canvas-box">
      <canvas ref={canvas} role="img" aria-label={`Chart: ${title}`} />
    </div>
  );
}
