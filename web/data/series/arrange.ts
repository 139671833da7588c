// Rows → series of whole time steps: grouped, sorted, expanded where they stand for more than a step, and without repeats.
import { formatTime } from '../time-axis';
import { unfoldAutumnHours } from '../time/clock-changes';
import { type Grid, type GridInput, positionGrid, timeGrid } from '../time/grid';
import { type Pace, paceOf } from '../time/pace';
import { plainNumbers, type Times } from '../time/read-times';
import type { StayEnds } from '../time/stay-ends';
import { describeStep, parseStep, type Step } from '../time/step';
import type { Arrangement, Notice, RowTally, Timeline } from '../types';
import { counted, quote } from '../wording';
import { carriedForward, parseUntil, stopsOf, upToStops } from './carried';
import { type Grouped, groupNotices, groupRows } from './group-rows';
import { fittingStep, inPeriods } from './periods';
import { OptionError } from '../problem';
import { type RepeatsInput, type RowPair, type Settled, settleRepeats } from './repeats';
import { loneJumpBack, pastMidnight, runsNewestFirst, sortByTime, sortedNotice } from './sort-rows';
import { expandStays, readStays, stepOfStays } from './stays';
import { rowName } from '../table/row-names';

export interface ArrangeInput extends RepeatsInput {
  /** For each of the response's values: whether its rows are no time points. */
  isDropped: Uint8Array;
  time: { times: Times; title: string } | null;
  stays: StayEnds | null;
  /** The time up to which carried values hold, unless the options name one. */
  lastTime(): number;
}

export interface Arranged extends Arrangement, Pick<Grid, 'axis' | 'notices'>, Omit<Pace, 'step'> {
  seriesNames: string[];
  tally: Omit<RowTally, 'filtered' | 'missingResponse' | 'observed'>;
  repeats: RowPair[];
}

type Stepped = Settled & Pace & Pick<GridInput, 'secondRounds' | 'isChosen'>;

const REGULAR = { isIrregular: false, isPlaced: false };

const slicesOf = ({ rows, starts }: Grouped): Int32Array[] =>
  Array.from(starts.subarray(1), (end, series) => rows.subarray(starts[series], end));

/** Stays without a time follow one another. */
function onsetsOf({ table }: ArrangeInput, stays: StayEnds, grouped: Grouped): Times {
  const values = new Float64Array(table.rows);
  for (const rows of slicesOf(grouped)) {
    let time = 0;
    for (const row of rows) {
      values[row] = time;
      time = stays.endOf(row, time);
      if (!Number.isNaN(time)) continue;
      const place = `Row ${rowName(table, row)} has no length in column ${quote(stays.column.name)}`;
      throw new OptionError('stayLength', `${place}, so later stays have no time. Mend it, or name the time column.`);
    }
  }
  return { ...plainNumbers(values), unit: stays.unit };
}

function timelineOf({ rows, starts }: Grouped, times: Times): Timeline {
  const values = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) values[i] = times.values[rows[i]];
  return { rows, starts, values };
}

/** −∞ where each series ends at its own last row. */
function endOfCarrying(
  { options: { until, seriesParts }, lastTime }: ArrangeInput,
  { values }: Timeline,
  times: Times,
): number {
  // The parts of a series follow each other, so none runs on to the file's end.
  if (until === 'own' || (until === undefined && seriesParts?.length)) return -Infinity;
  return until === undefined
    ? values.reduce((most, time) => Math.max(most, time), lastTime())
    : parseUntil(until, times);
}

function inSteps(input: ArrangeInput, grouped: Grouped, times: Times): Stepped {
  const { table, options } = input;
  const chosen = options.step === undefined ? undefined : parseStep(options.step, times, input.stays !== null);
  const none = new Set<number>();
  const expansion = (code: string, about: Notice['about'], what: string, line: Timeline, step: Step): Notice => {
    const made = `${counted(grouped.rows.length, 'row')} fill ${counted(line.rows.length, 'step')}`;
    return { code, about, severity: 'note', text: `${what}: ${made} of ${describeStep(step, times)}.` };
  };
  if (input.stays) {
    const stays = readStays(table, timelineOf(grouped, times), times, input.stays);
    const step = chosen ?? stepOfStays(stays, times);
    const line = settleRepeats(input, expandStays(stays, step, times), times, none);
    const what = `Each row is a stay, which lasts as ${quote(input.stays.column.name)} says`;
    const notices = [
      expansion('stays-expanded', input.stays.about, what, line, step),
      ...stays.notices,
      ...line.notices,
    ];
    return { ...line, ...REGULAR, step, isChosen: true, secondRounds: none, notices };
  }
  if (options.carryForward) {
    const changes = settleRepeats(input, timelineOf(grouped, times), times, none);
    const [stops, end] = [stopsOf(input), endOfCarrying(input, changes, times)];
    const step = chosen ?? fittingStep(changes, times.kind);
    const line = carriedForward(upToStops(changes, stops), step, times.kind, (row) => (stops(row) ? -Infinity : end));
    const last = end === -Infinity ? '' : `, and the last until ${formatTime(times, end)}`;
    const notice = expansion('carried-forward', 'carryForward', `Each row holds until the next${last}`, line, step);
    return {
      ...changes,
      ...line,
      ...REGULAR,
      step,
      isChosen: true,
      secondRounds: none,
      notices: [notice, ...changes.notices],
    };
  }
  const unfolded = times.absolute ? [] : slicesOf(grouped).flatMap((rows) => unfoldAutumnHours(rows, times.values));
  const line = timelineOf(grouped, times);
  const pace = paceOf(line, times, options, chosen);
  const periods = chosen && !pace.isPlaced ? inPeriods(line, chosen, times.kind) : null;
  const secondRounds = periods ? none : new Set(unfolded);
  return { ...settleRepeats(input, periods ?? line, times, secondRounds), ...pace, isChosen: !!chosen, secondRounds };
}

