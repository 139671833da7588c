import { InputError } from '../../../wasm/errors';
import { isOfLevels, withoutGuesses } from '../choices';
import type { Levels } from '../levels/read-levels';
import { cellAt } from '../table/column';
import { placeOf } from '../table/row-names';
import { withBeeps } from '../time/beeps';
import { gapsOf } from '../time/pace';
import { fromParts, withClock } from '../time/parts';
import { readTimes, readVisitOrder } from '../time/read-times';
import { endsByColumn, endsByLength } from '../time/stay-ends';
import { withShownUnit, withUnitOf } from '../time/units';
import type {
  Column,
  DataSummary,
  Dataset,
  Guessing,
  Notice,
  Question,
  Reading,
  SavedSeries,
  SeriesOptions,
  Table,
} from '../types';
import { quote } from '../wording';
import { arrange, type Arranged, type ArrangeInput } from './arrange';
import {
  filledDown,
  findColumn,
  joinedColumns,
  lookUpColumn,
  MOST_COUNTED,
  type Profile,
  profileOf,
} from '../table/profiles';
import { covariateReader, type CovariateSource, knownAhead, listCovariates } from './covariates';
import type { Doubts } from './doubts';
import { findEnds, spacingOf } from './ends';
import { levelsByLabels } from './enter-levels';
import { joinParts } from './join-parts';
import { attempt, OptionError, Unanswered } from '../problem';
import { columnsInUse, enterGuess, namesOf, type Reader, type Roles, without } from './reader';
import { filterRows } from './where';

interface Stages {
  findRoles(reader: Reader): Roles;
  /** Left out only for a reading that is known to raise none. */
  doubts?: Doubts;
}

const MOST_LISTED_VALUES = 100;
const PREVIEW_ROWS = 12;

export const profilesOf = (table: Table, { missing }: SeriesOptions): Profile[] =>
  table.columns.map((column) => profileOf(table, column, missing));

/** The columns of a sheet of participants say nothing of what the rows are. */
const withoutJoined = (profiles: Profile[]): Profile[] => profiles.filter(({ column }) => !column.sheetRowOf);

export function blankSummary(
  table: Table,
  profiles: Profile[],
  { guessed = [], ...options }: SavedSeries,
): DataSummary {
  const { columns, rowNumbers, participants, ...report } = table;
  return {
    table: report,
    columns: profiles.map(({ column, kind, labels }) => ({
      name: column.name,
      kind,
      distinct: Math.min(labels.length, MOST_COUNTED),
      values: labels.length <= MOST_LISTED_VALUES ? labels : [],
    })),
    preview: Array.from(rowNumbers.subarray(0, PREVIEW_ROWS), (row, i) => ({
      row: placeOf(table, row).row,
      cells: columns.map((column) => cellAt(column, i).slice(0, 200)),
    })),
    options,
    guessed: (Object.keys(options) as (keyof SeriesOptions)[]).filter((key) => guessed.includes(key)),
    levels: [],
    order: 'given',
    orderColumn: null,
    items: [],
    columnTimes: [],
    missingValues: [],
    quartiles: null,
    seriesNames: [],
    covariates: [],
    axis: null,
    spacing: { rule: 'keep', isIrregular: false, wouldBridge: false, usualSteps: 1 },
    ends: { absorbing: [], deaths: [], firstOpen: 0 },
    tally: null,
    notices: [...table.notices],
    questions: [],
    problem: null,
  };
}

function enterTime(summary: DataSummary, roles: Roles): Pick<ArrangeInput, 'time' | 'stays'> {
  const { table, time, clock, beep, timeParts, stayLength, stayEnd } = roles;
  const { dateOrder, step, stayUnit, visits, countsBack } = summary.options;
  if (!time) return { time: null, stays: stayLength && endsByLength(table, stayLength, { kind: 'number' }, stayUnit) };
  let times =
    visits && !beep
      ? readVisitOrder(table, time, visits)
      : timeParts.length > 0
        ? fromParts(table, time, timeParts)
        : readTimes(table, time, dateOrder);
  if (times.dateOrder) enterGuess(summary, 'dateOrder', times.dateOrder);
  if (clock) times = withClock(table, times, clock);
  if (beep) times = withBeeps(table, times, beep, visits);
  if (countsBack && (times.kind === 'date' || beep || stayEnd))
    throw new OptionError(
      'countsBack',
      'Only plain numbers can count back, with no beeps or ends of stays. Let time run forward.',
    );
  if (countsBack) times = { ...times, values: times.values.map((value) => 0 - value) };
  summary.notices.push(...times.notices);
  if (stayLength ?? step) times = withUnitOf(times, time.name);
  else if (!stayEnd && !beep) times = withShownUnit(times, time.name);
  if (stayLength && !stayUnit) times = withUnitOf(times, stayLength.name);
  const stays = stayLength
    ? endsByLength(table, stayLength, times, stayUnit)
    : stayEnd && endsByColumn(table, stayEnd, times);
  return { time: { times, title: namesOf([time, ...timeParts]).join(', ') }, stays };
}

