// Parts of a series were arranged as if each were a series. Here they follow each other, one absent step apart.
import { cellAt } from '../table/column';
import { timeValue } from '../time-axis';
import { readTimes } from '../time/read-times';
import type { Arrangement, Column, TimeAxis } from '../types';
import { filledDown, groupsOf } from '../table/profiles';
import { attempt } from '../problem';
import type { Roles } from './reader';

type Parted = Arrangement & { ranks: Uint8Array; axis: TimeAxis };

interface Joined extends Parted {
  seriesNames: string[];
}

/** By their dates where those do not overlap; else by the parts' own numbers or dates; else as the file has them. */
function inOrder(parts: number[], { rows, steps, starts, axis }: Parted, orders: (Float64Array | null)[]): number[] {
  if (axis.kind === 'date' && !axis.clockOnly) {
    const timeOf = (part: number, i: number): number => timeValue(axis, steps[i], part);
    const byDate = [...parts].sort((a, b) => timeOf(a, starts[a]) - timeOf(b, starts[b]));
    const follows = (part: number, before: number): boolean =>
      timeOf(part, starts[part]) > timeOf(before, starts[before + 1] - 1);
    if (byDate.slice(1).every((part, i) => follows(part, byDate[i]))) return byDate;
  }
  const keys = orders.filter((order) => order && parts.every((part) => !Number.isNaN(order[rows[starts[part]]])));
  if (keys.length < orders.length) return parts;
  const compare = (a: number, b: number): number =>
    keys.reduce((found, order) => found || order![rows[starts[a]]] - order![rows[starts[b]]], 0);
  return [...parts].sort(compare);
}

function labelOf(columns: Column[], row: number): string {
  const labels = columns.map((column) => {
    const cell = cellAt(column, row);
    return /^[\d.,]+$/.test(cell) ? `${column.name} ${cell}` : cell;
  });
  return labels.join(', ');
}

function joinedAxis(
  { axis, steps, starts }: Parted,
  bySeries: number[][],
  shifts: Int32Array,
  labels: string[],
): TimeAxis {
  const parts = bySeries.flat();
  const [anchorSteps, values, anchorStarts, partStarts]: number[][] = [[], [], [0], [0]];
  for (const own of bySeries) {
    for (const part of own) {
      // Rows without a time share one anchor.
      const first = axis.kind === 'position' ? 0 : part;
      for (let i = axis.anchors.starts[first]; i < axis.anchors.starts[first + 1]; i++) {
        anchorSteps.push(axis.anchors.steps[i] + shifts[part]);
        values.push(axis.anchors.values[i]);
      }
    }
    anchorStarts.push(values.length);
    partStarts.push(partStarts.at(-1)! + own.length);
  }
  return {
    ...axis,
    anchors: {
      starts: Int32Array.from(anchorStarts),
      steps: Int32Array.from(anchorSteps),
      values: Float64Array.from(values),
    },
    parts: {
      starts: Int32Array.from(partStarts),
      steps: Int32Array.from(parts, (part) => steps[starts[part]] + shifts[part]),
      labels: parts.map((part) => labels[part]),
      shifts: Int32Array.from(parts, (part) => shifts[part]),
    },
  };
}

export function joinParts(parted: Parted, { table, series, seriesParts }: Roles): Joined {
  const [column, ...partColumns] = [series!, ...seriesParts].map(filledDown);
  const groups = groupsOf(column);
  const firstRows = Array.from(parted.starts.subarray(0, -1), (start) => parted.rows[start]);
  const found = groups.names.map((): number[] => []);
  firstRows.forEach((row, part) => found[groups.ofValue[column.codes[row]]].push(part));
  // Per row, where a column counts or dates its parts.
  const orders = partColumns.map((each) => attempt(() => readTimes(table, each).values));
  const bySeries = found.filter((parts) => parts.length > 0).map((parts) => inOrder(parts, parted, orders));

  const { length } = parted.rows;
  const [rows, steps, ranks] = [new Int32Array(length), new Int32Array(length), new Uint8Array(length)];
  const [starts, shifts] = [new Int32Array(bySeries.length + 1), new Int32Array(firstRows.length)];
  const restarts = new Uint8Array(length);
  let next = 0;
  bySeries.forEach((parts, s) => {
    for (const part of parts) {
      if (next > starts[s]) shifts[part] = steps[next - 1] + 2 - parted.steps[parted.starts[part]];
      for (let i = parted.starts[part]; i < parted.starts[part + 1]; i++, next++) {
        [rows[next], steps[next], ranks[next]] = [parted.rows[i], parted.steps[i] + shifts[part], parted.ranks[i]];
        restarts[next] = i === parted.starts[part] ? Number(next > starts[s]) : (parted.restarts?.[i] ?? 0);
      }
    }
    starts[s + 1] = next;
  });
  const labels = firstRows.map((row) => labelOf(partColumns, row));
  return {
    ...{ rows, steps, starts, ranks, restarts },
    axis: joinedAxis(parted, bySeries, shifts, labels),
    seriesNames: groups.names.filter((_, group) => found[group].length > 0),
  };
}
