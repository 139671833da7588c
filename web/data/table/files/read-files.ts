// Several files → one table, with the sheet of participants beside it. A file that does not fit is asked about.
import { InputError } from '../../../../wasm/errors';
import { naturalOrder, spread, textKey } from '../../cells/labels';
import { namesSeries } from '../../cells/names';
import { question } from '../../problem';
import type { Column, Fix, Notice, Table, TableOptions } from '../../types';
import { counted, quote, quoteList } from '../../wording';
import { groupCount, groupsOf } from '../profiles';
import { matchNames, seriesNamesOf } from './names';
import { type Misfit, sortOut } from './sort-out';
import { type FileTable, stackTables } from './stack';
import type { NamedFile } from './zip';

type ReadOne = (bytes: Uint8Array, given: TableOptions) => Promise<Table>;

const MOST_EXPLAINED = 5;
const MOST_SHEETS_OFFERED = 2;

/** A name may be given with more of its folders than the zip has, or with fewer. */
const isCalled = (name: string, given: string): boolean => {
  const path = given.replaceAll('\\', '/').normalize();
  return name === path || path.endsWith(`/${name}`) || name.endsWith(`/${path}`);
};

function named(files: NamedFile[], given: string): NamedFile[] {
  const exact = files.filter(({ name }) => name === given);
  return exact.length > 0 ? exact : files.filter(({ name }) => isCalled(name, given));
}

