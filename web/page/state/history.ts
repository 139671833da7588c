import { batch, signal } from '@preact/signals';

/** Keystrokes that follow each other this closely in one field are one change. */
const TYPING_PAUSE_MS = 1000;

/** The states before and after the present one. Changes that one event makes are one step. */
export class History<State> {
  readonly past = signal<readonly State[]>([]);
  readonly future = signal<readonly State[]>([]);
  private isInStep = false;
  private typed?: { field: object; at: number };

  /** Call it with the state that a change is about to replace. */
  record(state: State): void {
    if (this.isInStep) return;
    this.joinStep();
    this.typed = undefined;
    batch(() => {
      this.past.value = [...this.past.peek(), state];
      this.future.value = [];
    });
  }

  /** Runs a change that a keystroke in `field` makes. */
  typing(field: object, change: () => void): void {
    const [past, at] = [this.past.peek(), performance.now()];
    const continues = this.typed?.field === field && at - this.typed.at < TYPING_PAUSE_MS;
    if (continues) this.joinStep();
    change();
    if (continues || this.past.peek() !== past) this.typed = { field, at };
  }

  /** The state to go to, if there is one. `present` is kept for the way back. */
  step(direction: 'past' | 'future', present: State): State | undefined {
    const [from, to] = direction === 'past' ? [this.past, this.future] : [this.future, this.past];
    const state = from.peek().at(-1);
    if (!state) return undefined;
    this.typed = undefined;
    from.value = from.peek().slice(0, -1);
    to.value = [...to.peek(), present];
    return state;
  }

  private joinStep(): void {
    this.isInStep = true;
    queueMicrotask(() => (this.isInStep = false));
  }
}