function checkShape({ time, stays, options }: ArrangeInput): void {
  if (stays && options.carryForward) {
    throw new OptionError('carryForward', 'Rows are either stays or carried forward, not both. Choose one.');
  }
  const ofCarrying = options.until === undefined ? options.stopAt?.length && 'stopAt' : 'until';
  if (ofCarrying && !options.carryForward) {
    throw new OptionError(
      ofCarrying,
      'Only rows that are carried forward need an end. Carry them forward, or leave the end out.',
    );
  }
  const needsTime = options.carryForward ? 'carryForward' : options.step === undefined || stays ? null : 'step';
  if (needsTime && (!time || time.times.beeps)) {
    const what = needsTime === 'step' ? 'A step can be chosen' : 'Rows can be carried forward';
    throw new OptionError(needsTime, `${what} only along a time column, and without beeps. Name that column alone.`);
  }
}

export function arrange(input: ArrangeInput): Arranged {
  const { table, response, series, time, stays, isDropped } = input;
  checkShape(input);
  const { until = 'own' } = input.options;
  const end = until === 'own' ? Infinity : parseUntil(until, time!.times);
  if (end < Infinity && !time!.times.values.some((value) => value <= end)) {
    throw new OptionError('until', `Every row comes after ${quote(until)}. Let the series end later.`);
  }
  const isLeftOut = (row: number): boolean =>
    isDropped[response.codes[row]] > 0 || (end < Infinity && time!.times.values[row] > end);
  const grouped = groupRows(table, series, time?.times.values, isLeftOut);
  const { seriesNames, withoutTime, withoutSeries, dropped } = grouped;
  const [rowCount, leftOut] = [grouped.rows.length, groupNotices(grouped)];
  const finish = (
    kept: Omit<Settled, 'values'> & typeof REGULAR,
    { steps, restarts, axis, absent, gaps, notices }: Grid,
    sorted: Notice[],
  ): Arranged => {
    const { rows, starts, repeats, repeated, isIrregular, isPlaced } = kept;
    const added = rows.length + repeated - rowCount;
    return {
      ...{ rows, starts, repeats, steps, restarts, axis, seriesNames, isIrregular, isPlaced },
      tally: { read: table.rows, added, dropped, withoutTime, withoutSeries, repeated, absent, gaps },
      notices: [...sorted, ...leftOut, ...kept.notices, ...notices],
    };
  };
  if (!time && input.options.countsBack) for (const rows of slicesOf(grouped)) rows.reverse();
  const given = time?.times ?? (stays && onsetsOf(input, stays, grouped));
  if (!given)
    return finish({ ...grouped, ...REGULAR, repeats: [], repeated: 0, notices: [] }, positionGrid(grouped.starts), []);

  const slices = slicesOf(grouped);
  const withDropped = (rows: Int32Array, s: number): Int32Array =>
    grouped.droppedRows.has(s) ? Int32Array.from([...rows, ...grouped.droppedRows.get(s)!]).sort() : rows;
  const times = given.clockOnly ? pastMidnight(given, slices.map(withDropped)) : given;
  const jumps = slices.flatMap((rows) => loneJumpBack(rows, times.values) ?? []);
  const isNewestFirst = !input.options.readAsVersion && runsNewestFirst(slices, times.values);
  const wasUnsorted = slices.filter((rows) => sortByTime(rows, times.values, isNewestFirst)).length > 0;
  const line = inSteps(input, grouped, times);
  const empty = line.starts.findIndex((start, s) => start === line.starts[s + 1]);
  if (empty >= 0) {
    const which = seriesNames.length > 0 ? ` of series ${quote(seriesNames[empty])}` : '';
    throw new OptionError('stayLength', `No stay${which} lasts any time. Mend the lengths, or leave those rows out.`);
  }

  // A repeated row, or the hour that repeats in autumn, explains a jump.
  const explained = new Set(jumps.length > 0 ? [...line.repeats.flat(), ...line.secondRounds] : []);
  const title = time?.title ?? 'Time';
  const sorted = sortedNotice(
    table,
    title,
    times,
    jumps.find((row) => !explained.has(row)),
  );
  const holesOf: GridInput['holesOf'] = (s) =>
    grouped.droppedRows.get(s)?.map((row) => [times.values[row], stays?.endOf(row, times.values[row])]) ?? [];
  const { gaps } = input.options;
  const grid = timeGrid({
    ...line,
    times,
    title,
    holesOf,
    consecutive: gaps === 'ignore',
    mayBridge: !gaps && !line.isChosen,
  });
  return finish(line, grid, wasUnsorted ? [sorted] : []);
}
