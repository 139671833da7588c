// Whether a cell is a date or a time of day. Its value does not matter to a guess.

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'pl', 'ru'];

function wordsFor(part: 'month' | 'weekday', count: number, dateOf: (i: number) => number): [string, number][] {
  const styles = ['long', 'short'].flatMap((length) => [
    { [part]: length },
    { [part]: length, day: 'numeric' as const },
  ]);
  const formats = LANGUAGES.flatMap((language) =>
    styles.map((style) => new Intl.DateTimeFormat(language, { ...style, timeZone: 'UTC' })),
  );
  return formats.flatMap((format) =>
    Array.from({ length: count }, (_, i): [string, number] => {
      const word = format.formatToParts(dateOf(i)).find(({ type }) => type === part)?.value ?? '';
      return [word.toLowerCase().replace('.', ''), i + 1];
    }),
  );
}

let months: Map<string, number> | undefined;
let weekdays: Map<string, number> | undefined;

/** `word` is in lower case. Of two meanings, the first language's holds. */
export function monthNamed(word: string): number | undefined {
  months ??= new Map([
    ...wordsFor('month', 12, (i) => Date.UTC(2001, i, 15)).reverse(),
    ['sep', 9],
    ['sept', 9],
    ['mrz', 3],
  ]);
  return months.get(word);
}

function withoutWeekday(text: string): string {
  const [opening, word = ''] = /^([\p{L}-]+)\.?,?\s+/u.exec(text) ?? [];
  if (!opening) return text;
  weekdays ??= new Map(wordsFor('weekday', 7, (i) => Date.UTC(2001, 0, i + 1)));
  const rest = text.slice(opening.length);
  const isMonth = monthNamed(word) && /^\d+(?:st|nd|rd|th)?(?:,? \d|$)/.test(rest);
  return (weekdays.has(word) || /^(?:tues|thurs?)$/.test(word)) && !isMonth ? rest : text;
}

const CLOCK =
  /(?:^|[\s,_t])(\d{1,3})(?::(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?|\s*([ap])\.?m\.?)\s*(?:z|utc|gmt|uhr|[a-z]{1,3}[sd]?t)?\s*(?:([-+])(\d\d):?(\d\d)?)?(?=$|\s\d{4}$)/;

/** Other ways to write a time, in lower case, and their plain forms. */
const RESPELLINGS: [RegExp, string][] = [
  [/ \(\D+\)$/, ''],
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

function isDay(year: string, month: string | number, day: string | number = 1): boolean {
  const full =
    year.length === 2 ? Number(year) + (Number(year) < 50 ? 2000 : 1900) : year.length === 4 ? Number(year) : 0;
  const length = new Date(Date.UTC(full, +month, 0)).getUTCDate();
  return full >= 1000 && full <= 2999 && +month >= 1 && +month <= 12 && +day >= 1 && +day <= length;
}

const isClock = (hour: number, minute: number, second: number, mostHours = 24): boolean =>
  hour <= mostHours && minute < 60 && second < 61;

function isDate(text: string): boolean {
  const quarter = /^(?:(\d{4})[-\s/]?q[1-4]|q[1-4][-\s/]?(\d{4}))$/.exec(text);
  if (quarter) return isDay(quarter[1] ?? quarter[2], 1);
  const week = /^(\d{4})[-\s]?w(\d\d?)$/.exec(text);
  if (week) return isDay(week[1], 1) && Number(week[2]) >= 1 && Number(week[2]) <= 53;
  const compact = /^(\d{4})m(\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (compact) return isDay(compact[1], compact[2], compact[3]);

  const plain = text.replace(/(\d)(?:st|nd|rd|th)\b/, '$1').replace(/[年月日년월일]| (?:of|de|at) /g, ' ');
  const [numbers, words] = [plain.match(/\d+/g) ?? [], plain.match(/\p{L}+/gu) ?? []];
  const [a, b, c] = numbers;
  if (/[^\p{L}\d\s.,/'-]|^-/u.test(plain) || !a || words.length > 1 || numbers.length + words.length > 3) return false;
  if (words[0]) {
    const month = monthNamed(words[0]) ?? 0;
    if (!b) return (a.length === 4 || /^\p{L}+\.?\S\d\d$/u.test(plain)) && isDay(a, month);
    return a.length === 4 ? isDay(a, month, b) : isDay(b, month, a);
  }
  if (c) return isDay(a, b, c) || (a.length !== 4 && (isDay(c, b, a) || isDay(c, a, b)));
  if (!b || (/^\d+[.,]\d+$/.test(plain) && b.length !== 4)) return false;
  return a.length === 4 ? isDay(a, b) : b.length === 4 && isDay(b, a);
}

/** `clock` is a time of day alone, or a duration. */
export function stampKind(cell: string): 'date' | 'clock' | null {
  if (cell.length > 80 || (!/\d\D*\d/.test(cell) && !/\d ?[ap]\.?m/i.test(cell))) return null;
  const text = RESPELLINGS.reduce(
    (spelled, [pattern, plain]) => spelled.replace(pattern, plain),
    withoutWeekday(cell.normalize('NFKC').toLowerCase()),
  );
  const duration = /^\d+ days?,? (\d+:.*)$/.exec(text);
  if (duration) return stampKind(duration[1]);
  const clock = CLOCK.exec(text);
  if (!clock) return isDate(text) ? 'date' : null;
  const [whole, hours, minutes = '0', seconds = '0', halfAfterMinutes, half = halfAfterMinutes] = clock;
  const rest = text.replace(whole, ' ').trim();
  if (!isClock(half ? 0 : Number(hours), Number(minutes), Number(seconds.replace(',', '.')), rest ? 24 : 999))
    return null;
  return !rest ? 'clock' : isDate(rest) ? 'date' : null;
}

/** YYYYMM, YYYYMMDD, YYYYMMDDHH and so on down to seconds. */
export function isCompactDate(cell: string): boolean {
  const match = /^(1[89]\d\d|2[01]\d\d)(\d\d)(\d\d)?(\d\d)?:?(\d\d)?(\d\d)?(?:[.,]0+)?$/.exec(cell);
  if (!match) return false;
  const [, year, month, day, hour = 0, minute = 0, second = 0] = match;
  return isDay(year, month, day) && isClock(+hour, +minute, +second);
}
