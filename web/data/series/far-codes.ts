// A covariate's extreme is hardly ever a row of nines by chance, and -999 would swamp its slope.
import { perColumn } from '../table/column';
import { cellReader, type Profile } from '../table/profiles';
import type { Table } from '../types';

const ninesIn = perColumn(({ values }): string[] => {
  const nines = new Set<string>();
  for (let code = 0; code < values.length; code++) {
    if (/^[-−]?99+(?:[.,](?:0+|9+))?$/.test(values.at(code))) nines.add(values.at(code));
  }
  return [...nines];
});

/** Cells such as 99 or -999.9, which lie over twice as far from 0 as all other numbers on their side. */
export function farCodesIn(table: Table, { column, labels }: Profile, missing?: string[]): string[] {
  const { number, isCoded } = cellReader(table, column, missing);
  const nines = ninesIn(column).filter((cell) => !isCoded(cell));
  if (nines.length === 0) return [];
  const others = labels.filter((cell) => !nines.includes(cell)).map((cell) => number(cell) || 0);
  const [least, most] = [Math.min(0, ...others), Math.max(0, ...others)];
  return others.length < 2 ? [] : nines.filter((cell) => number(cell) < 2 * least || number(cell) > 2 * most);
}
