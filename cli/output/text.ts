import stringWidth from 'string-width';
import { formatRows, type Table } from '../../web/analysis/table';

const GAP = '  ';
const MAX_PROSE_WIDTH = 100;

/** With a plain minus, for pasting, and without control characters, by which a label could drive the terminal. */
export function forTerminal(text: string): string {
  return text.replaceAll('−', '-').replace(/[^\P{Cc}\n]|[\u202A-\u202E\u2066-\u2069]/gu, ' ');
}

const oneLine = (text: string): string => forTerminal(text).replaceAll('\n', ' ');

export function paragraph(text: string, width: number): string {
  const lines: string[] = [];
  for (const word of oneLine(text).split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && stringWidth(longer) <= Math.min(width, MAX_PROSE_WIDTH)) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.join('\n');
}

/** Splits the columns into blocks that fit, each led by the first column. */
function columnBlocks(widths: number[], width: number): number[][] {
  const blocks = [[0]];
  for (let j = 1; j < widths.length; j++) {
    const block = blocks.at(-1)!;
    const needed = [...block, j].reduce((sum, k) => sum + widths[k]! + GAP.length, -GAP.length);
    if (needed <= width || block.length === 1) block.push(j);
    else blocks.push([0, j]);
  }
  return blocks;
}

/** Aligned by the width that text takes on screen, where a Chinese character counts twice. */
export function tableText(table: Table, width: number): string {
  const header = table.columns.map(({ label }) => oneLine(label));
  const body = formatRows(table).map((row) => row.map(oneLine));
  const widths = header.map((label, j) =>
    body.reduce((most, row) => Math.max(most, stringWidth(row[j]!)), stringWidth(label)),
  );
  const aligned = (cell: string, j: number): string => {
    const padding = ' '.repeat(widths[j]! - stringWidth(cell));
    return table.columns[j]?.format ? padding + cell : cell + padding;
  };
  const lines = [header, widths.map((each) => '-'.repeat(each)), ...body].map((row) => row.map(aligned));
  const blocks = columnBlocks(widths, width).map((block) =>
    lines
      .map((cells) =>
        block
          .map((j) => cells[j])
          .join(GAP)
          .trimEnd(),
      )
      .join('\n'),
  );
  return [oneLine(table.title), blocks.join('\n\n'), ...(table.note ? [paragraph(table.note, width)] : [])].join('\n');
}
