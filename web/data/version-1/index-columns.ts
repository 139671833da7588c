// Time, time of day and series, by the names of the columns.
import { isNamedAsTime, namesClock, namesSeries, namesTime } from './names';
import { type Column, filledDown, type Profile } from './profiles';
import { distinctShare, guessTimeParts, holdsClock, seriesCandidates, standsInBlocks, startsAgain } from './signs';

/** `undefined` is still to be guessed. */
export type Index = Record<'time' | 'clock' | 'series', Column | null | undefined>;

/** Files do repeat a few rows. */
const DISTINCT_ENOUGH = 0.9;
const MOST_TRIED = 4;

function timeCandidates(profiles: Profile[]): Profile[] {
  const varying = profiles.filter(
    ({ labels, observed, column }) => labels.length > 1 && observed > column.codes.length / 2,
  );
  const dates = varying.filter(({ kind }) => kind === 'date');
  // "Reaction time" or "hours slept" is a measurement: a counter mostly moves one way.
  const counters = varying.filter(
    ({ kind, column }) => kind === 'number' && namesTime(column.name) && isCounter(column),
  );
  const years = profiles.filter(({ column }) => guessTimeParts(profiles, column).length > 0);
  const days = dates.filter((date) => !holdsClock(date));
  return [...new Set([...days, ...years, ...dates, ...counters])].slice(0, MOST_TRIED);
}

function isCounter({ name, values, codes }: Column): boolean {
  if (isNamedAsTime(name)) return true;
  const numbers = Array.from(codes.subarray(0, 2000), (code) => parseFloat(values[code].replace(',', '.')));
  const count = (sign: number): number =>
    numbers.filter((value, i) => Math.sign(value - numbers[i - 1]) === sign).length;
  const [rises, falls] = [count(1), count(-1)];
  return Math.max(rises, falls) >= 3 * Math.min(rises, falls);
}

/** `profiles` are the columns that have no other role. */
export function guessIndex(profiles: Profile[], given: Index): Index {
  const columnsOf = (list: Profile[]): Column[] => list.map(({ column }) => column);
  const choices = (set: Column | null | undefined, found: () => (Column | null)[]): (Column | null)[] =>
    set === undefined ? found() : [set];
  const candidates = given.series === undefined ? columnsOf(seriesCandidates(profiles).slice(0, MOST_TRIED)) : [];
  const named = candidates.find((column) => namesSeries(column.name) && standsInBlocks(column));
  const seriesChoices = choices(given.series, () => [...new Set([named ?? null, null, ...candidates])]);
  const times = choices(given.time, () => columnsOf(timeCandidates(profiles))).filter((time) => time !== null);
  const clock = profiles.find((p) => holdsClock(p) || (p.kind === 'number' && namesClock(p.column.name)))?.column;
  const isDate = (time: Column): boolean => profiles.find(({ column }) => column === time)?.kind === 'date';

  for (const time of times) {
    const clocks = choices(given.clock, () => (clock && clock !== time && isDate(time) ? [null, clock] : [null]));
    const tries = seriesChoices.flatMap((series) => clocks.map((clock) => ({ time, clock, series })));
    const parts = guessTimeParts(profiles, time);
    const shareOf = (index: Index): number =>
      distinctShare(
        [time, ...parts, index.clock, index.series && filledDown(index.series)].filter((column) => !!column),
      );
    let best = { index: tries[0], share: shareOf(tries[0]) };
    for (const index of tries.slice(1)) {
      // A further column must do much more than set a few repeated rows apart.
      if (best.share >= DISTINCT_ENOUGH) break;
      const share = shareOf(index);
      if (share > best.share + 0.02) best = { index, share };
    }
    if (given.time === undefined && startsAgain(time, best.index.series)) continue;
    if (best.share >= DISTINCT_ENOUGH) return best.index;
    // Rows that are repeated whole, as in a file that was pasted twice, do not speak against the time.
    if (shareOf(tries[0]) >= DISTINCT_ENOUGH * distinctShare([time, ...columnsOf(profiles)]) && profiles.length > 1)
      return tries[0];
  }
  const series =
    given.series === undefined
      ? (named ?? candidates.find(({ name }) => /^(?:id|series)$|[ _]id$/i.test(name)))
      : given.series;
  return { time: given.time ?? null, clock: given.clock ?? null, series: series ?? null };
}
