// The tables of several files → one, with a further column that names each row's file.
import { textKey } from '../../cells/labels';
import { parseNumber } from '../../cells/numbers';
import { checkCellCount, checkRowCount } from '../../limits';
import { TextList } from '../../lists';
import type { Column, Notice, Table, TableOptions } from '../../types';
import { counted, quote } from '../../wording';
import { ColumnBuilder } from '../column-builder';
import { decimalMarkOf, guessDecimal } from '../decimal';
import { seriesNamesOf } from './names';

export interface FileTable {
  name: string;
  table: Table;
}

const AMBIGUOUS_DECIMAL = 'ambiguous-decimal';

/** Files with one separator were written alike, so the cells of one settle the decimal mark of another. */
function withSharedDecimals(files: FileTable[]): FileTable[] {
  const marks = new Map<string | undefined, ReturnType<typeof guessDecimal>>();
  return files.map(({ name, table }) => {
    const { separator, decimal } = table.options;
    if (table.format !== 'text' || !table.guessed.includes('decimal') || !decimal) return { name, table };
    if (!marks.has(separator)) {
      const alike = files.filter((other) => other.table.options.separator === separator);
      const columns = alike.flatMap((other) => other.table.columns);
      marks.set(separator, guessDecimal(columns, separator));
    }
    const { mark, notices } = marks.get(separator)!;
    const own = table.notices.flatMap((notice) => (notice.code === AMBIGUOUS_DECIMAL ? notices : notice));
    return { name, table: { ...table, options: { ...table.options, decimal: mark }, notices: own } };
  });
}

/** Its cells with a decimal point, whatever the file's own mark. */
function cellsOf(table: Table, column: Column): string[] {
  const mark = decimalMarkOf(table, column);
  const withPoint = (cell: string): string =>
    cell.replace(/^(\D{0,2}?)(\d*[.,][\d.,]+)(\D*)$/, (whole, before: string, digits: string, after: string) => {
      const value = parseNumber(digits, mark);
      // Labels such as "P1,2" or "1.10" stay as they are.
      const isLabel = /\p{L}/u.test(before) || value === Number(digits);
      return Number.isNaN(value) || isLabel ? whole : `${before}${value}${after}`;
    });
  return Array.from({ length: column.values.length }, (_, code) =>
    mark === '.' ? column.values.at(code) : withPoint(column.values.at(code)),
  );
}

/** An order that one file declares holds for all, if it has every level that the others declare, in their order. */
function declaredBy(parts: Column[]): Column['declared'] {
  const lists = parts.flatMap(({ declared }) => (declared?.levels ? [declared.levels] : []));
  const levels = lists.reduce((most, list) => (list.length > most.length ? list : most), []);
  const agrees = (list: string[]): boolean => `${levels.filter((level) => list.includes(level))}` === `${list}`;
  return levels.length > 0 && lists.every(agrees) ? { levels } : undefined;
}

function stackedColumn(files: FileTable[], name: string): Column {
  const [builder, parts] = [new ColumnBuilder(), [] as Column[]];
  for (const { table } of files) {
    const part =
      table.columns.find((column) => column.name === name) ??
      table.columns.find((column) => textKey(column.name) === textKey(name));
    const cells = part && cellsOf(table, part);
    for (let row = 0; row < table.rows; row++) builder.push(cells?.[part!.codes[row]] ?? '');
    if (part) parts.push(part);
  }
  const blankCodes = [...new Set(parts.flatMap((part) => part.blankCodes ?? []))];
  return {
    ...builder.toColumn(name),
    decimal: '.',
    declared: declaredBy(parts),
    isCount: parts.every(({ isCount }) => isCount),
    ...(blankCodes.length > 0 && { blankCodes }),
  };
}

/** Each kind once, as the first file gave it. */
function noticesOf(files: FileTable[]): Notice[] {
  const byCode = new Map<string, { notice: Notice; names: string[] }>();
  for (const { name, table } of files) {
    for (const notice of table.notices) {
      if (!byCode.has(notice.code)) byCode.set(notice.code, { notice, names: [] });
      byCode.get(notice.code)!.names.push(name);
    }
  }
  return [...byCode.values()].flatMap(({ notice, names }) => {
    // Where the other files begin with data, so does this one.
    if (notice.code === 'header-not-assumed' && names.length <= files.length / 2) return [];
    const others = names.length > 1 ? `, and likewise in ${counted(names.length - 1, 'other file')}` : '';
    return { ...notice, text: `In ${quote(names[0])}${others}: ${notice.text}` };
  });
}

function sharedOptions(tables: Table[]): TableOptions {
  const isShared = ([key, value]: [string, unknown]): boolean =>
    tables.every(({ options }) => options[key as keyof TableOptions] === value);
  return Object.fromEntries(Object.entries(tables[0].options).filter(isShared));
}

/** Columns match by name, in the order of the first file. */
export function stackTables(given: FileTable[]): Table {
  const files = withSharedDecimals(given);
  const [tables, paths] = [files.map(({ table }) => table), files.map(({ name }) => name)];
  const sum = (count: (table: Table) => number): number => tables.reduce((all, table) => all + count(table), 0);
  const names = tables[0].columns.map(({ name }) => name);
  const keys = new Set(names.map(textKey));
  for (const { name } of tables.flatMap(({ columns }) => columns)) {
    if (!keys.has(textKey(name))) names.push(name);
    keys.add(textKey(name));
  }
  const rows = sum((table) => table.rows);
  checkRowCount(rows);
  checkCellCount(rows * names.length);

  const [codes, rowNumbers, offsets] = [new Int32Array(rows), new Int32Array(rows), [] as number[]];
  let start = 0;
  tables.forEach((table, file) => {
    const offset = rowNumbers[start - 1] ?? 0;
    offsets.push(offset);
    codes.fill(file, start, start + table.rows);
    for (const number of table.rowNumbers) rowNumbers[start++] = offset + number;
  });
  let column = 'file';
  while (keys.has(textKey(column))) column += '*';
  const options = sharedOptions(tables);
  return {
    ...{ rows, rowNumbers, options, problem: null },
    columns: [
      ...names.map((name) => stackedColumn(files, name)),
      { name: column, values: TextList.of(seriesNamesOf(paths)), codes },
    ],
    files: { names: paths, offsets, column },
    format: tables[0].format,
    guessed: tables[0].guessed.filter((key) => key in options),
    sheets: tables[0].sheets.filter((sheet) => tables.every(({ sheets }) => sheets.includes(sheet))),
    firstLines: tables[0].firstLines,
    skipped: {
      title: sum(({ skipped }) => skipped.title),
      comment: sum(({ skipped }) => skipped.comment),
      empty: sum(({ skipped }) => skipped.empty),
      repeatedHeader: sum(({ skipped }) => skipped.repeatedHeader),
    },
    notices: noticesOf(files),
  };
}
