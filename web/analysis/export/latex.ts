import { formatRows, type Table } from '../table';

const ESCAPES = new Map(
  Object.entries({
    '\\': '\\textbackslash{}',
    '~': '\\textasciitilde{}',
    '^': '\\textasciicircum{}',
    '<': '\\textless{}',
    '>': '\\textgreater{}',
    '|': '\\textbar{}',
    '`': '\\textasciigrave{}',
    // After a row's end, a bracket or a star would be read as an argument.
    '[': '{[}',
    ']': '{]}',
    '*': '{*}',
    '−': '$-$',
    '–': '{--}',
    '±': '$\\pm$',
    '∞': '$\\infty$',
    '→': '$\\rightarrow$',
    '≤': '$\\leq$',
    '≥': '$\\geq$',
    '½': '$\\frac{1}{2}$',
    α: '$\\alpha$',
    β: '$\\beta$',
    γ: '$\\gamma$',
    δ: '$\\delta$',
    κ: '$\\kappa$',
    ρ: '$\\rho$',
    φ: '$\\phi$',
    χ: '$\\chi$',
    Δ: '$\\Delta$',
  }),
);
const SUBSCRIPTS = '₀₁₂₃₄₅₆₇₈₉';

function escapeCharacter(character: string): string {
  if ('&%$#_{}'.includes(character)) return `\\${character}`;
  if (SUBSCRIPTS.includes(character)) return `$_${SUBSCRIPTS.indexOf(character)}$`;
  return ESCAPES.get(character) ?? character;
}

export function escapeLatex(text: string): string {
  const escaped = [...text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')].map(escapeCharacter).join('');
  // Two hyphens would be set as one dash.
  return escaped.replace(/(?<!\{)-(?=-)/g, '-{}');
}

/** About what a page holds at 10 points. */
const PAGE_ROWS = 40;
const PAGE_CHARACTERS = 72;
/** The space between two columns, in characters. */
const COLUMN_GAP = 3;

const line = (cells: string[]): string => `    ${cells.map(escapeLatex).join(' & ')} \\\\`;

function isWide(rows: string[][]): boolean {
  const widths = rows[0]!.map((_, j) => rows.reduce((most, row) => Math.max(most, row[j]!.length), 0));
  return widths.reduce((sum, width) => sum + width + COLUMN_GAP, 0) > PAGE_CHARACTERS;
}

const needs = (...packages: string[]): string =>
  `% Needs \\usepackage{${packages.join(', ')}}. Labels in other scripts need XeLaTeX or LuaLaTeX and a font that has them.`;

/** For booktabs, rounded as on the page. A long table breaks across pages, and a wide one shrinks to fit. */
export function tableToLatex(table: Table): string {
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
    ].join('\n');
  }
  const tabular = [`  \\begin{tabular}{${alignment}}`, ...head, ...body, '  \\end{tabular}'];
  const shrunk = ['  \\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%', ...tabular, '  }'];
  return [
    wide ? needs('booktabs', 'graphicx') : needs('booktabs'),
    ...['\\begin{table}[htbp]', '  \\centering', caption, ...(wide ? shrunk : tabular), ...notes, '\\end{table}', ''],
  ].join('\n');
}
