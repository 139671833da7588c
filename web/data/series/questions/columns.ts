// Columns without a role that suggest the rows are not what they were taken for: one run of consecutive times.
import { naturalOrder } from '../../cells/labels';
import {
  isNamedAsTime,
  namesBaseline,
  namesLastVisit,
  namesPost,
  namesSeries,
  namesSession,
  namesTime,
} from '../../cells/names';
import { columnsOf, type Index, NO_INDEX } from '../../guess/index-roles';
import { type Pairs, persistence, risesOf, type Sample, sampleOf, shareOf } from '../../guess/sample';
import { columnsSharingLevels } from '../../guess/shared-levels';
import { distinctShare, seriesCandidates, standsInBlocks } from '../../guess/signs';
import { isAlphabetical } from '../../levels/propose';
import { question } from '../../problem';
import { cellAt } from '../../table/column';
import { filledDown, groupCount, groupsOf, joinedColumns, type Profile } from '../../table/profiles';
import { likelyOrders, visitAnswers } from '../../time/visits';
import type { Column, Fix, Notice, Question } from '../../types';
import { quote, quoteList } from '../../wording';
import { namesOf, type Reader, type Roles } from '../reader';
import { fileQuestion } from './files';
import { filledIn } from './filled-in';
import { responseQuestion } from './response';
import { betterSeries, CLEARLY_MORE, replicatesAsBeeps, swappedRoles, unusedSeries, unusedSeriesPart } from './series';

const MOST_TRIED = 8;
const MOST_JOINED = 4;
const FILE_ORDER: Fix = { label: 'Use the file’s order', change: { time: null } };
const sortedBy = (time: string): Fix => ({ label: `Sort by ${quote(time)}`, change: { time } });

/** Where its words come once in each series, and in one order. */
function asVisits({ given, table, profiles }: Reader, column: Column, series: Column | null): Fix[] {
  const [sample, visits] = [
    sampleOf(table),
    profiles.find((profile) => profile.column === column && mayBeVisits(profile)),
  ];
  if (!visits || !series || given.time || distinctShare([series, column].map(sample.of)) < 0.99) return [];
  const change = { time: column.name, visits: visits.labels, series: series.name, seriesParts: undefined };
  return isInOneOrder(sample, column, { ...NO_INDEX, series })
    ? [{ label: 'They are visits, in the file’s order', change }]
    : [];
}

/** The readings of a column whose values share their times: visits, measures of which one is wanted, series, parts of them, or beeps. */
function stackedAnswers(reader: Reader, column: Column, series: Column | null): Fix[] {
  const { given } = reader;
  const [{ name }, { names }] = [column, groupsOf(column)];
  const own = { series: series?.name, seriesParts: undefined };
  const only = names.map((value): Fix => ({
    label: `Follow only ${quote(value)}`,
    change: { ...own, where: [...(given.where ?? []), { column: name, values: [value] }] },
  }));
  const seriesWith = [...(given.seriesWith ?? []), name];
  const apart: Fix[] = [
    { label: 'They are separate series', change: series ? { ...own, seriesWith } : { series: name } },
  ];
  if (series) apart.push({ label: 'They are parts of one series', change: { ...own, seriesParts: [name] } });
  const { time } = reader.summary.options;
  const isDaily = reader.profiles.some((profile) => profile.column.name === time && profile.kind === 'date');
  if (isDaily && names.length <= MOST_TRIED - 2)
    apart.push({
      label: 'They are times of the day, in this order',
      change: { ...own, time, beep: name, visits: names },
    });
  const others = names.length <= MOST_TRIED - 2 ? [...only, ...apart] : [...apart, ...only.slice(0, 3)];
  return [...asVisits(reader, column, series), ...others];
}

interface Splitter {
  finding: string;
  answers: Fix[];
}

/** The first few columns, which only together name a series, as treatment, block and plant do. */
function jointSplitters(sample: Sample, roles: Roles, free: Profile[]): Splitter | null {
  const columns = [roles.series ?? [], seriesCandidates(free).map(({ column }) => column)].flat().slice(0, MOST_JOINED);
  const times = columnsOf({ ...roles, series: null, seriesParts: [] });
  const count = columns.findIndex(
    (_, last) => distinctShare([...times, ...columns.slice(0, last + 1)].map(sample.of)) >= 0.99,
  );
  if (count < 1) return null;
  const [series, ...seriesWith] = namesOf(columns.slice(0, count + 1));
  return {
    finding: `The rows of one time differ in the columns ${quoteList([series, ...seriesWith])}.`,
    answers: [{ label: 'Together they name the series', change: { series, seriesWith, seriesParts: [] } }],
  };
}

