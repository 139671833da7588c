// Rows that seem to be other than they were taken for: beeps of a diary, whole stays, changes, or other events.
import { labelKey } from '../cells/labels';
import { findDiary } from '../guess/diary';
import { evenShare, type Index, medianOf, sampleOf } from '../guess/sample';
import { findEvents, findStays } from '../guess/shapes';
import { lengthOf, roundStep } from '../time/step';
import { UNIT_SIZES } from '../time/units';
import type { Arrangement, Fix, Notice, SeriesOptions } from '../types';
import { counted, quote, quoteList } from '../wording';
import { cellReader } from '../table/profiles';
import { namesBeep, namesDay, namesExtent } from '../cells/names';
import { OptionError } from '../problem';
import { type Reader, type Roles, without } from './reader';
import { eachRise } from '../time/rises';

type Ranked = Arrangement & { ranks: Uint8Array };

/** Of the rows that follow another in their series. */
function shareOfRises(arrangement: Arrangement, counts: (i: number) => boolean, holds: (i: number) => boolean): number {
  let [all, some] = [0, 0];
  eachRise(arrangement, (i) => {
    if (counts(i)) [all, some] = [all + 1, some + Number(holds(i))];
  });
  return some / (all || 1);
}

function diaryOf({ table, profiles }: Reader, roles: Roles): (Index & { fix: Fix; finding: string }) | null {
  const diary =
    roles.beep || table !== roles.table ? null : findDiary(sampleOf(table), without(profiles, [roles.response]), roles);
  // Without names or a series column, people and their visits look just the same.
  if (!diary || !(roles.series || namesBeep(diary.beep!.name) || namesDay(diary.time!.name))) return null;
  const [time, beep] = [diary.time!.name, diary.beep!.name];
  const fix = { label: 'Use days and beeps', change: { time, beep, clock: null, timeParts: [], step: undefined } };
  return { ...diary, fix, finding: `Column ${quote(beep)} seems to count beeps within the days of ${quote(time)}` };
}

const NAME_BOTH = 'Name the day as the time, and the other as the beep.';

export function explainedByDiary(reader: Reader, roles: Roles, conflict: OptionError): OptionError {
  const diary = diaryOf(reader, roles);
  if (!diary || ![diary.time, diary.beep].includes(roles.time)) return conflict;
  return new OptionError('repeats', `${conflict.message} ${diary.finding}. ${NAME_BOTH}`, [
    diary.fix,
    ...conflict.fixes!,
  ]);
}

function nightNotices(reader: Reader, roles: Roles, ranked: Ranked): Notice[] {
  const diary = diaryOf(reader, roles);
  if (!diary) return [];
  const [{ rows, steps }, { codes }] = [ranked, diary.time!];
  const bridged = shareOfRises(
    ranked,
    (i) => codes[rows[i]] !== codes[rows[i - 1]],
    (i) => steps[i] === steps[i - 1] + 1,
  );
  if (bridged < 0.5) return [];
  const text = `${diary.finding}, but lags now cross the night. ${NAME_BOTH}`;
  return [{ code: 'lags-cross-nights', about: 'beep', severity: 'warning', text, fix: diary.fix }];
}

/** A list of stays says when each ends; without a time to check that by, it all but never has one level in two rows running. */
function stayNotices({ table, profiles }: Reader, roles: Roles, changes: number): Notice[] {
  const others = without(profiles, [roles.response]);
  const found = findStays(sampleOf(table), others, roles);
  const named =
    changes >= 0.9 && table.rows >= 10
      ? others.find(({ column, labels }) => namesExtent(column.name) && labels.length > 1)
      : undefined;
  const name = found?.stayLength ?? found?.stayEnd ?? named?.column.name;
  if (name === undefined) return [];
  const about = found?.stayEnd || (!found && /end|stop|until|fin/i.test(name)) ? 'stayEnd' : 'stayLength';
  const text =
    `Each row seems to be a whole stay, as column ${quote(name)} suggests, but counts as one time step however long it lasted. ` +
    `To model the time in each level, name that column as the ${about === 'stayEnd' ? 'end' : 'length'} of a stay.`;
  const fix = { label: 'Expand the stays', change: found ?? { [about]: name } };
  return [
    {
      code: 'rows-are-stays',
      about,
      severity: 'warning',
      text,
      ...((roles.time || about === 'stayLength') && { fix }),
    },
  ];
}

