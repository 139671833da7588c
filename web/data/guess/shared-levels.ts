import { labelKey } from '../cells/labels';
import { LIMITS } from '../limits';
import type { Profile } from '../table/profiles';
import { namesSeries, namesTime } from '../cells/names';
import type { Column } from '../types';

const holdsFewLevels = ({ kind, labels }: Profile): boolean =>
  kind !== 'date' && kind !== 'empty' && labels.length <= LIMITS.levels;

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
