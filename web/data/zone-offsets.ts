// The platform's own rules of time zones.
import { DAY, HOUR, MINUTE } from './time-axis';

/** Clocks change on a quarter of an hour. */
const QUARTER_HOUR = 15 * MINUTE;

/** What to add to a time in UTC for a zone's clock, in milliseconds; `null` for a zone that the platform does not know. */
export function offsetsIn(timeZone: string): ((time: number) => number) | null {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    return null;
  }
  // Looking up is slow, and nearly all days have one offset throughout.
  const known = new Map<number, number>();
  function atStartOf(unit: number, time: number): number {
    const start = Math.floor(time / unit) * unit;
    if (!known.has(start)) {
      const [, sign = '+', hours = 0, minutes = 0] = /([-+])(\d\d):(\d\d)/.exec(format.format(start)) ?? [];
      known.set(start, Number(`${sign}1`) * (Number(hours) * HOUR + Number(minutes) * MINUTE));
    }
    return known.get(start)!;
  }
  return (time) => atStartOf(atStartOf(DAY, time) === atStartOf(DAY, time + DAY) ? DAY : QUARTER_HOUR, time);
}
