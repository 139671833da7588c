// Names that may be slips for one series, or may name two.
import { casedKey, likeness, spread, textKey } from '../../cells/labels';
import { columnsOf } from '../../guess/index-roles';
import { TextList } from '../../lists';
import { OptionError, question } from '../../problem';
import { cellAt } from '../../table/column';
import { filledDown, findColumn, groupsOf, lookUpColumn } from '../../table/profiles';
import { rowName } from '../../table/row-names';
import type { Column, Fix, Notice, SeriesOptions, Table } from '../../types';
import { quote } from '../../wording';
import type { Reader, Roles } from '../reader';

/** Among series of this mean length, a few of a single row stand out. */
const [LONG_SERIES, MOST_SLIPS] = [20, 10];

type Renamings = NonNullable<SeriesOptions['renameSeries']>;

export function withSeriesRenamed(table: Table, { series, renameSeries = [] }: SeriesOptions): Table {
  const column = series && renameSeries.length > 0 && lookUpColumn(table, series);
  if (!column) return table;
  const names = new Map(renameSeries.map(({ from, to }) => [from, to]));
  const values = TextList.of(spread(column.values, Infinity).map((cell) => names.get(cell) ?? cell));
  return { ...table, columns: table.columns.map((each) => (each === column ? { ...column, values } : each)) };
}

function renaming({ given }: Reader, { name }: Column, label: string, added: Renamings): Fix {
  return { label, change: { series: name, renameSeries: [...(given.renameSeries ?? []), ...added] } };
}

/** For each series whose name comes in several letter cases: its cells, by their spelling. */
function spellingsOf(column: Column): Map<number, string[][]> {
  const { ofValue } = groupsOf(column);
  const found = new Map<number, Map<string, string[]>>();
  ofValue.forEach((group, code) => {
    const cell = column.values.at(code);
    if (group < 0 || !/\p{L}/u.test(cell)) return;
    const [spellings, key] = [found.get(group) ?? new Map<string, string[]>(), casedKey(cell)];
    found.set(group, spellings.set(key, [...(spellings.get(key) ?? []), cell]));
  });
  return new Map([...found].flatMap(([group, cells]) => (cells.size > 1 ? [[group, [...cells.values()]]] : [])));
}

/** The spellings of one name take turns, and fill each other's times. Those of two share a time, or stand in a block each. */
function letterCase(reader: Reader, roles: Roles, column: Column): Notice | null {
  const spellings = spellingsOf(column);
  if (spellings.size === 0) return null;
  const { ofValue } = groupsOf(column);
  const index = roles.time && roles.table === reader.table ? columnsOf({ ...roles, series: null }) : null;
  const [spellingAt, begun] = [new Map<string, string>(), new Set<string>()];
  let [shareTime, takeTurns] = [false, false];
  column.codes.forEach((code, row) => {
    if (!spellings.has(ofValue[code])) return;
    const [cell, time] = [cellAt(column, row), String([ofValue[code], index?.map((each) => cellAt(each, row)) ?? row])];
    shareTime ||= (spellingAt.get(time) ?? cell) !== cell;
    takeTurns ||= begun.has(cell) && cell !== cellAt(column, row - 1);
    spellingAt.set(time, cell);
    begun.add(cell);
  });
  const all = [...spellings.values()];
  const finding = `${quote(all[0][0][0])} and ${quote(all[0][1][0])} in column ${quote(column.name)} differ only in letter case`;
  if (takeTurns && !shareTime) {
    const text = `${finding}, and were taken as one series.`;
    return { code: 'series-merged-by-case', about: 'renameSeries', severity: 'note', text };
  }
  const renamed = (nameOf: (cell: string, first: string, i: number) => string): Renamings =>
    all.flatMap(([[first], ...others]) =>
      others.flatMap((cells, i) => cells.map((from) => ({ from, to: nameOf(cells[0], first, i) }))),
    );
  return question('series-merged-by-case', 'renameSeries', `${finding}. Are they one series?`, [
    renaming(
      reader,
      column,
      'They are separate series',
      renamed((cell, _, i) => `${cell} (${i + 2})`),
    ),
    renaming(
      reader,
      column,
      'They are one series',
      renamed((_, first) => first),
    ),
  ]);
}

/** Names that differ in their digits alone are numbered, not misspelt. */
const isAlike = (a: string, b: string): boolean =>
  a.replace(/\d/g, '') !== b.replace(/\d/g, '') &&
  likeness(a, b) >= Math.max(2, 0.6 * (Math.min(textKey(a).length, textKey(b).length) - 1));

/** A name that comes once: inside the block of another series, or nearly that of one among long series. */
function loneName(reader: Reader, column: Column): Notice | null {
  const { names, ofValue } = groupsOf(column);
  const groups = column.codes.map((code) => ofValue[code]);
  const sizes = new Int32Array(names.length);
  for (const group of groups) sizes[group]++;
  if (!sizes.includes(1)) return null;
  const isOpen = (row: number): boolean => !reader.given.renameSeries?.some(({ to }) => to === cellAt(column, row));
  const lone = [...groups.keys()].filter((row) => sizes[groups[row]] === 1 && isOpen(row));
  // In a log of many people, of whom some come once, neighbours mostly differ.
  const isInBlocks = groups.filter((group, row) => group !== groups[row - 1]).length <= names.length + lone.length;
  const standOut = lone.length <= MOST_SLIPS && groups.length >= LONG_SERIES * names.length;
  const slips = lone.flatMap((row) => {
    const from = cellAt(column, row);
    const around = isInBlocks && groups[row - 1] === groups[row + 1] ? names[groups[row - 1]] : undefined;
    const to = around ?? (standOut ? names.find((name, group) => sizes[group] > 1 && isAlike(from, name)) : undefined);
    return to === undefined ? [] : { row, from, to };
  });
  if (slips.length === 0) return null;
  const [{ row, from, to }] = slips;
  const more = slips.length > 1 ? `, and ${slips.length - 1} more like it` : '';
  const text = `Series ${quote(from)} has only row ${rowName(reader.table, row)}${more}. Is it misspelt?`;
  const mended = slips.map(({ row: _, ...pair }) => pair);
  return question('lone-row-series', 'renameSeries', text, [
    renaming(reader, column, `It is ${quote(to)}${more && ', and so on'}`, mended),
    renaming(
      reader,
      column,
      'It is a series of its own',
      mended.map((pair) => ({ ...pair, to: pair.from })),
    ),
  ]);
}

export function nameDoubts(reader: Reader, roles: Roles): Notice[] {
  const { table, summary, saved } = reader;
  if (saved.renameSeries?.length && !saved.series)
    throw new OptionError('renameSeries', 'Series can be renamed only where their column is named too.');
  const column = summary.options.series && filledDown(findColumn(table, summary.options.series, 'series'));
  const doubt = column && (letterCase(reader, roles, column) ?? loneName(reader, column));
  return doubt ? [doubt] : [];
}
