import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { tableToLatex } from '../../../web/analysis/export/latex';
import { escapeLatex } from '../../../web/analysis/export/latex-text';
import { hasLatex, latexFaults, NO_LATEX } from '../../fixtures/latex';
import { fromRoot, HOSTILE_LABELS } from './support';

if (!hasLatex && !process.env.CI) console.warn(`Skipping the compiling of tables: ${NO_LATEX}.`);

const tableWith = (labels: string[]) =>
  tableToLatex({
    id: 'labels',
    title: labels[0],
    columns: [{ label: labels[0] }],
    rows: labels.map((label) => [label]),
    note: labels[0],
  });

test.each([
  ['σ μ λ ν τ ω', String.raw`$\sigma$ $\mu$ $\lambda$ $\nu$ $\tau$ $\omega$`],
  ['sin(2πt/7) × R²', String.raw`sin(2$\pi$t/7) $\times$ R$^2$`],
  ['modére\u0301, groß', 'modéré, groß'],
  ['ciężki', String.raw`ci\otherscript{ę}{e}żki`],
  ['轻度 1', String.raw`\otherscript{轻度}{{[}U+8F7B 5EA6{]}} 1`],
  ['καλό', String.raw`\otherscript{καλό}{{[}U+03BA 03B1 03BB 03CC{]}}`],
])('%s is written as %s', (text, latex) => {
  expect(escapeLatex(text)).toBe(latex);
});

test('no sign in the source of results, charts or the core needs a stand-in', () => {
  const sources = ['web/analysis/results', 'web/analysis/lab', 'web/page', 'core/src'].flatMap((folder) =>
    readdirSync(fromRoot(folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.(tsx?|cpp|h)$/.test(name) && !/^(share|shell)\b/.test(name))
      .map((name) => `${folder}/${name}`),
  );
  const others = ['web/analysis/format.ts', 'web/analysis/models.ts', 'web/data/made.ts', 'web/data/levels/cuts.ts'];
  const code = [...sources, ...others].map((path) => readFileSync(fromRoot(path), 'utf8')).join('');
  const signs = [...new Set(code.replace(/\/\/.*|\/\*[^]*?\*\//g, ''))];
  expect(signs).toContain('σ');
  expect(signs.filter((sign) => escapeLatex(sign).includes('otherscript'))).toEqual([]);
});

describe.runIf(hasLatex || process.env.CI)('pdflatex', () => {
  test('refuses a bare Greek letter', () => {
    expect(latexFaults([tableWith(['sigma']).replaceAll('sigma', 'σ')])[0]).toContain('Unicode character σ');
  });

  test('compiles any character, as a title, a head, a cell and a note', () => {
    const characters = Array.from({ length: 0x3100 }, (_, code) => String.fromCodePoint(code));
    const labels = [
      ...HOSTILE_LABELS,
      '优良',
      '😀',
      '\ud800',
      'a\u0301\u0302\u0328',
      '[1]',
      '＄％｛',
      'α₁₂²³',
      '\ufffd',
    ];
    const rows = Array.from({ length: characters.length / 8 }, (_, i) => characters.slice(8 * i, 8 * i + 8).join(' '));
    expect(latexFaults([tableWith(rows), ...labels.map((label) => tableWith([label]))])).toEqual([]);
  });
});
