import { version } from '../../../package.json';
import type { DataSummary } from '../../data/types';
import { readingSentence } from '../results/describe';
import { sectionsOf, type Part, type Results, type Section } from '../results/sections';
import type { Settings } from '../saved/settings';
import { formatRows, forPrint, type Table } from '../table';
import { unitsOfData } from '../time-span';
import { methodsOf } from './methods';
import { REPORT_STYLE } from './report-style';

export interface Figure {
  /** The section that it goes into. */
  part: Part;
  title: string;
  /** A `data:image/…` address. Any other is left out, since the report must load nothing. */
  dataUrl: string;
}

export interface Report {
  sourceName?: string | null;
  summary: DataSummary | null;
  settings: Settings;
  results: Results;
  figures?: Figure[];
}

/** As many as fit across a printed page. Further columns go on in a table below. */
const MAX_COLUMNS = 12;
/** A table with more rows may break across pages. */
const SHORT_ROWS = 25;
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const paragraph = (text: string, kind = ''): string => `<p${kind && ` class="${kind}"`}>${escapeHtml(text)}</p>`;

/** Column positions, in blocks that are each led by the first column. */
function columnBlocks(count: number): number[][] {
  const rest = Array.from({ length: count - 1 }, (_, j) => j + 1);
  const blocks = Math.max(1, Math.ceil(rest.length / (MAX_COLUMNS - 1)));
  const size = Math.ceil(rest.length / blocks);
  return Array.from({ length: blocks }, (_, block) => [0, ...rest.slice(block * size, (block + 1) * size)]);
}

function tableHtml(table: Table): string {
  const { title, columns, note } = table;
  const rows = formatRows(table);
  const cell = (text: string, j: number, scope?: string): string => {
    const tag = scope ? 'th' : 'td';
    const attributes = `${scope ? ` scope="${scope}"` : ''}${columns[j]?.format ? ' class="number"' : ''}`;
    return `<${tag}${attributes}>${escapeHtml(text)}</${tag}>`;
  };
  const blocks = columnBlocks(columns.length).map((block) => {
    const head = block.map((j) => cell(columns[j]!.label, j, 'col')).join('');
    const body = rows.map((row) => `<tr>${block.map((j) => cell(row[j]!, j, j === 0 ? 'row' : '')).join('')}</tr>`);
    return `<table><thead><tr>${head}</tr></thead><tbody>\n${body.join('\n')}\n</tbody></table>`;
  });
  return `<figure${rows.length * blocks.length <= SHORT_ROWS ? ' class="short"' : ''}><h3>${escapeHtml(title)}</h3>
<div class="scroll" tabindex="0" role="group" aria-label="${escapeHtml(title)}">${blocks.join('\n')}</div>
${note ? `<figcaption>${escapeHtml(note)}</figcaption>` : ''}</figure>`;
}

function figureHtml({ title, dataUrl }: Figure): string {
  const name = escapeHtml(title);
  return `<figure class="short"><h3>${name}</h3><img src="${escapeHtml(dataUrl)}" alt="Chart: ${name}"></figure>`;
}

function sectionHtml({ part, title, text, notices, tables }: Section, figures: Figure[]): string {
  return [
    `<section id="${part}"><h2>${title}</h2>`,
    ...text.map((each, i) => paragraph(each, i === 0 ? 'lead' : '')),
    ...notices.map((notice) => paragraph(notice.text, 'notice')),
    ...figures.filter((figure) => figure.part === part && figure.dataUrl.startsWith('data:image/')).map(figureHtml),
    ...tables.map(forPrint).map(tableHtml),
    '</section>',
  ].join('\n');
}

function readingHtml(summary: DataSummary): string[] {
  return [paragraph(readingSentence(summary)), ...summary.notices.map(({ text }) => paragraph(text, 'notice'))];
}

/** One HTML file that loads nothing and runs nothing. */
export function reportHtml({ sourceName, summary, settings, results, figures = [] }: Report): string {
  const context = {
    tally: summary?.tally,
    units: unitsOfData(summary),
    truth: settings.truth,
    reachLevel: settings.forecast.reachLevel,
    watchList: settings.watchList,
  };
  const sections = sectionsOf(results, context);
  const { text, references } = methodsOf(results, settings, version);
  const title = escapeHtml(sourceName ? `Analysis of ${sourceName}` : 'Simulation of an ordinal time series');
  const links = [...sections, { part: 'methods', title: 'Methods' }].map(
    (to) => `<a href="#${to.part}">${to.title}</a>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${REPORT_STYLE}</style>
</head>
<body>
<header><h1>${title}</h1>
${paragraph(`A report by arosm ${version}`, 'quiet')}
${(summary ? readingHtml(summary) : []).join('\n')}
<nav>${links.join('')}</nav></header>
<main>
${sections.map((section) => sectionHtml(section, figures)).join('\n')}
<section id="methods"><h2>Methods</h2>
${paragraph(text)}
${references.length > 0 ? '<h3>References</h3>' : ''}
${references.map((reference) => paragraph(reference, 'reference')).join('\n')}
</section>
</main>
</body>
</html>
`;
}
