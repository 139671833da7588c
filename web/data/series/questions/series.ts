// Columns without a role that may tell the series apart, or divide them.
import { namesBeep, namesSeries, namesSession } from '../../cells/names';
import { type Index, NO_INDEX } from '../../guess/index-roles';
import { evenShare, persistence, risesOf, sampleOf } from '../../guess/sample';
import { couldBeResponse, seriesCandidates, standsInBlocks } from '../../guess/signs';
import { question } from '../../problem';
import { groupCount, joinedColumns, type Profile } from '../../table/profiles';
import type { Column, Question } from '../../types';
import { counted, quote } from '../../wording';
import type { Reader, Roles } from '../reader';

const MOST_TRIED = 8;
/** Of the pairs: so many more keep their level in the right series than in mingled ones. */
export const CLEARLY_MORE = 0.15;
/** And so many more lie the usual time apart. */
const CLEARLY_MORE_EVEN = 0.25;

function persistsBetter(roles: Roles, index: Index, than: Index = roles): boolean {
  const [there, here] = [index, than].map((each) => persistence(sampleOf(roles.table), roles.response, each));
  return there > here + CLEARLY_MORE;
}

/** A column that stands in blocks, or whose values take turns while the response persists far better within each. */
export function unusedSeries(roles: Roles, free: Profile[]): Question | null {
  const sample = sampleOf(roles.table);
  const takesTurns = (series: Column): boolean =>
    persistence(sample, series, NO_INDEX) < 0.1 && persistsBetter(roles, { ...NO_INDEX, series }, NO_INDEX);
  const candidates = seriesCandidates(free)
    .slice(0, MOST_TRIED)
    .map(({ column }) => column);
  const column = candidates.find((found) => standsInBlocks(found) || namesSeries(found.name) || takesTurns(found));
  if (!column) return null;
  const text = `Column ${quote(column.name)} divides the rows into ${counted(groupCount(column), 'group')}. Are they separate series?`;
  const mayBeTime =
    !roles.time && standsInBlocks(column) && sample.timesOf({ ...roles, time: column })?.notices.length === 0;
  return question('unused-series', 'series', text, [
    { label: 'They are separate series', change: { series: column.name } },
    { label: 'They are one series', change: { series: null } },
    ...(mayBeTime ? [{ label: 'It is the time', change: { time: column.name, series: null } }] : []),
  ]);
}

export function unusedSeriesPart({ table, series }: Roles, free: Profile[]): Question | null {
  const sample = sampleOf(table);
  const isNamed = ({ name }: Column): boolean => namesSession(name) || namesSeries(name);
  const dividesSeries = ({ column }: Profile): boolean => {
    const both = [series!, column].map(sample.of);
    const [[own, other], joined] = [both.map(groupCount), joinedColumns(both)];
    // Whatever its name, a column that takes each of its values once in every series is no covariate that drifts.
    const isCrossed = own > 2 && other > 2 && groupCount(joined) === own * other;
    return (
      (isNamed(column) || isCrossed) &&
      groupCount(joined) > own &&
      joined.values.length <= joined.codes.length / 2 &&
      standsInBlocks(joined)
    );
  };
  const part = free.filter(({ column }, i) => i < MOST_TRIED || isNamed(column)).find(dividesSeries)?.column;
  if (!part) return null;
  return question(
    'unused-series-part',
    'seriesParts',
    `Column ${quote(part.name)} divides each series into runs. Are they separate?`,
    [
      { label: 'No lag crosses them', change: { series: series!.name, seriesParts: [part.name] } },
      { label: 'Each series runs on', change: { seriesParts: [] } },
    ],
  );
}

/** In a log of answers, no two times need be the same. Within the right series, they are more even and the response persists. */
export function betterSeries({ given, profiles }: Reader, roles: Roles, free: Profile[]): Question | null {
  const sample = sampleOf(roles.table);
  const times = sample.timesOf(roles);
  if (times?.kind !== 'date' || roles.beep || roles.seriesParts.length > 0) return null;
  const signsOf = (index: Index): { even: number; persists: number; repeats: boolean } => {
    const rises = risesOf(sample.pairs(index, times), times.values);
    return { even: evenShare(rises), persists: persistence(sample, roles.response, index), repeats: rises.includes(0) };
  };
  const now = signsOf(roles);
  const isBetter = ({ column }: Profile): boolean => {
    const { even, persists, repeats } = signsOf({ ...roles, series: column });
    const isMoreEven = even > now.even + CLEARLY_MORE_EVEN;
    if (repeats || column === roles.response) return !repeats && isMoreEven;
    if (isMoreEven) return persists > now.persists;
    const takesTurns = persistence(sample, column, roles) < 2 / (groupCount(column) + 1);
    return takesTurns && even >= now.even && persists > now.persists + CLEARLY_MORE;
  };
  // Among mingled rows, the names of the people may have been taken for the response.
  const mayBeNames = given.response === undefined && free.some(couldBeResponse);
  const candidates = seriesCandidates([
    ...profiles.filter(({ column }) => mayBeNames && column === roles.response),
    ...free,
  ]);
  const found = now.even < 1 - CLEARLY_MORE_EVEN && candidates.slice(0, MOST_TRIED).find(isBetter);
  if (!found) return null;
  const [{ name }, guessed] = [found.column, roles.series?.name ?? null];
  const text = `The rows follow each other better within the ${counted(groupCount(found.column), 'value')} of ${quote(name)}. Are those the series?`;
  return question('better-series', 'series', text, [
    { label: `${quote(name)} names the series`, change: { series: name, response: given.response } },
    { label: guessed ? `${quote(guessed)} does` : 'All rows are one series', change: { series: guessed } },
  ]);
}

/** People such as "M1" and "M2" can pass for months, and their days for series. The response then persists the other way round. */
export function swappedRoles({ given }: Reader, roles: Roles): Question | null {
  const { time, series } = roles;
  if (!time || !series || given.series || namesSeries(series.name) || roles.beep || roles.seriesParts.length > 0)
    return null;
  const swapped = { ...NO_INDEX, time: series, series: time };
  if (!sampleOf(roles.table).timesOf(swapped) || !persistsBetter(roles, swapped)) return null;
  const answers = [
    [series, time],
    [time, series],
  ].map(([{ name }, other]) => ({
    label: `${quote(name)} is the time, and ${quote(other.name)} names the series`,
    change: { time: name, series: other.name },
  }));
  const text = `The response changes less along ${quote(series.name)} than along ${quote(time.name)}. Which is the time?`;
  return question('roles-may-be-swapped', 'time', text, answers);
}

/** Replicates that are scored on one day look like its beeps, but each is more like itself on the next date. */
export function replicatesAsBeeps({ given }: Reader, roles: Roles): Question | null {
  const { time, beep, series } = roles;
  if (!beep || given.beep || namesBeep(beep.name)) return null;
  const apart = { ...NO_INDEX, time, series: series ?? beep, seriesParts: series ? [beep] : [] };
  if (!persistsBetter(roles, apart)) return null;
  const named = series
    ? { series: series.name, seriesWith: [...(given.seriesWith ?? []), beep.name] }
    : { series: beep.name };
  const text = `Each day has a row for each value of ${quote(beep.name)}. Are those separate series, or times of the day?`;
  return question('beeps-may-be-series', 'beep', text, [
    { label: 'They are separate series', change: { ...named, beep: null } },
    { label: 'They follow each other within a day', change: { time: time!.name, beep: beep.name } },
  ]);
}
