// The manual's commands run, and print the numbers that it gives for them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fromRoot } from '../analysis/support';
import { output } from './support';

const TIDY = fromRoot('../shared/data/tidy');
const STAND_INS = {
  DATA: [`${TIDY}/sleep.csv`, '--response', 'sleep', '--levels', '4,1,2,3'],
  'air.csv': [`${TIDY}/beijing_air_quality.csv`],
};
const DECIMAL = /[−-]?\d+\.\d+/g;

const wordsOf = (command) =>
  [...command.matchAll(/"([^"]*)"|\S+/g)]
    .slice(1)
    .map(([word, quoted]) => quoted ?? word)
    .flatMap((word) => STAND_INS[word] ?? (word.startsWith('public/') ? fromRoot(word) : word));

const sections = readdirSync(fromRoot('docs'))
  .filter((page) => page.endsWith('.md'))
  .flatMap((page) =>
    readFileSync(fromRoot(`docs/${page}`), 'utf8')
      .replace(/ \\\n +/g, ' ')
      .split(/^#+ /m)
      .map((text) => ({
        name: `${page}: ${text.split('\n')[0]}`,
        commands: text.match(/arosm [a-z]+ (DATA|air\.csv|public\/)[^`\n]*/g) ?? [],
        prose: text.replace(/```sh[^]*?```|`[^`]*`/g, '').replace(/^\d+\. /, ''),
      })),
  )
  .filter(({ commands }) => commands.length > 0);

if (!existsSync(TIDY)) console.warn('Skipping the manual’s commands: ../shared/data is not here.');

describe.skipIf(!existsSync(TIDY))('the manual', () => {
  test('has commands in each step of the paper’s analysis', () => {
    expect(sections.filter(({ name }) => name.startsWith('paper.md')).length).toBeGreaterThanOrEqual(6);
  });

  test.each(sections)('$name', async ({ commands, prose }) => {
    const printed = [];
    for (const command of commands) printed.push(...((await output(wordsOf(command))).match(DECIMAL) ?? []));
    const numberOf = (text) => Number(text.replace('−', '-'));
    const isPrinted = (text) =>
      printed.some((each) => Math.abs(numberOf(each) - numberOf(text)) <= 0.5 * 10 ** -text.split('.')[1].length);
    expect(printed.length).toBeGreaterThan(0);
    expect((prose.match(DECIMAL) ?? []).filter((text) => !isPrinted(text))).toEqual([]);
  });
});
