import { join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { filesUnder } from '../../../scripts/files.mjs';

const RESOLUTION = { moduleResolution: ts.ModuleResolutionKind.Bundler, allowJs: true };

/** The project's files that this one imports in any way: statically, on demand, or for types alone. */
function importsOf(file: string, host: ts.ModuleResolutionHost): string[] {
  return ts
    .preProcessFile(host.readFile(file)!)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .flatMap(({ fileName }) => ts.resolveModuleName(fileName, file, RESOLUTION, host).resolvedModule ?? [])
    .map(({ resolvedFileName }) => join(resolvedFileName));
}

function circlesAmong(files: string[], host: ts.ModuleResolutionHost = ts.sys): string[] {
  const circles: string[][] = [];
  const visited = new Set<string>();
  function visit(file: string, path: string[]): void {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file]);
    if (visited.has(file)) return;
    visited.add(file);
    for (const imported of importsOf(file, host)) visit(imported, [...path, file]);
  }
  for (const file of files) visit(resolve(file), []);
  return circles.map((circle) => circle.map((file) => relative('.', file)).join(' → '));
}

test('no file imports itself by way of others', () => {
  const sources = filesUnder(['wasm', 'web', 'cli', 'scripts', 'bench']).filter((file) => /\.(tsx?|m?js)$/.test(file));
  expect(circlesAmong(sources)).toEqual([]);
});

test.each([
  "import { a } from './a';",
  "import type { A } from './a';",
  "export * from './a';",
  "const load = () => import('./a');",
  "type A = import('./a').A;",
])('a circle closed by %s is found', (line) => {
  const texts = new Map([
    [resolve('a.ts'), "import './b';"],
    [resolve('b.tsx'), "import './c';"],
    [resolve('c.ts'), line],
  ]);
  const host = {
    fileExists: (file: string) => texts.has(join(file)),
    readFile: (file: string) => texts.get(join(file)),
  };
  expect(circlesAmong(['a.ts'], host)).toEqual(['a.ts → b.tsx → c.ts → a.ts']);
});