function seriesColumn({ notices }: DataSummary, { series, seriesParts }: Roles): Column | null {
  if (!series || seriesParts.length > 0) return series && joinedColumns([series, ...seriesParts]);
  if (filledDown(series) !== series) {
    const text = `Empty cells in ${quote(series.name)} were given the series above them, as under a merged cell.`;
    notices.push({ code: 'series-filled-down', about: 'series', severity: 'note', text });
  }
  return filledDown(series);
}

/** Of the rows that a filter leaves out too, where one column has the times. */
function lastTimeOf(whole: Table, { time, timeParts }: Roles, options: SeriesOptions): number {
  const { where, ranges, dateOrder, countsBack } = options;
  if (!where?.length || !time || timeParts.length > 0 || countsBack) return -Infinity;
  const table = filterRows(whole, { ranges, dateOrder });
  const column = lookUpColumn(table, time.name);
  const times = column && attempt(() => readTimes(table, column, dateOrder).values);
  return times?.reduce((most, time) => (time > most ? time : most), -Infinity) ?? -Infinity;
}

function arranged(
  whole: Table,
  reader: Reader,
  roles: Roles,
  { rankOfValue, isDropped }: Levels,
  doubts?: Doubts,
): Arranged {
  const { summary } = reader;
  const series = seriesColumn(summary, roles);
  try {
    return arrange({
      ...roles,
      rankOfValue,
      isDropped,
      series,
      options: summary.options,
      ...enterTime(summary, roles),
      lastTime: () => lastTimeOf(whole, roles, summary.options),
    });
  } catch (error) {
    const isConflict = error instanceof Unanswered && error.about === 'repeats' && reader.table === roles.table;
    throw isConflict && doubts ? doubts.explained(reader, roles, error) : error;
  }
}

function elapsedNotices({ options, axis }: DataSummary): Notice[] {
  if (!options.made?.some(({ kind }) => kind === 'elapsed')) return [];
  if (options.gaps === 'ignore') {
    const text = `Elapsed time counts steps of ${axis!.stepText}.`;
    return [{ code: 'elapsed-unit', about: 'step', severity: 'note', text }];
  }
  if (options.gaps === 'bridge') {
    throw new OptionError(
      'gaps',
      'Bridged gaps already allow for the time that has elapsed. Leave that covariate out.',
    );
  }
  const cause = 'No lag crosses a gap, so the elapsed time is 1 in every row that has its lags.';
  const hasTime = axis!.kind !== 'position';
  const text = `${cause} ${hasTime ? 'Leave it out, and bridge the gaps.' : 'Name the time column.'}`;
  return [{ code: 'elapsed-constant', about: hasTime ? 'gaps' : 'time', severity: 'warning', text }];
}

/** From a dataset in which each part is a series. The summary becomes that of the whole series. */
function withPartsJoined(parted: Dataset, source: CovariateSource): Dataset {
  const { summary } = parted;
  const inParts = { ...parted, summary: { ...summary } };
  const { axis, seriesNames, ...joined } = joinParts({ ...parted, axis: source.axis }, source);
  const [tally, joins] = [summary.tally!, summary.seriesNames.length - seriesNames.length];
  Object.assign(summary, {
    axis,
    seriesNames,
    tally: { ...tally, absent: tally.absent + joins, gaps: tally.gaps + joins },
  });
  return { ...parted, ...joined, inParts, covariate: covariateReader({ ...source, axis }) };
}

