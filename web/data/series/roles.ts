// Which columns of a long table are the response, the time and the series.
import { guessIndex } from '../guess/index-columns';
import { guessResponse } from '../guess/response';
import { columnsOf, type Index, NO_INDEX, sampleOf } from '../guess/sample';
import { findEvents, findStays } from '../guess/shapes';
import type { Column } from '../types';
import { quote } from '../wording';
import { findColumn, type Profile } from './columns';
import { OptionError } from './problem';
import { enterGuess, namesOf, type Reader, type Roles, without } from './reader';

const SINGLE = ['time', 'clock', 'beep', 'series'] as const;
const LISTED = ['timeParts', 'seriesParts'] as const;

/** What is absent is still to be guessed. */
export function givenIndex({ table, summary: { options }, guessing }: Reader): Partial<Index> {
  const given: Partial<Index> = guessing === 'freely' ? {} : { ...NO_INDEX };
  for (const key of SINGLE) {
    const name = options[key];
    if (name !== undefined) given[key] = name === null ? null : findColumn(table, name, key);
  }
  for (const key of LISTED) if (options[key]) given[key] = options[key].map((name) => findColumn(table, name, key));
  return given;
}

/** `free` are the columns that may still take a role. */
export function completeIndex(reader: Reader, free: Profile[], given: Partial<Index>, needsResponse: boolean): Index {
  const { table, profiles, summary, guessing } = reader;
  const { repeats, drop, step, carryForward } = summary.options;
  const isComplete =
    given.series !== undefined &&
    (given.time === null || (SINGLE.every((key) => given[key] !== undefined) && given.timeParts));
  const witnesses = profiles.filter((profile) => !free.includes(profile));
  const allowsRepeats = Boolean(repeats ?? step ?? (carryForward || drop?.length));
  const found = isComplete
    ? { ...NO_INDEX, ...given }
    : guessIndex({ sample: sampleOf(table), profiles: free, witnesses, given, needsResponse, allowsRepeats });
  if (found.beep && !found.time)
    throw new OptionError('beep', 'Beeps count within days. Name the column of days as the time.');
  const index = found.time ? found : { ...found, clock: null, timeParts: [] };
  for (const key of SINGLE) {
    if (guessing === 'freely') enterGuess(summary, key, index[key]?.name ?? null);
    else summary.options[key] = index[key]?.name ?? null;
  }
  for (const key of LISTED) if (index[key].length > 0) enterGuess(summary, key, namesOf(index[key]));
  return index;
}

function stayColumns({ table, summary: { options } }: Reader): Pick<Roles, 'stayLength' | 'stayEnd'> {
  const [stayLength, stayEnd] = (['stayLength', 'stayEnd'] as const).map((key) =>
    options[key] ? findColumn(table, options[key], key) : null,
  );
  if (stayLength && stayEnd)
    throw new OptionError('stayEnd', 'A stay has either a length or an end. Name one of the two.');
  return { stayLength, stayEnd };
}

function guessStays({ table, summary, guessing }: Reader, free: Profile[], index: Index): void {
  const { stayLength, stayEnd, carryForward } = summary.options;
  if (guessing !== 'freely' || stayLength !== undefined || stayEnd !== undefined || carryForward) return;
  const found = findStays(sampleOf(table), free, index) ?? {};
  for (const key of ['stayLength', 'stayEnd', 'stayUnit'] as const)
    if (found[key]) enterGuess(summary, key, summary.options[key] ?? found[key]);
}

export function longRoles(reader: Reader): Roles {
  const { table, profiles, summary, guessing } = reader;
  const given = givenIndex(reader);
  if (given.seriesParts?.length && !given.series) {
    throw new OptionError('seriesParts', 'Columns can divide the series only where the series column is named too.');
  }
  const named = summary.options.response === undefined ? null : findColumn(table, summary.options.response, 'response');
  const free = (): Profile[] =>
    without(profiles, [named, ...Object.values(given).flat(), ...Object.values(stayColumns(reader))]);
  const index = completeIndex(reader, free(), given, !named);
  guessStays(reader, free(), index);
  const stays = stayColumns(reader);
  if (stays.stayEnd && !index.time)
    throw new OptionError('time', 'Stays with an end need their start too. Name it as the time.');
  const response: Column = named ?? guessResponse(sampleOf(table), without(free(), columnsOf(index)), index, guessing);
  enterGuess(summary, 'response', response.name);

  const taken = [response, ...columnsOf(index), stays.stayLength, stays.stayEnd].filter((column) => column !== null);
  const twice = taken.find((column, i) => taken.indexOf(column) < i);
  if (twice) {
    throw new OptionError(
      'response',
      `Column ${quote(twice.name)} can be only one of response, time and series. Choose another.`,
    );
  }
  const { drop, carryForward } = summary.options;
  if (guessing === 'freely' && !(drop ?? stays.stayLength ?? stays.stayEnd ?? carryForward)) {
    const events = findEvents(sampleOf(table), index, response);
    if (events.length > 0) enterGuess(summary, 'drop', events);
  }
  return { table, response, ...index, ...stays };
}
