// Whether a table is wide, and which of its columns hold the observations.
import { monthNamed } from '../cells/calendar-words';
import { cellKind } from '../cells/kind';
import { labelKey } from '../cells/labels';
import { LIMITS } from '../limits';
import type { Profile } from '../table/profiles';
import {
  isNamedAsTime,
  namesBackground,
  namesBaseline,
  namesLastVisit,
  namesResponse,
  namesSeries,
  namesTime,
} from '../cells/names';
import { isItemWord, numberedRuns, type Run } from './wide-names';
import type { Column, SeriesOptions, Table } from '../types';
import { columnsSharingLevels } from './shared-levels';

type WideLayout = Exclude<SeriesOptions['layout'], 'long' | undefined>;

const namesPoint = (name: string): boolean => ['number', 'date'].includes(cellKind(name));

const haveOneStem = (names: string[]): boolean => new Set(names.map((name) => name.replace(/\d+/g, '0'))).size === 1;

/** A layout only where nearly all the columns share one short set of levels. */
function layoutByLevels(table: Table, profiles: Profile[]): WideLayout | null {
  const wide = new Set(columnsSharingLevels(profiles));
  const [inside, others] = [true, false].map((is) =>
    profiles.filter((p) => p.kind !== 'empty' && wide.has(p.column) === is),
  ) as [Profile[], Profile[]];
  const levels = new Set(inside.flatMap(({ labels }) => labels.map((label) => labelKey(label))));
  if (inside.length < 3 || others.length > Math.max(2, inside.length / 2) || levels.size > LIMITS.levels) return null;

  const names = inside.map(({ column }) => column.name);
  const areMonths = names.every((name) => monthNamed(name.toLowerCase()));
  const isDayOfMonth = ({ labels }: Profile): boolean =>
    areMonths && labels.length === 31 && labels.every((label, i) => Number(label) === i + 1);
  const hasTime = others.some((other) => other.kind === 'date' || namesTime(other.column.name) || isDayOfMonth(other));
  // Numbers over the columns are times, unless they number the series beside one column of times.
  if (names.every(namesPoint) && !(hasTime && others.length === 1)) return 'series-in-rows';
  if (hasTime) {
    // Measurements with few values share some by chance; series of one kind share nearly all.
    const usual = inside.filter(({ labels }) => labels.length >= levels.size / 2).length;
    // "mood" beside "energy" and "focus" is a response with covariates.
    const areAlike = names.every(namesResponse) || !names.some(namesResponse);
    return areAlike && others.length === 1 && usual >= 0.7 * inside.length ? 'series-in-columns' : null;
  }
  if (table.options.header && names.every((name) => /\d/.test(name) && namesTime(name))) {
    return 'series-in-rows';
  }
  if (areMonths) return 'series-in-rows';
  if (!haveOneStem(names) || (others.length > 1 && !(table.options.header && namesSeries(others[0].column.name))))
    return null;
  const hasSeriesColumn = others.some(({ column, kind }) => namesSeries(column.name) || kind === 'text');
  if (hasSeriesColumn || inside.length > table.rows) return 'series-in-rows';
  return table.options.header ? 'series-in-columns' : null;
}

const profilesOf = (profiles: Profile[], { points }: Run): Profile[] =>
  profiles.filter((profile) => points.some(({ column }) => column === profile.column));

const levelsOf = (profiles: Profile[]): Set<string> =>
  new Set(profiles.flatMap(({ labels }) => labels.map((label) => labelKey(label))));

export function holdsLevels(profiles: Profile[], run: Run): boolean {
  const own = profilesOf(profiles, run);
  const { size } = levelsOf(own);
  return own.every(({ kind }) => kind !== 'date') && size >= 2 && size <= LIMITS.levels;
}

/** A column without a number is a visit too if it is named as one, or adjoins the run and draws on its very levels. */
function joinsRun(profiles: Profile[], position: number, run: Run): boolean {
  const { column, kind, labels } = profiles[position];
  const levels = levelsOf(profilesOf(profiles, run));
  const shared = labels.filter((label) => levels.has(labelKey(label))).length;
  if (/\d/.test(column.name) || kind === 'date' || shared === 0 || shared < labels.length / 2) return false;
  if (namesBaseline(column.name) || namesLastVisit(column.name)) return true;
  const adjoins =
    profiles[position + 1]?.column === run.points[0].column ||
    profiles[position - 1]?.column === run.points.at(-1)!.column;
  // As "t" is to "t-1".
  if (adjoins && run.points.every((point) => point.column.name.startsWith(column.name))) return true;
  const hasOtherRole = position === 0 || [namesBackground, namesSeries, namesTime].some((names) => names(column.name));
  return (
    adjoins && !hasOtherRole && shared === labels.length && (kind === 'text' || shared >= Math.max(3, levels.size))
  );
}

/** Where each row is a series: the columns that are numbered or dated alike, or else those that share their levels. */
export function columnsOverTime(table: Table, profiles: Profile[]): Column[] {
  if (table.options.header === false) return columnsSharingLevels(profiles);
  const runs = numberedRuns(profiles.map(({ column }) => column));
  const ordinal = runs.filter((run) => holdsLevels(profiles, run));
  const inRuns = new Set(runs.flatMap(({ points }) => points.map(({ column }) => column)));
  const sharing = columnsSharingLevels(profiles).filter(({ name }) => /\d/.test(name) || !namesBackground(name));
  const numberedOthers = sharing.filter((column) => !inRuns.has(column) && /\d/.test(column.name));
  const isMostlyRuns =
    sharing.filter((column) => !inRuns.has(column)).length <= Math.max(3, inRuns.size) &&
    numberedOthers.length <= inRuns.size / 2;
  if (runs.length === 0 || !isMostlyRuns) return sharing;
  return profiles.flatMap(({ column }, i) =>
    inRuns.has(column) || ordinal.some((run) => joinsRun(profiles, i, run)) ? [column] : [],
  );
}

export function guessLayout(table: Table, profiles: Profile[]): WideLayout | null {
  const byLevels = layoutByLevels(table, profiles);
  if (byLevels || !table.options.header) return byLevels;
  const runs = numberedRuns(profiles.map(({ column }) => column)).filter((run) => holdsLevels(profiles, run));
  const [first] = profiles;
  const namesEachRow =
    first.column.values.length === table.rows && first.kind !== 'date' && !namesTime(first.column.name);
  const isId = namesEachRow && (first.kind === 'text' || namesSeries(first.column.name));
  // Numbered columns beside a time, such as the items of a diary, are no times themselves.
  const hasTime = profiles.some(
    ({ column, kind }) => isNamedAsTime(column.name) || (kind === 'date' && !namesSeries(first.column.name)),
  );
  const isOverTime = ({ points, item }: Run): boolean =>
    points.every(({ isPlainlyTime }) => isPlainlyTime)
      ? namesEachRow || (!hasTime && !namesSeries(first.column.name))
      : isId && !hasTime && points.length >= 3 && !isItemWord(item);
  return runs.some(isOverTime) ? 'series-in-rows' : null;
}