/** Where many times repeat: the column of the fewest values that tells their rows apart. */
export function splitterOf(reader: Reader, roles: Roles, free: Profile[]): Splitter | null {
  const sample = sampleOf(roles.table);
  const index = columnsOf(roles).map((column) => sample.of(filledDown(column)));
  if (distinctShare(index) > 0.9) return null;
  const splits = ({ column }: Profile): boolean => distinctShare([...index, sample.of(column)]) >= 0.99;
  const [found] = seriesCandidates(free.slice(0, 50))
    .filter(splits)
    .sort((a, b) => a.labels.length - b.labels.length);
  if (!found) return reader.given.series ? null : jointSplitters(sample, roles, free);
  return {
    finding: `The rows of one time differ in column ${quote(found.column.name)}.`,
    answers: stackedAnswers(reader, found.column, roles.series),
  };
}

/** Numbered blocks within a series, such as nights, are parts. Others may be different tests, or centres whose ids start again. */
function stacked(reader: Reader, { table, series, seriesParts: [part] }: Roles): Question | null {
  if (!series || !part || reader.given.seriesParts || groupCount(part) < 2) return null;
  const [column, other] =
    groupCount(part) <= groupCount(series) || reader.given.series || namesSeries(series.name)
      ? [part, series]
      : [series, part];
  const isNumbered = reader.profiles.some((profile) => profile.column === part && profile.kind !== 'text');
  const both = [series, part].map(sampleOf(table).of);
  if (namesSession(part.name) || (isNumbered && [both[0], joinedColumns(both)].every(standsInBlocks))) return null;
  const text = `Within one ${quote(other.name)}, a time comes once for each value of ${quote(column.name)}. Are these different measures, or series of one kind?`;
  return question('stacked-measures', 'seriesParts', text, stackedAnswers(reader, column, other));
}

/** Plain numbers that fall down the file may be the newest first, or count the time that is left. */
function countdown({ given }: Reader, roles: Roles): Question | null {
  const sample = sampleOf(roles.table);
  const times = given.time || given.countsBack !== undefined || roles.beep ? null : sample.timesOf(roles);
  if (times?.kind !== 'number' || times.notices.length > 0 || !times.values.some((time) => time >= 0 && time < 1000))
    return null;
  if (shareOf(risesOf(sample.pairs(roles, times, 'file'), times.values).filter(Boolean), (rise) => rise < 0) < 0.9)
    return null;
  return question(
    'time-counts-down',
    'countsBack',
    `Column ${quote(roles.time!.name)} counts down. Which row of a series is the earliest?`,
    [
      { label: 'The one with the lowest number', change: { countsBack: false } },
      { label: 'The one with the highest number', change: { countsBack: true } },
    ],
  );
}

/** Runs of rows that are each in order of time and overlap, as the recordings of two people would. Sorting mingles them. */
function overlappingRuns({ given }: Reader, roles: Roles): Question | null {
  const [sample, { time, response }] = [sampleOf(roles.table), roles];
  const times = given.time ? null : sample.timesOf(roles);
  if (!times || times.clockOnly || standsInBlocks(sample.of(response))) return null;
  const [inFile, inTime] = [sample.pairs(roles, times, 'file'), sample.pairs(roles, times)];
  const falls = shareOf(risesOf(inFile, times.values), (rise) => rise < 0);
  const stays = (pairs: Pairs): number => shareOf(risesOf(pairs, sample.of(response).codes), (rise) => rise === 0);
  if (Math.min(falls, 1 - falls) > 0.05 || stays(inFile) < stays(inTime) + CLEARLY_MORE) return null;
  const text = `The times in ${quote(time!.name)} jump back and overlap, as those of several series would. Add a column that names them, or say what puts the rows in order.`;
  return question('time-jumps-back', 'time', text, [FILE_ORDER, sortedBy(time!.name)]);
}

