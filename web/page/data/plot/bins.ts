import { lastAtMost } from '../../../data/time-axis';
import type { Track } from '../../../data/types';
import { lengthOf, type Span } from './span';

/** Neighbouring steps that share a sliver of the plot; a single step when there is room. */
export interface Bin {
  span: Span;
  /** Observations per level. */
  counts: Int32Array;
  /** Steps without an observation. */
  gaps: number;
  /** The ranks that the line covers, coming from the step before; `low` > `high` where there is no line. */
  low: number;
  high: number;
}

/** At most `most` bins, so that drawing costs the same however long the series is. */
export function binsOf({ steps, ranks }: Track, span: Span, levelCount: number, most: number): Bin[] {
  const size = Math.ceil(lengthOf(span) / most);
  const bins: Bin[] = [];
  let row = lastAtMost(steps, span[0]);
  if (steps[row] < span[0]) row++;
  for (let first = span[0]; first <= span[1]; first += size) {
    const last = Math.min(first + size - 1, span[1]);
    const counts = new Int32Array(levelCount);
    const before = steps[row] === first && steps[row - 1] === first - 1 && ranks[row] ? ranks[row - 1] : 0;
    let observed = 0;
    for (; row < steps.length && steps[row] <= last; row++) {
      if (ranks[row] === 0) continue;
      counts[ranks[row] - 1]++;
      observed++;
    }
    const low = Math.min(counts.findIndex(Boolean) + 1 || Infinity, before || Infinity);
    const high = Math.max(counts.findLastIndex(Boolean) + 1, before);
    bins.push({ span: [first, last], counts, gaps: last - first + 1 - observed, low, high });
  }
  return bins;
}
