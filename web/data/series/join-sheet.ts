// The columns of the sheet of participants join the table, by the names of its series.
import { isMissing, spread, textKey } from '../cells/labels';
import { namesSeries } from '../cells/names';
import { fileColumnOf } from '../guess/series-of-files';
import { TextList } from '../lists';
import { cellAt } from '../table/column';
import { decimalMarkOf } from '../table/decimal';
import { matchNames } from '../table/files/names';
import { filledDown, groupCount, groupsOf, joinedColumns, lookUpColumn } from '../table/profiles';
import type { Column, Notice, SeriesOptions, Table } from '../types';
import { counted, quote, quoteList } from '../wording';

/** The mark of a sheet's column whose name the data have too. */
export const FROM_SHEET = ' (sheet)';
const MOST_LISTED = 30;

/** A way to match the two: a column of the data, and those of the sheet that hold its names. */
interface Match {
  own: Column;
  keys: Column[];
  names: string[];
  /** For each name, its rows in the sheet. */
  rows: number[][];
}

const namesake = ({ columns }: Table, { name }: Column): Column | undefined =>
  columns.find((column) => textKey(column.name) === textKey(name));
const cellsOf = (column: Column): string[] => Array.from(column.codes, (_, row) => cellAt(column, row));
const shareOf = ({ rows }: Match): number => rows.filter(({ length }) => length > 0).length / rows.length;

function matchOf(table: Table, own: Column, keys: Column[]): Match {
  const { names } = groupsOf(own);
  const cells = cellsOf(keys.length > 1 ? joinedColumns(keys) : keys[0]);
  const rows = matchNames(names, cells);
  if (own !== fileColumnOf(table)) return { own, keys, names, rows };
  // The sheet may name a file as it is called, or name its folder.
  const free = new Set(cells.keys());
  for (const row of rows.flat()) free.delete(row);
  const byPath = matchNames(table.files!.names, cells).map((found) => found.filter((row) => free.has(row)));
  return { own, keys, names, rows: rows.map((found, i) => (found.length > 0 ? found : byPath[i])) };
}

/** Columns of one name are meant to match. Otherwise the sheet's column that names most series, or most files. */
function bestMatch(table: Table, sheet: Table, naming: Column[]): Match | undefined {
  const series = naming.length > 1 ? joinedColumns(naming) : filledDown(naming[0]);
  const isTrait = (column: Column): boolean => groupCount(joinedColumns([series, column])) <= groupCount(series);
  const namesakes = naming.flatMap((column) => namesake(sheet, column) ?? []);
  const stated = namesakes.length === naming.length ? matchOf(table, series, namesakes) : undefined;
  if (stated && shareOf(stated) > 0) return stated;

  // A column of ages, or one that counts the sheet's rows, may match numbered series by chance.
  const isNumbered = (own: Column): boolean => groupsOf(own).names.every((name) => /^[\d.]+$/.test(name));
  const named = sheet.columns.filter(({ name }) => namesSeries(name) || /file|night|record/i.test(name));
  const likely = named.length > 0 ? named : sheet.columns.slice(0, 1);
  const byValues = [...new Set([series, fileColumnOf(table) ?? series])].flatMap((own) =>
    (isNumbered(own) ? likely : [...new Set([...likely, ...sheet.columns])]).map((key) => matchOf(table, own, [key])),
  );
  const byTraits = table.columns.flatMap((own) => {
    const key = namesSeries(own.name) && namesake(sheet, own);
    return key && isTrait(own) ? matchOf(table, filledDown(own), [key]) : [];
  });
  return [...byValues, ...byTraits].filter((match) => shareOf(match) > 0).sort((a, b) => shareOf(b) - shareOf(a))[0];
}

/** The different cells that some rows have in a column. */
const cellsAt = (column: Column, rows: number[]): string[] => [
  ...new Set(rows.map((row) => cellAt(column, row)).filter((cell) => !isMissing(cell))),
];

