// Local times name no zone, yet skip an hour in spring and repeat one in autumn. A skip or a repeat is taken for a
// change of the clock only in the very hours in which Europe, North America, Australia or New Zealand change theirs.
import { DAY, HOUR } from '../time-axis';

/** The month, which Sunday of it (5 for the last), the hours that begin the change, and the years of the rule. */
type Rule = [month: number, sunday: number, hours: number[], from: number, until: number];

const FORWARD: Rule[] = [
  [3, 5, [1, 2, 3], 1981, Infinity],
  [3, 2, [2], 2007, Infinity],
  [4, 1, [2], 1987, 2006],
  [10, 1, [2], 2008, Infinity],
  [9, 5, [2], 2007, Infinity],
];

const BACK: Rule[] = [
  [10, 5, [1, 2, 3], 1967, Infinity],
  [9, 5, [1, 2, 3], 1981, 1995],
  [11, 1, [1], 2007, Infinity],
  [4, 1, [2], 2008, Infinity],
];

const hourOf = (time: number): number => Math.floor(time / HOUR) * HOUR;

function fallsUnder(rules: Rule[], time: number): boolean {
  const date = new Date(time);
  if (date.getUTCDay() !== 0) return false;
  const isLast = new Date(time + 7 * DAY).getUTCMonth() !== date.getUTCMonth();
  const year = date.getUTCFullYear();
  return rules.some(
    ([month, sunday, hours, from, until]) =>
      month === date.getUTCMonth() + 1 &&
      (sunday === 5 ? isLast : sunday === Math.ceil(date.getUTCDate() / 7)) &&
      hours.includes(date.getUTCHours()) &&
      year >= from &&
      year <= until,
  );
}

/** Whether all that lies between two neighbouring times, beyond one step, is the hour skipped in spring. */
export function skipsSpringHour(before: number, after: number, step: number): boolean {
  if (step > HOUR || after - before !== step + HOUR) return false;
  return hourOf(after) - HOUR > before && fallsUnder(FORWARD, after - HOUR);
}

/**
 * `rows` holds one series, sorted by time and then by row. Where an autumn hour stands twice, this puts its second
 * round after its first, and returns the rows that begin a second round.
 */
export function unfoldAutumnHours(rows: Int32Array, times: Float64Array): number[] {
  const timeAt = (i: number): number => times[rows[i] ?? -1] ?? NaN;
  const newestFirst = rows[0] > rows.at(-1)!;
  const secondRounds: number[] = [];
  for (let i = 1; i < rows.length; i++) {
    if (times[rows[i]] !== times[rows[i - 1]] || !fallsUnder(BACK, timeAt(i))) continue;
    const hour = hourOf(timeAt(i));
    let [start, end] = [i - 1, i + 1];
    while (timeAt(start - 1) >= hour) start--;
    while (timeAt(end) < hour + HOUR) end++;
    i = end;
    // Rows that repeat all night, or that stand hours apart, have another cause.
    const isAlone = timeAt(start - 1) !== timeAt(start - 2) && timeAt(end) !== timeAt(end + 1);
    const isDense = timeAt(start - 1) >= hour - HOUR || timeAt(end) < hour + 2 * HOUR;
    const inHour = [...rows.subarray(start, end)];
    const isSecond = (row: number, k: number): boolean =>
      times[inHour[newestFirst ? k + 1 : k - 1] ?? -1] === times[row];
    const second = inHour.filter(isSecond);
    if (!isAlone || !isDense || new Set(second.map((row) => times[row])).size < second.length) continue;
    rows.set([...inHour.filter((row, k) => !isSecond(row, k)), ...second], start);
    secondRounds.push(second[0]);
  }
  return secondRounds;
}
