import type { Chart } from 'chart.js';
import { useEffect, useRef, useState } from 'preact/hooks';
import { shifted, spanWithin, zoomed, type Span } from './span';

/** A shorter drag is a click. */
const SHORTEST_DRAG = 8;

/** Shades the stretch that is being dragged over, on an element of its own so that the chart need not redraw. */
function selectByDragging(chart: Chart, down: PointerEvent, onSelect: (from: number, to: number) => void): void {
  const { canvas, chartArea, scales } = chart;
  const pixelOf = ({ clientX }: PointerEvent): number =>
    Math.min(Math.max(clientX - canvas.getBoundingClientRect().left, chartArea.left), chartArea.right);
  const stretchTo = (event: PointerEvent): number[] => [pixelOf(down), pixelOf(event)].sort((a, b) => a - b);
  const shade = Object.assign(document.createElement('div'), { className: 'data-selection' });
  const listening = new AbortController();
  const { signal } = listening;

  function follow(event: PointerEvent): void {
    const [left, right] = stretchTo(event);
    const box = { left, width: right - left, top: chartArea.top, height: chartArea.height };
    for (const [side, pixels] of Object.entries(box)) shade.style.setProperty(side, `${pixels}px`);
    canvas.after(shade);
  }
  function end(event: PointerEvent): void {
    listening.abort();
    shade.remove();
    const [left, right] = stretchTo(event);
    if (event.type !== 'pointerup' || right - left < SHORTEST_DRAG) return;
    onSelect(scales.x.getValueForPixel(left)!, scales.x.getValueForPixel(right)!);
  }
  addEventListener('pointermove', follow, { signal });
  addEventListener('pointerup', end, { signal });
  addEventListener('pointercancel', end, { signal });
}

export interface Zoom {
  span: Span;
  setSpan: (span: Span) => void;
  /** Hand it the live chart. */
  attach: (chart: Chart | null) => void;
}

/** The span in view. Drag to zoom, pinch or Ctrl + wheel to scale, scroll sideways to move, double-click for all. */
export function useZoom(whole: Span): Zoom {
  const [chosen, choose] = useState({ whole, span: whole });
  const [chart, attach] = useState<Chart | null>(null);
  // A series with other ends is shown whole.
  const span = String(chosen.whole) === String(whole) ? chosen.span : whole;
  const setSpan = (next: Span): void => choose({ whole, span: next });
  const current = useRef(span);
  current.current = span;

  useEffect(() => {
    if (!chart?.canvas) return;
    const listening = new AbortController();
    const options = { signal: listening.signal, passive: false };
    const select = (from: number, to: number): void => setSpan(spanWithin(whole, from, to - from + 1));

    function onWheel(event: WheelEvent): void {
      const isSideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
      if (!event.ctrlKey && !isSideways) return;
      event.preventDefault();
      const { x } = chart!.scales;
      const factor = Math.exp(Math.sign(event.deltaY) * Math.min(Math.max(Math.abs(event.deltaY) / 100, 0.06), 0.3));
      setSpan(
        isSideways
          ? shifted(whole, current.current, event.deltaX / x.width)
          : zoomed(whole, current.current, factor, x.getValueForPixel(event.offsetX)),
      );
    }
    chart.canvas.addEventListener(
      'pointerdown',
      (down) => down.button === 0 && selectByDragging(chart, down, select),
      options,
    );
    chart.canvas.addEventListener('wheel', onWheel, options);
    chart.canvas.addEventListener('dblclick', () => setSpan(whole), options);
    return () => listening.abort();
  }, [chart, ...whole]);

  return { span, setSpan, attach };
}
