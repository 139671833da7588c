import { DAY, MINUTE } from '../../time-axis';
import { dateTimeText } from '../cell-text';

const LATEST_TIME = Date.UTC(9999, 0);
/** Clocks change on a quarter of an hour. */
const QUARTER_HOUR = 15 * MINUTE;

/** Minutes ahead of UTC; `null` for a zone that the platform does not know. */
function offsetsIn(timeZone: string): ((time: number) => number) | null {
  try {
    const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    return (time) => {
      const [, sign = '+', hours = 0, minutes = 0] = /GMT([-+])(\d\d):(\d\d)/.exec(format.format(time)) ?? [];
      return Number(`${sign}1`) * (60 * Number(hours) + Number(minutes));
    };
  } catch {
    return null;
  }
}

/** Writes milliseconds from 1970 on a zone's clock, with the offset; `null` for an unknown zone. */
export function zonedText(timeZone: string): ((time: number) => string) | null {
  if (/^(?:Etc\/)?(?:UTC|GMT)$/.test(timeZone)) return dateTimeText;
  const lookUp = offsetsIn(timeZone);
  if (!lookUp) return null;
  // Looking up is slow, and nearly all days have one offset throughout.
  const known = new Map<number, number>();
  const offsetAt = (time: number, unit: number): number => {
    const start = Math.floor(time / unit) * unit;
    return known.get(start) ?? known.set(start, lookUp(start)).get(start)!;
  };
  return (time) => {
    if (!(Math.abs(time) < LATEST_TIME)) return dateTimeText(time);
    const offset = offsetAt(time, offsetAt(time, DAY) === offsetAt(time + DAY, DAY) ? DAY : QUARTER_HOUR);
    const clock = [Math.floor(Math.abs(offset) / 60), Math.abs(offset) % 60].map((n) => String(n).padStart(2, '0'));
    return `${dateTimeText(time + offset * MINUTE)}${offset < 0 ? '-' : '+'}${clock.join(':')}`;
  };
}
