// A glimpse of a reading, to tell the answers to a question apart.
import type { Dataset } from '../data/types';
import { counted } from './format';

const [MOST_SERIES, MOST_ROWS] = [4, 400];

export interface Preview {
  text: string;
  levels: string[];
  /** The first rows of the first series, as ranks from 1; 0 is missing. */
  rows: number[][];
}

export function previewOf({ levels, ranks, starts, summary }: Dataset): Preview {
  const series = starts.length - 1;
  const rows = Array.from(starts.subarray(1, MOST_SERIES + 1), (end, s) => [
    ...ranks.subarray(starts[s], Math.min(end, starts[s] + MOST_ROWS / Math.min(series, MOST_SERIES))),
  ]);
  const parts = summary.axis!.parts?.labels.length;
  const size = `${counted(series, 'series', 'series')}${parts ? ` in ${counted(parts, 'part')}` : ''}`;
  return {
    text: `${size}, ${counted(summary.tally!.observed, 'observation')}, ${counted(levels.length, 'level')}`,
    levels,
    rows,
  };
}
