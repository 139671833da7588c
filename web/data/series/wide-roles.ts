// The roles of a wide table's columns, once it has been made long.
import { textKey } from '../cells/labels';
import { isNumber, parseNumber } from '../cells/numbers';
import { findSequences } from '../guess/sequences';
import { columnsOverTime, holdsLevels } from '../guess/layout';
import { columnsSharingLevels } from '../guess/shared-levels';
import { type Index, NO_INDEX } from '../guess/index-roles';
import type { Column, Notice, Table } from '../types';
import { counted, pairList, quote, quoteList } from '../wording';
import { findColumn, type Profile } from '../table/profiles';
import { namesResponse } from '../cells/names';
import { OptionError, question } from '../problem';
import { enterGuess, namesOf, type Reader, type Roles, without } from './reader';
import { completeIndex } from './find-roles';
import { whichResponse } from './questions/response';
import { givenIndex, namedSeries } from './roles';
import { rowNames, stack, unpack } from './wide';
import { mayCountBack, numbersFall, oneRun, type Point, type Run, runsOf, timesOf } from '../guess/wide-names';

const NO_STAYS = { stayLength: null, stayEnd: null };

function wideColumns({ table, summary }: Reader, guess: () => Column[]): Column[] {
  const { stayLength, stayEnd, wideColumns: names } = summary.options;
  if (stayLength ?? stayEnd)
    throw new OptionError('layout', 'A list of stays has one stay in each row. Choose the long layout.');
  const wide = names?.map((name) => findColumn(table, name, 'wideColumns')) ?? guess();
  enterGuess(summary, 'wideColumns', namesOf(wide));
  return wide;
}

export function rolesByColumn(reader: Reader): Roles {
  const given = { ...givenIndex(reader), series: null, seriesParts: [] };
  const free = without(reader.profiles, Object.values(given).flat());
  const wide = wideColumns(reader, () => columnsSharingLevels(free));
  const index = completeIndex(reader, without(free, wide), given, false);
  const { table, cells, keys } = stack(reader.table, wide, wide.length);
  const inLong = (column: Column): Column => findColumn(table, column.name, 'time');
  const [time, clock, beep] = [index.time, index.clock, index.beep].map((column) => column && inLong(column));
  const timed: Index = { ...NO_INDEX, time, clock, beep, timeParts: index.timeParts.map(inLong) };
  return { ...timed, ...NO_STAYS, table, response: cells('Level', wide), series: keys('Series', namesOf(wide)) };
}

function chooseItem({ profiles, summary, guessing, given }: Reader, runs: Run[], wide: Column[]): Run {
  if (runs.length === 1) return runs[0];
  summary.items = runs.map(({ item }) => item);
  const named = summary.options.response;
  const ordinal = runs.filter((run) => holdsLevels(profiles, run));
  const isNamed = ({ item, points }: Run): boolean =>
    [item, ...points.map(({ column }) => column.name)].some((name) => textKey(name) === textKey(named!));
  const telling = ordinal.filter(({ item }) => namesResponse(item));
  const likely = telling.length > 0 ? telling : ordinal;
  const likeliest = likely[0] ?? runs[0];
  const run = named === undefined ? (guessing === 'freely' || ordinal.length === 1) && likeliest : runs.find(isNamed);
  if (!run) {
    const cause =
      named === undefined ? 'The columns repeat several items' : `No columns repeat ${quote(named)}. The items are`;
    throw new OptionError('response', `${cause}: ${quoteList(summary.items, 30)}. Name one as the response.`);
  }
  enterGuess(summary, 'response', run.item);
  if (given.response === undefined && likely.length > 1) {
    const items = likely.map(({ item }) => item);
    const which = whichResponse(`The columns repeat ${items.length} scales.`, items);
    const change = { wideColumns: namesOf(wide), wideTimes: wide.map((_, i) => String(i + 1)), response: undefined };
    if (likely.length === runs.length)
      which.answers.push({ label: 'They are one scale, in the order of the columns', change });
    summary.notices.push(which);
  }
  return run;
}

function timeNotices({ summary }: Reader, free: Profile[], wide: Column[]): Notice[] {
  const [names, times] = [summary.columnTimes.map(({ column }) => column), summary.columnTimes.map(({ time }) => time)];
  const text = `The columns became these times: ${pairList(names, times)}.`;
  const notices: Notice[] = [{ code: 'columns-as-times', about: 'wideColumns', severity: 'note', text }];
  const alike = columnsSharingLevels(free).filter((column) => !wide.includes(column));
  if (alike.length === 0 || !summary.guessed.includes('wideColumns')) return notices;
  const doubt = `Not taken as observations, though the values are alike: ${quoteList(namesOf(alike))}. Such a column can be a covariate.`;
  return [...notices, { code: 'columns-not-times', about: 'wideColumns', severity: 'note', text: doubt }];
}

