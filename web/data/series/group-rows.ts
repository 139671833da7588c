// Groups the rows by series, and accounts for those that belong to none.
import type { Arrangement, Column, Notice, RowTally, Table } from '../types';
import { counted } from '../wording';
import { groupsOf } from '../table/profiles';
import { OptionError } from '../problem';

export interface Grouped
  extends Pick<Arrangement, 'rows' | 'starts'>, Pick<RowTally, 'withoutTime' | 'withoutSeries' | 'dropped'> {
  seriesNames: string[];
  /** The dropped rows of each series, which have a time. */
  droppedRows: Map<number, number[]>;
}

/** A counting sort by series, which keeps the file's order within each. */
export function groupRows(
  table: Table,
  series: Column | null,
  times: Float64Array | undefined,
  isDropped: (row: number) => boolean,
): Grouped {
  const groups = series && groupsOf(series);
  const groupOfRow = new Int32Array(table.rows).fill(-1);
  const sizes = new Int32Array(groups?.names.length ?? 1);
  const droppedOfGroup = new Map<number, number[]>();
  let [withoutTime, withoutSeries, dropped] = [0, 0, 0];
  for (let row = 0; row < table.rows; row++) {
    const group = groups ? groups.ofValue[series.codes[row]] : 0;
    const hasTime = !times || !Number.isNaN(times[row]);
    if (isDropped(row)) {
      dropped++;
      if (!droppedOfGroup.has(group)) droppedOfGroup.set(group, []);
      if (times && hasTime) droppedOfGroup.get(group)!.push(row);
    } else if (!hasTime) withoutTime++;
    else if (group < 0) withoutSeries++;
    else sizes[(groupOfRow[row] = group)]++;
  }
  const starts = [0];
  const droppedRows = new Map<number, number[]>();
  const next = sizes.map((size, group) => {
    const start = starts.at(-1)!;
    if (size > 0 && droppedOfGroup.has(group)) droppedRows.set(starts.length - 1, droppedOfGroup.get(group)!);
    if (size > 0) starts.push(start + size);
    return start;
  });
  if (starts.length === 1) {
    throw new OptionError(
      withoutTime > 0 ? 'time' : 'series',
      'No row has both a time and a series. Choose other columns.',
    );
  }
  const rows = new Int32Array(starts.at(-1)!);
  for (let row = 0; row < table.rows; row++) if (groupOfRow[row] >= 0) rows[next[groupOfRow[row]]++] = row;
  const seriesNames = groups?.names.filter((_, group) => sizes[group] > 0) ?? [];
  return { rows, starts: Int32Array.from(starts), seriesNames, withoutTime, withoutSeries, dropped, droppedRows };
}

export function groupNotices({ withoutTime, withoutSeries }: Grouped): Notice[] {
  const leftOut = (about: 'time' | 'series', count: number, cause: string): Notice[] =>
    count > 0
      ? [
          {
            code: `rows-without-${about}`,
            about,
            severity: 'warning',
            text: `Left out ${counted(count, 'row')} ${cause}`,
          },
        ]
      : [];
  return [
    ...leftOut('time', withoutTime, 'without a time.'),
    ...leftOut('series', withoutSeries, 'with an empty series cell. Fill the column down to use them.'),
  ];
}
