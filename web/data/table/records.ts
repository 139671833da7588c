import { isMissing } from '../cells/labels';
import type { Table } from '../types';

/** Calls `visit` with the trimmed cells of each record, up to `most` records. */
export type Records = (visit: (cells: string[]) => void, most?: number) => void;

/** A file, opened as far as its records. */
export type Source = Pick<Table, 'format' | 'options' | 'sheets' | 'firstLines' | 'notices'> & { records: Records };

/** What becomes of the records under the header. */
export type Body = Pick<Table, 'columns' | 'rowNumbers' | 'skipped' | 'notices' | 'problem'>;

export const SAMPLE_RECORDS = 300;

const MOST_COMMENTS = 10_000;

/** The opening records; more of them where comments fill the most. */
export function sampleOf(records: Records, most = SAMPLE_RECORDS): string[][] {
  const sample: string[][] = [];
  records((cells) => sample.push(cells), most);
  const comments = sample.filter((cells) => /^#+(?!\d)/.test(cells[0] ?? '')).length;
  const needsMore = sample.length === most && most - comments < SAMPLE_RECORDS / 2 && comments < MOST_COMMENTS;
  return needsMore ? sampleOf(records, 2 * most) : sample;
}

export const isBlank = (cells: readonly string[]): boolean => cells.every((cell) => cell === '');
export const filledCount = (cells: readonly string[]): number => cells.filter((cell) => cell !== '').length;

export function startsWithHash(cells: readonly string[]): boolean {
  return cells[0]?.startsWith('#') === true && !isMissing(cells[0]);
}

/** The most frequent number; a tie goes to the later one, as titles come before data. */
export function commonest(numbers: readonly number[]): number {
  const counts = new Map<number, number>();
  let best = 0;
  for (const number of numbers) {
    counts.set(number, (counts.get(number) ?? 0) + 1);
    if (counts.get(number)! >= (counts.get(best) ?? 0)) best = number;
  }
  return best;
}
