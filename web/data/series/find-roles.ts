// Guesses the roles that the options leave open.
import { guessIndex } from '../guess/index-columns';
import { guessResponse } from '../guess/response';
import { columnsOf, type Index, NO_INDEX } from '../guess/index-roles';
import { sampleOf } from '../guess/sample';
import { fileColumnOf, seriesOfFiles } from '../guess/series-of-files';
import { findEvents, findStays } from '../guess/shapes';
import { findColumn, type Profile } from '../table/profiles';
import { enterGuess, namesOf, type Reader, type Roles, without } from './reader';
import { givenIndex, LISTED_ROLES, namedRoles, SINGLE_ROLES, stayColumns } from './roles';

/** `free` are the columns that may still take a role. */
export function completeIndex(reader: Reader, free: Profile[], given: Partial<Index>, needsResponse: boolean): Index {
  const { table, profiles, summary, guessing } = reader;
  const { repeats, drop, step, carryForward } = summary.options;
  const isTimeGiven =
    given.time === null || [given.time, given.clock, given.beep, given.timeParts].every((role) => role !== undefined);
  const witnesses = profiles.filter((profile) => !free.includes(profile));
  const allowsRepeats = Boolean(repeats ?? step ?? (carryForward || drop?.length));
  const search = { sample: sampleOf(table), profiles: free, witnesses, given, needsResponse, allowsRepeats };
  const file = fileColumnOf(table);
  // Files are never run together for want of a named series.
  if (file && summary.options.series === undefined && summary.options.layout === 'long') {
    const { series, ...others } = given;
    const own = seriesOfFiles(table, file, { ...search, given: others });
    Object.assign(search, { given: { ...others, series: own }, profiles: without(free, [own]) });
  }
  const found =
    isTimeGiven && search.given.series !== undefined ? { ...NO_INDEX, ...search.given } : guessIndex(search);
  const index = found.time ? found : { ...found, clock: null, timeParts: [] };
  for (const key of SINGLE_ROLES) {
    if (guessing === 'freely') enterGuess(summary, key, index[key]?.name ?? null);
    else summary.options[key] = index[key]?.name ?? null;
  }
  for (const key of LISTED_ROLES) if (index[key].length > 0) enterGuess(summary, key, namesOf(index[key]));
  return index;
}

function guessStays({ table, summary, guessing }: Reader, free: Profile[], index: Index): void {
  const { stayLength, stayEnd, carryForward } = summary.options;
  if (guessing !== 'freely' || stayLength !== undefined || stayEnd !== undefined || carryForward) return;
  const found = findStays(sampleOf(table), free, index) ?? {};
  for (const key of ['stayLength', 'stayEnd', 'stayUnit'] as const) {
    if (found[key]) enterGuess(summary, key, summary.options[key] ?? found[key]);
  }
}

export function longRoles(reader: Reader): Roles {
  const { table, profiles, summary, guessing } = reader;
  const given = givenIndex(reader);
  const named = summary.options.response === undefined ? null : findColumn(table, summary.options.response, 'response');
  const naming = (summary.options.seriesWith ?? []).map((name) => findColumn(table, name, 'seriesWith'));
  const free = (): Profile[] =>
    without(profiles, [named, ...naming, ...Object.values(given).flat(), ...Object.values(stayColumns(reader))]);
  const index = completeIndex(reader, free(), given, !named);
  guessStays(reader, free(), index);
  const response =
    named ??
    guessResponse(sampleOf(table), without(free(), [...columnsOf(index), fileColumnOf(table)]), index, guessing);
  enterGuess(summary, 'response', response.name);
  const roles = namedRoles(reader);
  const { drop, carryForward } = summary.options;
  if (guessing === 'freely' && !(drop ?? roles.stayLength ?? roles.stayEnd ?? carryForward)) {
    const events = findEvents(sampleOf(table), index, response);
    if (events.length > 0) enterGuess(summary, 'drop', events);
  }
  return roles;
}
