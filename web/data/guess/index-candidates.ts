// The columns that could be the time, and those that could name the series.
import { cellAt } from '../table/column';
import type { Profile } from '../table/profiles';
import { namesBeep, namesCalendarPart, namesClock, namesResponse, namesSeries, namesTime } from '../cells/names';
import type { Column } from '../types';
import { namedFirst } from './diary';
import { type Index, NO_INDEX } from './index-roles';
import { risesOf, type Sample, shareOf } from './sample';
import { guessTimeParts, holdsClock, seriesCandidates, standsInBlocks } from './signs';

/** Of columns that show no sign of a role, only the first few are tried. */
const [MOST_UNMARKED, MOST_TRIED] = [5, 10];

const firstOrMarked = (profiles: Profile[], isMarked: (profile: Profile) => boolean): Column[] =>
  profiles
    .slice(0, 200)
    .filter((profile, i) => i < MOST_UNMARKED || isMarked(profile))
    .slice(0, MOST_TRIED)
    .map(({ column }) => column);

function movesOneWay(sample: Sample, column: Column): boolean {
  const moves = risesOf(sample.pairs(NO_INDEX, null), sample.numbers(column)).filter(Boolean);
  return Math.abs(shareOf(moves, (move) => move > 0) - 0.5) >= 0.2;
}

function timeColumns(sample: Sample, profiles: Profile[]): Column[] {
  // R and pandas number the rows in a first column without a name.
  const numbersRows = (column: Column): boolean =>
    column.name === 'Column 1' &&
    !!sample.table.options.header &&
    [0, 1].includes(column.codes.length - Number(cellAt(column, column.codes.length - 1)));
  const varying = profiles.filter(
    ({ labels, observed, column }) => labels.length > 1 && observed > column.codes.length / 2 && !numbersRows(column),
  );
  const dates = varying.filter(({ kind }) => kind === 'date').slice(0, MOST_UNMARKED);
  const years = profiles.filter(({ column }) => guessTimeParts(profiles, column).length > 0);
  const isVisit = ({ kind, column, labels }: Profile): boolean =>
    kind === 'text' && (column.declared ? namesTime(column.name) : shareOf(labels, (label) => /\d/.test(label)) >= 0.5);
  const hasUnit = ({ kind, column }: Profile): boolean =>
    kind === 'text' && !!sample.timesOf({ ...NO_INDEX, time: column })?.unit;
  const counts = varying.filter(
    (profile) =>
      (profile.kind === 'number' || isVisit(profile)) &&
      (namesTime(profile.column.name) || !namesSeries(profile.column.name) || hasUnit(profile)),
  );
  const marked = firstOrMarked(
    namedFirst(counts, namesTime),
    ({ column }) => namesTime(column.name) || movesOneWay(sample, column),
  );
  return [...new Set([...[...dates, ...years].map(({ column }) => column), ...marked])];
}

/** Whatever its name, a column that counts from 1 to 12 within each year of the file. */
function monthsOf(sample: Sample, profiles: Profile[], years: Column): Column | undefined {
  if (!profiles.some((profile) => profile.column === years && holdsYears(profile))) return undefined;
  const pairs = sample.pairs(NO_INDEX, null);
  return profiles.find(({ column, labels }) => {
    if (labels.length !== 12 || namesSeries(column.name) || !labels.every((label) => +label >= 1 && +label <= 12))
      return false;
    const months = sample.numbers(years).map((year, row) => 12 * year + sample.numbers(column)[row]);
    return shareOf(risesOf(pairs, months), (rise) => Math.abs(rise) === 1) >= 0.8;
  })?.column;
}

/** Each time column alone, and a date with a time of day too. What is `given` stays as it is. */
export function timeChoices(sample: Sample, profiles: Profile[], given: Partial<Index>): Index[] {
  const clock = profiles.find((p) => holdsClock(p) || (p.kind === 'number' && namesClock(p.column.name)))?.column;
  const columns = given.time === undefined ? timeColumns(sample, profiles) : given.time ? [given.time] : [];
  return columns.flatMap((time) => {
    const alone = { ...NO_INDEX, timeParts: guessTimeParts(profiles, time), ...given, time };
    if (!given.timeParts && alone.timeParts.length === 0) {
      const months = monthsOf(sample, profiles, time);
      if (months) return [alone, { ...alone, timeParts: [months] }];
    }
    const mayHaveClock = clock && clock !== time && given.clock === undefined && alone.timeParts.length === 0;
    return mayHaveClock && sample.timesOf({ ...alone, clock }) ? [alone, { ...alone, clock }] : [alone];
  });
}

/** Years in a row divide one series, and do not name many. */
const holdsYears = ({ labels, column }: Profile): boolean =>
  !namesSeries(column.name) && labels.every((label) => /^(?:19|20)\d\d$/.test(label));

export function seriesChoices(sample: Sample, profiles: Profile[]): Column[] {
  const isOther = ({ name }: Column): boolean => !namesSeries(name) && (namesResponse(name) || namesBeep(name));
  // A column of very many names is judged by its rows in the sample.
  const many = profiles.filter(
    ({ column, kind, labels }) =>
      labels.length >= 1000 &&
      kind !== 'date' &&
      column.values.length <= column.codes.length / 2 &&
      !namesTime(column.name) &&
      !namesCalendarPart(column.name) &&
      !labels.some((label) => /^-?\d+[.,]\d*[1-9]/.test(label)),
  );
  const possible = [...new Set([...seriesCandidates(profiles), ...many])];
  return firstOrMarked(
    possible.filter((profile) => !isOther(profile.column) && !holdsYears(profile)),
    ({ column }) => namesSeries(column.name) || standsInBlocks(sample.of(column)),
  );
}
