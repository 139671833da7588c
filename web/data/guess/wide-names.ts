// The names of a wide table's columns → which item each holds, and at which time.
import { monthNamed } from '../cells/calendar-words';
import { isStamp } from '../cells/dates';
import { textKey } from '../cells/labels';
import { isNumber } from '../cells/numbers';
import { DAY } from '../time-axis';
import { unitNamed } from '../time/units';
import { readVisits } from '../time/visits';
import type { Column } from '../types';
import { namesBaseline, namesBeep, namesDay, namesLastVisit, namesTime, wordsIn } from '../cells/names';

export interface Point {
  column: Column;
  item: string;
  /** A date, a number, or a label such as "week 3". */
  label: string;
  kind: 'date' | 'day' | 'month' | 'count' | 'word';
  beep?: string;
  /** Its name says that it counts time, as "week3" does and "y3" does not. */
  isPlainlyTime: boolean;
}

/** The columns that repeat one item. */
export interface Run {
  item: string;
  points: Point[];
}

export const isItemWord = (word: string): boolean => /^(?:q|i|item|question|frage|pregunta|vraag)$/i.test(word);
const isTimeWord = (word = ''): boolean =>
  word !== '' &&
  (/^v$/i.test(word) || namesTime(word) || namesDay(word) || namesBeep(word) || unitNamed(word) !== undefined);
const isVisitWord = (word: string): boolean => namesBaseline(word) || namesLastVisit(word);

type Parsed = Omit<Point, 'column'>;

/** R puts an X before a name that begins with a digit, and points in place of dashes. */
function dateIn(name: string): Parsed | null {
  const [, prefix = '', rest = name] = isStamp(name) ? [] : (/^(\D*?)[\s_.]*(\d.*)$/.exec(name) ?? []);
  const label = rest.replaceAll('_', '-').replace(/^((?:19|20)\d\d)\.(0[1-9]|1[0-2])$/, '$1-$2');
  const item = prefix.replace(/^X$/, '');
  if (!isNumber(label) && isStamp(label)) return { item, label, kind: 'date', isPlainlyTime: true };
  return isNumber(name) ? { item: '', label: name, kind: 'count', isPlainlyTime: /^(?:19|20)\d\d$/.test(name) } : null;
}

/** Such as "9-Jan", as a spreadsheet shows a date. In "Jan-21" the number may as well be a year. */
function dayIn(name: string): Parsed | null {
  const [, day, word = ''] = /^X?([0-3]?\d)[\s.-]*(\p{L}+)\.?$/u.exec(name) ?? [];
  const month = monthNamed(word.toLowerCase());
  return month ? { item: '', label: `${month} ${day}`, kind: 'day', isPlainlyTime: true } : null;
}

/** From the first, running on into the next year. February has the length that leaves the steps more alike. */
function dayCounts(points: Point[]): string[] {
  const calendars = [2001, 2003, 2004].map((firstYear) => {
    let [year, last] = [firstYear, -Infinity];
    return points.map(({ label }) => {
      const [month, day] = label.split(' ').map(Number);
      if (Date.UTC(year, month - 1, day) <= last) year++;
      return (last = Date.UTC(year, month - 1, day)) / DAY;
    });
  });
  const stepKinds = (days: number[]): number => new Set(days.slice(1).map((day, i) => day - days[i])).size;
  const days = calendars.reduce((a, b) => (stepKinds(b) < stepKinds(a) ? b : a));
  return days.map((day) => String(day - days[0] + 1));
}

function wordIn(name: string): Parsed {
  const words = wordsIn(name);
  const month = words.findLast((word) => monthNamed(word.toLowerCase()));
  const item = words
    .filter((word) => (month ? word !== month : !isVisitWord(word) && word.toLowerCase() !== 'up'))
    .join(' ');
  return month
    ? { item, label: String(monthNamed(month.toLowerCase())), kind: 'month', isPlainlyTime: true }
    : { item, label: words.filter(isVisitWord).join(' ') || name, kind: 'word', isPlainlyTime: false };
}

/** The number at `at` among the tokens is the time, with the word beside it if that names one. The rest is the item. */
function counted(tokens: string[], at: number): Parsed {
  const beside = [at - 1, at + 1].find(
    (i) => isTimeWord(tokens[i]) && (i < at || tokens[i].length > 1 || at + 2 === tokens.length),
  );
  const unit = beside === undefined ? '' : tokens[beside];
  const item = tokens
    .filter((_, i) => i !== at && i !== beside)
    .join(' ')
    .replace(/ (?=\d)/g, '');
  return {
    item,
    label: `${unit} ${tokens[at]}`.trim(),
    kind: 'count',
    isPlainlyTime: unit.length > 1 || /^(?:19|20)\d\d$/.test(tokens[at]),
  };
}

function parseName(name: string): Parsed {
  const date = /\d/.test(name) ? (dayIn(name) ?? dateIn(name)) : null;
  if (date) return date;
  const tokens =
    name
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .replace(/^X(?=\d)/, '')
      .match(/\p{L}+|\d+/gu) ?? [];
  const places = [...tokens.keys()].filter((i) => /\d/.test(tokens[i]));
  if (places.length === 0) return wordIn(name);
  const [outer, inner] = places.slice(-2);
  if (inner === undefined) return counted(tokens, outer);
  const [outerWord = '', innerWord] = [tokens[outer - 1], inner > outer + 1 ? tokens[inner - 1] : ''];
  const isDay = namesDay(outerWord) || unitNamed(outerWord) === 'day';
  const isBare = innerWord === '' && /[\s_.-]\d+[\s_.-]\d+$/.test(name);
  if (!(isBare || (isDay && !isItemWord(innerWord) && (innerWord.length <= 1 || isTimeWord(innerWord))))) {
    return counted(
      tokens,
      isTimeWord(outerWord) && !isTimeWord(innerWord) && (outerWord.length > 1 || innerWord !== '') ? outer : inner,
    );
  }
  const day = counted(
    tokens.filter((_, i) => i <= outer || i > inner),
    outer,
  );
  return { ...day, beep: tokens[inner], isPlainlyTime: isDay };
}

