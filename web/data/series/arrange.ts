// Groups rows by series, sorts them by time, and settles repeated times.
import { DAY, formatTime, HOUR } from '../time-axis';
import { unfoldAutumnHours } from '../time/clock-changes';
import { type Grid, positionGrid, timeGrid } from '../time/grid';
import type { Times } from '../time/read-times';
import type { Arrangement, Column, Notice, RowTally, Table } from '../types';
import { counted, quote } from '../wording';
import { groupsOf } from './columns';
import { cellAt } from '../table/column';
import { OptionError } from './problem';

export interface ArrangeInput {
  table: Table;
  response: Column;
  rankOfValue: Uint8Array;
  series: Column | null;
  time: { times: Times; title: string; consecutive: boolean } | null;
}

export interface Arranged extends Arrangement, Pick<Grid, 'axis' | 'notices'> {
  seriesNames: string[];
  tally: Omit<RowTally, 'missingResponse' | 'observed'>;
  /** Pairs of a row that was kept and a row that repeated it. */
  repeats: [kept: number, dropped: number][];
}

interface Grouped extends Pick<Arranged, 'rows' | 'starts' | 'seriesNames'> {
  withoutTime: number;
  withoutSeries: number;
}

/** A counting sort by series, which keeps the file's order within each. */
function groupRows({ table, series, time }: ArrangeInput): Grouped {
  const groups = series && groupsOf(series);
  const groupOfRow = new Int32Array(table.rows);
  const sizes = new Int32Array(groups?.names.length ?? 1);
  let [withoutTime, withoutSeries] = [0, 0];
  for (let row = 0; row < table.rows; row++) {
    const group = groups ? groups.ofValue[series.codes[row]] : 0;
    const hasTime = !time || !Number.isNaN(time.times.values[row]);
    groupOfRow[row] = hasTime ? group : -1;
    if (!hasTime) withoutTime++;
    else if (group < 0) withoutSeries++;
    else sizes[group]++;
  }
  const starts = [0];
  const next = sizes.map((size) => {
    const start = starts.at(-1)!;
    if (size > 0) starts.push(start + size);
    return start;
  });
  const rows = new Int32Array(starts.at(-1)!);
  for (let row = 0; row < table.rows; row++) if (groupOfRow[row] >= 0) rows[next[groupOfRow[row]]++] = row;
  const seriesNames = groups?.names.filter((_, group) => sizes[group] > 0) ?? [];
  return { rows, starts: Int32Array.from(starts), seriesNames, withoutTime, withoutSeries };
}

