// Rows that seem to be other than they were taken for: beeps of a diary, whole stays, changes, or other events.
import { labelKey } from '../../cells/labels';
import { namesBeep, namesDay, namesExtent } from '../../cells/names';
import { findDiary } from '../../guess/diary';
import type { Index } from '../../guess/index-roles';
import { evenShare, medianOf, sampleOf } from '../../guess/sample';
import { findEvents, findStays } from '../../guess/shapes';
import { asWarning, question, Unanswered } from '../../problem';
import { cellReader } from '../../table/profiles';
import { eachRise } from '../../time/rises';
import { lengthOf, roundStep } from '../../time/step';
import { UNIT_SIZES } from '../../time/units';
import type { Arrangement, Fix, Notice } from '../../types';
import { counted, quote, quoteList } from '../../wording';
import { columnsInUse, type Reader, type Roles, without } from '../reader';
import { splitterOf } from './columns';

const MOST_STARTS = 3;

type Ranked = Arrangement & { ranks: Uint8Array };

/** Of the rows that follow another in their series. */
function shareOfRises(
  arrangement: Arrangement,
  holds: (i: number) => boolean,
  counts = (_: number): boolean => true,
): number {
  let [all, some] = [0, 0];
  eachRise(arrangement, (i) => {
    if (counts(i)) [all, some] = [all + 1, some + Number(holds(i))];
  });
  return some / (all || 1);
}

function diaryOf({ profiles }: Reader, roles: Roles): (Index & { finding: string; answers: Fix[] }) | null {
  const diary = roles.beep ? null : findDiary(sampleOf(roles.table), without(profiles, [roles.response]), roles);
  // Without names or a series column, people and their visits look just the same.
  if (!diary || !(roles.series || namesBeep(diary.beep!.name) || namesDay(diary.time!.name))) return null;
  const [time, beep] = [diary.time!.name, diary.beep!.name];
  const answers = [
    { label: 'Use days and beeps', change: { time, beep, clock: null, timeParts: [], step: undefined } },
  ];
  return {
    ...diary,
    answers,
    finding: `Column ${quote(beep)} seems to count beeps within the days of ${quote(time)}.`,
  };
}

/** Adds what another column says of times that repeat. */
export function explained(reader: Reader, roles: Roles, { question: conflict }: Unanswered): Unanswered {
  const diary = diaryOf(reader, roles);
  const cause =
    diary && [diary.time, diary.beep].includes(roles.time)
      ? diary
      : splitterOf(reader, roles, without(reader.profiles, columnsInUse(roles)));
  return new Unanswered(
    cause
      ? { ...conflict, text: `${conflict.text} ${cause.finding}`, answers: [...cause.answers, ...conflict.answers] }
      : conflict,
  );
}

function nights(reader: Reader, roles: Roles, ranked: Ranked): Notice | null {
  const diary = reader.given.beep === null ? null : diaryOf(reader, roles);
  if (!diary) return null;
  const [{ rows, steps }, { codes }] = [ranked, diary.time!];
  if (
    shareOfRises(
      ranked,
      (i) => steps[i] === steps[i - 1] + 1,
      (i) => codes[rows[i]] !== codes[rows[i - 1]],
    ) < 0.5
  )
    return null;
  const asked = question(
    'lags-cross-nights',
    'beep',
    `${diary.finding} Unless they are the beep and the time, lags cross the night.`,
    [...diary.answers, { label: 'Let lags cross the night', change: { beep: null } }],
  );
  return reader.guessing === 'freely' && reader.given.time === undefined ? asked : asWarning(asked);
}

