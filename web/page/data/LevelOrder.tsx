import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { formatNumber } from '../../analysis/format';
import { Button, Swatch } from '../ui';
import { moved } from './level-edits';
import { useReading } from './useReading';
import { useRowDrag } from './useRowDrag';

/** The levels, to be reordered by dragging, by buttons or by the arrow keys. */
export function LevelOrder(): JSX.Element {
  const { summary, change } = useReading();
  const levels = summary.levels;
  const [announcement, announce] = useState('');
  const focused = useRef<HTMLElement | null>(null);

  function move(from: number, to: number): void {
    if (to < 0 || to >= levels.length) return;
    change({ levels: moved(levels, from, to).map(({ label }) => label) });
    announce(`${levels[from].label} is now level ${to + 1} of ${levels.length}.`);
  }
  const [drag, startDrag] = useRowDrag(({ from, to }) => move(from, to));

  // An element loses the focus when it is moved.
  useLayoutEffect(() => {
    focused.current?.focus();
    focused.current = null;
  });

  function mover(position: number, by: -1 | 1): JSX.Element {
    const go = (event: Event, to: number): void => {
      event.preventDefault();
      if (to >= 0 && to < levels.length) focused.current = event.currentTarget as HTMLElement;
      move(position, to);
    };
    const keyed = (event: KeyboardEvent): void => {
      if (event.key === 'ArrowUp' || event.key === 'ArrowDown')
        go(event, position + (event.key === 'ArrowUp' ? -1 : 1));
    };
    return (
      <Button
        kind="quiet"
        small
        aria-label={`Move ${levels[position].label} ${by < 0 ? 'up' : 'down'}`}
        aria-disabled={!levels[position + by]}
        onClick={(event) => go(event, position + by)}
        onKeyDown={keyed}
      >
        {by < 0 ? '↑' : '↓'}
      </Button>
    );
  }

  return (
    <>
      <ol class="data-levels" aria-label="Levels, lowest first">
        {(drag ? moved(levels, drag.from, drag.to) : levels).map((level, shownAt) => {
          const position = levels.indexOf(level);
          return (
            <li key={level.label} class={drag?.from === position ? 'dragged' : undefined}>
              <span class="data-handle" onPointerDown={(event) => startDrag(event, position)}>
                <span class="data-grip" />
                <Swatch rank={shownAt + 1} count={levels.length} />
                <span class="data-label" title={level.label}>
                  {level.label}
                </span>
                <span class="data-count">{formatNumber(level.count, 'count')}</span>
              </span>
              {mover(position, -1)}
              {mover(position, 1)}
            </li>
          );
        })}
      </ol>
      <span class="visually-hidden" role="status">
        {announcement}
      </span>
    </>
  );
}
