// Changes that hold: an entry for every step from a series' first row to its end.
import { labelKey } from '../cells/labels';
import { spanOf, type Times } from '../time/read-times';
import { scaleOf, type Step } from '../time/step';
import type { TimeAxis, Timeline } from '../types';
import { quote } from '../wording';
import { cellReader } from '../table/profiles';
import { hasRise, isUneven, periodsOf } from './periods';
import { OptionError } from '../problem';
import type { RepeatsInput } from './repeats';
import { filled, ROUNDING } from './timeline';

/** The time that `until` names. A day or a month counts to its end. */
export function parseUntil(text: string, times: Times): number {
  const { kind, clockOnly } = times;
  const [, time] = spanOf(text, times);
  if (!clockOnly && !Number.isNaN(time)) return time;
  const like = clockOnly ? '' : kind === 'date' ? 'a date such as 2024-12-31, or ' : 'a number like the times, or ';
  throw new OptionError('until', `The series cannot end at ${quote(text)}. Give ${like}"own" for each one’s last row.`);
}

/** Whether a row has one of the responses that end a series. */
export function stopsOf({
  table,
  response,
  options: { stopAt = [], rename = [] },
}: RepeatsInput): (row: number) => boolean {
  const { key } = cellReader(table, response);
  const stops = new Uint8Array(response.values.length);
  for (const label of stopAt) {
    const merged = rename.filter(({ to }) => labelKey(to) === labelKey(label)).map(({ from }) => from);
    const keys = [label, ...merged].map((each) => labelKey(each));
    const has = response.values.toNumbers((cell) => Number(keys.includes(key(cell))));
    if (!has.includes(1)) {
      throw new OptionError(
        'stopAt',
        `No row has ${quote(label)} as its response, so no series can end there. Check the spelling.`,
      );
    }
    has.forEach((is, code) => (stops[code] ||= is));
  }
  return (row) => stops[response.codes[row]] > 0;
}

/** Each series up to its first row that stops it. */
export function upToStops({ rows, values, starts }: Timeline, stops: (row: number) => boolean): Timeline {
  const kept: number[] = [];
  const ends = starts.map((end, series) => {
    const start = starts[series - 1] ?? 0;
    for (let i = start; i < end && !(i > start && stops(rows[i - 1])); i++) kept.push(i);
    return kept.length;
  });
  return {
    rows: Int32Array.from(kept, (i) => rows[i]),
    values: Float64Array.from(kept, (i) => values[i]),
    starts: ends,
  };
}

/** Each step takes the last row in or before it. `endAfter` gives the time up to which a series' last row holds. */
export function carriedForward(
  line: Timeline,
  step: Step,
  kind: TimeAxis['kind'],
  endAfter: (row: number) => number,
): Timeline {
  const positionOf = hasRise(line, step, isUneven) ? periodsOf(step, kind) : scaleOf(step);
  const positions = line.values.map(positionOf);
  return filled(line, step, kind, (start, end, fill) => {
    for (let i = start; i < end - 1; i++) {
      fill(line.rows[i], positions[i], Math.round((positions[i + 1] - positions[i]) / step.size));
    }
    const [row, position] = [line.rows[end - 1], positions[end - 1]];
    const last = positionOf(Math.max(endAfter(row), line.values[end - 1]));
    fill(row, position, 1 + Math.floor((last - position) / step.size + ROUNDING));
  });
}
