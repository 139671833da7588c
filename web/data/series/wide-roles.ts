// The roles of a wide table's columns, once it has been made long.
import { textKey } from '../cells/labels';
import { columnsOverTime, holdsLevels } from '../guess/layout';
import { columnsSharingLevels } from '../guess/shared-levels';
import { type Index, NO_INDEX } from '../guess/sample';
import type { Column, Notice } from '../types';
import { pairList, quote, quoteList } from '../wording';
import { findColumn, type Profile } from '../table/profiles';
import { namesResponse } from '../cells/names';
import { OptionError } from '../problem';
import { enterGuess, namesOf, type Reader, type Roles, without } from './reader';
import { completeIndex } from './find-roles';
import { givenIndex } from './roles';
import { stack } from './wide';
import { type Point, type Run, runsOf, timesOf } from '../guess/wide-names';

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

function chooseItem({ profiles, summary, guessing }: Reader, runs: Run[]): Run {
  if (runs.length === 1) return runs[0];
  summary.items = runs.map(({ item }) => item);
  const named = summary.options.response;
  const ordinal = runs.filter((run) => holdsLevels(profiles, run));
  const isNamed = ({ item, points }: Run): boolean =>
    [item, ...points.map(({ column }) => column.name)].some((name) => textKey(name) === textKey(named!));
  const likeliest = ordinal.find(({ item }) => namesResponse(item)) ?? ordinal[0] ?? runs[0];
  const run = named === undefined ? (guessing === 'freely' || ordinal.length === 1) && likeliest : runs.find(isNamed);
  if (!run) {
    const cause =
      named === undefined ? 'The columns repeat several items' : `No columns repeat ${quote(named)}. The items are`;
    throw new OptionError('response', `${cause}: ${quoteList(summary.items, 30)}. Name one as the response.`);
  }
  enterGuess(summary, 'response', run.item);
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

export function rolesByRow(reader: Reader): Roles {
  const { summary } = reader;
  const given = { ...givenIndex(reader), time: null, clock: null, beep: null, seriesParts: [] };
  const free = without(reader.profiles, [given.series]);
  const wide = wideColumns(reader, () => columnsOverTime(free));
  const runs = runsOf(wide);
  const run = chooseItem(reader, runs);
  if (given.series === undefined) {
    given.series = without(free, wide).find(({ column }) => column.values.length === reader.table.rows)?.column ?? null;
  }
  const { series } = completeIndex(reader, [], given, false);

  const { points } = run;
  const { table, cells, keys, rowNames } = stack(reader.table, wide, points.length);
  const named = timesOf(points);
  const times = named ?? points.map((_, i) => String(i + 1));
  const beeps = named && points.every(({ beep }) => beep) ? points.map(({ beep }) => beep!) : null;
  summary.columnTimes = points.map(({ column }, i) => ({
    column: column.name,
    time: times[i] + (beeps ? `, beep ${beeps[i]}` : ''),
  }));
  summary.notices.push(...timeNotices(reader, without(free, [series]), wide));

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
    series: series ? findColumn(table, series.name, 'series') : rowNames(),
  };
}