/** A list of stays says when each ends; without a time to check that by, it all but never has one level in two rows running. */
function stays({ table, profiles, guessing, given }: Reader, roles: Roles, changes: number): Notice | null {
  const others = without(profiles, [roles.response]);
  const found = findStays(sampleOf(table), others, roles);
  const named = others.find(
    ({ column, labels }) => changes >= 0.9 && table.rows >= 10 && namesExtent(column.name) && labels.length > 1,
  );
  const name = found?.stayLength ?? found?.stayEnd ?? named?.column.name;
  if (name === undefined) return null;
  const about = found?.stayEnd || (!found && /end|stop|until|fin/i.test(name)) ? 'stayEnd' : 'stayLength';
  const text = `Each row seems to be a whole stay, whose ${about === 'stayEnd' ? 'end' : 'length'} is in column ${quote(name)}. As one time step, it would count the same however long it lasted.`;
  const expansions: Fix[] =
    !roles.time && about === 'stayEnd'
      ? others
          .filter((start) => start !== named && start.kind === named!.kind)
          .slice(0, MOST_STARTS)
          .map(({ column }) => ({
            label: `Expand the stays, which start at ${quote(column.name)}`,
            change: { time: column.name, stayEnd: name },
          }))
      : [{ label: 'Expand the stays', change: found ?? { [about]: name } }];
  const asked = question('rows-are-stays', about, text, [
    ...expansions,
    { label: 'Each row is one step', change: { stayLength: null } },
  ]);
  return roles.time || (guessing === 'freely' && given.time === undefined) ? asked : asWarning(asked);
}

/** Rows at uneven dates, most of which bring a new level. */
function changesOnly({ summary: { axis }, given }: Reader, { steps, starts }: Ranked, changes: number): Notice | null {
  if (axis?.kind !== 'date' || axis.beeps || changes < 0.5) return null;
  const rises: number[] = [];
  eachRise({ starts }, (i) => rises.push(steps[i] - steps[i - 1]));
  const usual = medianOf(rises) * lengthOf(axis.step);
  const offStep = axis.anchors.steps.length - starts.length + 1;
  const isUneven = offStep >= rises.length / 2 || (medianOf(rises) >= 5 && evenShare(rises) < 0.5);
  // Answers at any hour of the day differ often too.
  if (!isUneven || (usual < UNIT_SIZES.week && changes < 0.9)) return null;
  const step = given.step ?? roundStep(usual / 20, 'date');
  const text = 'The rows come at uneven times, and most bring a new level. Does each hold until the next?';
  const asked = question('rows-are-changes', 'carryForward', text, [
    {
      label: `Carry forward, in steps of ${step.replace(/^[\d.]+(?=\p{L})/u, '$& ')}`,
      change: { carryForward: true, step },
    },
    { label: 'Each is one observation, as at a visit', change: { carryForward: false } },
  ]);
  return given.gaps ? asWarning(asked) : asked;
}

function events({ table, summary, given }: Reader, roles: Roles): Notice | null {
  const { drop = [] } = summary.options;
  const [about, severity] = ['drop', 'warning'] as const;
  if (given.drop) {
    const { key } = cellReader(roles.table, roles.response);
    const absent = drop.filter((label) => !roles.response.values.some((cell) => key(cell) === labelKey(label)));
    const text = `No row has ${quoteList(absent)} as its response, so none was dropped for it. Check the spelling.`;
    return absent.length > 0 ? { code: 'nothing-to-drop', about, severity, text } : null;
  }
  const keep: Fix = { label: 'Keep them', change: { drop: [] } };
  if (drop.length > 0) {
    const text = `Dropped ${counted(summary.tally!.dropped, 'row')} with ${quoteList(drop)}, which lie between or over the steps of the others.`;
    return { code: 'events-dropped', about, severity, text, fix: keep };
  }
  const found =
    table === roles.table && !summary.tally!.added ? findEvents(sampleOf(table), roles, roles.response) : [];
  if (found.length === 0) return null;
  const text = `Rows with ${quoteList(found)} fall between the steps of the others, and break them. Are they other events, and no levels?`;
  const asked = question('events-between-steps', about, text, [{ label: 'Drop them', change: { drop: found } }, keep]);
  return given.levels ? asWarning(asked) : asked;
}

export function rowDoubts(reader: Reader, roles: Roles, ranked: Ranked): (Notice | null | false)[] {
  const { table, given } = reader;
  if (table !== roles.table || roles.stayLength || roles.stayEnd || given.carryForward) return [events(reader, roles)];
  const changes = shareOfRises(ranked, (i) => ranked.ranks[i] !== ranked.ranks[i - 1]);
  return [
    events(reader, roles),
    given.stayLength !== null &&
      (stays(reader, roles, changes) ?? (given.carryForward === undefined && changesOnly(reader, ranked, changes))),
    nights(reader, roles, ranked),
  ];
}
