// A view's charts all arrive at once. Those that do not fit into one task wait, so that input gets a turn between.
import type { Signal } from '@preact/signals';

const TASK_BUDGET_MS = 20;

interface Turn {
  draw: () => void;
  /** Counts the drawing for as long as it waits. */
  awaited: Signal<number>;
}

const waiting = new Set<Turn>();
/** The time spent on drawing since the last pause. */
let spent = 0;
let pause: ReturnType<typeof setTimeout> | undefined;
let hasDrawn = false;

function withdraw(turn: Turn): void {
  if (waiting.delete(turn)) turn.awaited.value--;
}

function resume(): void {
  [spent, pause] = [0, undefined];
  drawWhileInBudget();
}

function drawWhileInBudget(): void {
  for (const turn of waiting) {
    pause ??= setTimeout(resume);
    if (spent >= TASK_BUDGET_MS) return;
    const start = performance.now();
    withdraw(turn);
    turn.draw();
    spent += performance.now() - start;
  }
}

/**
 * Draws now where there is time, and otherwise in turn. A new chart comes with the render of a view, which has used up
 * its task; only the very first, which a visitor is waiting for, joins it. Returns what withdraws the drawing.
 */
export function drawInTurn(turn: Turn, isNew: boolean): () => void {
  turn.awaited.value++;
  waiting.add(turn);
  if (isNew && hasDrawn) spent = TASK_BUDGET_MS;
  hasDrawn = true;
  drawWhileInBudget();
  return () => withdraw(turn);
}
