// R data files: one object (.rds) or several with names (.rda, .RData).
import { InputError } from '../../../../wasm/errors';
import { checkColumnCount } from '../../limits';
import type { Notice } from '../../types';
import { quoteList } from '../../wording';
import { ByteReader } from '../byte-reader';
import { numberText } from '../cell-text';
import { uniqueNames } from '../column';
import { RObjectReader } from './r-objects';
import { openRStream } from './r-stream';
import type { RValue } from './r-value';
import { columnOf, instants, numbersOf, type RColumn, texts, textsOf } from './r-vectors';
import { type Contents, leftOutNotices, type StoredTable } from './stored-table';
import type { Strings } from './strings';

type Named = [name: string, value: RValue];
type NamedColumn = RColumn & { name: string };

/** The name of an .rds file's object, as in `saveRDS(x)`. */
const UNNAMED = 'x';

/** The name of a part repeats those of all that hold it. */
const shortened = (name: string): string => name.slice(0, 500);

const isDataFrame = (value: RValue): boolean => value.kind === 'list' && textsOf(value, 'class').includes('data.frame');

/** A plain list of vectors of one length is a data frame in all but its class. */
function holdsColumns(value: RValue): boolean {
  if (value.kind !== 'list' || value.attributes?.has('class')) return isDataFrame(value);
  const lengths = new Set(value.items.map((item) => ('length' in item ? item.length : 0)));
  return lengths.size === 1 && [...lengths][0] > 1;
}

const isVectorOrMatrix = (value: RValue): boolean => 'length' in value && numbersOf(value, 'dim').length <= 2;

function membersOf(value: RValue): Named[] {
  const names = textsOf(value, 'names');
  return value.kind === 'list' ? value.items.map((item, i) => [names[i] ?? '', item]) : [];
}

/** The data frames, also inside plain lists. Those inside a fitted model or a plot are not the user's data. */
function dataFramesIn([name, value]: Named): Named[] {
  if (isDataFrame(value)) return [[name, value]];
  if (textsOf(value, 'class').some((kind) => !/list/.test(kind))) return [];
  return membersOf(value).flatMap(([member, item], i) =>
    dataFramesIn([shortened(member ? `${name}$${member}` : `${name}[[${i + 1}]]`), item]),
  );
}

function rowCountOf(value: RValue): number {
  const rowNames = value.attributes?.get('row.names');
  if (!rowNames || !('length' in rowNames)) {
    const [first = value] = value.kind === 'list' ? value.items : [];
    return numbersOf(first, 'dim')[0] ?? columnOf(first)?.length ?? 0;
  }
  // Rows without names are stored as NA and their number.
  const isCount = rowNames.kind === 'number' && rowNames.length === 2 && Number.isNaN(rowNames.at(0));
  return isCount ? Math.abs(rowNames.at(1)) : rowNames.length;
}

function dimensionNames(value: RValue, dimension: number): RValue | undefined {
  const names = value.attributes?.get('dimnames');
  return names?.kind === 'list' ? names.items[dimension] : undefined;
}

/** A vector is one column, and a matrix or a data frame several. */
function addColumns(
  [name, value]: Named,
  rowCount: number,
  found: { columns: NamedColumn[]; leftOut: string[] },
): void {
  const within = (part: string): string => shortened([name, part].filter(Boolean).join('.'));
  // A list inside a table has an item for each row.
  if (name ? isDataFrame(value) : holdsColumns(value)) {
    for (const [part, item] of membersOf(value)) addColumns([within(part), item], rowCount, found);
    return;
  }
  const column = columnOf(value);
  const [, width = 1] = numbersOf(value, 'dim');
  if (!column || column.length !== rowCount * width) {
    found.leftOut.push(name);
    return;
  }
  checkColumnCount(found.columns.length + width);
  const parts = texts(dimensionNames(value, 1));
  for (let i = 0; i < width; i++) {
    const ownName = width === 1 && name ? name : within(parts[i] ?? (name ? String(i + 1) : ''));
    found.columns.push({ ...column, name: ownName, cell: (row) => column.cell(i * rowCount + row) });
  }
}

/** What R keeps beside the columns: the times of a `ts`, `zoo` or `xts`, or row names that are more than a count. */
function indexOf(value: RValue): NamedColumn | null {
  const [start, , frequency] = numbersOf(value, 'tsp');
  if (frequency) return { name: 'time', length: rowCountOf(value), cell: (row) => numberText(start + row / frequency) };
  const [index, classes] = [value.attributes?.get('index'), textsOf(value, 'class')];
  if (index && classes.includes('zoo')) {
    const times = index.kind === 'number' && classes.includes('xts') ? instants(index) : columnOf(index);
    return times && { ...times, name: 'time' };
  }
  const names = value.attributes?.get('row.names') ?? dimensionNames(value, 0);
  if (names?.kind !== 'text' || texts(names).every((name) => /^\d+(?:\.\d+)?$/.test(name))) return null;
  return { name: 'row names', length: names.length, cell: names.at };
}

function noticesOf(columns: NamedColumn[], leftOut: string[]): Notice[] {
  const notices = leftOutNotices(leftOut);
  const zoneless = columns.filter(({ lacksZone }) => lacksZone).map(({ name }) => name);
  if (zoneless.length > 0) {
    const text = `The file names no known time zone for ${quoteList(zoneless)}, so the times are shown in UTC.`;
    notices.push({ code: 'times-in-utc', about: 'time', severity: 'note', text });
  }
  return notices;
}

function contentsOf([name, value]: Named): Contents {
  const rowCount = rowCountOf(value);
  const [columns, leftOut]: [NamedColumn[], string[]] = [[], []];
  const isTable = holdsColumns(value) || numbersOf(value, 'dim').length > 1;
  addColumns([isTable ? '' : name, value], rowCount, { columns, leftOut });
  const index = indexOf(value);
  const variables = index?.length === rowCount ? [index, ...columns] : columns;
  function rows(visit: (cells: string[]) => void): void {
    for (let row = 0; row < rowCount; row++) visit(variables.map(({ cell }) => cell(row)));
  }
  return { variables, rowCount, rows, notices: noticesOf(variables, leftOut) };
}

/** Data frames; in a file without any, vectors, matrices and lists of columns. */
export function readR(bytes: Uint8Array, strings: Strings): StoredTable[] {
  const input = new ByteReader(bytes);
  const hasNames = input.accepts('RD');
  if (hasNames) input.skip(bytes[4] === 13 ? 4 : 3);
  const content = new RObjectReader(openRStream(input), strings).readFile();
  const objects: Named[] =
    hasNames && content.kind === 'pairs' ? content.tags.map((tag, i) => [tag, content.items[i]]) : [[UNNAMED, content]];
  // R hides names with a leading dot, such as that of its random seed.
  const shown = objects.filter(([name]) => !name.startsWith('.'));
  const frames = shown.flatMap(dataFramesIn);
  const tables =
    frames.length > 0 ? frames : shown.filter(([, value]) => holdsColumns(value) || isVectorOrMatrix(value));
  if (tables.length === 0) {
    const held = hasNames && shown.length > 0 ? `, only ${quoteList(shown.map(([name]) => name))}` : '';
    throw new InputError(
      `This R data file holds no data frame${held}. In R, run saveRDS(as.data.frame(x), "data.rds") on your table.`,
    );
  }
  const names = uniqueNames(tables.map(([name]) => name));
  return tables.map((table, i) => ({
    name: hasNames || tables.length > 1 ? names[i] : undefined,
    length: rowCountOf(table[1]) || 0,
    open: () => contentsOf(table),
  }));
}
