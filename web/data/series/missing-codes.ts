// Numbers that stand for "no data" in covariates.
import { isNumber } from '../cells/numbers';
import type { DataSummary, Notice, SeriesOptions, Table } from '../types';
import { counted, quoteList } from '../wording';
import { cellReader, type Profile } from '../table/profiles';
import { keepsCodes } from '../choices';
import { farCodesIn } from './far-codes';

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

export function suspectCodeNotices(table: Table, offered: Profile[], { options, covariates }: DataSummary): Notice[] {
  const { missing, keepCodes } = options;
  const numeric = offered.filter(({ column }) =>
    covariates.some(({ name, kind }) => name === column.name && kind === 'number'),
  );
  const found = numeric.map((profile) => (keepCodes ? [] : farCodesIn(table, profile, missing)));
  const suspects = numeric.filter((_, i) => found[i].length > 0);
  if (suspects.length === 0) return [];
  const codes = [...new Set(found.flat())];
  const [isKept, [lies, was]] = [keepsCodes(options), codes.length > 1 ? ['lie', 'were'] : ['lies', 'was']];
  const fate = isKept ? 'may mean "no data"' : `${was} taken as missing`;
  const text = `${quoteList(codes)} ${lies} far from the other numbers in ${namesOf(suspects)}, and ${fate}.`;
  const fix = { label: isKept ? 'Treat as missing' : 'Keep as a number', change: { keepCodes: !isKept } };
  return [{ code: 'stray-code-in-covariate', about: 'keepCodes', severity: 'warning', text, fix }];
}
