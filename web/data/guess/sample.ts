// The rows that guesses look at, so that a long table is guessed as quickly as a short one.
import { spread } from '../cells/labels';
import { cellReader, filledDown, groupsOf } from '../table/profiles';
import { attempt } from '../problem';
import { columnAt, perColumn } from '../table/column';
import { withBeeps } from '../time/beeps';
import { fromParts, withClock } from '../time/parts';
import { readTimes, type Times } from '../time/read-times';
import type { Column, Table } from '../types';
import type { Index } from './index-roles';

/** Runs of neighbouring rows, spread over the table. */
const [RUNS, RUN_LENGTH] = [4, 3000];

/** Rows of the sample, each beside the one before it in its series. */
export interface Pairs {
  before: number[];
  after: number[];
}

export class Sample {
  /** It has no columns of its own: see `of`. */
  readonly table: Table;
  /** Positions in the whole table. */
  readonly rows: Int32Array;
  readonly isWhole: boolean;
  readonly of: (column: Column) => Column;
  private readonly times = new Map<string, Times | null>();
  private readonly orders = new WeakMap<Times, Int32Array>();

  constructor(whole: Table) {
    this.isWhole = whole.rows <= RUNS * RUN_LENGTH;
    const rows = new Int32Array(Math.min(whole.rows, RUNS * RUN_LENGTH)).map((_, i) =>
      this.isWhole
        ? i
        : Math.floor((Math.floor(i / RUN_LENGTH) * (whole.rows - RUN_LENGTH)) / (RUNS - 1)) + (i % RUN_LENGTH),
    );
    this.rows = rows;
    this.table = { ...whole, columns: [], rows: rows.length, rowNumbers: rows.map((row) => whole.rowNumbers[row]) };
    this.of = perColumn((column) => (this.isWhole ? column : columnAt(column, rows)));
  }

  /** For each row; NaN where the cell is no number. */
  readonly numbers = perColumn((column): Float64Array => {
    const part = this.of(column);
    const numbers = part.values.toNumbers(cellReader(this.table, part).number);
    return new Float64Array(part.codes.length).map((_, row) => numbers[part.codes[row]]);
  });

  /** A whole number for each row, equal for the rows of one series. */
  private readonly ids = perColumn((column): Int32Array => {
    const part = this.of(filledDown(column));
    const { ofValue } = groupsOf(part);
    return part.codes.map((code) => ofValue[code] + 1);
  });

  /** An order of day and month that the cells leave open does not matter for a guess. */
  timesOf({ time, timeParts, clock, beep }: Index): Times | null {
    if (!time) return null;
    const key = JSON.stringify([time, clock, beep, ...timeParts].map((column) => column?.name));
    if (!this.times.has(key)) {
      const [table, part] = [this.table, this.of(time)];
      const days =
        timeParts.length > 0
          ? attempt(() => fromParts(table, part, timeParts.map(this.of)))
          : (attempt(() => readTimes(table, part)) ?? attempt(() => readTimes(table, part, 'dmy')));
      const times = days && clock ? attempt(() => withClock(table, days, this.of(clock))) : days;
      this.times.set(key, times && beep ? attempt(() => withBeeps(table, times, this.of(beep))) : times);
    }
    return this.times.get(key)!;
  }

  /** In order of `times`, or else in the file's. Rows without a time are passed over. */
  pairs({ series, seriesParts }: Index, times: Times | null, order: 'time' | 'file' = 'time'): Pairs {
    const [first, ...others] = (series ? [series, ...seriesParts] : []).map(this.ids);
    const last = new Map<number, number>();
    const pairs: Pairs = { before: [], after: [] };
    const rows = times && order === 'time' ? this.inOrder(times) : this.table.rowNumbers.keys();
    for (const row of rows) {
      if (times && Number.isNaN(times.values[row])) continue;
      let id = first?.[row] ?? 0;
      for (const ids of others) id = id * (this.table.rows + 1) + ids[row];
      const before = last.get(id);
      last.set(id, row);
      if (before === undefined) continue;
      pairs.before.push(before);
      pairs.after.push(row);
    }
    return pairs;
  }

  private inOrder(times: Times): Int32Array {
    const { values } = times;
    if (!this.orders.has(times)) {
      const rows = new Int32Array(values.length).map((_, row) => row).filter((row) => !Number.isNaN(values[row]));
      this.orders.set(
        times,
        rows.sort((a, b) => values[a] - values[b] || a - b),
      );
    }
    return this.orders.get(times)!;
  }
}

const samples = new WeakMap<Table, Sample>();

export function sampleOf(table: Table): Sample {
  if (!samples.has(table)) samples.set(table, new Sample(table));
  return samples.get(table)!;
}

export const risesOf = ({ before, after }: Pairs, values: ArrayLike<number>): number[] =>
  after.map((row, i) => values[row] - values[before[i]]);

export function shareOf<Item>(items: readonly Item[], holds: (item: Item, i: number) => boolean): number {
  return items.reduce((count, item, i) => count + Number(holds(item, i)), 0) / (items.length || 1);
}

/** Of a sample of them. */
export function medianOf(values: readonly number[]): number {
  const sorted = spread(values, 199).sort((a, b) => a - b);
  return sorted[sorted.length >> 1];
}

/** The share of the rises that are within a quarter of the usual one. */
export function evenShare(rises: readonly number[]): number {
  const positive = rises.filter((rise) => rise > 0);
  const usual = medianOf(positive);
  return shareOf(positive, (rise) => Math.abs(rise - usual) <= usual / 4);
}

/** The sum of the weights of the signs that hold, or hold in part. */
export const weighed = (...signs: [holds: boolean | number, weight: number][]): number =>
  signs.reduce((sum, [holds, weight]) => sum + Number(holds) * weight, 0);

/** The share of the rows whose cell is that of the row before, within the series of `index`. */
export function persistence(sample: Sample, column: Column, index: Index): number {
  const rises = risesOf(sample.pairs(index, sample.timesOf(index)), sample.of(column).codes);
  return shareOf(rises, (rise) => rise === 0);
}
