import { useState } from 'preact/hooks';

export interface Drag {
  from: number;
  to: number;
}

/** Drags the rows of a list by mouse, pen or finger. Start it from a pointer-down inside a row. */
export function useRowDrag(onDrop: (drag: Drag) => void): [Drag | null, (event: PointerEvent, from: number) => void] {
  const [drag, setDrag] = useState<Drag | null>(null);

  function start(event: PointerEvent, from: number): void {
    const list = (event.currentTarget as HTMLElement).closest('ol');
    if (!list || event.button !== 0) return;
    event.preventDefault();
    const listening = new AbortController();
    const { signal } = listening;
    let to = from;

    function follow({ clientY }: PointerEvent): void {
      const rows = [...list!.children];
      const below = rows.findIndex((row) => clientY < row.getBoundingClientRect().bottom);
      to = below < 0 ? rows.length - 1 : below;
      rows[to].scrollIntoView({ block: 'nearest' });
      setDrag({ from, to });
    }
    function end({ type }: PointerEvent): void {
      listening.abort();
      setDrag(null);
      if (type === 'pointerup' && to !== from) onDrop({ from, to });
    }
    addEventListener('pointermove', follow, { signal });
    addEventListener('pointerup', end, { signal });
    addEventListener('pointercancel', end, { signal });
    setDrag({ from, to });
  }
  return [drag, start];
}
