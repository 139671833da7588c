import type { Analysis, Source } from '../../analysis/saved/document';
import { defaultSettings } from '../../analysis/saved/settings';
import { NOTHING_FOUND } from '../../data/choices';
import { EXAMPLES, type Example } from '../../data/examples';

/** The example that a file is a copy of. One that is fetched on demand is known by its name and length. */
export function exampleOf({ name, bytes }: Source): Example | undefined {
  return EXAMPLES.find(
    ({ fileName, text }) =>
      fileName === name &&
      text.length === bytes.length &&
      (typeof text !== 'string' || text === new TextDecoder().decode(bytes)),
  );
}

export function analysisOfExample({ fileName, table, series, model, groups }: Example, text: string): Analysis {
  const source = { name: fileName, bytes: new TextEncoder().encode(text) };
  // With nothing left to guess, the page opens without the code that guesses.
  const plain = { ...NOTHING_FOUND, layout: 'long' as const };
  const guessed = Object.keys(plain).filter((key) => !(key in series));
  const settled = series.time === undefined ? series : { ...plain, ...series, guessed };
  const settings = defaultSettings({ table, series: settled, model, ...(groups && { view: 'groups', groups }) });
  const vetted = { table: settings.table, series: settings.series };
  return { source: fileName === EXAMPLES[0].fileName ? { ...source, vetted } : source, settings };
}