/** Times of day without dates run on past midnight, in the file's order; minutes and seconds run on past the hour. */
function pastMidnight(times: Times, slices: Int32Array[]): Times {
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
function loneJumpBack(rows: Int32Array, times: Float64Array): number | undefined {
  const jumps: number[] = [];
  for (let i = 1; i < rows.length && jumps.length <= 2; i++) {
    if (times[rows[i]] < times[rows[i - 1]]) jumps.push(rows[i]);
  }
  return rows.length >= 20 && jumps.length <= 2 ? jumps[0] : undefined;
}

function sortedNotice({ table, time }: ArrangeInput, times: Times, jump?: number): Notice {
  const sorted = `The rows were sorted by ${quote(time!.title)}.`;
  if (jump === undefined) return { code: 'rows-sorted', about: 'time', severity: 'note', text: sorted };
  const text = `Time jumps back to ${formatTime(times, times.values[jump])} in row ${table.rowNumbers[jump]}: check the times there. ${sorted}`;
  return { code: 'time-jumps-back', about: 'time', severity: 'warning', text };
}

/** Returns whether the rows were out of order. */
function sortByTime(rows: Int32Array, times: Float64Array): boolean {
  let sorted = 1;
  while (sorted < rows.length && times[rows[sorted]] >= times[rows[sorted - 1]]) sorted++;
  if (sorted === rows.length) return false;
  if (rows.every((row, i) => i === 0 || times[row] < times[rows[i - 1]])) rows.reverse();
  else rows.sort((a, b) => times[a] - times[b] || a - b);
  return true;
}

function conflict({ table, response, series }: ArrangeInput, times: Times, rows: [number, number]): OptionError {
  const [first, second] = rows.map((row) => `${quote(cellAt(response, row))} in row ${table.rowNumbers[row]}`);
  const place = series ? ` of series ${quote(cellAt(series, rows[0]))}` : '';
  return new OptionError(
    'series',
    `The time ${formatTime(times, times.values[rows[0]])}${place} has two different values: ${first} and ${second}. ` +
      (series
        ? 'Remove the wrong row.'
        : 'Remove the wrong row, or, if these are different series, name the series column.'),
  );
}

/** Of rows at one time, keeps the first that has a response. */
function dropRepeats(
  input: ArrangeInput,
  { rows, starts }: Grouped,
  times: Times,
  secondRounds: Set<number>,
): Pick<Arranged, 'rows' | 'starts' | 'repeats'> {
  const rankOf = (row: number): number => input.rankOfValue[input.response.codes[row]];
  const [keptRows, keptStarts] = [new Int32Array(rows.length), new Int32Array(starts.length)];
  const repeats: Arranged['repeats'] = [];
  let count = 0;
  for (let series = 0; series + 1 < starts.length; series++) {
    for (let i = starts[series]; i < starts[series + 1]; i++) {
      const row = rows[i];
      const last = keptRows[Math.max(count - 1, 0)];
      if (i === starts[series] || times.values[row] !== times.values[last] || secondRounds.has(row)) {
        keptRows[count++] = row;
        continue;
      }
      if (rankOf(row) && rankOf(last) && rankOf(row) !== rankOf(last)) throw conflict(input, times, [last, row]);
      if (rankOf(row) && !rankOf(last)) keptRows[count - 1] = row;
      repeats.push(keptRows[count - 1] === row ? [row, last] : [last, row]);
    }
    keptStarts[series + 1] = count;
  }
  return { rows: keptRows.subarray(0, count), starts: keptStarts, repeats };
}

/** Among series of this mean length, one of a single row stands out. */
const LONG_SERIES = 20;

function leftOutNotices({ table }: ArrangeInput, grouped: Grouped, repeats: Arranged['repeats']): Notice[] {
  const notices: Notice[] = [];
  if (grouped.withoutTime > 0) {
    notices.push({
      code: 'rows-without-time',
      about: 'time',
      severity: 'warning',
      text: `Left out ${counted(grouped.withoutTime, 'row')} without a time.`,
    });
  }
  if (grouped.withoutSeries > 0) {
    const text = `Left out ${counted(grouped.withoutSeries, 'row')} with an empty series cell. Fill the column down to use them.`;
    notices.push({ code: 'rows-without-series', about: 'series', severity: 'warning', text });
  }
  const { rows, starts, seriesNames } = grouped;
  const lone = seriesNames.findIndex((_, series) => starts[series + 1] - starts[series] === 1);
  if (lone >= 0 && rows.length >= LONG_SERIES * seriesNames.length) {
    const text = `Series ${quote(seriesNames[lone])} has only row ${table.rowNumbers[rows[starts[lone]]]}. Check that its name is not misspelt.`;
    notices.push({ code: 'lone-row-series', about: 'series', severity: 'warning', text });
  }
  if (repeats[0]) {
    const [kept, dropped] = repeats[0].map((row) => table.rowNumbers[row]);
    const text = `Dropped ${counted(repeats.length, 'repeated row')}: row ${dropped}, for one, repeats row ${kept}.`;
    notices.push({ code: 'repeated-rows', about: 'time', severity: 'note', text });
  }
  return notices;
}

export function arrange(input: ArrangeInput): Arranged {
  const grouped = groupRows(input);
  const { seriesNames, withoutTime, withoutSeries } = grouped;
  if (grouped.rows.length === 0) {
    throw new OptionError(
      withoutTime > 0 ? 'time' : 'series',
      'No row has both a time and a series. Choose other columns.',
    );
  }
  const finish = (kept: Pick<Arranged, 'rows' | 'starts' | 'repeats'>, grid: Grid, notices: Notice[]): Arranged => ({
    rows: kept.rows,
    starts: kept.starts,
    repeats: kept.repeats,
    steps: grid.steps,
    axis: grid.axis,
    seriesNames,
    tally: {
      read: input.table.rows,
      withoutTime,
      withoutSeries,
      repeated: kept.repeats.length,
      absent: grid.absent,
      gaps: grid.gaps,
    },
    notices: [...notices, ...leftOutNotices(input, grouped, kept.repeats), ...grid.notices],
  });
  if (!input.time) return finish({ ...grouped, repeats: [] }, positionGrid(grouped.starts), []);

  const slices = Array.from(grouped.starts.subarray(1), (end, s) => grouped.rows.subarray(grouped.starts[s], end));
  const times = input.time.times.clockOnly ? pastMidnight(input.time.times, slices) : input.time.times;
  const jumps = slices.flatMap((rows) => loneJumpBack(rows, times.values) ?? []);
  const wasUnsorted = slices.filter((rows) => sortByTime(rows, times.values)).length > 0;
  const secondRounds = new Set(times.absolute ? [] : slices.flatMap((rows) => unfoldAutumnHours(rows, times.values)));
  const kept = dropRepeats(input, grouped, times, secondRounds);
  // A repeated row, or the hour that repeats in autumn, explains a jump.
  const dropped = new Set(jumps.length > 0 ? kept.repeats.flat() : []);
  const sorted = sortedNotice(
    input,
    times,
    jumps.find((row) => !dropped.has(row) && !secondRounds.has(row)),
  );
  return finish(kept, timeGrid({ ...input.time, ...kept, times, secondRounds }), wasUnsorted ? [sorted] : []);
}
