// Puts the rows of each series in order of time.
import { DAY, formatTime, HOUR } from '../time-axis';
import type { Times } from '../time/read-times';
import type { Notice, Table } from '../types';
import { quote } from '../wording';
import { rowName } from '../table/row-names';

/** Times of day without dates run on past midnight, in the file's order; minutes and seconds run on past the hour. */
export function pastMidnight(times: Times, slices: Int32Array[]): Times {
  const values = times.values.slice();
  const cycle = values.some((value) => value > DAY) ? 60 * HOUR : DAY;
  for (const rows of slices) {
    const rises = Float64Array.from(rows, (row, i) => (i > 0 ? times.values[row] - times.values[rows[i - 1]] : 0));
    const direction = rises.reduce((sum, rise) => sum + Math.sign(rise), 0) < 0 ? -1 : 1;
    let cycles = 0;
    rows.forEach((row, i) => {
      if (direction * rises[i] < -cycle / 2) cycles += direction;
      values[row] += cycles * cycle;
    });
  }
  return { ...times, values };
}

/** In a series that is otherwise in order, the row at which time jumps back: its time, or the last one, may be wrong. */
export function loneJumpBack(rows: Int32Array, times: Float64Array): number | undefined {
  const jumps: number[] = [];
  for (let i = 1; i < rows.length && jumps.length <= 2; i++) {
    if (times[rows[i]] < times[rows[i - 1]]) jumps.push(rows[i]);
  }
  return rows.length >= 20 && jumps.length <= 2 ? jumps[0] : undefined;
}

export function sortedNotice(table: Table, title: string, times: Times, jump?: number): Notice {
  const sorted = `The rows were sorted by ${quote(title)}.`;
  if (jump === undefined) return { code: 'rows-sorted', about: 'time', severity: 'note', text: sorted };
  const text = `Time jumps back to ${formatTime(times, times.values[jump])} in row ${rowName(table, jump)}: check the times there. ${sorted}`;
  return { code: 'time-jumps-back', about: 'time', severity: 'warning', text };
}

/** Whether time falls from row to row, but for a few slips. */
export function runsNewestFirst(slices: Int32Array[], times: Float64Array): boolean {
  let [rises, falls] = [0, 0];
  for (const rows of slices) {
    for (let i = 1; i < rows.length; i++) {
      if (times[rows[i]] > times[rows[i - 1]]) rises++;
      else if (times[rows[i]] < times[rows[i - 1]]) falls++;
    }
  }
  return falls > 9 * rises;
}

/** Returns whether the rows were out of order. Of rows at one time, the upper is the earlier unless `isNewestFirst`. */
export function sortByTime(rows: Int32Array, times: Float64Array, isNewestFirst: boolean): boolean {
  if (isNewestFirst) rows.reverse();
  let sorted = 1;
  while (sorted < rows.length && times[rows[sorted]] >= times[rows[sorted - 1]]) sorted++;
  if (sorted === rows.length) return isNewestFirst;
  if (rows.every((row, i) => i === 0 || times[row] < times[rows[i - 1]])) rows.reverse();
  else rows.sort((a, b) => times[a] - times[b] || (isNewestFirst ? b - a : a - b));
  return true;
}
