// Authors can only pick a section or a control that is listed and documented.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { filesUnder } from '../../../scripts/files.mjs';
import { optionsOf, publicName } from '../../../web/analysis/model-options';
import { ATTRIBUTES } from '../../../web/embed/attributes';
import { CONTROLS, SECTIONS } from '../../../web/page/share/names';

const SECTION = /<Section\s+name="([^"]+)"/g;
const CONTROL = /(?:\sname="|data-control="|named\('|useShown\(')([\w-]+)/g;

function sourceOf(folder: string) {
  const files = filesUnder([folder]).filter((file) => file.endsWith('.tsx'));
  return files.map((file) => readFileSync(file, 'utf8')).join('\n');
}
const namesIn = (source: string, pattern: RegExp) => new Set([...source.matchAll(pattern)].map((match) => match[1]));

test.each(Object.keys(SECTIONS))('the list has the sections of the %s view', (view) => {
  expect(new Set(SECTIONS[view])).toEqual(namesIn(sourceOf(`web/page/${view}`), SECTION));
});

test('the list has the controls of the page', () => {
  const switches = optionsOf('switch').map(({ field }) => publicName(field));
  const written = namesIn(sourceOf('web/page').replace(SECTION, ''), CONTROL);
  expect(new Set(Object.keys(CONTROLS))).toEqual(new Set([...written, ...switches]));
});

test('the manual has every name', () => {
  const manual = readFileSync('docs/embedding.md', 'utf8');
  const names = [...ATTRIBUTES, ...Object.values(SECTIONS).flat(), ...Object.keys(CONTROLS)];
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
