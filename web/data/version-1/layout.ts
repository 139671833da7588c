// Whether a table is wide, and which of its columns hold the observations.
import type { SeriesOptions, Table } from '../types';
import { labelKey } from './cells';
import { monthNamed } from './dates';
import { namesResponse, namesSeries, namesTime } from './names';
import { type Column, kindOf, MOST_LEVELS, type Profile } from './profiles';

const holdsFewLevels = ({ kind, labels }: Profile): boolean =>
  kind !== 'date' && kind !== 'empty' && labels.length <= MOST_LEVELS;

/** The columns that draw on one set of levels, without those that name the series or the time. */
export function columnsSharingLevels(profiles: Profile[]): Column[] {
  const isIndex = ({ column }: Profile): boolean =>
    !/\d/.test(column.name) && (namesSeries(column.name) || namesTime(column.name));
  const possible = profiles.filter((profile) => holdsFewLevels(profile) && !isIndex(profile));
  const keys = possible.map(({ labels }) => labels.map((label) => labelKey(label)));
  const columnsWith = new Map<string, number>();
  for (const key of keys.flat()) columnsWith.set(key, (columnsWith.get(key) ?? 0) + 1);
  const sharesLevels = (own: string[]): boolean =>
    own.filter((key) => columnsWith.get(key)! > 1).length >= own.length / 2;
  const countsRows = ({ labels, observed }: Profile, i: number): boolean =>
    i === 0 && labels.length === observed && observed > 3;
  return possible
    .filter((profile, i) => sharesLevels(keys[i]) && !(profile === profiles[0] && countsRows(profile, i)))
    .map(({ column }) => column);
}

const namesPoint = (name: string): boolean => ['number', 'date'].includes(kindOf(name));

const haveOneStem = (names: string[]): boolean => new Set(names.map((name) => name.replace(/\d+/g, '0'))).size === 1;

/** A layout only where nearly all the columns share one short set of levels. */
export function layoutByLevels(table: Table, profiles: Profile[]): SeriesOptions['layout'] | null {
  const wide = new Set(columnsSharingLevels(profiles));
  const [inside, others] = [true, false].map((is) =>
    profiles.filter((p) => p.kind !== 'empty' && wide.has(p.column) === is),
  ) as [Profile[], Profile[]];
  const levels = new Set(inside.flatMap(({ labels }) => labels.map((label) => labelKey(label))));
  if (inside.length < 3 || others.length > Math.max(2, inside.length / 2) || levels.size > MOST_LEVELS) return null;

  const names = inside.map(({ column }) => column.name);
  const hasTime = others.some(({ kind, column }) => kind === 'date' || namesTime(column.name));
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
  if (names.every((name) => monthNamed(name.toLowerCase()))) return 'series-in-rows';
  if (!haveOneStem(names) || (others.length > 1 && !(table.options.header && namesSeries(others[0].column.name))))
    return null;
  const hasSeriesColumn = others.some(({ column, kind }) => namesSeries(column.name) || kind === 'text');
  if (hasSeriesColumn || inside.length > table.rows) return 'series-in-rows';
  return table.options.header ? 'series-in-columns' : null;
}
