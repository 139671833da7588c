import { formatRows, type Table } from '../table';

const ESCAPES = new Map(
  Object.entries({
    '\\': '\\textbackslash{}',
    '~': '\\textasciitilde{}',
    '^': '\\textasciicircum{}',
    '<': '\\textless{}',
    '>': '\\textgreater{}',
    '|': '\\textbar{}',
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

/** A `table` environment for the booktabs package, with numbers rounded as on the page. */
export function tableToLatex(table: Table): string {
  const { id, title, columns, note } = table;
  const line = (cells: string[]): string => `    ${cells.map(escapeLatex).join(' & ')} \\\\`;
  return [
    '% Needs \\usepackage{booktabs}. Labels in other scripts need XeLaTeX or LuaLaTeX and a font that has them.',
    '\\begin{table}[htbp]',
    '  \\centering',
    `  \\caption{${escapeLatex(title)}}`,
    `  \\label{tab:${id}}`,
    `  \\begin{tabular}{${columns.map(({ format }) => (format ? 'r' : 'l')).join('')}}`,
    '    \\toprule',
    line(columns.map(({ label }) => label)),
    '    \\midrule',
    ...formatRows(table).map(line),
    '    \\bottomrule',
    '  \\end{tabular}',
    ...(note ? [`  \\par\\smallskip{\\footnotesize ${escapeLatex(note)}\\par}`] : []),
    '\\end{table}',
    '',
  ].join('\n');
}
