import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { filesUnder } from '../../../scripts/files.mjs';

// WebKit misses changes inside an element that is not displayed, so such a rule would never let go.
test('no element is hidden on account of what it holds', () => {
  const sheets = filesUnder(['web']).filter((file) => file.endsWith('.css'));
  const rules = sheets.flatMap((file) => [...readFileSync(file, 'utf8').matchAll(/([^{}/]+)\{([^{}]*)\}/g)]);
  const hiding = rules.filter(([, , body]) => /display: none/.test(body)).map(([, selectors]) => selectors.trim());
  expect(hiding.length).toBeGreaterThan(0);
  expect(hiding.filter((selectors) => /:has\(.*\),?$/m.test(selectors))).toEqual([]);
});
