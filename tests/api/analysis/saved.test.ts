import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../wasm/errors';
import { looksLikeAnalysis, parseAnalysis, serializeAnalysis } from '../../../web/analysis/saved/document';
import { decodeLink, encodeLink } from '../../../web/analysis/saved/link';
import { defaultSettings } from '../../../web/analysis/saved/settings';

const utf8 = (text) => new TextEncoder().encode(text);
const analysisOf = (bytes, name = 'a.csv') => ({ source: { name, bytes }, settings: defaultSettings() });
const documentWith = (fields) => JSON.stringify({ format: 'arosm-analysis', version: 1, ...fields });
const seeded = { seed: 1, numRuns: 200 };

describe('the document', () => {
  test('keeps any bytes and any name, in a file and in a link', () => {
    const texts = fc.string({ unit: 'binary' });
    const contents = fc.oneof(
      fc.uint8Array({ maxLength: 300 }),
      texts.map(utf8),
      texts.map((text) => utf8(`\uFEFF${text}`)),
    );
    fc.assert(
      fc.property(contents, texts, (bytes, name) => {
        const analysis = analysisOf(bytes, name);
        expect(parseAnalysis(serializeAnalysis(analysis))).toEqual(analysis);
        expect(decodeLink(`https://example.org/app/#${encodeLink(analysis)}&view=fit`)).toEqual(analysis);
      }),
      seeded,
    );
  });

  test('keeps binary data longer than one piece of base64', () => {
    const bytes = Uint8Array.from({ length: 40_001 }, (_, i) => (i * 7919) % 256);
    const saved = serializeAnalysis(analysisOf(bytes));
    expect(JSON.parse(saved).data.base64).toBe(Buffer.from(bytes).toString('base64'));
    expect(parseAnalysis(saved).source.bytes).toEqual(bytes);
  });

  test('needs nothing but its format and version', () => {
    const { source, settings } = parseAnalysis(documentWith({}));
    expect(source).toBeNull();
    expect(settings.forecast).toEqual({ paths: 1000, seed: 1, holdout: 0, samplePaths: 0, uncertainty: 0 });
  });

  test('keeps values for a column with a name that objects use', () => {
    const at = JSON.parse('{"constructor": 1, "__proto__": 2}');
    const { settings } = parseAnalysis(documentWith({ settings: { chain: { at } } }));
    expect(Object.entries(settings.chain.at)).toEqual(Object.entries(at));
  });

  test.each([
    [documentWith({ version: 4 }), /newer arosm.*version 4.*Update/],
    [documentWith({ settings: { series: 7 } }), /settings\.series is wrong/],
    [documentWith({ version: '1' }), /damaged: version/],
    [documentWith({ data: { name: 'a', text: 'y' } }).slice(0, -9), /damaged.*cut short/],
    [documentWith({ data: { name: 'a' } }), /either text or base64/],
    [documentWith({ data: { text: 'y' } }), /data\.name is missing/],
    [documentWith({ data: { name: 'a', base64: '!!' } }), /not base64/],
    [documentWith({ settings: { model: { order: -1 } } }), /settings\.model\.order is wrong/],
    [documentWith({ settings: { forecast: { horizn: 3 } } }), /settings\.forecast\.horizn is not a field/],
    [documentWith({ settings: { forecast: { future: { x: 3 } } } }), /settings\.forecast\.future is wrong/],
    ['{"name": "a package"}', /not a saved analysis/],
    ['y\n1\n2\n', /not a saved analysis/],
    ['null', /not a saved analysis/],
  ])('refuses %s', (text, reason) => {
    expect(() => parseAnalysis(text)).toThrow(InputError);
    expect(() => parseAnalysis(text)).toThrow(reason);
  });

  test('any JSON in place of a part of the settings opens or gets an input error', () => {
    fc.assert(
      fc.property(fc.constantFrom(...Object.keys(defaultSettings())), fc.jsonValue(), (part, value) => {
        try {
          expect(parseAnalysis(documentWith({ settings: { [part]: value } })).settings).toHaveProperty(part);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      seeded,
    );
  });

  test('is told from data by its content, whatever its name', () => {
    expect(looksLikeAnalysis({ name: 'lesson.txt', bytes: utf8(documentWith({})) })).toBe(true);
    expect(looksLikeAnalysis({ name: 'data.csv', bytes: utf8('y\n1\n') })).toBe(false);
  });
});

describe('a link', () => {
  const analysis = analysisOf(utf8(`y\n${'1\n2\n3\n2\n'.repeat(50)}`));
  const link = encodeLink(analysis);
  const linkOf = (content) => `#analysis=${gzipSync(content).toString('base64url')}`;

  test('is gzip in base64url, so other programs can make one', () => {
    expect(link).toMatch(/^analysis=[\w-]+$/);
    expect(decodeLink(linkOf(serializeAnalysis(analysis)))).toEqual(analysis);
  });

  test('without an analysis gives none', () => {
    expect(decodeLink('https://example.org/#view=fit')).toBeNull();
    expect(decodeLink('')).toBeNull();
  });

  test('is refused wherever it is cut', () => {
    for (let end = 'analysis='.length; end < link.length; end++) {
      expect(() => decodeLink(link.slice(0, end))).toThrow(/damaged or was cut short/);
    }
  });

  test('never gives other data when a character changes', () => {
    for (let i = 'analysis='.length; i < link.length; i++) {
      let outcome;
      try {
        outcome = decodeLink(link.slice(0, i) + (link[i] === 'A' ? 'B' : 'A') + link.slice(i + 1));
      } catch (error) {
        outcome = error;
      }
      if (!(outcome instanceof InputError)) expect(outcome).toEqual(analysis);
    }
  });

  test('is made only where Firefox can open it, but a longer one is still read', () => {
    // Bytes that do not compress take about 1.375 characters each.
    const noise = (outputLength) => analysisOf(new Uint8Array(createHash('shake256', { outputLength }).digest()));
    expect(encodeLink(noise(750_000)).length).toBeLessThan(1_048_576 - 8000);
    expect(() => encodeLink(noise(764_000))).toThrow(/too large for a link. Share it as a file/);
    const long = serializeAnalysis(noise(1_450_000));
    expect(serializeAnalysis(decodeLink(linkOf(long)))).toBe(long);
  });

  test('is refused when it unpacks to too much, and is not made in the first place', () => {
    const zeros = new Uint8Array(33_000_000);
    expect(() => decodeLink(linkOf(zeros))).toThrow(/unpacks to over 32 MB/);
    expect(() => encodeLink(analysisOf(zeros))).toThrow(/too large for a link. Share it as a file/);
  });
});
