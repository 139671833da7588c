// A merged range stores its value in its first cell alone.
import { LIMITS } from '../../limits';
import { Damage } from '../damage';
import type { Cells, Place } from './cells';

/**
 * Gives the value to the other cells too, and returns the ranges so filled. Titles, notes, and records that take up two
 * rows or columns must not be multiplied. So a row is filled only if it has a cell of its own outside the range, and a
 * column only under a cell of its own, such as its name.
 */
export function fillMerges({ rows, width, merges }: Cells): Cells['merges'] {
  if (merges.length === 0) return [];
  const firstRowOf = new Float64Array(width).fill(Infinity);
  const ownCells = new Int32Array(rows.length);
  rows.forEach((cells, row) =>
    cells?.forEach((_, column) => {
      firstRowOf[column] = Math.min(firstRowOf[column], row);
      ownCells[row]++;
    }),
  );
  let visited = 0;

  function fill([top, left]: Place, [bottom, right]: Place): boolean {
    const value = rows[top]?.[left];
    if (!value) return false;
    let hasFilled = false;
    for (let row = top; row <= bottom && row < rows.length; row++) {
      for (let column = left; column <= right && column < width; column++) {
        if (++visited > LIMITS.sheetCells) throw new Damage('merged cells overlap');
        const isWanted = ownCells[row] > (row === top ? 1 : 0) && (column === left || firstRowOf[column] < top);
        if (!isWanted || rows[row]![column]) continue;
        rows[row]![column] = value;
        hasFilled = true;
      }
    }
    return hasFilled;
  }
  return merges.filter(([first, last]) => fill(first, last));
}
