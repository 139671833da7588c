// Parsers of free-form dates fill in what they cannot read: chrono-node takes "Mar-21" for a day of this year, and
// any-date-parser takes "2021/3/14 15:30:00" for 1 April. A cell here is read whole or not at all.
import { DAY, HOUR, MINUTE } from '../time-axis';
import { isWeekday, monthNamed } from './calendar-words';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export interface Stamp {
  /** Milliseconds from 1970 on the cell's own clock; from midnight for a time of day alone. */
  value: number;
  /** The cell's offset from UTC, in milliseconds; 0 where it names none. */
  offset: number;
  finest: 'month' | 'day' | 'clock';
  clockOnly: boolean;
  /** The value depends on the order of day, month and year. */
  needsOrder: boolean;
}

const DIGITS =
  /^(?:\d{4}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2(?:\d\d){1,2})(?:(?:T|,? )\d\d?:\d\d(?::\d\d(?:\.\d{1,9})?)?(?: ?[AP]M|Z|[-+]\d\d:?\d\d)?)?$/;
const CLOCK =
  /(?:^|[\s,_t])(\d{1,3})(?::(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?|\s*([ap])\.?m\.?)\s*(?:z|utc|gmt|uhr|[a-z]{1,3}[sd]?t)?\s*(?:([-+])(\d\d):?(\d\d)?)?(?=$|\s\d{4}$)/;
/**
 * A zone's abbreviation or name after a date's time. Abbreviations are not unique, so the time stays on its own clock.
 * Only capitals tell them from other words, and only the date tells "08:00 MSK" from "08:00 REM".
 */
const ZONE_NAME =
  /([\sT]\d\d?:[\d:.,]+(?: ?[AaPp][Mm])?(?:Z| ?[-+][\d:]+)?)(?: ?(?![AP]M\b)(?:[A-Z]{2,5}|ChST)| ?\[?[A-Z]\w+\/[-+\w/]+\]?)(?=$| \d{4}$| ?[-+]\d)/;
/** Of 1,000 hours or more. "2021:03:14" is how cameras write a date. */
const LONG_DURATION = /^(?!(?:19|20)\d\d:(?:0[1-9]|1[0-2]):(?:0[1-9]|[12]\d|3[01])$)(\d{4,6})(:\d\d:\d\d(?:[.,]\d+)?)$/;
const LONGEST_DATE = 80;

/** Other ways to write a time, in lower case, and their plain forms. */
const RESPELLINGS: [RegExp, string][] = [
  [/ \(\D+\)$/, ''],
  [/(:\d\d(?: ?[ap]m)? ?(?:utc|gmt)?[-+])(\d(?::\d\d)?)$/, '$10$2'],
  [/ (?:г|ч)\.?(?=,|\s|$)| (?:klo|kl\.|um|à)(?= )/g, ''],
  [/^(\d{8})t(\d\d)(\d\d)(\d\d)/, '$1 $2:$3:$4'],
  [/^(\d{8})t(\d\d)(\d\d)/, '$1 $2:$3'],
  [/^(\d{4}-\d\d-\d\d[ t]\d\d)$/, '$1:00'],
  [/^(\d\d\p{L}{3}\d{2,4}):/u, '$1 '],
  [/(\d{4},? \d\d?)\.(\d\d)\.(\d\d)$/, '$1:$2:$3'],
  [/(\d{4},? \d\d?)\.(\d\d)$/, '$1:$2'],
  [/ (\d\d?) ?h ?(\d\d) min (\d\d) s$/, ' $1:$2:$3'],
  [/ (\d\d?) ?h ?(\d\d)$/, ' $1:$2'],
  [/(?:上午|午前|오전| am) ?([\d:]+)$|([\d:]+) (?:π\.μ\.|a\. m\.)$/, ' $1$2 am'],
  [/(?:下午|午後|오후| pm) ?([\d:]+)$|([\d:]+) (?:μ\.μ\.|p\. m\.)$/, ' $1$2 pm'],
];

/** Neighbouring rows mostly share their month, and `Date.UTC` is slow. */
let lastMonth = { key: 0, start: 0, end: 0 };

/** NaN for a day that the calendar does not have. */
export function calendarDay(year: number, month: number, day: number): number {
  if (!(year >= 1000 && year <= 2999 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const key = 12 * year + month;
  if (key !== lastMonth.key) lastMonth = { key, start: Date.UTC(year, month - 1), end: Date.UTC(year, month) };
  const value = lastMonth.start + (day - 1) * DAY;
  return value < lastMonth.end ? value : NaN;
}

/** Two digits stand for 1950 to 2049. */
function fullYear(year: number, digits: number): number {
  if (digits === 2) return year + (year < 50 ? 2000 : 1900);
  return digits === 4 ? year : NaN;
}

/** The Monday of an ISO week: week 1 holds 4 January. */
export function isoWeek(year: number, week: number): number {
  const fourth = calendarDay(year, 1, 4);
  const monday = fourth - ((new Date(fourth).getUTCDay() + 6) % 7) * DAY;
  return week >= 1 && week <= 53 ? monday + (week - 1) * 7 * DAY : NaN;
}

type Day = Pick<Stamp, 'value' | 'finest' | 'needsOrder'>;

const wholeMonth = (year: string, month: number): Day => ({
  value: calendarDay(fullYear(Number(year), year.length), month, 1),
  finest: 'month',
  needsOrder: false,
});

const oneDay = (year: string, month: string | number, day: string): Day => ({
  value: calendarDay(fullYear(Number(year), year.length), Number(month), Number(day)),
  finest: 'day',
  needsOrder: false,
});

/** Three numbers, with the count of digits in the first and in the last. */
function numberedDay(numbers: number[], digits: number[], order: DateOrder): Day {
  const needsOrder = digits[0] !== 4;
  const value =
    !needsOrder || order === 'ymd'
      ? calendarDay(fullYear(numbers[0], digits[0]), numbers[1], numbers[2])
      : calendarDay(
          fullYear(numbers[2], digits[1]),
          numbers[order === 'dmy' ? 1 : 0],
          numbers[order === 'dmy' ? 0 : 1],
        );
  return { value, finest: 'day', needsOrder };
}

function parsePeriod(text: string): Day | null {
  const quarter = /^(?:(\d{4})[-\s/]?q([1-4])|q([1-4])[-\s/]?(\d{4}))$/.exec(text);
  if (quarter) return wholeMonth(quarter[1] ?? quarter[4], 3 * Number(quarter[2] ?? quarter[3]) - 2);
  const week = /^(\d{4})[-\s]?w(\d\d?)$/.exec(text);
  if (week) return { value: isoWeek(Number(week[1]), Number(week[2])), finest: 'day', needsOrder: false };
  const month = /^(\d{4})m(\d\d?)$/.exec(text);
  if (month) return wholeMonth(month[1], Number(month[2]));
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  return compact && oneDay(compact[1], compact[2], compact[3]);
}

function parseDay(text: string, order: DateOrder): Day | null {
  const period = parsePeriod(text);
  if (period) return period;
  const plain = text.replace(/(\d)(?:st|nd|rd|th)\b/, '$1').replace(/[年月日년월일]| (?:of|de|at) /g, ' ');
  if (/[^\p{L}\d\s.,/'-]|^-/u.test(plain)) return null;
  const numbers = plain.match(/\d+/g) ?? [];
  const words = plain.match(/\p{L}+/gu) ?? [];
  const [a, b, c] = numbers;
  if (a === undefined || words.length > 1 || numbers.length + words.length > 3) return null;

  if (words[0] !== undefined) {
    const month = monthNamed(words[0]);
    if (month === undefined) return null;
    // "Jan-21" is how spreadsheets show a month; "21-Jan" and "Jan 21" are days without a year.
    if (b === undefined) return a.length === 4 || /^\p{L}+\.?\S\d\d$/u.test(plain) ? wholeMonth(a, month) : null;
    return a.length === 4 ? oneDay(a, month, b) : oneDay(b, month, a);
  }
  if (b === undefined) return null;
  if (c === undefined) {
    if (/^\d+[.,]\d+$/.test(plain) && b.length !== 4) return null; // A decimal number.
    if (a.length === 4) return wholeMonth(a, Number(b));
    return b.length === 4 ? wholeMonth(b, Number(a)) : null;
  }
  return numberedDay([a, b, c].map(Number), [a.length, c.length], order);
}

function sinceMidnight(hour: number, minute: number, second: number, mostHours = 24): number {
  return hour <= mostHours && minute < 60 && second < 61 ? hour * HOUR + minute * MINUTE + second * 1000 : NaN;
}

const inHalfDay = (hour: number, isAfternoon: boolean): number => (hour % 12) + (isAfternoon ? 12 : 0);

/** A cell that matches `DIGITS`. Long files are in these forms, so this reads the characters and makes no substrings. */
function parseDigits(cell: string, order: DateOrder): Stamp {
  // Three numbers of the date, then hour, minute, second and its fraction.
  const numbers = [0, 0, 0, 0, 0, 0, 0];
  const digits = [0, 0, 0, 0, 0, 0, 0];
  let part = 0;
  let offset = 0;
  for (let i = 0; i < cell.length; i++) {
    const digit = cell.charCodeAt(i) - 48;
    if (digit >= 0 && digit <= 9) {
      numbers[part] = 10 * numbers[part] + digit;
      digits[part]++;
    } else if (part > 3 && (cell[i] === '+' || cell[i] === '-')) {
      offset = (cell[i] === '+' ? 1 : -1) * (Number(cell.slice(i + 1, i + 3)) * HOUR + Number(cell.slice(-2)) * MINUTE);
      break;
    } else if (digits[part] > 0) part++;
  }
  const { value, needsOrder } = numberedDay(numbers, [digits[0], digits[2]], order);
  const hour = cell.endsWith('M') ? inHalfDay(numbers[3], cell.endsWith('PM')) : numbers[3];
  const clock = Math.round(sinceMidnight(hour, numbers[4], numbers[5] + (numbers[6] && numbers[6] / 10 ** digits[6])));
  return { value: value + clock, offset, finest: digits[3] ? 'clock' : 'day', clockOnly: false, needsOrder };
}

/** "mar" is a Tuesday only where a whole date follows it. */
function withoutWeekday(text: string): string {
  const [opening, word = ''] = /^([\p{L}-]+)\.?,?\s+/u.exec(text) ?? [];
  if (!opening || !isWeekday(word)) return text;
  const rest = text.slice(opening.length);
  return monthNamed(word) && /^\d+(?:st|nd|rd|th)?(?:,? \d|$)/.test(rest) ? text : rest;
}

const later = (stamp: Stamp | null, by: number): Stamp | null => stamp && { ...stamp, value: stamp.value + by };

function parseSpelled(cell: string, order: DateOrder): Stamp | null {
  if (!/\d\D*\d/.test(cell) && !/\d ?[ap]\.?m/i.test(cell)) return null;
  const text = RESPELLINGS.reduce(
    (spelled, [pattern, plain]) => spelled.replace(pattern, plain),
    withoutWeekday(cell.normalize('NFKC').toLowerCase()),
  );
  const [days, manyHours] = [/^(\d+) days?,? (\d+:.*)$/.exec(text), LONG_DURATION.exec(text)];
  if (days) return later(parseSpelled(days[2], order), Number(days[1]) * DAY);
  if (manyHours) return later(parseSpelled(`0${manyHours[2]}`, order), Number(manyHours[1]) * HOUR);
  const clock = CLOCK.exec(text);
  if (!clock) {
    const day = parseDay(text, order);
    return day && { ...day, offset: 0, clockOnly: false };
  }
  const [, hours, minutes = '0', seconds = '0', halfAfterMinutes, half = halfAfterMinutes, sign, ...zone] = clock;
  const rest = text.replace(clock[0], ' ').trim();
  const hour = half ? inHalfDay(Number(hours), half === 'p') : Number(hours);
  const time = sinceMidnight(hour, Number(minutes), Number(seconds.replace(',', '.')), rest ? 24 : 999);
  const offset = sign ? Number(`${sign}1`) * (Number(zone[0]) * HOUR + Number(zone[1] ?? 0) * MINUTE) : 0;
  const day = rest ? parseDay(rest, order) : { value: 0, needsOrder: false };
  return day && { ...day, value: day.value + Math.round(time), offset, finest: 'clock', clockOnly: !rest };
}

function parseWithoutZone(cell: string, order: DateOrder): Stamp | null {
  const text = cell.replace(ZONE_NAME, '$1');
  return text !== cell && DIGITS.test(text) ? parseDigits(text, order) : parseSpelled(text, order);
}

/** A date, a time of day or both, in any of the usual spellings; else `null`. Plain numbers are not read here. */
export function parseStamp(cell: string, order: DateOrder): Stamp | null {
  if (cell.length > LONGEST_DATE) return null;
  const stamp = DIGITS.test(cell) ? parseDigits(cell, order) : parseWithoutZone(cell, order);
  return stamp && !Number.isNaN(stamp.value) ? stamp : null;
}

export function isStamp(cell: string): boolean {
  return parseStamp(cell, 'dmy') !== null || parseStamp(cell, 'mdy') !== null || parseStamp(cell, 'ymd') !== null;
}

/** YYYYMM, YYYYMMDD, YYYYMMDDHH and so on down to seconds; else NaN. */
export function parseCompact(cell: string): number {
  const match = /^(1[89]\d\d|2[01]\d\d)(\d\d)(\d\d)?(\d\d)?:?(\d\d)?(\d\d)?(?:[.,]0+)?$/.exec(cell);
  if (!match) return NaN;
  const [, year, month, day = 1, hour = 0, minute = 0, second = 0] = match;
  return calendarDay(+year, +month, +day) + sinceMidnight(+hour, +minute, +second);
}
