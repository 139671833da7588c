// Rows that only the whole table shows to be no data: footers, and the empty lines of a double-spaced column.
import { cellKind } from '../cells/kind';
import { isScaleWord } from '../cells/scales';
import { cellAt } from './column';
import type { Column, Notice } from '../types';
import { counted, quote } from '../wording';
import type { Body } from './records';

const LONGEST_FOOTER = 30;
const TOTAL = /^(?:(?:grand )?totals?|sum|summe|gesamt|mean|average|合计|总计|итого):?$/i;

function keepRows(body: Body, keep: (row: number) => boolean): Body {
  const columns = body.columns.map((column) => ({ ...column, codes: column.codes.filter((_, row) => keep(row)) }));
  return { ...body, columns, rowNumbers: body.rowNumbers.filter((_, row) => keep(row)) };
}

function isFooter({ columns }: Body, row: number): boolean {
  const [first, ...others] = columns as [Column, ...Column[]];
  const cell = cellAt(first, row);
  if (cellKind(cell) !== 'text' || first.codes.indexOf(first.codes[row]) < row) return false;
  // Under labels, one more label is a rare level or a short series.
  const isUnderLabels = cellKind(cellAt(first, 0)) === 'text';
  if (isUnderLabels && isScaleWord(cell)) return false;
  if (TOTAL.test(cell)) return true;
  const isSentence = /:|\s\S+\s/.test(cell);
  if (others.length === 0) return isSentence && (cell.includes(':') || cellAt(first, row - 1) === '');
  const othersFilled = others.filter((column) => cellAt(column, row) !== '').length;
  return (
    (othersFilled === 0 && (isSentence || !isUnderLabels)) || (cell.includes(':') && othersFilled <= others.length / 2)
  );
}

function withoutFooter(body: Body): Body {
  const rows = body.rowNumbers.length;
  const footer: string[] = [];
  let end = rows;
  for (; end > 0; end--) {
    if (body.columns.every((column) => cellAt(column, end - 1) === '')) continue;
    if (end === 1 || footer.length >= LONGEST_FOOTER || !isFooter(body, end - 1)) break;
    footer.unshift(cellAt(body.columns[0], end - 1));
  }
  if (end === rows) return body;
  const { comment, empty } = body.skipped;
  const text = `Left out ${counted(footer.length, 'line')} under the table, starting with ${quote(footer[0] ?? '')}.`;
  return {
    ...body,
    columns: body.columns.map((column) => ({ ...column, codes: column.codes.subarray(0, end) })),
    rowNumbers: body.rowNumbers.subarray(0, end),
    skipped: { ...body.skipped, comment: comment + footer.length, empty: empty + rows - end - footer.length },
    notices: footer.length > 0 ? [{ code: 'footer-lines', about: 'skip', severity: 'note', text }] : [],
  };
}

function singleSpaced(body: Body): Body {
  const [column] = body.columns;
  const rows = body.rowNumbers.length;
  if (!column || body.columns.length > 1 || rows < 5) return body;
  const isSpacer = (row: number): boolean => (rows - row) % 2 === 0;
  if (body.rowNumbers.some((_, row) => isSpacer(row) && cellAt(column, row) !== '')) return body;
  const text = 'Every other line is empty, so the file was read as double-spaced, not as missing values.';
  const notice: Notice = { code: 'double-spaced', about: 'separator', severity: 'note', text };
  return {
    ...keepRows(body, (row) => !isSpacer(row)),
    skipped: { ...body.skipped, empty: body.skipped.empty + Math.floor(rows / 2) },
    notices: [...body.notices, notice],
  };
}

export function trimRows(body: Body): Body {
  return singleSpaced(withoutFooter(body));
}
