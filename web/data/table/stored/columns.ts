// A stored table's rows → columns, within the limits.
import { checkCellCount, checkColumnCount, checkFileSize, checkRowCount } from '../../limits';
import type { Column, Notice } from '../../types';
import { quote, quoteList } from '../../wording';
import { uniqueNames } from '../column';
import { ColumnBuilder } from '../column-builder';
import { Damage } from '../damage';
import type { Contents } from './stored-table';
import { blankCodesOf, checkLabelCount, withLabels } from './value-labels';

/** Longer than any number or time. A file can store such a text once, and refer to it in every row. */
const LONG_TEXT = 40;

function checkSize(rows: number, columns: number): void {
  checkRowCount(rows);
  checkColumnCount(columns);
  checkCellCount(rows * columns);
}

async function build(contents: Contents): Promise<ColumnBuilder[]> {
  const { variables, rowCount } = contents;
  checkSize(rowCount, variables.length);
  checkLabelCount(variables.reduce((sum, { labels }) => sum + (labels?.size ?? 0), 0));
  const builders = variables.map(() => new ColumnBuilder());
  let [count, longText] = [0, 0];
  function add(builder: ColumnBuilder, cell: string): void {
    const known = builder.values.length;
    builder.push(cell);
    if (cell.length > LONG_TEXT && builder.values.length > known) {
      checkFileSize((longText += cell.length), 'Written out, the text in this file');
    }
  }
  if ('rows' in contents) {
    contents.rows((cells) => {
      checkSize(++count, builders.length);
      for (let i = 0; i < builders.length; i++) add(builders[i], cells[i]);
    });
    return builders;
  }
  for (const [i, builder] of builders.entries()) {
    await contents.readColumn(i, (cell) => add(builder, cell));
    if (builder.codes.length !== rowCount) throw new Damage(`column ${quote(variables[i].name)} lacks rows`);
  }
  return builders;
}

function unusedLabelsNotice(unused: { name: string; labels: Map<string, string> }[]): Notice[] {
  if (unused.length === 0) return [];
  const [[code, label]] = unused[0].labels;
  const text =
    `Half or more of the values in ${quoteList(unused.map(({ name }) => name))} have no label, so the codes were kept. ` +
    `In ${quote(unused[0].name)}, ${quote(code)} stands for ${quote(label)}.`;
  return [{ code: 'labels-not-used', about: 'levels', severity: 'note', text }];
}

export async function columnsOf(contents: Contents): Promise<{ columns: Column[]; notices: Notice[] }> {
  const names = uniqueNames(contents.variables.map(({ name }) => name));
  const unused: { name: string; labels: Map<string, string> }[] = [];
  const columns = (await build(contents)).map(({ values, codes }, i): Column => {
    const { labels, levels, isCount } = contents.variables[i];
    const column = { name: names[i], values, codes: codes.toArray(), isCount, ...(levels && { declared: { levels } }) };
    if (!labels?.size || !values.some((cell) => cell !== '')) return column;
    const named = new Map([...labels].filter(([, label]) => label !== ''));
    const labelled = withLabels(column, named);
    if (!labelled && named.size > 0) unused.push({ name: column.name, labels: named });
    return { ...(labelled ?? column), blankCodes: blankCodesOf(column, labels) };
  });
  return { columns, notices: [...(contents.notices ?? []), ...unusedLabelsNotice(unused)] };
}
