// Series and time are the columns that together tell the rows apart, and in whose order the other columns persist.
import { filledDown, groupCount, type Profile } from '../table/profiles';
import { calendarPartNamed, namesSeries, namesSession } from '../cells/names';
import type { Column } from '../types';
import { findDiary } from './diary';
import { seriesChoices, timeChoices } from './index-candidates';
import { DISTINCT_ENOUGH, Judge, type Trial } from './index-score';
import { inRealTime } from './real-time';
import { columnsOf, type Index, NO_INDEX } from './index-roles';
import type { Sample } from './sample';
import { findEvents } from './shapes';
import { couldBeResponse, distinctShare, standsInBlocks } from './signs';

/** A date may repeat more often than other times: it is the time whatever its repeats mean. */
const DISTINCT_DATES = 0.7;
const FINALISTS = 4;

/** A column that divides each series further, as nights do a subject's. */
function withParts(times: Index[], heads: Column[], columns: Column[], profiles: Profile[]): Index[] {
  const sessions = profiles.filter((profile) => namesSession(profile.column.name) && couldBeResponse(profile));
  const parts = [...new Set([...sessions.map(({ column }) => column), ...columns.slice(0, FINALISTS + 1)])];
  const continues = (part: Column, { time }: Index): boolean =>
    [part, time!].every(({ name }) => calendarPartNamed(name));
  return times
    .slice(0, FINALISTS + 2)
    .flatMap((time) =>
      heads
        .slice(0, FINALISTS)
        .flatMap((series, i) =>
          parts
            .filter((part) => !heads.slice(0, i + 1).includes(part) && !continues(part, time))
            .map((part) => ({ ...time, series, seriesParts: [part] })),
        ),
    );
}

/** Without a time, blocks of rows are series where their column is named so, or where they are many. */
function seriesWithoutTime(sample: Sample, columns: Column[], profiles: Profile[]): Column | null {
  const blocks = columns.filter((column) => standsInBlocks(sample.of(column)));
  const mayName = (column: Column): boolean =>
    column === profiles[0].column || profiles.some((profile) => profile.column === column && profile.kind === 'text');
  const isOneOfSeveral = (column: Column): boolean =>
    profiles.some((other) => other.column !== column && couldBeResponse(other) && !blocks.includes(other.column));
  return (
    blocks.find(({ name }) => namesSeries(name)) ??
    columns.find(({ name }) => /^(?:id|series)$|[ _]id$/i.test(name)) ??
    blocks.find((column) => mayName(column) && groupCount(column) >= 5 && isOneOfSeveral(column)) ??
    null
  );
}

export interface IndexSearch {
  sample: Sample;
  /** The columns that have no other role. */
  profiles: Profile[];
  given: Partial<Index>;
  /** The columns that the user has given a role. */
  witnesses: Profile[];
  /** One of `profiles` must remain for it. */
  needsResponse: boolean;
  /** The user has said what becomes of rows at one time. */
  allowsRepeats: boolean;
}

export function guessIndex({ sample, profiles, given, witnesses, needsResponse, allowsRepeats }: IndexSearch): Index {
  const judge = new Judge(sample, [...profiles, ...witnesses], given, needsResponse);
  const tried = (indexes: Index[]): Trial[] =>
    indexes.flatMap((index) => judge.trial(index) ?? []).sort((a, b) => b.score - a.score);
  const possible = seriesChoices(sample, profiles);
  const columns = given.series === undefined ? possible : [];
  const bySeries = (index: Index): Index[] => [index, ...columns.map((series) => ({ ...index, series }))];
  const times = timeChoices(sample, profiles, given);
  const diaries =
    given.beep === undefined && given.time !== null ? bySeries({ ...NO_INDEX, ...given }).slice(0, FINALISTS + 1) : [];
  const isAsGiven = (diary: Index | null): diary is Index =>
    diary !== null && (given.time ?? diary.time) === diary.time && !given.clock;
  const dayProfiles = [...profiles, ...witnesses.filter(({ column }) => column === given.time)];
  let trials = tried([
    ...times.flatMap(bySeries),
    ...diaries.map((index) => findDiary(sample, dayProfiles, index)).filter(isAsGiven),
  ]);
  if (given.seriesParts === undefined && !trials.some(({ distinct }) => distinct >= DISTINCT_ENOUGH)) {
    const divided = tried(withParts(times, given.series ? [given.series] : columns, possible, profiles)).filter(
      ({ distinct }) => distinct >= 0.99,
    );
    trials = [...divided, ...trials];
  }

  // Rows that the sample tells apart may still meet in the whole table.
  const holdsThroughout = ({ index }: Trial): boolean =>
    sample.isWhole || distinctShare(columnsOf(index).map(filledDown)) >= DISTINCT_ENOUGH;
  const finalists: Trial[] = [];
  for (const trial of trials.filter(({ distinct }) => distinct >= DISTINCT_ENOUGH).slice(0, 2 * FINALISTS)) {
    if (finalists.length < FINALISTS && !(trial.score < finalists[0]?.score - 3) && holdsThroughout(trial))
      finalists.push(trial);
  }
  if (finalists.length > 0) {
    const ignored = finalists.flatMap(({ index }) => columnsOf(index));
    const scores = finalists.map(({ index, score }) => score + 6 * judge.persistence(index, ignored));
    return inRealTime(sample, finalists[scores.indexOf(Math.max(...scores))].index, trials);
  }

  // Rows that are repeated whole, as in a file that was pasted twice, do not speak against the time.
  const wholeRows =
    profiles.length > (needsResponse ? 2 : 1)
      ? distinctShare(profiles.slice(0, 50).map(({ column }) => sample.of(column)))
      : 1;
  // Nor do other events that share a step with a level.
  const labelled = [...witnesses, ...profiles]
    .filter((each) => each.kind === 'text' && couldBeResponse(each))
    .slice(0, FINALISTS);
  const isEnough = ({ index, distinct }: Trial): boolean =>
    allowsRepeats ||
    distinct >= DISTINCT_ENOUGH * wholeRows ||
    (judge.kindOf(index.time) === 'date' && distinct >= DISTINCT_DATES) ||
    labelled.some(({ column }) => findEvents(sample, index, column).length > 0);
  const fallback = trials.find((trial) => isEnough(trial) && (sample.isWhole || trial.distinct < DISTINCT_ENOUGH));
  return fallback?.index ?? { ...NO_INDEX, series: seriesWithoutTime(sample, columns, profiles), ...given };
}
