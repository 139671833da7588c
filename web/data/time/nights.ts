// A diary's nights: a stretch of each day in which nobody is asked.
import { eachRise } from './rises';
import { DAY } from '../time-axis';
import type { Timeline } from '../types';
import type { Times } from './read-times';
import { lengthOf, type Step } from './step';
import { UNIT_SIZES } from './units';

/** Where times have no unit, a day of up to this many steps is looked for, in about this many rows. */
const [LONGEST_DAY, ROWS_SEARCHED] = [96, 3000];

/**
 * For each row, 1 where a night lies before it. A series' night is the `quiet` neighbouring parts of its day that have
 * the fewest rows. It is a diary if those hold at most 2% of the rows, and a third of the pairs lie within a day.
 */
function nightsOfCycle(line: Timeline, day: number, parts: number, quiet: number): Uint8Array | undefined {
  const { values, starts } = line;
  const nights = new Uint8Array(values.length);
  const partOf = (i: number): number => Math.round((values[i] / day) * parts);
  let [atNight, crossing] = [0, 0];
  for (let series = 0; series + 1 < starts.length; series++) {
    const counts = new Array<number>(parts).fill(0);
    for (let i = starts[series]; i < starts[series + 1]; i++) counts[((partOf(i) % parts) + parts) % parts]++;
    let [dusk, fewest, inside] = [0, Infinity, 0];
    for (let last = 0; last < parts + quiet - 1; last++) {
      inside += counts[last % parts] - (counts[last - quiet] ?? 0);
      if (last >= quiet - 1 && inside < fewest) [dusk, fewest] = [last - quiet + 1, inside];
    }
    atNight += fewest;
    const dayOf = (i: number): number => Math.floor((partOf(i) - dusk - quiet / 2) / parts);
    for (let i = starts[series] + 1; i < starts[series + 1]; i++) crossing += nights[i] = +(dayOf(i) > dayOf(i - 1));
  }
  const pairs = values.length - starts.length + 1;
  return crossing > 0 && atNight <= 0.02 * values.length && crossing <= (2 / 3) * pairs ? nights : undefined;
}

/** A counter's day must come back three times in a series, on average, and be filled mostly step by step. */
function stepsOfDay({ values, starts, rows }: Timeline, step: number): number | undefined {
  const ends = starts.filter((_, series) => !(starts[series - 1] >= ROWS_SEARCHED));
  const count = Math.min(ends.at(-1)!, 2 * ROWS_SEARCHED);
  const line = { rows, values: values.subarray(0, count), starts: ends.map((end) => Math.min(end, count)) };
  for (let steps = 3; steps <= LONGEST_DAY; steps++) {
    const nights = nightsOfCycle(line, steps * step, steps, Math.ceil(steps / 4));
    if (!nights) continue;
    let [crossing, lead] = [0, 0];
    eachRise(line, (i) => (nights[i] ? crossing++ : (lead += values[i] - values[i - 1] < 1.5 * step ? 1 : -1)));
    if (lead > 0 && crossing >= Math.max(3 * (ends.length - 1), 6)) return steps;
  }
  return undefined;
}

/** A night lasts a quarter of the day or more, and longer than the `usual` step. */
export function findNights(line: Timeline, { kind, unit, beeps }: Times, usual: Step): Uint8Array | undefined {
  const step = lengthOf(usual);
  const nights = new Uint8Array(line.values.length);
  if (beeps) {
    const dayOf = (i: number): number => Math.floor(line.values[i] / (kind === 'date' ? DAY : 1) + 1e-9);
    eachRise(line, (i) => (nights[i] = +(dayOf(i) > dayOf(i - 1))));
    return nights;
  }
  let gaps = 0;
  eachRise(line, (i) => (gaps += +(line.values[i] - line.values[i - 1] > 1.5 * step)));
  if (gaps === 0) return undefined;
  if (kind !== 'date' && !unit) {
    const steps = stepsOfDay(line, step);
    return steps ? nightsOfCycle(line, steps * step, steps, Math.ceil(steps / 4)) : undefined;
  }
  const day = kind === 'date' ? DAY : DAY / UNIT_SIZES[unit!];
  const hours = Math.max(6, Math.ceil((24 * step) / day) + 1);
  return day > 1 && hours <= 12 ? nightsOfCycle(line, day, 24, hours) : undefined;
}
