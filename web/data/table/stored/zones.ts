import { offsetsIn } from '../../zone-offsets';
import { dateTimeText, durationText } from '../cell-text';

const LATEST_TIME = Date.UTC(9999, 0);

/** Writes milliseconds from 1970 on a zone's clock, with the offset. For want of a known zone, that is UTC. */
export function instantText(timeZone: string): { text(time: number): string; lacksZone: boolean } {
  if (/^(?:Etc\/)?(?:UTC|GMT)$/.test(timeZone)) return { text: dateTimeText, lacksZone: false };
  const offsetAt = offsetsIn(timeZone);
  function text(time: number): string {
    if (!offsetAt || !(Math.abs(time) < LATEST_TIME)) return dateTimeText(time).replace(/ .*/, '$&Z');
    const offset = offsetAt(time);
    return dateTimeText(time + offset) + (offset < 0 ? '-' : '+') + durationText(Math.abs(offset)).slice(0, 5);
  }
  return { text, lacksZone: !offsetAt };
}
