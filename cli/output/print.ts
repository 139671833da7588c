import type { Notice, Warned } from '../../wasm/types';
import { warned } from '../../web/analysis/notices';
import type { Section } from '../../web/analysis/results/sections';
import { forPrint } from '../../web/analysis/table';
import { clearProgress } from './progress';
import { forTerminal, paragraph, tableText } from './text';

interface Printable {
  json: Warned;
  /** Besides those in `json`. */
  notices?: Notice[];
  /** Not called for JSON. */
  sections: () => Section[];
}

export function printNotices(notices: readonly Notice[]): void {
  clearProgress();
  for (const { code, text } of notices) {
    // The engine's words are for the page too, so they name no flag.
    const flag = code === 'level-may-absorb' ? ' (See --absorbing.)' : '';
    process.stderr.write(forTerminal(`Notice: ${text}${flag}\n`));
  }
}

/** Without the mark that spreadsheets need. */
export function printCsv(text: string): void {
  const csv = text.replace(/^\uFEFF/, '');
  process.stdout.write(process.stdout.isTTY ? forTerminal(csv) : csv);
}

export function printJson(json: object): void {
  process.stdout.write(`${JSON.stringify(json)}\n`);
}

function sectionText({ title, text, tables }: Section, titled: boolean): string {
  const width = (process.stdout.isTTY && process.stdout.columns) || Infinity;
  return [
    ...(titled ? [`${title}\n${'='.repeat(title.length)}`] : []),
    ...text.map((each) => paragraph(each, width)),
    ...tables.map((table) => tableText(forPrint(table), width)),
  ].join('\n\n');
}

/** Notices go to standard error, and into the JSON's `notices` and `warnings`. */
export function printResult({ json, notices = [], sections }: Printable, flags: { json?: boolean }): void {
  const lists = warned([...notices, ...json.notices]);
  printNotices(lists.notices);
  if (flags.json) return printJson({ ...json, ...lists });
  const all = sections();
  process.stdout.write(`${all.map((section) => sectionText(section, all.length > 1)).join('\n\n\n')}\n`);
}