/** Whether the labels follow each other, in every series, as they first appear. */
const isInOneOrder = (sample: Sample, column: Column, index: Index): boolean =>
  shareOf(risesOf(sample.pairs(index, null), sample.of(column).codes), (rise) => rise > 0) >= 0.9;

function visitQuestion({ column, labels }: Profile, series: Column | null, ...others: Fix[]): Question {
  const [numbered, plain] = [true, false].map((is) =>
    labels.filter((label) => /\d/.test(label) === is).sort(naturalOrder),
  );
  const orders =
    numbered.length > 0 ? [[...plain, ...numbered], [...numbered, ...plain], labels] : likelyOrders(labels);
  const text = `Column ${quote(column.name)} seems to name visits. Which order do they have? You can also state any other.`;
  return question('visit-order-unknown', 'visits', text, [
    ...visitAnswers(orders, { time: column.name, series: series?.name }),
    ...others,
  ]);
}

const mayBeVisits = ({ kind, labels }: Profile): boolean => kind === 'text' && labels.length > 1 && labels.length <= 50;

/** Labels that come once in each series, in no one order or in that of the alphabet. */
function unusedVisits({ given }: Reader, roles: Roles, free: Profile[]): Question | null {
  const sample = sampleOf(roles.table);
  const heads = roles.series
    ? [roles.series]
    : seriesCandidates(given.series === null ? [] : free).map(({ column }) => column);
  for (const visits of free.filter(mayBeVisits).slice(0, MOST_TRIED)) {
    const { column, labels } = visits;
    const holdsEachOnce = (head: Column): boolean =>
      groupCount(head) > Math.min(labels.length, 4) && distinctShare([head, column].map(sample.of)) >= 0.99;
    const series = heads.slice(0, 4).find(holdsEachOnce);
    if (!series) continue;
    const isSettled = series === roles.series && isInOneOrder(sample, column, roles) && !isAlphabetical(labels);
    return isSettled ? null : visitQuestion(visits, series, FILE_ORDER);
  }
  return null;
}

/** An unnumbered visit was placed by where it stands, which says nothing in rows that are shuffled or sorted by the alphabet. */
function misplacedVisit({ given, profiles }: Reader, roles: Roles): Question | null {
  const visits = profiles.find((profile) => profile.column === roles.time && mayBeVisits(profile));
  if (!visits || given.visits || roles.beep || visits.column.declared) return null;
  const placed = visits.labels.filter(
    (label) => !/\d/.test(label) && !namesBaseline(label) && (!namesLastVisit(label) || namesPost(label)),
  );
  const isArbitrary =
    (placed.includes(visits.labels.at(-1)!) || placed.some(namesPost)) && isAlphabetical(visits.labels);
  const isShuffled = placed.length > 0 && !isInOneOrder(sampleOf(roles.table), visits.column, roles);
  return isArbitrary || isShuffled ? visitQuestion(visits, roles.series) : null;
}

/** Numbered people beside visits in words look like times beside series, but the response persists the other way round. */
function transposed({ profiles }: Reader, roles: Roles): Question | null {
  const [sample, { time, series, response }] = [sampleOf(roles.table), roles];
  const visits = profiles.find((profile) => profile.column === series && mayBeVisits(profile));
  if (!visits || namesSeries(series!.name) || roles.beep || groupCount(time!) <= visits.labels.length) return null;
  if (persistence(sample, response, { ...NO_INDEX, series: time }) <= persistence(sample, response, roles)) return null;
  const label = `They are series, and ${quote(time!.name)} is the time`;
  return visitQuestion(visits, time, { label, change: { time: time!.name, series: series!.name } });
}

