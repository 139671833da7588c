// Stata counts milliseconds, days, weeks, months, quarters or half-years from 1960, and a variable's format says which.
import { DAY } from '../../time-axis';
import { dateText, dateTimeText, durationText, numberText } from '../cell-text';

const DAY_ZERO = Date.UTC(1960, 0, 1);

/** The half-years that a leap second ended, from 1972 = 0. */
const LEAP_HALF_YEARS = [
  0, 1, 3, 5, 7, 9, 11, 13, 15, 18, 20, 22, 26, 31, 35, 37, 40, 42, 44, 47, 50, 53, 67, 73, 80, 86, 89,
];
const LEAP_SECONDS = LEAP_HALF_YEARS.map((half, before) => Date.UTC(1972, 6 * half + 6) + 1000 * before);

const withoutLeapSeconds = (time: number): number => time - 1000 * LEAP_SECONDS.filter((leap) => leap < time).length;

const monthText = (months: number): string => dateText(Date.UTC(1960, months)).slice(0, -3);

/** How to write the values of a variable with this format; `null` for a format that is no time. */
export function stataTimeText(format: string): ((value: number) => string) | null {
  const [, unit, details] = /^%-?(?:t(?=[cCdwmqh])|(?=d))(.)(.*)/.exec(format) ?? [];
  switch (unit) {
    case 'c':
    case 'C': {
      const showsClockAlone = /^[HhMSsAaPm:._]+$/.test(details);
      const calendarTime = unit === 'C' ? withoutLeapSeconds : Number;
      return (value) =>
        showsClockAlone && value >= 0 && value < 1000 * DAY
          ? durationText(value)
          : dateTimeText(calendarTime(DAY_ZERO + value));
    }
    case 'd':
      return (days) => dateText(DAY_ZERO + days * DAY);
    case 'w':
      // Stata's years have 52 weeks, the last of them longer. Only as fractions of a year are they equal steps.
      return (weeks) => numberText(Math.round(1e6 * (1960 + weeks / 52)) / 1e6);
    case 'm':
      return monthText;
    case 'q':
      return (quarters) => monthText(3 * quarters);
    case 'h':
      return (halves) => monthText(6 * halves);
    default:
      return null;
  }
}