/** Rows at uneven dates, most of which bring a new level. */
function changeNotices({ summary: { axis } }: Reader, { steps, starts }: Ranked, changes: number): Notice[] {
  if (axis?.kind !== 'date' || axis.beeps || changes < 0.5) return [];
  const rises: number[] = [];
  eachRise({ starts }, (i) => rises.push(steps[i] - steps[i - 1]));
  const usual = medianOf(rises) * lengthOf(axis.step);
  const offStep = axis.anchors.steps.length - starts.length + 1;
  const isUneven = offStep >= rises.length / 2 || (medianOf(rises) >= 5 && evenShare(rises) < 0.5);
  // Answers at any hour of the day differ often too.
  if (!isUneven || (usual < UNIT_SIZES.week && changes < 0.9)) return [];
  const step = roundStep(usual / 20, 'date');
  const text =
    'The rows come at uneven times, and most bring a new level. If each holds until the next, carry them forward onto a step.';
  const fix = { label: `Carry forward, in steps of ${step}`, change: { carryForward: true, step } };
  return [{ code: 'rows-are-changes', about: 'carryForward', severity: 'warning', text, fix }];
}

function eventNotices({ table, summary }: Reader, roles: Roles, given: SeriesOptions): Notice[] {
  const { drop = [] } = summary.options;
  if (given.drop) {
    const { key } = cellReader(roles.table, roles.response);
    const absent = drop.filter((label) => !roles.response.values.some((cell) => key(cell) === labelKey(label)));
    const text = `No row has ${quoteList(absent)} as its response, so none was dropped for it. Check the spelling.`;
    return absent.length > 0 ? [{ code: 'nothing-to-drop', about: 'drop', severity: 'warning', text }] : [];
  }
  if (drop.length > 0) {
    const text = `Dropped ${counted(summary.tally!.dropped, 'row')} with ${quoteList(drop)}, which fall between the steps of the others.`;
    return [
      {
        code: 'events-dropped',
        about: 'drop',
        severity: 'warning',
        text,
        fix: { label: 'Keep them', change: { drop: [] } },
      },
    ];
  }
  const events =
    table === roles.table && !summary.tally!.added ? findEvents(sampleOf(table), roles, roles.response) : [];
  if (events.length === 0) return [];
  const text = `Rows with ${quoteList(events)} fall between the steps of the others, and break them. If they are no levels, drop them.`;
  return [
    {
      code: 'events-between-steps',
      about: 'drop',
      severity: 'warning',
      text,
      fix: { label: 'Drop them', change: { drop: events } },
    },
  ];
}

/** `given` are the user's own options: what they have decided draws no warning. */
export function shapeNotices(reader: Reader, roles: Roles, given: SeriesOptions, ranked: Ranked): Notice[] {
  const events = eventNotices(reader, roles, given);
  if (reader.table !== roles.table || roles.stayLength || roles.stayEnd || given.carryForward) return events;
  const changes = shareOfRises(
    ranked,
    () => true,
    (i) => ranked.ranks[i] !== ranked.ranks[i - 1],
  );
  const stays = given.stayLength === null ? [] : stayNotices(reader, roles, changes);
  const isSettled = stays.length > 0 || given.stayLength === null || given.carryForward === false;
  return [
    ...events,
    ...stays,
    ...(isSettled ? [] : changeNotices(reader, ranked, changes)),
    ...nightNotices(reader, roles, ranked),
  ];
}
