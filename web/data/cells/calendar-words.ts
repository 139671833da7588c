// The names of months and weekdays, from the platform's own locale data.

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'pl', 'ru'];

/** Each word for one part of the given dates, with the date's position from 1. */
function wordsFor(part: 'month' | 'weekday', dates: number[]): Map<string, number> {
  const words = new Map<string, number>();
  // Some languages inflect a month that follows a day.
  const styles = ['long', 'short'].flatMap((length) => [
    { [part]: length },
    { [part]: length, day: 'numeric' as const },
  ]);
  for (const language of LANGUAGES) {
    for (const style of styles) {
      const format = new Intl.DateTimeFormat(language, { ...style, timeZone: 'UTC' });
      dates.forEach((date, i) => {
        const word = format.formatToParts(date).find(({ type }) => type === part)?.value ?? '';
        const key = word.toLowerCase().replace('.', '');
        if (!words.has(key)) words.set(key, i + 1);
      });
    }
  }
  return words;
}

let months: Map<string, number> | undefined;
let weekdays: Map<string, number> | undefined;

/** `word` is in lower case. */
export function monthNamed(word: string): number | undefined {
  if (/^sept?$/.test(word)) return 9;
  if (word === 'mrz') return 3;
  months ??= wordsFor(
    'month',
    Array.from({ length: 12 }, (_, month) => Date.UTC(2001, month, 15)),
  );
  return months.get(word);
}

export function isWeekday(word: string): boolean {
  weekdays ??= wordsFor(
    'weekday',
    Array.from({ length: 7 }, (_, day) => Date.UTC(2001, 0, day + 1)),
  );
  return weekdays.has(word) || /^(?:tues|thurs?)$/.test(word);
}
