// Typed values as the text of a cell, in forms that the readers of numbers and times take without a guess.
import { DAY } from '../time-axis';

const LATEST_DATE = 8.64e15;
/** From here on, hours are too many to take in at a glance. */
const LONG_DURATION = 40 * DAY;

/** Fifteen digits, as spreadsheets and R show: 0.1 + 0.2 is 0.3. What is not a number is missing. */
export function numberText(value: number): string {
  if (Number.isInteger(value)) return String(value);
  if (Number.isFinite(value)) return String(Number(value.toPrecision(15)));
  return Number.isNaN(value) ? '' : value > 0 ? 'Inf' : '-Inf';
}

/** "2021-03-14 15:30:00", of milliseconds from 1970. */
export function dateTimeText(time: number): string {
  if (!(Math.abs(time) <= LATEST_DATE)) return numberText(time);
  const text = new Date(Math.round(time)).toISOString();
  return text.slice(0, text.endsWith('.000Z') ? -5 : -1).replace('T', ' ');
}

export const dateText = (time: number): string => dateTimeText(time).split(' ')[0];

/** "07:30:00", "31:00:00" or "41 days 07:30:00", of milliseconds. A time of day is the duration from midnight. */
export function durationText(milliseconds: number): string {
  const time = Math.round(milliseconds);
  if (!(Math.abs(time) <= LATEST_DATE)) return numberText(time);
  if (time < 0) return `-${durationText(-time)}`;
  const clock = dateTimeText(time % DAY).slice(11);
  const days = Math.floor(time / DAY);
  if (time >= LONG_DURATION) return `${days} days ${clock}`;
  return String(24 * days + Number(clock.slice(0, 2))).padStart(2, '0') + clock.slice(2);
}
