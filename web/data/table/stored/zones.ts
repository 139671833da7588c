import { DAY, MINUTE } from '../../time-axis';
import { dateTimeText } from '../cell-text';

const LATEST_TIME = Date.UTC(9999, 0);
/** Clocks change on a quarter of an hour. */
const QUARTER_HOUR = 15 * MINUTE;

interface Offset {
  minutes: number;
  /** Such as "+01:00". */
  text: string;
}

/** `null` for a zone that the platform does not know. */
function offsetsIn(timeZone: string): ((time: number) => Offset) | null {
  try {
    const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    return (time) => {
      const [text, sign, hours, minutes] = /([-+])(\d\d):(\d\d)/.exec(format.format(time)) ?? ['+00:00', '+', '0', '0'];
      return { minutes: Number(`${sign}1`) * (60 * Number(hours) + Number(minutes)), text };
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
  const known = new Map<number, Offset>();
  const offsetAt = (time: number, unit: number): Offset => {
    const start = Math.floor(time / unit) * unit;
    return known.get(start) ?? known.set(start, lookUp(start)).get(start)!;
  };
  return (time) => {
    if (!(Math.abs(time) < LATEST_TIME)) return dateTimeText(time);
    const isSteady = offsetAt(time, DAY).minutes === offsetAt(time + DAY, DAY).minutes;
    const { minutes, text } = offsetAt(time, isSteady ? DAY : QUARTER_HOUR);
    return dateTimeText(time + minutes * MINUTE) + text;
  };
}
