// A stored table's rows → columns, within the limits.
import { checkCellCount, checkColumnCount, checkFileSize, checkRowCount } from '../../limits';
import type { Column, Notice } from '../../types';
import { quote, quoteList } from '../../wording';
import { uniqueNames } from '../column';
import { ColumnBuilder } from '../column-builder';
import type { Contents } from './stored-table';
import { checkLabelCount, withLabels } from './value-labels';

/** Longer than any number or time. A file can store such a text once, and refer to it in every row. */
const LONG_TEXT = 40;

function checkSize(rows: number, columns: number): void {
  checkRowCount(rows);
  checkColumnCount(columns);
  checkCellCount(rows * columns);
}

function build({ variables, rowCount, rows }: Contents): ColumnBuilder[] {
  checkSize(rowCount, variables.length);
  checkLabelCount(variables.reduce((sum, { labels }) => sum + (labels?.size ?? 0), 0));
  const builders = variables.map(() => new ColumnBuilder());
  let [count, longText] = [0, 0];
  rows((cells) => {
    checkSize(++count, builders.length);
    for (let i = 0; i < builders.length; i++) {
      const known = builders[i].values.length;
      builders[i].push(cells[i]);
      if (cells[i].length > LONG_TEXT && builders[i].values.length > known) {
        checkFileSize((longText += cells[i].length), 'Written out, the text in this file');
      }
    }
  });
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

export function columnsOf(contents: Contents): { columns: Column[]; notices: Notice[] } {
  const names = uniqueNames(contents.variables.map(({ name }) => name));
  const unused: { name: string; labels: Map<string, string> }[] = [];
  const columns = build(contents).map(({ values, codes }, i): Column => {
    const { labels, levels } = contents.variables[i];
    const column = { name: names[i], values, codes: codes.toArray(), ...(levels && { declared: { levels } }) };
    if (!labels?.size || !values.some((cell) => cell !== '')) return column;
    const labelled = withLabels(column, labels);
    if (!labelled) unused.push({ name: column.name, labels });
    return labelled ?? column;
  });
  return { columns, notices: [...(contents.notices ?? []), ...unusedLabelsNotice(unused)] };
}
