import { formatRows, type Table } from '../table';
import { escapeLatex, OTHER_SCRIPT, OTHER_SCRIPT_LINES, printedLength } from './latex-text';

/** About what a page holds at 10 points. */
const PAGE_ROWS = 40;
const PAGE_CHARACTERS = 72;
/** The space between two columns, in characters. */
const COLUMN_GAP = 3;

const line = (cells: string[]): string => `    ${cells.map(escapeLatex).join(' & ')} \\\\`;

function isWide(rows: string[][]): boolean {
  const widths = rows[0]!.map((_, j) => rows.reduce((most, row) => Math.max(most, printedLength(row[j]!)), 0));
  return widths.reduce((sum, width) => sum + width + COLUMN_GAP, 0) > PAGE_CHARACTERS;
}

const needs = (...packages: string[]): string => `% Needs \\usepackage{${packages.join(', ')}}.`;

function tableLines(table: Table): string[] {
  const { id, title, columns, note } = table;
  const [header, rows] = [columns.map(({ label }) => label), formatRows(table)];
  const wide = isWide([header, ...rows]);
  const alignment = columns.map(({ format }) => (format ? 'r' : 'l')).join('');
  const caption = `  \\caption{${escapeLatex(title)}}\\label{tab:${id}}`;
  const head = ['    \\toprule', line(header), '    \\midrule'];
  const body = [...rows.map(line), '    \\bottomrule'];
  const notes = note ? [`  \\par\\smallskip{\\footnotesize ${escapeLatex(note)}\\par}`] : [];

  if (rows.length > PAGE_ROWS) {
    return [
      needs('booktabs', 'longtable'),
      `\\begingroup${wide ? '\\scriptsize\\setlength{\\tabcolsep}{3pt}' : ''}`,
      `\\begin{longtable}{${alignment}}`,
      ...[`${caption}\\\\`, ...head, '    \\endfirsthead', ...head, '    \\endhead', ...body],
      ...['\\end{longtable}', ...notes, '\\endgroup', ''],
    ];
  }
  const tabular = [`  \\begin{tabular}{${alignment}}`, ...head, ...body, '  \\end{tabular}'];
  const shrunk = ['  \\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%', ...tabular, '  }'];
  return [
    wide ? needs('booktabs', 'graphicx') : needs('booktabs'),
    ...['\\begin{table}[htbp]', '  \\centering', caption, ...(wide ? shrunk : tabular), ...notes, '\\end{table}', ''],
  ];
}

/** For booktabs, rounded as on the page. A long table breaks across pages, and a wide one shrinks to fit. */
export function tableToLatex(table: Table): string {
  const [first, ...rest] = tableLines(table);
  const definitions = rest.some((each) => each.includes(OTHER_SCRIPT)) ? OTHER_SCRIPT_LINES : [];
  return [first, ...definitions, ...rest].join('\n');
}