/** The series' column in the table that was made long: as named, or one that tells the file's rows apart, or their numbers. */
function seriesOfRows(reader: Reader, long: Table): Column {
  const { table, summary } = reader;
  const given = { ...givenIndex(reader), time: null, clock: null, beep: null, seriesParts: [] };
  if (given.series === undefined)
    given.series = long.columns.find(({ values }) => values.length === table.rows) ?? null;
  return completeIndex(reader, [], given, false).series ? namedSeries(long, summary.options) : rowNames(long);
}

export function rolesByCell(reader: Reader): Roles {
  const { table, profiles, summary } = reader;
  const { response, cellSeparator } = summary.options;
  const named = response === undefined ? undefined : findColumn(table, response, 'response');
  const found = findSequences(profiles, named);
  const [column, separator] = [named ?? found?.column, cellSeparator ?? found?.separator];
  if (!column) throw new OptionError('response', 'No column seems to hold whole series. Name it as the response.');
  enterGuess(summary, 'response', column.name);
  if (separator === undefined)
    throw new OptionError('cellSeparator', `Say what separates the values in the cells of ${quote(column.name)}.`);
  enterGuess(summary, 'cellSeparator', separator);
  const long = unpack(table, column, separator);
  return { ...NO_INDEX, ...NO_STAYS, ...long, series: seriesOfRows(reader, long.table) };
}

/** For each column of the response, a cell for the time column; `null` where its name gives none. */
function timesOfColumns({ summary }: Reader, points: Point[]): string[] | null {
  const { wideTimes, countsBack } = summary.options;
  if (wideTimes && wideTimes.length !== points.length) {
    const counts = `${counted(wideTimes.length, 'time')} for ${counted(points.length, 'column')}`;
    throw new OptionError('wideTimes', `There are ${counts}. Give one for each column of the response.`);
  }
  // A column without a number is placed by where it stands, so the numbers must rise towards the right.
  if (!wideTimes && countsBack !== undefined && numbersFall(points))
    return timesOf(points.toReversed())?.reverse() ?? null;
  if (wideTimes || countsBack !== undefined || !mayCountBack(points)) return wideTimes ?? timesOf(points);
  const [low, high] = (numbersFall(points) ? [-1, 0] : [0, -1]).map((end) => quote(points.at(end)!.column.name));
  summary.notices.push(
    question('columns-may-count-back', 'countsBack', `The columns may count back in time. Which is the earliest?`, [
      { label: `${high} is the earliest`, change: { countsBack: true } },
      { label: `${low} is the earliest`, change: { countsBack: false } },
    ]),
  );
  return timesOf(points);
}

export function rolesByRow(reader: Reader): Roles {
  const { summary } = reader;
  const { series: name, seriesWith = [], wideTimes, countsBack } = summary.options;
  const taken = [name ?? [], seriesWith].flat().map((each) => findColumn(reader.table, each, 'series'));
  const free = without(reader.profiles, taken);
  const wide = wideColumns(reader, () => columnsOverTime(reader.table, free));
  const runs = wideTimes?.length === wide.length ? [oneRun(wide)] : runsOf(wide);
  const run = chooseItem(reader, runs, wide);
  const { points } = run;
  const { table, cells, keys } = stack(reader.table, wide, points.length);
  const series = seriesOfRows(reader, table);

  const named = timesOfColumns(reader, points);
  const times = named ?? points.map((_, i) => String(i + 1));
  const beeps = named && !wideTimes && points.every(({ beep }) => beep) ? points.map(({ beep }) => beep!) : null;
  summary.columnTimes = points.map(({ column }, i) => ({
    column: column.name,
    time:
      (countsBack && isNumber(times[i]) ? String(0 - parseNumber(times[i])) : times[i]) +
      (beeps ? `, beep ${beeps[i]}` : ''),
  }));
  summary.notices.push(
    ...timeNotices(
      reader,
      free.filter(({ column }) => column.name !== series.name),
      wide,
    ),
  );

  const columnsOfRun = (other: Run): (Column | undefined)[] => {
    const keyOf = ({ label, beep }: Point): string => `${textKey(label)} ${beep}`;
    const byTime = new Map(other.points.map((point) => [keyOf(point), point.column]));
    return points.map((point) => byTime.get(keyOf(point)));
  };
  const items = runs.filter((other) => other !== run).map((other) => cells(other.item, columnsOfRun(other)));
  return {
    ...NO_INDEX,
    ...NO_STAYS,
    table: { ...table, columns: [...table.columns, ...items] },
    response: cells(
      runs.length > 1 ? run.item : 'Level',
      points.map(({ column }) => column),
    ),
    time: keys(beeps ? 'Day' : 'Time', times),
    beep: beeps && keys('Beep', beeps),
    series,
  };
}
