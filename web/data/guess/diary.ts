// A column of days, beside one that counts the prompts within each and starts again every day.
import { isNumber, parseNumber } from '../cells/numbers';
import type { Profile } from '../table/profiles';
import { namesBeep, namesCalendarPart, namesDay, namesResponse, namesSeries } from '../cells/names';
import { DAY } from '../time-axis';
import { couldBeResponse, holdsClock, standsInBlocks } from './signs';
import { type Index, NO_INDEX } from './index-roles';
import { risesOf, type Sample, shareOf } from './sample';

const MOST_TRIED = 4;
const MOST_UNNAMED_BEEPS = 20;
/** Days of the week and months follow each other without a night between. */
const CALENDAR_CYCLES = [7, 12];

const holdsWholeNumbers = ({ labels }: Profile): boolean =>
  labels.every((label) => isNumber(label) && Number.isInteger(parseNumber(label)));

function couldBeBeep(profile: Profile): boolean {
  const { column, labels } = profile;
  if (namesBeep(column.name)) return couldBeResponse(profile);
  const hasOtherRole = [namesCalendarPart, namesDay, namesResponse, namesSeries].some((names) => names(column.name));
  const isShortCount =
    labels.length > 1 && labels.length <= MOST_UNNAMED_BEEPS && !CALENDAR_CYCLES.includes(labels.length);
  return !hasOtherRole && isShortCount && holdsWholeNumbers(profile);
}

function couldBeDay(profile: Profile): boolean {
  const { kind, column, labels } = profile;
  if (labels.length < 2 || holdsClock(profile)) return false;
  if (kind === 'date' || namesDay(column.name)) return true;
  return holdsWholeNumbers(profile) && !namesCalendarPart(column.name) && !namesSeries(column.name);
}

export const namedFirst = (profiles: Profile[], names: (name: string) => boolean): Profile[] =>
  [true, false].flatMap((is) => profiles.filter(({ column }) => names(column.name) === is));

/** The likeliest day and beep among `profiles`, within the series of `index`. */
export function findDiary(sample: Sample, profiles: Profile[], { series, seriesParts }: Index): Index | null {
  const free = profiles.filter(({ column }) => column !== series && !seriesParts.includes(column));
  const beeps = namedFirst(free.filter(couldBeBeep), namesBeep).slice(0, 2 * MOST_TRIED);
  if (beeps.length === 0) return null;
  for (const { column: time, kind } of namedFirst(free.filter(couldBeDay), namesDay).slice(0, MOST_TRIED)) {
    // Series that come again in each block of a column are numbered anew there, as a trial's patients are in each centre.
    if (series && !namesDay(time.name) && kind !== 'date' && !standsInBlocks(sample.of(series))) continue;
    const byDay = { ...NO_INDEX, series, seriesParts, time };
    const days = sample.timesOf(byDay);
    if (!days || days.precision !== 'day') continue;
    const pairs = sample.pairs(byDay, days, 'file');
    const dayRises = risesOf(pairs, days.values);
    const isInOrder = shareOf(dayRises, (rise) => rise >= 0) >= 0.98 && shareOf(dayRises, (rise) => rise === 0) >= 0.3;
    for (const { column: beep } of beeps.filter(({ column }) => column !== time)) {
      const index = { ...byDay, beep };
      const isNamed = namesBeep(beep.name) && (days.kind === 'date' || namesDay(time.name));
      const times = (isNamed || isInOrder) && sample.timesOf(index);
      if (!times) continue;
      const rises = risesOf(isNamed ? sample.pairs(index, times) : pairs, times.values);
      if (shareOf(rises, (rise) => rise > 0) < (isNamed ? 0.9 : 0.98)) continue;
      const dayLength = times.kind === 'date' ? DAY : 1;
      const beepOf = (row: number): number => (times.values[row] - days.values[row]) / dayLength;
      const mornings = pairs.after.flatMap((row, i) =>
        dayRises[i] > 0 ? [beepOf(row) - beepOf(pairs.before[i])] : [],
      );
      if (mornings.length >= (isNamed ? 1 : 4) && (!isInOrder || shareOf(mornings, (rise) => rise < 0) >= 0.7))
        return index;
    }
  }
  return null;
}
