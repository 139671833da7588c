// Local times name no zone, yet skip an hour in spring and repeat one in autumn. A skip or a repeat is taken for a
// change of the clock only in the very hours in which some large zone changed its own.
import { DAY, HOUR } from '../time-axis';
import { offsetsIn } from '../zone-offsets';

/** One for each set of rules that many people have lived by. Asking all 400 zones would take seconds. */
const ZONES = Object.entries({
  Europe: 'London Lisbon Berlin Athens Moscow Istanbul',
  America: 'New_York Mexico_City Havana Sao_Paulo Santiago Asuncion Montevideo Argentina/Buenos_Aires',
  Australia: 'Sydney Melbourne Adelaide Hobart Perth',
  Pacific: 'Auckland',
  Asia: 'Jerusalem Beirut Amman Tehran',
  Africa: 'Cairo Casablanca',
}).flatMap(([region, places]) => places.split(' ').map((place) => `${region}/${place}`));

type Zone = (time: number) => number;
let zones: Zone[] | undefined;

const hourOf = (time: number): number => Math.floor(time / HOUR) * HOUR;

/** Clocks change between 23:00 and 04:00, and looking up is slow. */
const isAtNight = (time: number): boolean => (((time + HOUR) % DAY) + DAY) % DAY < 5 * HOUR;

/** Whether a zone's clock skipped (`shift` is an hour) or repeated (minus an hour) the hour of this local time. */
function isShifted(offsetAt: Zone, time: number, shift: number): boolean {
  const before = offsetAt(time - DAY);
  const change = hourOf(time) - Math.min(before, before + shift);
  return offsetAt(change - 1) === before && offsetAt(change) === before + shift;
}

function zonesShifting(time: number, shift: number): Zone[] {
  if (!isAtNight(time)) return [];
  zones ??= ZONES.flatMap((zone) => offsetsIn(zone) ?? []);
  return zones.filter((zone) => isShifted(zone, time, shift));
}

/**
 * For the times of one series: by how much the clock was put forward between two neighbours, if that leaves them one
 * step apart; else 0. A series with a time that a zone skipped is not on that zone's clock.
 */
export function clockShifts(times: Float64Array, step: number): (before: number, after: number) => number {
  const fitting = new Map<Zone, boolean>();
  function fits(zone: Zone): boolean {
    if (!fitting.has(zone)) fitting.set(zone, !times.some((time) => isAtNight(time) && isShifted(zone, time, HOUR)));
    return fitting.get(zone)!;
  }
  return (before, after) => {
    const shift = after - before - step;
    if (Math.abs(shift) !== HOUR || step > 2 * HOUR) return 0;
    // A skipped hour lies between the two times. A repeated one may hold either of them.
    const [first, last] = shift > 0 ? [hourOf(before) + HOUR, after - HOUR] : [hourOf(before), after];
    for (let hour = first; hour <= last; hour += HOUR) if (zonesShifting(hour, shift).some(fits)) return shift;
    return 0;
  };
}

/**
 * `rows` holds one series, sorted by time. Where an autumn hour stands twice, this puts its second
 * round after its first, and returns the rows that begin a second round.
 */
export function unfoldAutumnHours(rows: Int32Array, times: Float64Array): number[] {
  const timeAt = (i: number): number => times[rows[i] ?? -1] ?? NaN;
  const newestFirst = rows[0] > rows.at(-1)!;
  const secondRounds: number[] = [];
  for (let i = 1; i < rows.length; i++) {
    if (times[rows[i]] !== times[rows[i - 1]]) continue;
    const hour = hourOf(timeAt(i));
    let [start, end] = [i - 1, i + 1];
    while (timeAt(start - 1) >= hour) start--;
    while (timeAt(end) < hour + HOUR) end++;
    i = end;
    // Rows that repeat all night, or that stand hours apart, have another cause.
    const isAlone = timeAt(start - 1) !== timeAt(start - 2) && timeAt(end) !== timeAt(end + 1);
    const isDense = timeAt(start - 1) >= hour - HOUR || timeAt(end) < hour + 2 * HOUR;
    if (!isAlone || !isDense || zonesShifting(hour, -HOUR).length === 0) continue;
    const inHour = [...rows.subarray(start, end)];
    const isSecond = (row: number, k: number): boolean =>
      [inHour[k - 1], inHour[k + 1]].some((other) => times[other] === times[row] && other > row === newestFirst);
    const second = inHour.filter(isSecond);
    if (new Set(second.map((row) => times[row])).size < second.length) continue;
    rows.set([...inHour.filter((row, k) => !isSecond(row, k)), ...second], start);
    secondRounds.push(second[0]);
  }
  return secondRounds;
}
