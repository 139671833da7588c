// Whether the guessed response stands out from the other columns.
import { namesResponse } from '../../cells/names';
import { determines, MOST_USUAL_LEVELS, NAME_WEIGHT, type Ranked, rankedResponses } from '../../guess/response';
import { risesOf, sampleOf, shareOf } from '../../guess/sample';
import { columnsSharingLevels } from '../../guess/shared-levels';
import { question } from '../../problem';
import type { Profile } from '../../table/profiles';
import type { Question } from '../../types';
import { counted, quote, quoteList } from '../../wording';
import { namesOf, type Reader, type Roles } from '../reader';

const MOST_OFFERED = 8;

const isNamed = ({ column }: Profile): boolean => namesResponse(column.name);
const isMeasured = ({ kind, labels }: Profile): boolean => kind === 'number' && labels.length > MOST_USUAL_LEVELS;

export function whichResponse(finding: string, names: string[]): Question {
  const answers = names
    .slice(0, MOST_OFFERED)
    .map((response) => ({ label: `Follow ${quote(response)}`, change: { response } }));
  return question(
    'response-unclear',
    'response',
    `${finding} Which is the response? You can also name any other.`,
    answers,
  );
}

/** `free` are the columns without a role. */
export function responseQuestion(reader: Reader, roles: Roles, free: Profile[]): Question | null {
  const profiles = reader.profiles.filter((profile) => profile.column === roles.response || free.includes(profile));
  if (reader.guessing !== 'freely' || reader.given.response !== undefined || profiles.length < 2) return null;
  const sample = sampleOf(roles.table);
  const ranked = rankedResponses(sample, profiles, roles);
  const guess = ranked.find(({ profile }) => profile.column === roles.response);
  if (!guess) return null;
  const others = ranked.filter((other) => other !== guess);
  const asked = (finding: string, rivals: Ranked[]): Question =>
    whichResponse(
      finding,
      [guess, ...rivals].map(({ profile }) => profile.column.name),
    );
  const empty = !isNamed(guess.profile) && free.find((profile) => profile.kind === 'empty' && isNamed(profile));
  if (empty) return asked(`Column ${quote(empty.column.name)} is empty.`, others);

  const pairs = sample.pairs(roles, sample.timesOf(roles));
  const countsUp = ({ column }: Profile): boolean =>
    shareOf(risesOf(pairs, sample.numbers(column)), (rise) => rise > 0) > 0.9;
  // It is constant, keeps a timetable, counts time as an age does, or is one measurement among others.
  const isPoor = ({ profile, merit }: Ranked): boolean =>
    !isNamed(profile) &&
    (merit < 0 || countsUp(profile) || (isMeasured(profile) && profiles.filter(isMeasured).length > 1));
  if (isPoor(guess)) return asked('No column looks like a scale that changes over time.', others);

  // Codes or classes of the guess say nothing that it does not.
  const rivals = others.filter(
    (other) =>
      other.merit > guess.merit - NAME_WEIGHT &&
      !isPoor(other) &&
      (isNamed(other.profile) || !isNamed(guess.profile)) &&
      !determines(guess, other),
  );
  if (rivals.length === 0) return null;
  const which = asked(`${counted(rivals.length + 1, 'column')} look like scales that change over time.`, rivals);
  const scales = profiles.filter((profile) => [guess, ...rivals].some((scale) => scale.profile === profile));
  const wideColumns = roles.series ? [] : namesOf(columnsSharingLevels(scales));
  const change = { layout: 'series-in-columns', wideColumns, response: undefined } as const;
  if (wideColumns.length > 1) which.answers.push({ label: `Each of ${quoteList(wideColumns)} is a series`, change });
  return which;
}
