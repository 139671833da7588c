import fc from 'fast-check';
import Papa from 'papaparse';
import { beforeAll, describe, expect, test } from 'vitest';
import { createEngine } from '../../../wasm';
import { tableToCsv } from '../../../web/analysis/export/csv';
import { tableToLatex } from '../../../web/analysis/export/latex';
import { escapeLatex, OTHER_SCRIPT_LINES } from '../../../web/analysis/export/latex-text';
import { reportHtml } from '../../../web/analysis/export/report';
import { sectionsOf } from '../../../web/analysis/results/sections';
import { runAll } from '../../../web/analysis/run-all';
import { HOSTILE_LABELS, openHostile } from './support';

const readCsv = (text) => Papa.parse(text.slice(1, -1), { delimiter: ',', newline: '\n' }).data;
const tableOf = (rows) => ({
  id: 't',
  title: 'T',
  columns: [{ label: 'Level' }, { label: 'κ', format: 'thousandths' }],
  rows,
});

let report;
let tables;
beforeAll(async () => {
  const engine = await createEngine();
  const { dataset, settings } = await openHostile(engine, { check: { replicates: 19 }, backtest: { refits: 2 } });
  const results = runAll(engine, dataset, settings);
  expect(results.problems).toEqual({});
  report = { sourceName: '</title><script>alert(1)</script>', summary: dataset.summary, settings, results };
  tables = sectionsOf(results).flatMap((section) => section.tables);
});

test('every table has its own name, and as many cells in a row as columns', () => {
  expect(new Set(tables.map(({ id }) => id)).size).toBe(tables.length);
  for (const { id, columns, rows } of tables) {
    expect(id).toMatch(/^[a-z0-9-]+$/);
    for (const row of rows) expect(row, id).toHaveLength(columns.length);
  }
});

describe('CSV', () => {
  test('keeps numbers whole, and defuses formulas alone', () => {
    const rows = [
      ['=1+1', -0.123456789],
      ['-1', null],
      ['@a,b', 1e-7],
      ['6+', 2],
    ];
    expect(tableToCsv(tableOf(rows))).toBe(`\uFEFFLevel,κ\n'=1+1,-0.123456789\n-1,\n"'@a,b",1e-7\n6+,2\n`);
  });

  test('gives back any label, as text that no spreadsheet would run', () => {
    const labels = fc.string({ unit: fc.constantFrom(...'=+-@\t\r\n ",;a1') });
    fc.assert(
      fc.property(labels, (label) => {
        const [cell, number] = readCsv(tableToCsv(tableOf([[label, 1]])))[1];
        expect([label, `'${label}`]).toContain(cell);
        expect(number).toBe('1');
        if (Number.isNaN(Number(cell))) expect(cell).not.toMatch(/^\s*[=+\-@]/);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test('has no formula in any table of an analysis with hostile labels', () => {
    const cells = tables.flatMap((table) => readCsv(tableToCsv(table)).flat());
    expect(cells).toContain("'=1+1");
    expect(cells.filter((cell) => /^[=+\-@]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
  });
});

describe('LaTeX', () => {
  test.each([
    ['50% & $x_1$', String.raw`50\% \& \$x\_1\$`],
    [String.raw`\input{a}`, String.raw`\textbackslash{}input\{a\}`],
    ['[3cm] ^^5c ~', String.raw`{[}3cm{]} \textasciicircum{}\textasciicircum{}5c \textasciitilde{}`],
    ['<a>\n\nb--c', String.raw`\textless{}a\textgreater{} b-{}-c`],
  ])('writes %j as text', (label, latex) => {
    expect(escapeLatex(label)).toBe(latex);
  });

  test('sets numbers as on the page', () => {
    const latex = tableToLatex(tableOf([['low', -0.0236]]));
    expect(latex).toContain(String.raw`\begin{tabular}{lr}`);
    expect(latex).toContain(String.raw`Level & $\kappa$ \\`);
    expect(latex).toContain(String.raw`low & $-$0.024 \\`);
  });

  test('a long table breaks across pages, and a wide one shrinks', () => {
    expect(tableToLatex(tableOf([['low', 1]]))).not.toMatch(/longtable|resizebox/);
    expect(tableToLatex(tableOf(Array(60).fill(['low', 1])))).toMatch(/usepackage\{booktabs, longtable\}.*\\endhead/s);
    expect(tableToLatex(tableOf([['low '.repeat(30), 1]]))).toMatch(/usepackage\{booktabs, graphicx\}.*\\resizebox/s);
  });

  test('hostile labels add no column and no comment to any table', () => {
    for (const table of tables) {
      const lines = tableToLatex(table)
        .split('\n')
        .slice(1)
        .filter((line) => !line.includes('resizebox') && !OTHER_SCRIPT_LINES.includes(line));
      expect(lines.join('\n')).not.toMatch(/(?<!\\)%/);
      const rows = lines.filter((line) => line.endsWith('\\\\'));
      expect(rows.map((row) => row.split(/(?<!\\)&/).length)).toEqual(
        [0, ...table.rows].map(() => table.columns.length),
      );
    }
  });
});

describe('the report', () => {
  const decoded = (html) => html.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

  test('shows hostile labels and file names as text', () => {
    const html = reportHtml(report);
    expect(html).not.toMatch(/<(img|script)/);
    for (const label of [...HOSTILE_LABELS, report.sourceName]) expect(decoded(html)).toContain(label);
    expect(html).not.toMatch(/NaN|undefined|\bnull\b|Infinity/);
  });

  test('takes pictures that it can hold, and no others', () => {
    const figures = [
      { part: 'fit', title: '"><script>', dataUrl: 'data:image/png;base64,AAAA' },
      { part: 'fit', title: 'Elsewhere', dataUrl: 'https://example.org/a.png' },
    ];
    const html = reportHtml({ ...report, figures });
    expect(html.match(/<img src="[^"]*"/g)).toEqual(['<img src="data:image/png;base64,AAAA"']);
    expect(html).not.toMatch(/<script|example\.org/);
  });

  test('describes and cites the methods that were used, and no others', () => {
    expect(reportHtml(report)).toMatch(/on the 399 rows whose.*1,000 simulated paths \(seed 1\)/s);
    expect(reportHtml(report)).toMatch(/Anderson, J\. A\..*Czado, C\..*Nalpantidi, A\..*Weiß, C\. H\./s);
    const kappaAlone = reportHtml({ ...report, results: { kappa: report.results.kappa } });
    expect(kappaAlone).toContain('Weiß, C. H.');
    expect(kappaAlone).not.toMatch(/Anderson|Czado/);
  });
});