async function tableOrCause(file: NamedFile, given: TableOptions, readOne: ReadOne): Promise<Table | string> {
  if (file.isDamaged) return 'It is damaged: it fails its checksum in the zip.';
  try {
    const table = await readOne(file.bytes, given);
    return table.problem?.message ?? table;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** It always has a header, and its own separator and encoding. */
async function readSheet(file: NamedFile, { decimal }: TableOptions, readOne: ReadOne): Promise<Table> {
  let sheet = await tableOrCause(file, { header: true }, readOne);
  if (typeof sheet !== 'string' && decimal && sheet.notices.some(({ about }) => about === 'decimal'))
    sheet = await tableOrCause(file, { header: true, decimal }, readOne);
  if (typeof sheet === 'string') throw new InputError(`The sheet ${quote(file.name)} cannot be joined. ${sheet}`);
  return sheet;
}

/** A table with about a row for each series: it names most of the files, or most values of their series column. */
function isSheetOf(sheet: Table, data: Table, paths: string[]): boolean {
  const namesMost = (names: string[], { values }: Column): boolean =>
    names.length > 1 &&
    values.length > 0.8 * sheet.rows &&
    matchNames(names, spread(values, Infinity)).filter(({ length }) => length > 0).length > names.length / 2;
  const files = seriesNamesOf(paths);
  const isNumbering = files.every((name) => /^\d+$/.test(name));
  return sheet.columns.some((column) => {
    const own = data.columns.find(({ name }) => textKey(name) === textKey(column.name));
    // Any column that counts rows would match numbered files.
    if (!own || own.name === data.files?.column)
      return (!isNumbering || namesSeries(column.name)) && namesMost(files, column);
    const isRepeated = groupCount(own) <= data.rows / 2;
    return namesSeries(own.name) && isRepeated && namesMost(groupsOf(own).names, column);
  });
}

function misfitQuestion(misfits: Misfit[], { leaveOut = [], join }: TableOptions): Notice {
  const names = misfits.map(({ name }) => name);
  const isOne = names.length === 1;
  const answer = (label: string, table: TableOptions): Fix => ({ label, change: {}, table });
  const causes = misfits.slice(0, MOST_EXPLAINED).map(({ name, cause }) => `${quote(name)}: ${cause}`);
  const rest = names.length > MOST_EXPLAINED ? [`Also ${quoteList(names.slice(MOST_EXPLAINED), 30)}.`] : [];
  const sheets = misfits.filter(({ table }) => table && table.columns.length > 1).slice(0, MOST_SHEETS_OFFERED);
  const text = [
    `${counted(names.length, 'file')} ${isOne ? 'does' : 'do'} not fit the others.`,
    ...causes,
    ...rest,
    `Mend ${isOne ? 'it' : 'them'} and open the files again, or choose.`,
  ];
  return question('files-do-not-fit', 'leaveOut', text.join(' '), [
    answer(`Leave out ${isOne ? quote(names[0]) : 'these files'}`, { leaveOut: [...leaveOut, ...names] }),
    ...(misfits.some(({ overlaps }) => overlaps)
      ? [answer('Keep files whose columns differ, with the lacking cells missing', { fillColumns: true })]
      : []),
    ...sheets.map(({ name }) =>
      answer(`${quote(name)} is the sheet of participants`, {
        join: name,
        ...(join !== undefined && { leaveOut: [...leaveOut, join] }),
      }),
    ),
  ]);
}

/** A file that was left out when it was damaged may have been mended since. */
function leftOutNotices(left: string[], fitting: string[]): Notice[] {
  if (left.length === 0) return [];
  const notice = { code: 'files-left-out', about: 'leaveOut', text: `Left out: ${quoteList(left, 30)}.` } as const;
  if (fitting.length === 0) return [{ ...notice, severity: 'note' }];
  const leaveOut = left.filter((name) => !fitting.includes(name));
  const text = `${notice.text} ${quoteList(fitting)} would fit the others.`;
  return [
    { ...notice, severity: 'warning', text, fix: { label: 'Take in what fits', change: {}, table: { leaveOut } } },
  ];
}

export async function readFiles(all: NamedFile[], given: TableOptions, readOne: ReadOne): Promise<Table> {
  const { join, leaveOut = [], fillColumns = false, ...dialect } = given;
  let sheetFile = join === undefined ? undefined : named(all, join)[0];
  if (join !== undefined && !sheetFile)
    throw new InputError(`There is no file ${quote(join)} to join. Add the sheet again.`);
  const files = all.filter((file) => file !== sheetFile).sort((a, b) => naturalOrder(a.name, b.name));
  const left = leaveOut.flatMap((name) => named(files, name));
  const fileNamed = (name: string): NamedFile => files.find((file) => file.name === name)!;

  const [tables, unread] = [[] as FileTable[], [] as Misfit[]];
  const isAlone = files.length === 1;
  for (const file of files) {
    const table =
      isAlone && !file.isDamaged ? await readOne(file.bytes, dialect) : await tableOrCause(file, dialect, readOne);
    if (typeof table !== 'string') tables.push({ name: file.name, table });
    else if (!left.includes(file)) unread.push({ name: file.name, cause: table });
  }
  const asData = (name: string): Promise<Table> => readOne(fileNamed(name).bytes, { ...dialect, header: false });
  const isLeft = ({ name }: { name: string }): boolean => left.some((file) => file.name === name);
  const sorted = await sortOut(
    tables.filter((file) => !isLeft(file)),
    asData,
    fillColumns,
  );
  const { fitting } = sorted;
  if (fitting.length === 0) {
    const cause = unread[0] ? `${quote(unread[0].name)}: ${unread[0].cause}` : 'Choose other files.';
    throw new InputError(`None of these files holds a table. ${cause}`);
  }
  const data = fitting.length > 1 ? stackTables(fitting) : fitting[0].table;

  const paths = fitting.map(({ name }) => name);
  const sheets = sheetFile ? [] : sorted.misfits.filter(({ table }) => table && isSheetOf(table, data, paths));
  if (sheets.length === 1) sheetFile = fileNamed(sheets[0].name);
  const participants = sheetFile && (await readSheet(sheetFile, dialect, readOne));
  const misfits = [...sorted.misfits, ...unread].filter(({ name }) => name !== sheetFile?.name);
  const wouldFit = tables.some(isLeft) ? (await sortOut(tables, asData, false)).fitting.filter(isLeft) : [];
  const ofSheet = participants?.notices.filter(({ severity }) => severity === 'warning') ?? [];
  return {
    ...{ ...data, participants },
    options: {
      ...data.options,
      ...(sheetFile && { join: sheetFile.name }),
      ...(leaveOut.length > 0 && { leaveOut }),
      ...(fillColumns && { fillColumns }),
    },
    guessed: sheetFile && join === undefined ? [...data.guessed, 'join'] : data.guessed,
    notices: [
      ...(misfits.length > 0 ? [misfitQuestion(misfits, { leaveOut, join: sheetFile?.name })] : []),
      ...leftOutNotices(
        left.map(({ name }) => name),
        wouldFit.map(({ name }) => name),
      ),
      ...data.notices,
      ...ofSheet.map((notice) => ({ ...notice, text: `In ${quote(sheetFile!.name)}: ${notice.text}` })),
    ],
  };
}
