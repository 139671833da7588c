import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { formatNumber } from '../../analysis/format';
import { withScore } from '../../analysis/lab/edits';
import { parameterLabel } from '../../analysis/results/playground';
import { levelColors, shortened } from '../charts';
import { useApp } from '../state/context';
import { inkOn } from '../styles/colors';
import { useShown } from '../ui';
import { pinLayout } from './pin-layout';

interface RulerProps {
  title: string;
  /** Whether it says how it is used. */
  explains?: boolean;
  scores: number[];
  levels: string[];
  onChange: (scores: number[]) => void;
}

const TICKS = [0, 0.25, 0.5, 0.75, 1];
const KEY_STEPS: Record<string, number> = {
  ArrowRight: 0.01,
  ArrowUp: 0.01,
  ArrowLeft: -0.01,
  ArrowDown: -0.01,
  PageUp: 0.1,
  PageDown: -0.1,
  Home: -1,
  End: 1,
};

const at = (score: number): string => `${100 * score}%`;

/** The levels as pins on a line from 0 to 1. The inner ones move by pointer, touch or keyboard. */
export function ScoreRuler({ title, explains, scores, levels, onChange }: RulerProps): JSX.Element {
  const colors = levelColors(levels.length, useApp().theme.value);
  const isLive = useShown('scores') && scores.length > 2;
  const box = useRef<HTMLDivElement>(null);
  const line = useRef<HTMLDivElement>(null);
  /** A drag starts from these scores throughout, so that pushed neighbours spring back. */
  const [drag, setDrag] = useState<{ position: number; scores: number[]; grip: number; laneCount: number } | null>(
    null,
  );
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    setWidth(box.current!.clientWidth);
    const observer = new ResizeObserver(() => setWidth(box.current?.clientWidth ?? 0));
    observer.observe(box.current!);
    return () => observer.disconnect();
  }, []);

  // A number for a name would run into the score beside it.
  const names = levels.map((label, k) => (Number.isNaN(Number(label)) ? label : parameterLabel(`phi${k + 1}`)));
  const { pinWidth, nameLength, lanes, laneCount } = pinLayout(scores, names, width, drag?.laneCount);
  const moves = (k: number): boolean => isLive && k > 0 && k < scores.length - 1;

  function pointed({ clientX }: MouseEvent): number {
    const { left, width: length } = line.current!.getBoundingClientRect();
    return (clientX - left) / length;
  }

  function grab(event: PointerEvent & { currentTarget: HTMLElement }, position: number): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag({ position, scores, grip: pointed(event) - scores[position], laneCount });
  }

  function pull(event: PointerEvent): void {
    if (drag) onChange(withScore(drag.scores, drag.position, pointed(event) - drag.grip));
  }

  function nudge(event: KeyboardEvent, position: number): void {
    if (!(event.key in KEY_STEPS) || event.altKey || event.metaKey || event.ctrlKey) return;
    event.preventDefault();
    onChange(withScore(scores, position, scores[position] + KEY_STEPS[event.key]));
  }

  function fetchNearest(event: MouseEvent): void {
    const score = pointed(event);
    // Of tied scores, the one on the side of the click comes.
    const distances = scores.map((other, k) => (moves(k) ? Math.abs(other + 1e-9 * k - score) : Infinity));
    onChange(withScore(scores, distances.indexOf(Math.min(...distances)), score));
  }

  const handlers = (k: number): object => ({
    role: 'slider',
    tabIndex: 0,
    'aria-label': `Score of level ${levels[k]}`,
    'aria-valuemin': 0,
    'aria-valuemax': 1,
    'aria-valuenow': scores[k],
    'aria-valuetext': formatNumber(scores[k]),
    onPointerDown: (event: PointerEvent & { currentTarget: HTMLElement }) => grab(event, k),
    onPointerMove: pull,
    onLostPointerCapture: () => setDrag(null),
    onKeyDown: (event: KeyboardEvent) => nudge(event, k),
  });

  const gradient = colors.map((color, k) => `${color} ${at(scores[k])}`).join();
  return (
    <div class="score-ruler" role="group" aria-label={title} data-control={isLive ? 'scores' : undefined}>
      <p class="field-label">
        <strong>{title}</strong>
        {explains && isLive && ' Drag a level along the ruler, or use the arrow keys.'}
        {explains && ' The rings mark equal spacing.'}
      </p>
      <div ref={box} style={{ '--pin-width': `${pinWidth}px`, '--lanes': laneCount }}>
        <div ref={line} class="ruler-line">
          <div class="ruler-track" style={{ '--colors': gradient }} onClick={isLive ? fetchNearest : undefined} />
          <div aria-hidden="true">
            {TICKS.map((tick) => (
              <span key={tick} class="ruler-tick" style={{ left: at(tick) }}>
                {tick}
              </span>
            ))}
            {scores.map((_, k) => (
              <span key={`ring ${k}`} class="ruler-ring" style={{ left: at(k / (scores.length - 1)) }} />
            ))}
          </div>
          {scores.map((score, k) => (
            <div key={k} class="ruler-stem" style={{ left: at(score), '--lane': lanes[k], '--tint': colors[k] }}>
              <div
                class="ruler-pin"
                title={`${levels[k]}: ${formatNumber(score)}`}
                style={moves(k) ? { color: inkOn(colors[k]) } : undefined}
                {...(moves(k) && handlers(k))}
              >
                {nameLength === 0 ? k + 1 : shortened(names[k], nameLength)}
                {nameLength > 0 && <b>{formatNumber(score, 'hundredths')}</b>}
              </div>
            </div>
          ))}
        </div>
      </div>
      {nameLength === 0 && levels.some((label, k) => label !== String(k + 1)) && (
        <p class="hint ruler-key">{levels.map((label, k) => `${k + 1}:\u00a0${label}`).join(', ')}</p>
      )}
    </div>
  );
}
