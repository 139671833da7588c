// Columns without a role that suggest the rows are not what they were taken for: one run of consecutive times.
import type { Column, Notice, SeriesOptions } from '../types';
import { quote } from '../wording';
import { groupsOf, joinedColumns, type Profile } from '../table/profiles';
import { cellAt } from '../table/column';
import { columnsSharingLevels } from '../guess/shared-levels';
import { sampleOf } from '../guess/sample';
import { seriesCandidates, standsInBlocks } from '../guess/signs';
import { isNamedAsTime, namesSeries, namesSession, namesTime } from '../cells/names';
import { columnsInUse, type Reader, type Roles, without } from './reader';

function unusedTime(free: Profile[], { guessing }: Reader): Notice[] {
  const isUnread = ({ kind, column, labels }: Profile): boolean =>
    kind === 'text' && namesTime(column.name) && labels.length > 12 && labels.every((label) => /\d/.test(label));
  const found =
    free.find(({ kind, labels }) => kind === 'date' && labels.length > 1) ??
    free.find(isUnread) ??
    free.find(
      ({ kind, column, labels }) =>
        guessing === 'freely' && kind === 'number' && labels.length > 1 && isNamedAsTime(column.name),
    );
  if (!found) return [];
  const cause =
    found.kind === 'text'
      ? `${quote(cellAt(found.column, 0))} cannot be read as one`
      : guessing === 'freely'
        ? 'its values repeat or start again'
        : 'was not named as the time';
  const text = `Column ${quote(found.column.name)} looks like a time, but ${cause}. Rows are taken as consecutive, in the file's order.`;
  return [{ code: 'unused-time', about: 'time', severity: 'warning', text }];
}

function unusedSeries(free: Profile[], { time }: Roles): Notice[] {
  // Where times tell the rows apart, blocks are phases of one series.
  const candidates = time
    ? []
    : seriesCandidates(free)
        .slice(0, 4)
        .map(({ column }) => column);
  const column = candidates.find((found) => standsInBlocks(found) || namesSeries(found.name));
  if (!column) return [];
  const text =
    `Column ${quote(column.name)} divides the rows into ${groupsOf(column).names.length} groups. ` +
    'If they are separate series, name it as the series column, so that no lag crosses them.';
  const fix = { label: 'They are separate series', change: { series: column.name } };
  return [{ code: 'unused-series', about: 'series', severity: 'warning', text, fix }];
}

function unusedSeriesPart(free: Profile[], { table, time, series }: Roles): Notice[] {
  if (time || !series) return [];
  const sample = sampleOf(table);
  const count = (column: Column): number => groupsOf(column).names.length;
  const dividesSeries = (column: Column): boolean => {
    const [own, other] = [sample.of(series), sample.of(column)];
    const joined = joinedColumns([own, other]);
    // Whatever its name, a column that takes each of its values once in every series is no covariate that drifts.
    const isCrossed = count(own) > 2 && count(other) > 2 && count(joined) === count(own) * count(other);
    const isNamed = namesSession(column.name) || namesSeries(column.name);
    return (
      (isNamed || isCrossed) &&
      count(joined) > count(own) &&
      joined.values.length <= joined.codes.length / 2 &&
      standsInBlocks(joined)
    );
  };
  const part = free
    .filter(({ column }, i) => i < 8 || namesSession(column.name) || namesSeries(column.name))
    .find(({ column }) => dividesSeries(column))?.column;
  if (!part) return [];
  const text = `Column ${quote(part.name)} divides each series into runs. If they are separate, divide the series by it, so that no lag crosses them.`;
  const fix = { label: 'Divide the series', change: { series: series.name, seriesParts: [part.name] } };
  return [{ code: 'unused-series-part', about: 'seriesParts', severity: 'warning', text, fix }];
}

function unusedLayout({ profiles }: Reader, { response, time, series }: Roles): Notice[] {
  const alike = time || series ? [] : columnsSharingLevels(profiles);
  if (alike.length < Math.max(3, profiles.length / 2) || !alike.includes(response)) return [];
  const text =
    `${alike.length} columns hold the same levels, and only ${quote(response.name)} was used. ` +
    'If they are all observations, choose a wide layout.';
  const change: SeriesOptions = { layout: 'series-in-rows', response: undefined };
  return [
    {
      code: 'unused-wide-columns',
      about: 'layout',
      severity: 'warning',
      text,
      fix: { label: 'Each row is a series', change },
    },
  ];
}

/** `given` are the user's own options: what they have decided draws no warning. */
export function unusedColumnNotices(reader: Reader, roles: Roles, given: SeriesOptions): Notice[] {
  if (reader.summary.options.layout !== 'long') return [];
  const free = without(reader.profiles, columnsInUse(roles));
  return [
    ...(roles.time || given.time === null ? [] : unusedTime(free, reader)),
    ...(roles.series || given.series === null ? [] : unusedSeries(free, roles)),
    ...(given.seriesParts || roles.seriesParts.length > 0 ? [] : unusedSeriesPart(free, roles)),
    ...(given.response || given.layout ? [] : unusedLayout(reader, roles)),
  ];
}
