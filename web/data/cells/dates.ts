import { DAY, HOUR, MINUTE } from '../time-axis';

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

const ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[ T](\d\d):(\d\d)(?::(\d\d))?Z?)?$/;
const CLOCK =
  /(?:^|[\s,_t])(\d{1,3})(?::(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?|\s*([ap])\.?m\.?)\s*(?:z|utc|gmt|uhr|[a-z]{1,3}[sd]?t)?\s*(?:([-+])(\d\d):?(\d\d)?)?(?=$|\s\d{4}$)/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/;
const LONGEST_DATE = 50;
const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'pl', 'ru'];

let monthNames: Map<string, number> | undefined;

function monthNamed(word: string): number | undefined {
  if (/^sept?$/.test(word)) return 9;
  if (word === 'mrz') return 3;
  monthNames ??= listMonthNames();
  return monthNames.get(word);
}

function listMonthNames(): Map<string, number> {
  const names = new Map<string, number>();
  const styles = (['long', 'short'] as const).flatMap((month) => [{ month }, { month, day: 'numeric' as const }]);
  for (const language of LANGUAGES) {
    for (const style of styles) {
      const format = new Intl.DateTimeFormat(language, { ...style, timeZone: 'UTC' });
      for (let month = 1; month <= 12; month++) {
        const part = format.formatToParts(Date.UTC(2001, month - 1, 15)).find(({ type }) => type === 'month');
        const name = part?.value.toLowerCase().replace('.', '') ?? '';
        if (!names.has(name)) names.set(name, month);
      }
    }
  }
  return names;
}

/** NaN for a day that the calendar does not have. */
export function calendarDay(year: number, month: number, day: number): number {
  if (!(year >= 1000 && year <= 2999 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const value = Date.UTC(year, month - 1, day);
  return day <= 28 || value < Date.UTC(year, month, 1) ? value : NaN;
}

/** Two digits stand for 1950 to 2049. */
function fullYear(digits: string): number {
  if (digits.length === 2) return Number(digits) + (Number(digits) < 50 ? 2000 : 1900);
  return digits.length === 4 ? Number(digits) : NaN;
}

/** The Monday of an ISO week: week 1 holds 4 January. */
function isoWeek(year: number, week: number): number {
  const fourth = calendarDay(year, 1, 4);
  const monday = fourth - ((new Date(fourth).getUTCDay() + 6) % 7) * DAY;
  return week >= 1 && week <= 53 ? monday + (week - 1) * 7 * DAY : NaN;
}

type Day = Pick<Stamp, 'value' | 'finest' | 'needsOrder'>;

const wholeMonth = (year: string, month: number): Day => ({
  value: calendarDay(fullYear(year), month, 1),
  finest: 'month',
  needsOrder: false,
});

const oneDay = (year: string, month: string | number, day: string, needsOrder = false): Day => ({
  value: calendarDay(fullYear(year), Number(month), Number(day)),
  finest: 'day',
  needsOrder,
});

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
  const plain = text.replace(/(\d)(?:st|nd|rd|th)\b/, '$1').replace(/[年月日년월일]| (?:of|de|at) | г\.?$/g, ' ');
  if (/[^\p{L}\d\s.,/'-]|^-/u.test(plain)) return null;
  const numbers = plain.match(/\d+/g) ?? [];
  const words = plain.match(/\p{L}+/gu) ?? [];
  const [a, b, c] = numbers;
  if (a === undefined || words.length > 1 || numbers.length + words.length > 3) return null;

  if (words[0] !== undefined) {
    const month = monthNamed(words[0]);
    if (month === undefined) return null;
    if (b === undefined) return wholeMonth(a, month);
    return a.length === 4 ? oneDay(a, month, b) : oneDay(b, month, a);
  }
  if (b === undefined) return null;
  if (c === undefined) {
    if (/^\d+[.,]\d+$/.test(plain) && b.length !== 4) return null; // A decimal number.
    if (a.length === 4) return wholeMonth(a, Number(b));
    return b.length === 4 ? wholeMonth(b, Number(a)) : null;
  }
  if (a.length === 4) return oneDay(a, b, c);
  if (order === 'ymd') return oneDay(a, b, c, true);
  return order === 'dmy' ? oneDay(c, b, a, true) : oneDay(c, a, b, true);
}

function sinceMidnight(hour: number, minute: number, second: number, mostHours = 24): number {
  return hour <= mostHours && minute < 60 && second < 61 ? hour * HOUR + minute * MINUTE + second * 1000 : NaN;
}

function parseIso([, year, month, day, hour, minute, second]: RegExpExecArray): Stamp {
  const clock = hour === undefined ? 0 : sinceMidnight(Number(hour), Number(minute), Number(second ?? 0));
  const value = calendarDay(Number(year), Number(month), Number(day)) + clock;
  return { value, offset: 0, finest: hour === undefined ? 'day' : 'clock', clockOnly: false, needsOrder: false };
}

function parseSpelled(cell: string, order: DateOrder): Stamp | null {
  if (cell.length > LONGEST_DATE || !/\d/.test(cell)) return null;
  const text = cell
    .normalize('NFKC')
    .toLowerCase()
    .replace(WEEKDAY, '')
    .replace(/^(\d{8})t(\d\d)(\d\d)(\d\d)?/, (_, date, h, m, s?: string) => `${date} ${h}:${m}:${s ?? '00'}`)
    .replace(/^(\d{4}-\d\d-\d\d[ t]\d\d)$/, '$1:00');
  const clock = CLOCK.exec(text);
  if (!clock) {
    const day = parseDay(text, order);
    return day && { ...day, offset: 0, clockOnly: false };
  }
  const [, hours, minutes = '0', seconds = '0', halfAfterMinutes, half = halfAfterMinutes, sign, ...zone] = clock;
  const rest = text.replace(clock[0], ' ').trim();
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  const time = sinceMidnight(hour, Number(minutes), Number(seconds.replace(',', '.')), rest ? 24 : 999);
  const offset = sign ? Number(`${sign}1`) * (Number(zone[0]) * HOUR + Number(zone[1] ?? 0) * MINUTE) : 0;
  const day = rest ? parseDay(rest, order) : { value: 0, needsOrder: false };
  return day && { ...day, value: day.value + Math.round(time), offset, finest: 'clock', clockOnly: !rest };
}

/** A date, a time of day or both, in any of the usual spellings; else `null`. Plain numbers are not read here. */
export function parseStamp(cell: string, order: DateOrder): Stamp | null {
  const iso = ISO.exec(cell);
  const stamp = iso ? parseIso(iso) : parseSpelled(cell, order);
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
