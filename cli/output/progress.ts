import type { Progressing } from '../../wasm/types';
import type { Stepping } from '../../web/analysis/run';
import { forTerminal } from './text';

const QUIET_MILLISECONDS = 300;
const LONG_MILLISECONDS = 1000;
const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

let showing = false;

/** A bar on standard error, where that is a terminal and the work takes long enough to notice. */
export function progress(label: string): Progressing {
  if (!process.stderr.isTTY) return {};
  const start = performance.now();
  let shownPercent = -1;
  return {
    onProgress(fraction) {
      const percent = Math.floor(100 * fraction);
      if (percent <= shownPercent || performance.now() - start < QUIET_MILLISECONDS) return;
      const bar = '#'.repeat(Math.round(BAR_WIDTH * fraction)).padEnd(BAR_WIDTH);
      process.stderr.write(`${CLEAR_LINE}${label} [${bar}] ${percent}%`);
      shownPercent = percent;
      showing = true;
    },
  };
}

/** The same, and a line about what is known so far, at most once a second. */
export function progressWith<Early>(label: string, lineOf: (early: Early) => string): Stepping<Early> {
  const { onProgress } = progress(label);
  if (!onProgress) return {};
  let [line, toldAt] = ['', performance.now()];
  return {
    onStep: (early) => void (line = lineOf(early)),
    onProgress(fraction) {
      if (line && performance.now() - toldAt >= LONG_MILLISECONDS) {
        progressLine(line);
        [line, toldAt] = ['', performance.now()];
      }
      onProgress(fraction);
    },
  };
}

/** A line that stays above the bar, where standard error is a terminal. */
export function progressLine(text: string): void {
  if (!process.stderr.isTTY) return;
  clearProgress();
  process.stderr.write(forTerminal(`${text}\n`));
}

export function clearProgress(): void {
  if (showing) process.stderr.write(CLEAR_LINE);
  showing = false;
}
