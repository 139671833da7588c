// Units of time in cells and in the names of columns. Their words come from the platform's own locale data.
import { parseNumber } from '../cells/numbers';
import { wordsIn } from '../cells/names';
import { DAY, HOUR, MINUTE } from '../time-axis';
import { TIME_UNITS } from '../time-units';

export type TimeUnit = (typeof TIME_UNITS)[number];

/** In milliseconds; months and years on average. */
export const UNIT_SIZES: Record<TimeUnit, number> = {
  millisecond: 1,
  second: 1000,
  minute: MINUTE,
  hour: HOUR,
  day: DAY,
  week: 7 * DAY,
  month: (365.25 * DAY) / 12,
  year: 365.25 * DAY,
};

const LANGUAGES = 'en de fr es it pt nl sv da nb fi pl cs ru tr zh ja ko'.split(' ');
const SHORT_FORMS = [
  'ms msec millis',
  's sec secs sek',
  'm min mins',
  'h hr hrs',
  'd',
  'w wk wks',
  'mo mon mth 月',
  'y yr yrs',
];

let unitOfWord: Map<string, TimeUnit> | undefined;

function unitWords(): Map<string, TimeUnit> {
  const words = new Map(TIME_UNITS.flatMap((unit, i) => SHORT_FORMS[i].split(' ').map((word) => [word, unit])));
  for (const language of LANGUAGES) {
    for (const unit of TIME_UNITS) {
      const format = new Intl.NumberFormat(language, { style: 'unit', unit, unitDisplay: 'long' });
      for (const count of [1, 2, 5]) {
        const word = format.format(count).toLowerCase().replace(/\P{L}/gu, '');
        if (!words.has(word)) words.set(word, unit);
      }
    }
  }
  return words;
}

function unitAfterNumber(word: string): TimeUnit | undefined {
  return (unitOfWord ??= unitWords()).get(word.toLowerCase().replace(/^[第제]/, ''));
}

/** In a name or a label. There, the Danish words for hours are far more likely English. */
export function unitNamed(word: string): TimeUnit | undefined {
  return /^timer?$/i.test(word) ? undefined : unitAfterNumber(word);
}

/** As in "duration_min" or "Seconds". */
export function unitInName(name: string): TimeUnit | undefined {
  return wordsIn(name).map(unitNamed).findLast(Boolean);
}

/** Plain times are in the unit of their labels, or else in that of their column's name. */
export function withUnitOf<Times extends { kind: string; unit?: TimeUnit }>(times: Times, name: string): Times {
  return times.kind === 'date' ? times : { ...times, unit: times.unit ?? unitInName(name) };
}

/** The same for a unit that is only shown. An "m" may be minutes or months, and so shows none. */
export const withShownUnit: typeof withUnitOf = (times, name) =>
  withUnitOf(times, name.replace(/(?<!\p{L})m(?!\p{L})/giu, ''));

export interface Length {
  /** In milliseconds where there is a unit. */
  size: number;
  /** The last one named. */
  unit?: TimeUnit;
}

/** "90", "30s", "1 h 30 min" or "PT5M"; else `null`. */
export function parseLength(text: string): Length | null {
  const plain = parseNumber(text.trim());
  if (!Number.isNaN(plain)) return { size: plain };
  const length: Length = { size: 0 };
  const rest = text
    .replace(/^PT/, '')
    .replace(/(\d+(?:[.,]\d+)?)\s*(\p{L}+)\.?/gu, (_, count: string, word: string) => {
      length.unit = unitAfterNumber(word);
      length.size += length.unit ? parseNumber(count, 'either') * UNIT_SIZES[length.unit] : NaN;
      return '';
    });
  return length.unit && rest.trim() === '' && Number.isFinite(length.size) ? length : null;
}

export const isCalendarUnit = (unit?: TimeUnit): boolean => unit === 'month' || unit === 'year';
