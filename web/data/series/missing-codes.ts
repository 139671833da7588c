// Numbers that stand for "no data" in covariates.
import { isNumber } from '../cells/numbers';
import type { Notice, SeriesOptions, Table } from '../types';
import { counted, quote, quoteList } from '../wording';
import { cellReader, type Profile } from '../table/profiles';
import { perColumn } from '../table/column';

const namesOf = (profiles: Profile[]): string => quoteList(profiles.map(({ column }) => column.name));

/** A code such as −1 may be a true value in a covariate, so the user is told where it was taken as missing. */
export function missingCodeNotices(table: Table, covariates: Profile[], { missing = [] }: SeriesOptions): Notice[] {
  const codes = missing.filter(isNumber);
  if (codes.length === 0) return [];
  const hit = covariates.filter(({ column }) => column.values.some(cellReader(table, column, codes).isCoded));
  if (hit.length === 0) return [];
  const text = `The codes for missing also apply in ${counted(hit.length, 'other column')}: ${namesOf(hit)}.`;
  return [{ code: 'missing-codes-in-covariates', about: 'missing', severity: 'note', text }];
}

const ninesIn = perColumn(({ values }): string[] => {
  const nines = new Set<string>();
  for (let code = 0; code < values.length; code++) {
    if (/^-?99+(?:[.,](?:0+|9+))?$/.test(values.at(code))) nines.add(values.at(code));
  }
  return [...nines];
});

/** A number such as −999, far outside the other numbers of its column. */
export function suspectCodeNotices(table: Table, covariates: Profile[], { missing = [] }: SeriesOptions): Notice[] {
  const suspects = new Map<string, Profile[]>();
  for (const profile of covariates.filter(({ kind }) => kind === 'number')) {
    const { number, key, isCoded } = cellReader(table, profile.column, missing);
    const nines = ninesIn(profile.column).filter((cell) => !isCoded(cell));
    if (nines.length === 0) continue;
    const others = profile.labels.filter((cell) => !nines.includes(cell)).map((cell) => number(cell) || 0);
    const [least, most] = [Math.min(...others), Math.max(...others)];
    for (const cell of nines) {
      const isApart = number(cell) < 0 ? number(cell) < 2 * Math.min(least, 0) : number(cell) > 2 * most;
      if (isApart) suspects.set(key(cell), [...new Set([...(suspects.get(key(cell)) ?? []), profile])]);
    }
  }
  return [...suspects].map(([code, profiles]) => ({
    code: 'stray-code-in-covariate',
    about: 'missing',
    severity: 'warning',
    text: `${quote(code)} lies far from the other numbers in ${namesOf(profiles)}. If it means "no data", name it as a missing value.`,
    fix: { label: `Treat ${quote(code)} as missing`, change: { missing: [...missing, code] } },
  }));
}
