// Typed values as the text of a cell, in forms that the readers of numbers and times take without a guess.
import { DAY, HOUR, MINUTE } from '../time-axis';

const LATEST_DATE = 8.64e15;
/** From here on, hours are too many to take in at a glance. */
const LONG_DURATION = 40 * DAY;

/** Fifteen digits, as spreadsheets and R show: 0.1 + 0.2 is 0.3. What is not a number is missing. */
export function numberText(value: number): string {
  if (Number.isInteger(value)) return String(value);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '' : value > 0 ? 'Inf' : '-Inf';
  const shortest = String(value);
  return shortest.length <= 16 ? shortest : String(Number(value.toPrecision(15)));
}

/** The shortest decimal that rounds to this four-byte number: 0.1, not 0.100000001. */
export function asTyped(float: number): number {
  if (Number.isInteger(float)) return float;
  for (let digits = 6; digits < 10; digits++) {
    const decimal = Number(float.toPrecision(digits));
    if (Math.fround(decimal) === float) return decimal;
  }
  return float;
}

const TWO_DIGITS = Array.from({ length: 60 }, (_, number) => String(number).padStart(2, '0'));

/** Neighbouring rows mostly share their day, and `toISOString` is slow. */
let lastDay = { day: NaN, text: '' };

/** "2021-03-14", of milliseconds from 1970. */
export function dateText(time: number): string {
  if (!(Math.abs(time) < LATEST_DATE)) return numberText(time);
  const day = Math.floor(Math.round(time) / DAY);
  if (day !== lastDay.day) lastDay = { day, text: new Date(day * DAY).toISOString().split('T')[0] };
  return lastDay.text;
}

/** Of whole milliseconds from 0 up. */
function clockText(time: number): string {
  const [hours, fraction] = [Math.floor(time / HOUR), time % 1000];
  const clock = `${TWO_DIGITS[hours] ?? hours}:${TWO_DIGITS[Math.floor(time / MINUTE) % 60]}:${TWO_DIGITS[Math.floor(time / 1000) % 60]}`;
  return fraction === 0 ? clock : `${clock}.${String(fraction).padStart(3, '0')}`;
}

/** "2021-03-14 15:30:00", of milliseconds from 1970. */
export function dateTimeText(time: number): string {
  if (!(Math.abs(time) < LATEST_DATE)) return numberText(time);
  return `${dateText(time)} ${clockText(((Math.round(time) % DAY) + DAY) % DAY)}`;
}

/** "07:30:00", "31:00:00" or "41 days 07:30:00", of milliseconds. A time of day is the duration from midnight. */
export function durationText(milliseconds: number): string {
  const time = Math.round(milliseconds);
  if (!(Math.abs(time) < LATEST_DATE)) return numberText(time);
  if (time < 0) return `-${durationText(-time)}`;
  return time < LONG_DURATION ? clockText(time) : `${Math.floor(time / DAY)} days ${clockText(time % DAY)}`;
}
