// Which of several files are tables of one kind, and why the others are not.
import { cellKind } from '../../cells/kind';
import { spread, textKey } from '../../cells/labels';
import type { Table } from '../../types';
import { counted, quoteList } from '../../wording';
import { baseName } from './names';
import type { FileTable } from './stack';

export interface Misfit {
  name: string;
  /** A sentence. */
  cause: string;
  /** Where it is a table at all. */
  table?: Table;
  /** It has some of the others' columns. */
  overlaps?: boolean;
}

const PROSE = /^(?:read_?me|licen[cs]e|changes|changelog|notes?)\b|\.md$/i;

const isNameless = ({ options }: Table): boolean => options.header === false;
const keysOf = ({ columns }: Table): string[] => columns.map(({ name }) => textKey(name));
const signatureOf = (table: Table): string => JSON.stringify(keysOf(table).sort());
const namesOf = ({ columns }: Table): string[] => columns.map(({ name }) => name);

/** Those of the commonest columns; of two kinds with as many files, those with more rows. */
function commonest(files: FileTable[]): FileTable[] {
  const kinds = new Map<string, FileTable[]>();
  const tables = files.filter(({ name }) => !PROSE.test(baseName(name)));
  for (const file of tables.length > 0 ? tables : files) {
    const signature = signatureOf(file.table);
    if (!kinds.has(signature)) kinds.set(signature, []);
    kinds.get(signature)!.push(file);
  }
  const rowsOf = (kind: FileTable[]): number => kind.reduce((sum, { table }) => sum + table.rows, 0);
  return [...kinds.values()].sort((a, b) => b.length - a.length || rowsOf(b) - rowsOf(a))[0] ?? [];
}

/** Without names to go by, a file fits if most of its cells are numbers, dates, or words that another file has too. */
function valueJudge(usual: FileTable[]): { isKnown(cell: string): boolean; fits(file: FileTable): boolean } {
  const owners = new Map<string, Set<string>>();
  for (const { name, table } of usual) {
    for (const key of table.columns.flatMap(({ values }) => spread(values, 200)).map(textKey))
      owners.set(key, (owners.get(key) ?? new Set<string>()).add(name));
  }
  const isKnown = (cell: string, own?: string): boolean => {
    const having = owners.get(textKey(cell));
    return cellKind(cell) !== 'text' || (!!having && (having.size > 1 || !having.has(own!)));
  };
  const fits = ({ name, table }: FileTable): boolean =>
    table.columns.some(({ values, codes }) => {
      const cells = spread(codes, 200).flatMap((code) => values.at(code) || []);
      return cells.filter((cell) => isKnown(cell, name)).length > cells.length / 4;
    });
  return { isKnown, fits };
}

function columnMisfit({ name, table }: FileTable, model: Table): Misfit {
  const [lacking, extra] = [
    [model, table],
    [table, model],
  ].map(([one, other]) => namesOf(one).filter((column) => !keysOf(other).includes(textKey(column))));
  const overlaps = !isNameless(table) && !isNameless(model) && lacking.length < model.columns.length;
  const [own, others] = [table, model].map((each) =>
    isNameless(each) ? `${counted(each.columns.length, 'column')} without a header` : quoteList(namesOf(each), 4),
  );
  const differences = [
    lacking.length > 0 && `lacks ${quoteList(lacking, 4)}`,
    extra.length > 0 && `also has ${quoteList(extra, 4)}`,
  ];
  const cause = overlaps
    ? `It ${differences.filter(Boolean).join(', and ')}.`
    : `It has ${own}, where the others have ${others}.`;
  return { name, table, cause, overlaps };
}

/** `asData` reads a file again, with its first row as data. */
export async function sortOut(
  files: FileTable[],
  asData: (name: string) => Promise<Table>,
  fillsColumns: boolean,
): Promise<{ fitting: FileTable[]; misfits: Misfit[] }> {
  const usual = commonest(files);
  const [fitting, misfits] = [[] as FileTable[], [] as Misfit[]];
  if (usual.length === 0) return { fitting, misfits };
  const model = usual[0].table;
  const goesByPosition = isNameless(model) || model.columns.length === 1;
  const judge = goesByPosition ? valueJudge(usual) : null;
  const largest = usual.reduce((most, file) => (file.table.rows > most.table.rows ? file : most));

  for (const file of files) {
    const { name, table } = file;
    const isSame = signatureOf(table) === signatureOf(model);
    if (isSame && !isNameless(model)) fitting.push(file);
    else if (judge && table.columns.length === model.columns.length && (isNameless(model) || isNameless(table))) {
      if (file !== largest && !judge.fits(file)) {
        misfits.push({ name, table, cause: 'It holds none of the values of the others.' });
        continue;
      }
      const isHeaderData = !isNameless(table) && namesOf(table).every((cell) => judge.isKnown(cell));
      const read = isHeaderData ? await asData(name) : table;
      const columns = read.columns.map((column, j) => ({ ...column, name: model.columns[j].name }));
      fitting.push({ name, table: { ...read, columns } });
    } else {
      const misfit = columnMisfit(file, model);
      if (misfit.overlaps && fillsColumns) fitting.push(file);
      else misfits.push(misfit);
    }
  }
  return { fitting, misfits };
}
