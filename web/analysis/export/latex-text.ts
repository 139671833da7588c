// Any text as LaTeX source that pdflatex compiles with no package, in its default font encoding.

const pairs = (list: string): [string, string][] =>
  list.split(/\s+/).map((pair) => [[...pair][0], [...pair].slice(1).join('')]);

const commands = (list: string): [string, string][] => pairs(list).map(([sign, name]) => [sign, `\\${name}`]);

const MATH = [
  ...commands(`αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu µmu
    νnu ξxi πpi ρrho σsigma ςvarsigma τtau υupsilon φphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ∆Delta ΘTheta ΛLambda ΞXi
    ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ±pm ∓mp ×times ÷div ·cdot ⋅cdot •bullet ⋯cdots ∞infty ≈approx ∼sim ≡equiv ≠neq
    ≤leq ≥geq ∝propto ∈in ∑sum ∏prod √surd ∂partial ℓell ←leftarrow →rightarrow ↑uparrow ↓downarrow ↔leftrightarrow
    ⇒Rightarrow ★star ½frac{1}{2} ¼frac{1}{4} ¾frac{3}{4} 𝟏mathbf{1}`),
  ...pairs(String.raw`οo −- °^\circ ℃^\circ\mathrm{C} ℉^\circ\mathrm{F} ′' ″''`),
  ...pairs('₀0 ₁1 ₂2 ₃3 ₄4 ₅5 ₆6 ₇7 ₈8 ₉9 ₊+ ₋- ᵢi ⱼj ₖk ₜt').map(([sign, plain]) => [sign, `_${plain}`]),
  ...pairs('⁰0 ¹1 ²2 ³3 ⁴4 ⁵5 ⁶6 ⁷7 ⁸8 ⁹9 ⁺+ ⁻-').map(([sign, plain]) => [sign, `^${plain}`]),
];

const ESCAPES = new Map([
  ...MATH.map(([sign, math]): [string, string] => [sign, `$${math}$`]),
  ...commands(String.raw`&& %% $$ ## __ {{ }} \textbackslash{} ~textasciitilde{} ^textasciicircum{} <textless{}
    >textgreater{} |textbar{}`),
  ['`', '\\textasciigrave{}'],
  // After a row's end, a bracket or a star would be read as an argument.
  ...pairs('[{[} ]{]} *{*} –{--}'),
]);

/** What LaTeX reads from UTF-8 and can set, without the letters that need the T1 encoding. */
const NATIVE = /^(?![ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ])[ -~À-ſ‘’“”—…¡¿£€¥§¶©®™‰]$/u;

/** A word in Greek is no formula. */
const PIECES = /\p{Script=Greek}{3,}|./gsu;

export const OTHER_SCRIPT = '\\otherscript{';

/** Before a table that has such text. */
export const OTHER_SCRIPT_LINES = [
  '% Some labels need XeLaTeX or LuaLaTeX, and a font that has them. pdfLaTeX prints the stand-in after each.',
  String.raw`\providecommand{\otherscript}[2]{\ifdefined\Umathcode#1\else#2\fi}`,
];

const isPrintable = (piece: string): boolean => ESCAPES.has(piece) || NATIVE.test(piece);

/** Without accents where that leaves plain text. Else the code points, which at least tell two labels apart. */
function standIn(text: string): string {
  const bare = text.normalize('NFKD').replace(/\p{M}/gu, '');
  if (/^[ -~]*$/.test(bare)) return bare;
  return `[U+${[...text].map((each) => each.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')).join(' ')}]`;
}

/** Printable characters one by one, and the others in runs. */
function piecesOf(text: string): string[] {
  const tidy = text
    .normalize('NFC')
    .replace(/[\p{Cc}\p{Z}]+/gu, ' ')
    .replace(/[\u00ad\u200b\ufeff\p{Cs}]/gu, '');
  const pieces: string[] = [];
  for (const [piece] of tidy.matchAll(PIECES)) {
    const joins = pieces.length > 0 && !isPrintable(piece) && !isPrintable(pieces.at(-1)!);
    pieces.push(joins ? pieces.pop() + piece : piece);
  }
  return pieces;
}

export function escapeLatex(text: string): string {
  const escaped = piecesOf(text).map((piece) =>
    isPrintable(piece) ? (ESCAPES.get(piece) ?? piece) : `${OTHER_SCRIPT}${piece}}{${escapeLatex(standIn(piece))}}`,
  );
  // Two hyphens would be set as one dash.
  return escaped.join('').replace(/(?<!\{)-(?=-)/g, '-{}');
}

/** In characters, with the stand-ins. */
export function printedLength(text: string): number {
  return piecesOf(text).reduce((length, piece) => length + (isPrintable(piece) ? 1 : standIn(piece).length), 0);
}
