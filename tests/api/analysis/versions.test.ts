import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseAnalysis, serializeAnalysis } from '../../../web/analysis/saved/document';
import { VERSION } from '../../../web/analysis/saved/version';
import { fromRoot } from './support';

const versions = Array.from({ length: VERSION }, (_, i) => i + 1);

test.each(versions)('the fixture of version %i opens whole, and is saved as the latest version', (version) => {
  const text = readFileSync(fromRoot(`tests/fixtures/analysis-v${version}.json`), 'utf8');
  const written = JSON.parse(text);
  expect(written.version).toBe(version);
  const saved = JSON.parse(serializeAnalysis(parseAnalysis(text)));
  expect(saved).toMatchObject({ ...written, version: VERSION });
});
