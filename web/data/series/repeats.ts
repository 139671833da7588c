// Several rows at one time of one series.
import { isMissing } from '../cells/labels';
import { cellAt } from '../table/column';
import { formatTime } from '../time-axis';
import type { Times } from '../time/read-times';
import type { Column, Fix, Notice, SeriesOptions, Table, Timeline } from '../types';
import { counted, quote } from '../wording';
import { question, Unanswered } from '../problem';
import { rowName } from '../table/row-names';

export interface RepeatsInput {
  table: Table;
  response: Column;
  rankOfValue: Uint8Array;
  series: Column | null;
  options: SeriesOptions;
}

export type RowPair = [kept: number, dropped: number];

export interface Settled extends Timeline {
  /** Entries that were left out. */
  repeated: number;
  /** Rows that were taken for one and the same observation. */
  repeats: RowPair[];
  notices: Notice[];
}

interface Conflicts {
  /** The times that have different values. */
  count: number;
  first: { time: number; rows: RowPair };
  /** Values of the response, by their codes, that take part in every one. */
  inAll: number[];
}

function describe({ table, response, series }: RepeatsInput, times: Times, { count, first }: Conflicts): string {
  const [a, b] = first.rows.map((row) => `${quote(cellAt(response, row))} in row ${rowName(table, row)}`);
  const place = series ? ` of series ${quote(cellAt(series, first.rows[0]))}` : '';
  const extent = count > 1 ? `There are ${counted(count, 'such time')}` : 'It is the only such time';
  return `The time ${formatTime(times, first.time)}${place} has two different values: ${a} and ${b}. ${extent} in ${counted(table.rows, 'row')}.`;
}

function refusal(input: RepeatsInput, times: Times, conflicts: Conflicts): Unanswered {
  const fixes = (['first', 'last'] as const).map((repeats): Fix => ({
    label: `Keep the ${repeats}`,
    change: { repeats },
  }));
  // Such as "in bed", which lies over all the stages of a night.
  if (conflicts.count > 2 && conflicts.inAll.length === 1) {
    const label = input.response.values.at(conflicts.inAll[0]);
    fixes.unshift({ label: `Drop ${quote(label)}`, change: { drop: [...(input.options.drop ?? []), label] } });
  }
  const orElse = input.series ? '' : ', or, if these are different series, name the series column';
  const text = `${describe(input, times, conflicts)} Keep the first or the last of each${orElse}.`;
  return new Unanswered(question('repeated-times', 'repeats', text, fixes));
}

/** Of entries at one time, keeps the first that has a response, or else the one that `repeats` names. */
export function settleRepeats(input: RepeatsInput, line: Timeline, times: Times, secondRounds: Set<number>): Settled {
  const { table, response, options } = input;
  const rankOf = (row: number): number => input.rankOfValue[response.codes[row]];
  // A value that was made missing, such as a withdrawn rating, is still a value to choose by.
  const valueOf = (row: number): number => rankOf(row) || -Number(!isMissing(cellAt(response, row)));
  // Entries only move to the front, so this works in place.
  const { rows, values } = line;
  const starts = new Int32Array(line.starts.length);
  const repeats: RowPair[] = [];
  let conflicts: Conflicts | undefined;
  let [count, lastConflict, isBlocked] = [0, -1, false];
  for (let series = 0; series + 1 < starts.length; series++) {
    for (let i = line.starts[series]; i < line.starts[series + 1]; i++) {
      const row = rows[i];
      if (i === line.starts[series] || values[i] !== values[count - 1] || secondRounds.has(row)) {
        values[count] = values[i];
        rows[count++] = row;
        continue;
      }
      const last = rows[count - 1];
      const differs = valueOf(row) !== 0 && valueOf(last) !== 0 && valueOf(row) !== valueOf(last);
      isBlocked ||= differs && rankOf(row) > 0 && rankOf(last) > 0;
      if (differs) {
        const codes = [response.codes[last], response.codes[row]];
        conflicts ??= { count: 0, first: { time: values[i], rows: [last, row] }, inAll: codes };
        conflicts.inAll = conflicts.inAll.filter((code) => codes.includes(code));
        if (lastConflict !== count) [conflicts.count, lastConflict] = [conflicts.count + 1, count];
      }
      const fillsIn = rankOf(row) > 0 && rankOf(last) === 0 && !(differs && options.repeats);
      if (fillsIn || (options.repeats === 'last' && valueOf(row) !== 0)) rows[count - 1] = row;
      const pair: RowPair = rows[count - 1] === row ? [row, last] : [last, row];
      if (pair[0] !== repeats.at(-1)?.[0] || pair[1] !== repeats.at(-1)?.[1]) repeats.push(pair);
    }
    starts[series + 1] = count;
  }
  if (conflicts && isBlocked && !options.repeats) throw refusal(input, times, conflicts);

  const repeated = rows.length - count;
  const notices: Notice[] = [];
  if (conflicts && options.repeats) {
    const text = `${describe(input, times, conflicts)} The ${options.repeats} value was kept.`;
    notices.push({ code: 'conflicts-settled', about: 'repeats', severity: 'note', text });
  } else if (repeats[0]) {
    const [kept, dropped] = repeats[0].map((row) => rowName(table, row));
    const text = `Dropped ${counted(repeated, 'repeated row')}: row ${dropped}, for one, repeats row ${kept}.`;
    notices.push({ code: 'repeated-rows', about: 'time', severity: 'note', text });
  }
  const kept = { rows: rows.subarray(0, count), values: values.subarray(0, count), starts };
  return { ...kept, repeated, repeats: options.repeats ? [] : repeats, notices };
}