/** Unless all is guessed, rows without a named time are consecutive, and there is nothing to ask. */
function unusedTime({ guessing }: Reader, free: Profile[]): Notice | null {
  const varying = free.filter(({ labels }) => labels.length > 1);
  const isUnread = ({ kind, column, labels }: Profile): boolean =>
    kind === 'text' && namesTime(column.name) && labels.length > 12 && labels.every((label) => /\d/.test(label));
  const isCount = ({ kind, column }: Profile): boolean =>
    guessing === 'freely' && kind === 'number' && isNamedAsTime(column.name);
  const found = varying.find(({ kind }) => kind === 'date') ?? varying.find(isUnread) ?? varying.find(isCount);
  if (!found) return null;
  const [time, looks] = [found.column.name, `Column ${quote(found.column.name)} looks like a time, but`];
  const unread = `${looks} ${quote(cellAt(found.column, 0))} cannot be read as one.`;
  if (guessing !== 'freely') {
    const text = `${found.kind === 'text' ? unread : `${looks} was not named as the time.`} Rows are taken as consecutive, in the file's order.`;
    return { code: 'unused-time', about: 'time', severity: 'warning', text };
  }
  if (found.kind === 'text')
    return question('unused-time', 'time', `${unread} Write it as 2024-01-31, or say which row is the earliest.`, [
      { ...FILE_ORDER, label: 'The first, and the rows are consecutive' },
      { label: 'The last, and the rows are consecutive', change: { time: null, countsBack: true } },
    ]);
  return question('unused-time', 'time', `${looks} its values repeat or start again. What puts the rows in order?`, [
    FILE_ORDER,
    sortedBy(time),
  ]);
}

/** The most columns whose names differ from that of `column` in one word or number alone, as the waves of a survey do. */
function namedAlike(column: Column, columns: Column[]): Column[] {
  const tokensOf = ({ name }: Column): string[] => name.match(/\p{L}+|\d+/gu) ?? [];
  const families = tokensOf(column).map((_, at) =>
    columns.filter((other) => `${tokensOf(other).toSpliced(at, 1)}` === `${tokensOf(column).toSpliced(at, 1)}`),
  );
  return tokensOf(column).length > 1 ? families.reduce((a, b) => (b.length > a.length ? b : a)) : [];
}

function unusedLayout({ profiles }: Reader, { response, series }: Roles): Question | null {
  const sharing = columnsSharingLevels(profiles);
  const waves = namedAlike(response, sharing);
  const alike = waves.length >= 3 ? waves : sharing;
  if (!alike.includes(response) || (alike !== waves && (series || alike.length < Math.max(3, profiles.length / 2))))
    return null;
  const wide = {
    response: undefined,
    series: undefined,
    ...(alike.length < sharing.length && { wideColumns: namesOf(alike) }),
  };
  const only = namesOf([response, ...alike.filter((column) => column !== response)]).slice(0, MOST_TRIED - 2);
  return question(
    'unused-wide-columns',
    'layout',
    `${alike.length} columns hold the same levels. Are they all observations?`,
    [
      { label: 'Each row is a series', change: { layout: 'series-in-rows', ...wide, time: undefined } },
      { label: 'Each column is a series', change: { layout: 'series-in-columns', ...wide } },
      ...only.map((name) => ({ label: `Only ${quote(name)} is the response`, change: { response: name } })),
    ],
  );
}

/** For a long table. `free` are the columns without a role. */
export function columnDoubts(reader: Reader, roles: Roles, free: Profile[]): (Notice | null | false)[] {
  const [{ given, guessing }, { time, series }] = [reader, roles];
  const lacksTime = !time && given.time !== null;
  // Where times tell the rows apart, blocks are phases of one series. A column that only numbers the rows says no such thing.
  const times = time && !given.time && !namesTime(time.name) ? sampleOf(roles.table).timesOf(roles) : null;
  const isCounter = times?.kind === 'number' && !times.unit;
  return [
    fileQuestion(reader, roles, free),
    isCounter && !given.series && transposed(reader, roles),
    times?.kind === 'number' && swappedRoles(reader, roles),
    time && (stacked(reader, roles) ?? countdown(reader, roles) ?? misplacedVisit(reader, roles)),
    (!time || isCounter) && !given.series && !given.response && !given.layout && unusedLayout(reader, roles),
    replicatesAsBeeps(reader, roles),
    lacksTime && ((guessing === 'freely' && unusedVisits(reader, roles, free)) || unusedTime(reader, free)),
    !series &&
      given.series !== null &&
      (!time || isCounter) &&
      unusedSeries(roles, time ? free.filter(({ kind }) => kind === 'text') : free),
    guessing === 'freely' && given.series === undefined && betterSeries(reader, roles, free),
    time && overlappingRuns(reader, roles),
    !time && !!series && !given.seriesParts && roles.seriesParts.length === 0 && unusedSeriesPart(roles, free),
    // Last, as they depend on which rows follow each other.
    responseQuestion(reader, roles, free),
    guessing === 'freely' && filledIn(reader, roles, free),
  ];
}