function joinedColumn(table: Table, sheet: Table, column: Column, { own, rows }: Match): Column {
  // A name whose rows differ gets no value, since either could be the wrong one.
  const cells = rows.map((found) => cellsAt(column, found)).map((found) => (found.length === 1 ? found[0] : ''));
  const values = [...new Set([...cells, ''])];
  const codeOf = new Map(values.map((cell, code) => [cell, code]));
  const codes = groupsOf(own).ofValue.map((group) => codeOf.get(cells[group] ?? '')!);
  return {
    ...column,
    name: namesake(table, column) ? column.name + FROM_SHEET : column.name,
    values: TextList.of(values),
    codes: own.codes.map((code) => codes[code]),
    decimal: decimalMarkOf(sheet, column),
    sheetRowOf: (cell) => `${sheet.rowNumbers[cellsOf(column).indexOf(cell)]} of ${quote(table.options.join!)}`,
  };
}

function noticesOf(name: string, sheet: Table, others: Column[], { keys, names, rows }: Match): Notice[] {
  const notice = (
    code: string,
    severity: Notice['severity'],
    found: string[],
    text: (list: string) => string,
  ): Notice[] =>
    found.length > 0 ? [{ code, about: 'join', severity, text: text(quoteList(found, MOST_LISTED)) }] : [];
  const differ = (found: number[]): boolean => others.some((column) => cellsAt(column, found).length > 1);
  const namesWhere = (holds: (found: number[]) => boolean): string[] => names.filter((_, i) => holds(rows[i]));
  const used = new Set(rows.flat());
  const spare = cellsOf(joinedColumns(keys)).filter((cell, row) => cell !== '' && !used.has(row));
  const lacking = namesWhere(({ length }) => length === 0);
  const its = `The sheet ${quote(name)}`;
  return [
    ...notice(
      'sheet-joined',
      'note',
      others.map((column) => column.name),
      (list) =>
        `${its}, of ${counted(sheet.rows, 'row')}, was joined by its column ${quote(keys[0].name)}. It adds ${list}.`,
    ),
    ...notice(
      'sheet-lacks-series',
      'warning',
      lacking,
      (list) =>
        `${its} has no row for ${list}. A model with its columns leaves out those series. Add their rows, or mend their names.`,
    ),
    ...notice(
      'sheet-rows-differ',
      'warning',
      namesWhere(differ),
      (list) =>
        `${its} has rows that differ for ${list}. The cells that differ are taken as missing. Keep one row for each name.`,
    ),
    ...notice(
      'sheet-rows-repeated',
      'note',
      namesWhere((found) => found.length > 1 && !differ(found)),
      (list) => `${its} repeats ${list}, with the same values. One row for each is enough.`,
    ),
    ...notice(
      'sheet-names-unused',
      lacking.length > 0 ? 'warning' : 'note',
      spare,
      (list) => `${its} names ${list}, which the data lack. Add their data, or mend their names.`,
    ),
  ];
}

/** `options` name the series. Where nothing matches, the table has a problem. */
export function joinSheet({ participants, ...table }: Table, { series, seriesWith = [] }: SeriesOptions): Table {
  const [sheet, name] = [participants!, table.options.join!];
  const naming = [series ?? [], seriesWith].flat().flatMap((column) => lookUpColumn(table, column) ?? []);
  const refused = (message: string): Table => ({ ...table, problem: table.problem ?? { about: 'join', message } });
  if (naming.length === 0)
    return refused(
      `The sheet ${quote(name)} joins by the names of the series, and no column holds them. Name the series column, or go without the sheet.`,
    );
  const match = bestMatch(table, sheet, naming);
  if (!match) {
    const [own, theirs] = [groupsOf(joinedColumns(naming)).names, spread(sheet.columns[0].values, Infinity)].map(
      (list) => quoteList(list, 3),
    );
    return refused(
      `No column of the sheet ${quote(name)} names the series ${own}; its first has ${theirs}. Give it a column with those names, or go without the sheet.`,
    );
  }
  const others = sheet.columns.filter((column) => !match.keys.includes(column));
  return {
    ...table,
    columns: [...table.columns, ...others.map((column) => joinedColumn(table, sheet, column, match))],
    notices: [...table.notices, ...noticesOf(name, sheet, others, match)],
  };
}
