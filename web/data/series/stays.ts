// Rows that each stand for a whole stay → an entry for every step of it.
import { cellAt } from '../table/column';
import { advance, DAY, MINUTE } from '../time-axis';
import type { Times } from '../time/read-times';
import type { StayEnds } from '../time/stay-ends';
import { CommonStep, monthNumber, scaleOf, type Step } from '../time/step';
import type { Notice, Table, Timeline } from '../types';
import { counted, quote } from '../wording';
import { OptionError } from '../problem';
import { eachRise } from '../time/rises';
import { filled, ROUNDING, timeAt } from './timeline';
import { rowName } from '../table/row-names';

interface Stays extends Timeline {
  /** For each entry, the first time after its stay; NaN where that is unknown. */
  ends: Float64Array;
  notices: Notice[];
}

/** The least difference that times of each precision can show. */
const TICKS = [DAY, MINUTE, 1000, 1];

/** Where stays end one tick before the next begins, as on 5 and 6 May, the end is a part of the stay. */
function includeEnds(line: Timeline, ends: Float64Array, { kind, precision }: Times): boolean {
  const ticks: Step[] = (kind === 'date' ? TICKS : [1]).map((size) => ({ size, unit: 'value' }));
  if (precision === 'month') ticks.push({ size: 1, unit: 'month' });
  const tick = ticks.find((candidate) => {
    let lead = 0;
    eachRise(line, (i) => (lead += advance(candidate, ends[i - 1], 1) === line.values[i] ? 1 : -1));
    return lead > 0;
  });
  if (tick) ends.forEach((end, i) => (ends[i] = advance(tick, end, 1)));
  return tick !== undefined;
}

export function readStays(table: Table, line: Timeline, times: Times, source: StayEnds): Stays {
  const { column, about } = source;
  const ends = line.values.map((start, i) => source.endOf(line.rows[i], start));
  const notices: Notice[] = [];
  if (about === 'stayEnd' && includeEnds(line, ends, times)) {
    const text = `Each stay ends just before the next begins, so the time in ${quote(column.name)} counts as a part of it.`;
    notices.push({ code: 'stay-ends-included', about, severity: 'note', text });
  }
  const rowsWhere = (holds: (length: number) => boolean): Int32Array =>
    line.rows.filter((_, i) => holds(ends[i] - line.values[i]));
  const [backward] = rowsWhere((length) => length < 0);
  if (backward !== undefined) {
    throw new OptionError(
      about,
      `The stay in row ${rowName(table, backward)} ends before it begins: column ${quote(column.name)} has ` +
        `${quote(cellAt(column, backward))}. Mend it, or choose another column.`,
    );
  }
  const odd: [code: string, rows: Int32Array, fate: string][] = [
    ['stays-without-end', rowsWhere(Number.isNaN), 'Each counts as one step'],
    ['stays-without-length', rowsWhere((length) => length === 0), 'Each lasts no time, and is left out'],
  ];
  for (const [code, rows, fate] of odd.filter(([, rows]) => rows.length > 0)) {
    const text = `Column ${quote(column.name)} gives no length to ${counted(rows.length, 'stay')}, first in row ${rowName(table, rows[0])}. ${fate}.`;
    notices.push({ code, about, severity: 'warning', text });
  }
  return { ...line, ends, notices };
}

/** The longest step that fits every stay and the short breaks between them. After a long one, as by day, steps begin anew. */
export function stepOfStays(stays: Stays, { kind }: Times): Step {
  const { values, ends } = stays;
  const startsMonth = (time: number): boolean =>
    Number.isNaN(time) || (time % DAY === 0 && new Date(time).getUTCDate() === 1);
  const unit = kind === 'date' && values.every(startsMonth) && ends.every(startsMonth) ? 'month' : 'value';
  const scale = scaleOf({ size: 1, unit });
  const common = new CommonStep(unit === 'month' ? 'number' : kind);
  let longest = 0;
  values.forEach((start, i) => {
    common.add(scale(ends[i]) - scale(start));
    longest = Math.max(longest, ends[i] - start || 0);
  });
  eachRise(stays, (i) => values[i] - ends[i - 1] < longest && common.add(scale(values[i]) - scale(ends[i - 1])));
  return { size: common.size, unit };
}

/** Each step takes the stay that it begins in. */
export function expandStays(stays: Stays, step: Step, { kind }: Times): Timeline {
  const isMonthly = step.unit === 'month';
  const positionOf = (time: number): number =>
    isMonthly ? monthNumber(time) + Number(time > timeAt(step, monthNumber(time))) : time;
  return filled(stays, step, kind, (first, last, fill) => {
    let [origin, reached] = [0, -Infinity];
    const stepsUpTo = (position: number): number => Math.ceil((position - origin) / step.size - ROUNDING);
    for (let i = first; i < last; i++) {
      const start = positionOf(stays.values[i]);
      const end = Number.isNaN(stays.ends[i]) ? start + step.size : positionOf(stays.ends[i]);
      if (start >= reached + step.size) origin = start;
      reached = Math.max(reached, end);
      fill(stays.rows[i], origin + stepsUpTo(start) * step.size, stepsUpTo(end) - stepsUpTo(start));
    }
  });
}