function grouped(points: Point[], keyOf: (point: Point) => string): Point[][] {
  const groups = new Map<string, Point[]>();
  for (const point of points) {
    const key = keyOf(point);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(point);
  }
  return [...groups.values()];
}

/** For each point, a cell for the time column. `null` where the names give no times, or one of them twice. */
export function timesOf(points: Point[]): string[] | null {
  if (points.every(({ kind }) => kind === 'day')) return dayCounts(points);
  const labels = points.map(({ label }) => label);
  let month = 0;
  const times = points.every(({ kind }) => kind === 'month')
    ? labels.map((label) => String((month += (Number(label) - (month % 12) + 12) % 12 || 12)))
    : points.every(({ kind }) => kind === 'date') || labels.every(isNumber)
      ? labels
      : visitTimes(points);
  return times && new Set(times.map((time, i) => `${time.replace(/^0+/, '')} ${points[i].beep}`)).size === points.length
    ? times
    : null;
}

export function numbersFall(points: Point[]): boolean {
  const numbers = points.flatMap(({ kind, label }) => (kind === 'count' ? Number(/-?[\d.]+/.exec(label)?.[0]) : []));
  return numbers.length > 1 && numbers.slice(1).every((number, i) => number < numbers[i]);
}

/** Counts that fall towards the right, or that stand after a minus or beside a word for "ago". Years never count back. */
export function mayCountBack(points: Point[]): boolean {
  const counts = points.filter(({ kind, beep, label }) => kind === 'count' && !beep && !/^-|\d{4}/.test(label));
  const looksBack = ({ column: { name } }: Point): boolean =>
    /[-−] ?\d+\D*$/.test(name) ||
    wordsIn(name).some((word) => /^(?:ago|lag|prev|prior|minus|vor|hace)$|前$/i.test(word));
  return counts.length > 1 && (numbersFall(counts) || counts.filter(looksBack).length >= counts.length - 1);
}

function visitTimes(points: Point[]): string[] | null {
  if (points.some(({ kind }) => kind !== 'count' && kind !== 'word')) return null;
  // A word before the numbers, so that a column without one is placed by where it stands.
  const labels = points.map(({ label }) => (isNumber(label) ? `no. ${label}` : label));
  return readVisits(labels)?.times.map(String) ?? null;
}

/** "day7, week2, month1" is one run, but "h1, s1, h2, s2" is two. */
function splitByWord(points: Point[]): Point[][] {
  const byWord = grouped(points, ({ label }) => textKey(wordsIn(label).join('')));
  const times = timesOf(points)?.map(Number);
  const isOneRun =
    points[0].kind !== 'count' || byWord.length === 1 || times?.every((time, i) => !(time < times[i - 1]));
  const wordAsItem = (point: Point): Point => ({
    ...point,
    item: [point.item, ...wordsIn(point.label)].join(' ').trim(),
    label: point.label.replace(/^\D+/, ''),
  });
  return isOneRun ? [points] : byWord.map((run) => run.map(wordAsItem));
}

/** Runs of at least two columns, whose names differ only in a number, a date or a month. */
export function numberedRuns(columns: readonly Column[]): Run[] {
  const points = columns.map((column) => ({ column, ...parseName(column.name) })).filter(({ kind }) => kind !== 'word');
  const runs = grouped(points, ({ item, kind, beep }) => `${textKey(item)} ${kind} ${beep === undefined}`).flatMap(
    splitByWord,
  );
  return runs
    .filter((run) => run.length > 1 && timesOf(run))
    .map((run) => ({ item: run[0].item || (wordsIn(run[0].label)[0] ?? ''), points: run }));
}

/** Whatever their names say. */
export const oneRun = (columns: readonly Column[]): Run => ({
  item: '',
  points: columns.map((column) => ({ column, item: '', kind: 'word', label: '', isPlainlyTime: false })),
});

/** Every column goes into a run. Where the names show no runs that hold them all, they are one, in their order. */
export function runsOf(columns: readonly Column[]): Run[] {
  const runs = numberedRuns(columns);
  const placed = new Set(runs.flatMap(({ points }) => points.map(({ column }) => column)));
  const points = columns.map((column) => ({ column, ...parseName(column.name) }));
  const whole = [oneRun(columns)];
  if (runs.length === 0 || (runs.every(({ item }) => isVisitWord(item)) && runs.length > 1)) return whole;
  for (const point of points.filter(({ column }) => !placed.has(column))) {
    const run =
      runs.find(({ item }) => textKey(item) === textKey(point.item)) ??
      runs.find(({ points: [first] }) => first.column.name.startsWith(point.column.name)) ??
      (runs.length === 1 ? runs[0] : runs.find(({ points: [{ item }] }) => item === ''));
    if (!run || point.kind !== 'word') return whole;
    run.points.push(point);
    run.points.sort((a, b) => columns.indexOf(a.column) - columns.indexOf(b.column));
  }
  return runs;
}