function build(whole: Table, summary: DataSummary, guessing: Guessing, { findRoles, doubts }: Stages): Dataset {
  const given = withoutGuesses({ ...summary.options, guessed: summary.guessed });
  if (whole.problem) throw new OptionError(whole.problem.about, whole.problem.message);
  const kept = filterRows(whole, summary.options);
  const reader = {
    table: kept,
    profiles: withoutJoined(profilesOf(kept, summary.options)),
    summary,
    guessing,
    given,
    saved: { ...summary.options },
  };
  const roles = findRoles(reader);
  const { table, response } = roles;
  const profiles = profilesOf(table, summary.options);
  const byLabels = levelsByLabels(reader, roles);
  summary.notices.push(...(doubts?.nameDoubts(reader, roles) ?? []));
  const arrangement = arranged(whole, reader, roles, byLabels, doubts);
  const { levels, rankOfValue } =
    doubts?.levelsByRows(reader, roles, withoutJoined(profiles), byLabels, arrangement) ?? byLabels;
  const { rows, steps, starts, restarts, isIrregular, isPlaced } = arrangement;

  const ranks = new Uint8Array(rows.length);
  const counts = new Int32Array(levels.length + 1);
  for (let i = 0; i < rows.length; i++) counts[(ranks[i] = rankOfValue[response.codes[rows[i]]]!)]++;
  summary.levels = levels.map((level, i) => ({ ...level, count: counts[i + 1] }));
  const filtered = Math.round(((whole.rows - kept.rows) * table.rows) / kept.rows);
  const [missingResponse, observed] = [counts[0], rows.length - counts[0]];
  summary.tally = { ...arrangement.tally, read: table.rows + filtered, filtered, missingResponse, observed };
  summary.axis = arrangement.axis;
  summary.seriesNames = arrangement.seriesNames;

  const { axis, repeats } = arrangement;
  const source = { ...roles, options: summary.options, repeats, axis, rankOfValue };
  for (const name of summary.options.categorical ?? []) findColumn(table, name, 'categorical');
  summary.covariates = listCovariates(source, profiles);
  const offered = profiles.filter(
    ({ column }) =>
      column.name !== roles.series?.name &&
      summary.covariates.some(({ name, isTime }) => name === column.name && !isTime),
  );
  const free = without(withoutJoined(profiles), columnsInUse(roles)).filter(
    ({ column }) => !given.seriesWith?.includes(column.name),
  );
  const raised = [
    ...(doubts && table === kept ? doubts.columnDoubts(reader, roles, free) : []),
    ...(doubts?.rowDoubts(reader, roles, { ...arrangement, ranks }) ?? []),
  ];
  summary.notices.push(
    ...raised.filter((doubt) => !!doubt),
    ...arrangement.notices,
    ...(doubts?.missingCodeNotices(table, offered, summary.options) ?? []),
    ...(doubts?.suspectCodeNotices(table, offered, summary) ?? []),
    ...elapsedNotices(summary),
  );
  const dataset: Dataset = {
    summary,
    levels: levels.map(({ label }) => label),
    ranks,
    rowNumbers: table.rowNumbers,
    rows,
    steps,
    starts,
    restarts,
    covariate: covariateReader(source),
    knownAhead: (name) => knownAhead(source, name),
  };
  const gaps = gapsOf(summary.options);
  const rule = isPlaced || gaps === 'bridge' ? 'bridge' : gaps ? 'keep' : 'auto';
  summary.spacing = { rule, isIrregular, ...spacingOf(dataset) };
  const joined = roles.series && roles.seriesParts.length > 0 ? withPartsJoined(dataset, source) : dataset;
  summary.ends = findEnds(joined);
  return joined;
}

/** What is asked of the levels depends on which rows follow each other, and that on the table. So one question comes at a time. */
function enterQuestions(summary: DataSummary): void {
  const isQuestion = (notice: Notice): notice is Question => 'answers' in notice && !summary.options.readAsVersion;
  const questions = summary.notices.filter(isQuestion).sort((a, b) => Number(isOfLevels(a)) - Number(isOfLevels(b)));
  summary.notices = summary.notices.filter((notice) => !isQuestion(notice));
  summary.questions = questions.slice(0, 1);
}

/** See `readSeries`. */
export function readWith(stages: Stages, table: Table, options: SavedSeries, guessing: Guessing): Reading {
  const summary = blankSummary(table, profilesOf(table, options), options);
  let dataset: Dataset | null = null;
  try {
    dataset = build(table, summary, guessing, stages);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { about, fixes } = error instanceof OptionError ? error : new OptionError('layout', error.message);
    // A column of formulas without results looks merely empty.
    const cause = table.notices.find(({ code }) => code === 'formulas-without-values');
    summary.problem = {
      about,
      message: cause ? `${error.message} ${cause.text}` : error.message,
      ...(fixes && { fixes }),
    };
    if (error instanceof Unanswered && !options.readAsVersion) summary.notices.push(error.question);
  }
  enterQuestions(summary);
  return { summary, dataset };
}
